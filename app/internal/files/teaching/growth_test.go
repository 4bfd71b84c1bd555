package teaching_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"testing"

	"tankcert/app/internal/files/teaching"
	"tankcert/engine/field"
)

// A form writes a tank of some size in one lab's layout. Size 0 is the book that is taught, and has set dimensions.
type form func(r truth, size func(taught, least, most int) int) book

// TestTaughtFormsServeOtherTanks teaches each form once, and then opens books of other sizes that have been shifted.
func TestTaughtFormsServeOtherTanks(t *testing.T) {
	for _, f := range []struct {
		name, kind string
		write      form
		teach      func(*clerk)
		reorders   bool
	}{
		{"vertical, in rows", "vertical", verticalInRows, teachVerticalInRows, true},
		{"vertical, in columns", "vertical", verticalInColumns, teachVerticalInColumns, true},
		{"sphere", "sphere", sphereInBlocks, teachSphere, true},
		{"ship, a sheet for each tank", "ship", shipInSheets, teachShipInSheets, false},
		{"ship, one long table", "ship", shipInOneTable, teachShipInOneTable, false},
	} {
		t.Run(f.name, func(t *testing.T) {
			t.Parallel()
			taught := truth{field.Tree{}, rand.New(rand.NewPCG(0, 0))}
			first := f.write(taught, func(taught, _, _ int) int { return taught })
			c := newClerk(t, f.kind, first)
			f.teach(c)
			library := []*teaching.Template{c.save("示例")}
			taught.check(t, first, open(t, first, library))
			for seed := range uint64(8) {
				r := truth{field.Tree{}, rand.New(rand.NewPCG(seed, 1))}
				next := f.write(r, func(_, least, most int) int { return least + r.random.IntN(most-least+1) })
				next.shift(r.random)
				if f.reorders {
					r.random.Shuffle(len(next), func(i, j int) { next[i], next[j] = next[j], next[i] })
				}
				r.check(t, next, open(t, next, library))
			}
		})
	}
}

var fixtureNames = []string{"人孔", "加热盘管", "立柱", "排污槽", "导向管", "量油管"}

func verticalInRows(r truth, size func(taught, least, most int) int) book {
	courses, stations, fixtures := size(4, 2, 11), size(6, 4, 14), size(2, 0, 6)
	rays, rings := size(4, 4, 10), size(3, 2, 8)
	number := fmt.Sprint("T-", 100+r.random.IntN(800))
	r.Set("/job/tank_no", number)
	r.Set("/job/verification", "subsequent")
	r.Set("/data/shell/method", "optical")
	r.Set("/data/shell/reading_rises", "outward")
	r.Set("/data/shell/joint", "butt")
	r.Set("/data/shell/base_circle/side", "outside")
	r.Set("/data/shell/base_circle/height_mm", json.Number("1100"))
	r.Set("/data/bottom/method", "levelling")
	main := sheet("甲", number+"号库容勘查单")
	main.add("铭牌吨位|%s|天候|%d", r.number(500, 9000, "nominal_capacity_m3"), r.random.IntN(30))
	main.add("腰围|%s", cells(r.numbers(size(2, 2, 3), 30000, 30009, "shell/base_circle/girth_mm")))
	main.add("%s号通身(cm)|%s", number, r.number(900, 1500, "shell/total_height_mm"))
	r.Set("/data/shell/total_height_mm", json.Number(r.Text("/data/shell/total_height_mm")+"0"))
	main.add("")
	main.add("带|竖长|皮|<|附言")
	main.add("^|^|1|2|^")
	for i := courses - 1; i >= 0; i-- {
		main.add("%d|%s|%s|%s", i+1, r.number(1400, 1600, "shell/courses/%d/height_mm", i),
			cells(r.numbers(2, 5, 12, "shell/courses/%d/thickness_mm", i)), []string{"", "锈"}[r.random.IntN(2)])
	}
	main.add("拢共|%d", 1500*courses)
	main.add("")
	main.add("物件|方量(m³)|始|终")
	for i := range fixtures {
		sign := r.random.IntN(2)
		r.text([]string{"adds", "displaces"}[(i+sign)%2], "fixtures/%d/effect", i)
		main.add("%s|%s0.%s|%s|%s", r.text(fixtureNames[i], "fixtures/%d/name", i), []string{"", "-"}[(i+sign)%2],
			r.number(101, 999, "fixtures/%d/volume_l", i), r.number(0, 400, "fixtures/%d/from_mm", i),
			r.number(500, 900, "fixtures/%d/to_mm", i))
	}
	main.add("")
	main.add("经手|示例甲")

	wall := sheet("乙", "垂线尺数", "带|处|"+counting(1, stations, "%d")+"|拢共")
	wall.add("腰|<|%s|%d", cells(r.numbers(stations, 440, 470, "shell/base_circle/offsets_mm")), 455*stations)
	for i := 1; i < courses; i++ {
		wall.add("%d|低|%s|%d", i+1, cells(r.numbers(stations, 440, 470, "shell/courses/%d/lower_offsets_mm", i)),
			450*stations+i)
		wall.add("^|顶|%s|%d", cells(r.numbers(stations, 440, 470, "shell/courses/%d/upper_offsets_mm", i)),
			451*stations+i)
	}

	floor := sheet("丙", "地坪尺数")
	floor.add("原点|%s|正中|%s", r.number(800, 900, "bottom/datum_mm"), r.number(800, 900, "bottom/centre_mm"))
	floor.add("辐\\环|%s", counting(1, rings, "%d"))
	for i := range rays {
		floor.add("%d|%s", i+1, cells(r.numbers(rings, 800, 900, "bottom/rays_mm/%d", i)))
	}
	return book{main, wall, floor}
}

func teachVerticalInRows(c *clerk) {
	title := c.choose("甲!A1", "/job/tank_no")
	title.Tracks[0].Piece = c.read().Taught.Plan(title, c.read().Edition.Compute(c.read().Record)).Columns[0].Piece[:5]
	c.accept(title)
	c.teach("甲!B2", "nominal_capacity_m3")
	c.setAside("甲!D2")
	c.teach("甲!B3:C3", "shell/base_circle/girth_mm")
	c.teach("甲!B4", "shell/total_height_mm")
	c.teach("甲!A6:E12", "", "shell/courses/*/height_mm", "shell/courses/*/thickness_mm")
	c.setAside("甲!B12")
	c.teach("甲!A15:D16", "fixtures/*/name", "fixtures/*/volume_l", "fixtures/*/from_mm", "fixtures/*/to_mm")
	c.teach("乙!C3:H9", "grid /data/shell/base_circle/offsets_mm")
	c.setAside("乙!I3:I9")
	c.teach("丙!B2", "bottom/datum_mm")
	c.teach("丙!D2", "bottom/centre_mm")
	c.teach("丙!B4:D7", "bottom/rays_mm")
	c.fix("/job/verification", "subsequent")
	c.fix("/data/shell/method", "optical")
	c.fix("/data/shell/reading_rises", "outward")
	c.fix("/data/shell/joint", "butt")
	c.fix("/data/shell/base_circle/side", "outside")
	c.fix("/data/shell/base_circle/height_mm", "1100")
	c.fix("/data/bottom/method", "levelling")
}

// verticalInColumns has its courses across the page, its offsets with no labels but numbers, its bottom in blocks of
// four rays, and two labels that are alike.
func verticalInColumns(r truth, size func(taught, least, most int) int) book {
	courses, stations, blocks, rings := size(4, 3, 9), size(5, 4, 12), size(2, 1, 3), size(3, 2, 6)
	r.Set("/job/verification", "first")
	r.Set("/data/shell/method", "optical")
	r.Set("/data/shell/reading_rises", "inward")
	r.Set("/data/bottom/method", "levelling")
	joint := size(0, 0, 1)
	r.text([]string{"butt", "lap"}[joint], "shell/joint")
	main := sheet("甲", "库容勘查单")
	main.add("铭牌：%s  接法：%s", r.number(500, 9000, "nominal_capacity_m3"), []string{"平碰", "搭接"}[joint])
	main.add("量孔")
	main.add("尺差|%s", r.number(1, 4, "reference_height/tape_correction_mm"))
	main.add("腰线")
	main.add("尺差|%s", r.number(5, 9, "shell/base_circle/tape_correction_mm"))
	main.add("")
	main.add("带|%s", counting(1, courses, "第%d带"))
	var heights, thicknesses []string
	for i := range courses {
		heights = append(heights, r.number(1400, 1600, "shell/courses/%d/height_mm", i))
		thicknesses = append(thicknesses, r.number(5, 12, "shell/courses/%d/thickness_mm", i))
	}
	main.add("竖长|%s", cells(heights))
	main.add("皮|%s", cells(thicknesses))

	wall := sheet("乙", "垂线尺数", "桩|"+counting(1, 2*courses-1, "%d"))
	for s := range stations {
		row := []string{r.number(440, 470, "shell/base_circle/offsets_mm/%d", s)}
		for i := 1; i < courses; i++ {
			row = append(row, r.number(440, 470, "shell/courses/%d/lower_offsets_mm/%d", i, s),
				r.number(440, 470, "shell/courses/%d/upper_offsets_mm/%d", i, s))
		}
		wall.add("%d|%s", s+1, cells(row))
	}

	floor := sheet("丙", "地坪尺数")
	for b := range blocks {
		floor.add("环|%s", counting(4*b+1, 4*b+4, "辐%d"))
		for ring := range rings {
			var row []string
			for ray := 4 * b; ray < 4*b+4; ray++ {
				row = append(row, r.number(800, 900, "bottom/rays_mm/%d/%d", ray, ring))
			}
			floor.add("%d|%s", ring+1, cells(row))
		}
		floor.add("")
	}
	return book{main, wall, floor}
}

func teachVerticalInColumns(c *clerk) {
	c.teach("甲!A2", "nominal_capacity_m3")
	joint := c.choose("甲!A2", "shell/joint")
	joint.Tracks[0].Piece, joint.Tracks[0].Words = "平碰", map[string]string{"平碰": "butt"}
	c.accept(joint)
	c.teach("甲!B4", "reference_height/tape_correction_mm")
	c.teach("甲!B6", "shell/base_circle/tape_correction_mm")
	c.teach("甲!B9:E10", "shell/courses/*/height_mm", "shell/courses/*/thickness_mm")
	c.teach("乙!B3:H7", "grid /data/shell/base_circle/offsets_mm")
	floor := c.choose("丙!B3:E5", "bottom/rays_mm")
	floor.Levels = []teaching.Level{{List: "/data/bottom/rays_mm", By: teaching.ByTrack, First: -1}}
	c.accept(floor)
	c.fix("/job/verification", "first")
	c.fix("/data/shell/method", "optical")
	c.fix("/data/shell/reading_rises", "inward")
	c.fix("/data/bottom/method", "levelling")
}

func sphereInBlocks(r truth, size func(taught, least, most int) int) book {
	r.text("theodolite", "method")
	r.Set("/job/verification", "first")
	main := sheet("甲", "圆库勘查单", "条目|数")
	main.add("铭牌|%s", r.number(400, 3000, "nominal_capacity_m3"))
	main.add("内压(kPa)|%s000", r.number(1, 2, "test_pressure_mpa"))
	main.add("常压(kPa)|%s000", r.number(1, 2, "working_pressure_mpa"))
	main.add("")
	main.add("皮|一测|二测|均")
	for _, plate := range [][2]string{{"天", "top"}, {"腰", "equator"}, {"地", "bottom"}} {
		main.add("%s|%s|%d", plate[0], cells(r.numbers(2, 30, 45, "thickness/%s_mm", plate[1])), 38+r.random.IntN(3))
	}
	stations := sheet("乙", "镜位")
	for i := range size(3, 2, 5) {
		stations.add("%d号镜位|正|倒", i+1)
		for _, side := range [][2]string{{"西沿", "left"}, {"东沿", "right"}, {"天沿", "top"}, {"地沿", "bottom"}} {
			angle := func(face string) string {
				written := fmt.Sprintf("%d°%02d′%02d″", r.random.IntN(360), r.random.IntN(60), r.random.IntN(60))
				return r.text(written, "stations/%d/%s/face_%s", i, side[1], face)
			}
			stations.add("%s|%s|%s", side[0], angle("left"), angle("right"))
		}
		stations.add("拉距|%s", cells(r.numbers(2, 20000, 20009, "stations/%d/centre_distance_mm", i)))
		stations.add("")
	}
	return book{main, stations}
}

func teachSphere(c *clerk) {
	c.teach("甲!A3:B5", "nominal_capacity_m3", "test_pressure_mpa", "working_pressure_mpa")
	c.teach("甲!B8:C10", "thickness/top_mm", "thickness/equator_mm", "thickness/bottom_mm")
	c.setAside("甲!D8:D10")
	for column, face := range map[string]string{"B": "left", "C": "right"} {
		var keys []string
		for _, side := range []string{"left", "right", "top", "bottom"} {
			keys = append(keys, "stations/*/"+side+"/face_"+face)
		}
		c.teach(fmt.Sprintf("乙!%[1]s3:%[1]s6", column), keys...)
	}
	c.teach("乙!B7:C7", "stations/*/centre_distance_mm")
	c.fix("/data/method", "theodolite")
	c.fix("/job/verification", "first")
}

func shipInSheets(r truth, size func(taught, least, most int) int) book {
	r.Set("/job/verification", "first")
	b := book{sheet("封面", "船勘单")}
	b[0].add("吃水标距|%s", r.number(40, 90, "draft_mark_length_m"))
	for tank := range size(2, 1, 4) {
		r.text("sections", "tanks/%d/method", tank)
		p := sheet(fmt.Sprint("格", tank+1))
		p.add("格号|%s|量孔深|%s", r.text(fmt.Sprintf("示例%d左", tank+1), "tanks/%d/name", tank),
			cells(r.numbers(2, 5000, 5900, "tanks/%d/gauge/reference_height_mm", tank)))
		for s := range size(3, 2, 5) {
			p.add("")
			p.add("切面%d|离尾|%s", s+1, r.number(3000*s, 3000*s+900, "tanks/%d/sections/%d/x_mm", tank, s))
			p.add("序|横|竖|角")
			for i := range size(4, 3, 8) {
				knuckle := ""
				if i%2 == 0 {
					knuckle = "△"
					r.Set(field.Ref(fmt.Sprintf("/data/tanks/%d/sections/%d/points/%d/knuckle", tank, s, i)), true)
				}
				p.add("%d|%s|%s|%s", i+1, r.number(0, 4000, "tanks/%d/sections/%d/points/%d/y_mm", tank, s, i),
					r.number(0, 4000, "tanks/%d/sections/%d/points/%d/z_mm", tank, s, i), knuckle)
			}
		}
		if fixtures := size(1, 0, 2); fixtures > 0 || tank == 0 {
			p.add("")
			p.add("物件|方量")
			for i := range fixtures {
				r.text("displaces", "tanks/%d/fixtures/%d/effect", tank, i)
				p.add("%s|%s", r.text(fixtureNames[i], "tanks/%d/fixtures/%d/name", tank, i),
					r.number(10, 99, "tanks/%d/fixtures/%d/volume_l", tank, i))
			}
		}
		b = append(b, p)
	}
	return b
}

func teachShipInSheets(c *clerk) {
	const points = "tanks/*/sections/*/points/*/"
	c.teach("封面!B2", "draft_mark_length_m")
	c.teach("格1!B1", "tanks/*/name")
	c.teach("格1!D1:E1", "tanks/*/gauge/reference_height_mm")
	c.teach("格1!C3", "tanks/*/sections/*/x_mm")
	section := c.choose("格1!A5:D8", "", points+"y_mm", points+"z_mm", points+"knuckle")
	section.Tracks[3].Words = map[string]string{"△": "true"}
	c.accept(section)
	c.setAside("格1!A3")
	c.teach("格1!A25:B25", "tanks/*/fixtures/*/name", "tanks/*/fixtures/*/volume_l")
	c.fix("/data/tanks/*/method", "sections")
	c.fix("/data/tanks/*/fixtures/*/effect", "displaces")
	c.fix("/job/verification", "first")
}

func shipInOneTable(r truth, size func(taught, least, most int) int) book {
	r.Set("/job/verification", "first")
	p := sheet("甲", "船勘单", "格号|离尾|横|竖")
	for tank := range size(2, 1, 3) {
		name := r.text(fmt.Sprintf("示例%d左", tank+1), "tanks/%d/name", tank)
		r.text("sections", "tanks/%d/method", tank)
		for s := range size(2, 2, 4) {
			x := r.number(3000*s, 3000*s+900, "tanks/%d/sections/%d/x_mm", tank, s)
			for i := range size(3, 3, 6) {
				p.add("%s|%s|%s|%s", name, x, r.number(0, 4000, "tanks/%d/sections/%d/points/%d/y_mm", tank, s, i),
					r.number(0, 4000, "tanks/%d/sections/%d/points/%d/z_mm", tank, s, i))
				name, x = "^", ""
			}
		}
	}
	return book{p}
}

func teachShipInOneTable(c *clerk) {
	const section = "tanks/*/sections/*/"
	c.teach("甲!A2:D14", "tanks/*/name", section+"x_mm", section+"points/*/y_mm", section+"points/*/z_mm")
	c.fix("/data/tanks/*/method", "sections")
	c.fix("/job/verification", "first")
}
