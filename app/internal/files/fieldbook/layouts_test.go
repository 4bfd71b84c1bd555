package fieldbook

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tankcert/app/internal/files/cells"
	"tankcert/engine/decimal"
	"tankcert/engine/field"
)

// block is one part of a book: a title, and the rows under it.
type block struct {
	title string
	rows  [][]string
}

// lab writes a record down in a layout of its own.
type lab struct {
	*rand.Rand
	field.Tree
	blocks []block
}

// word picks one of some words, which are divided by |.
func (l *lab) word(words string) string {
	all := strings.Split(words, "|")
	return all[l.IntN(len(all))]
}

func (l *lab) oneIn(n int) bool { return l.IntN(n) == 0 }

// unit picks the unit for a field's numbers, which is mostly its own.
func (l *lab) unit(at string) string {
	switch {
	case strings.Contains(at, "_mm"):
		return l.word("||mm|mm|cm|m")
	case strings.HasSuffix(at, "_kg"):
		return l.word("|kg|t")
	}
	return ""
}

// value returns the record's value at a place in a unit, or "".
func (l *lab) value(at field.Ref, unit string) string {
	n, err := strconv.ParseFloat(l.Text(at), 64)
	if divisor := map[string]float64{"cm": 10, "m": 1000, "t": 1000}[unit]; err == nil && divisor != 0 {
		return decimal.Short(n/divisor, 7)
	}
	return l.Text(at)
}

func (l *lab) labelled(words, unit string) string {
	if unit == "" {
		return l.word(words)
	}
	return fmt.Sprintf(l.word("%s(%s)|%s/%s|%s（%s）"), l.word(words), unit)
}

func turned(rows [][]string) (columns [][]string) {
	for r, row := range rows {
		for c, text := range row {
			for len(columns) <= c {
				columns = append(columns, make([]string, len(rows)))
			}
			columns[c][r] = text
		}
	}
	return columns
}

// entries writes labels with their values. It takes places and words in turn.
func (l *lab) entries(title string, pairs ...string) {
	var rows [][]string
	style, perRow := l.IntN(5), 1+l.IntN(3)
	for i, pair := range slices.Collect(slices.Chunk(pairs, 2)) {
		unit := l.unit(pair[0])
		var values []string
		for k := range field.Items(l.Get(field.Ref(pair[0]))) {
			values = append(values, l.value(field.Ref(pair[0]).Index(k), unit))
		}
		line := append([]string{l.labelled(pair[1], unit)}, values...)
		switch {
		case values == nil:
			continue
		case style == 0:
			line = slices.Concat([]string{l.word(pair[1])}, values, []string{unit})
		case style == 1 && len(values) == 1:
			line = []string{l.word(pair[1]) + "：" + values[0] + unit}
		}
		if style != 2 && i%perRow > 0 && rows != nil {
			line, rows = append(rows[len(rows)-1], line...), rows[:len(rows)-1]
		}
		rows = append(rows, line)
	}
	if style == 2 && len(rows) > 1 {
		rows = turned(rows)
	}
	l.blocks = append(l.blocks, block{title, rows})
}

// table writes a list, in the given order of its items. It takes keys and words in turn, after the first column.
func (l *lab) table(title string, list field.Ref, order []int, first []string, pairs ...string) {
	columns, unitRow := [][]string{slices.Concat(first[:1], []string{"", ""}, first[1:])}, l.oneIn(4)
	chunks := slices.Collect(slices.Chunk(pairs, 2))
	l.Shuffle(len(chunks), func(i, j int) { chunks[i], chunks[j] = chunks[j], chunks[i] })
	twoRows := l.oneIn(2)
	for _, pair := range chunks {
		unit, repeats := l.unit(pair[0]), 0
		for _, i := range order {
			repeats = max(repeats, len(field.Items(l.Get(list.Index(i).Key(pair[0])))))
		}
		word := l.word(pair[1])
		for k := range repeats {
			column := []string{word, "", ""}
			if repeats > 1 && twoRows {
				column[0], column[1] = map[bool]string{true: word}[k == 0], []string{"第一次", "第二次", "第三次"}[k]
			} else if repeats > 1 {
				column[0] += strconv.Itoa(k + 1)
			}
			if unitRow {
				column[2] = unit
			} else if column[0] != "" {
				column[0] = l.labelled(column[0], unit)
			}
			for _, i := range order {
				column = append(column, l.value(list.Index(i).Key(pair[0]).Index(k), unit))
			}
			columns = append(columns, column)
		}
	}
	if l.oneIn(3) {
		columns = append(columns, []string{"备注", "", "", "", "已复测"})
	}
	rows := slices.DeleteFunc(turned(columns), func(row []string) bool { return strings.Join(row, "") == "" })
	if l.oneIn(3) {
		rows = turned(rows)
	}
	l.blocks = append(l.blocks, block{title, rows})
}

// grid writes lines of readings under numbered headings, in one block or two.
func (l *lab) grid(title, corner, heading string, labels [][]string, lines []field.Ref) {
	unit, count := l.word("|||mm|cm"), len(field.Items(l.Get(lines[0])))
	width, isTurned := count, l.oneIn(3)
	if count > 10 && l.oneIn(2) {
		width = 10
	}
	for from := 0; from < count; from += width {
		rows := [][]string{strings.Split(corner, ",")}
		for i := from; i < min(from+width, count); i++ {
			rows[0] = append(rows[0], fmt.Sprintf(heading, i+1))
		}
		for k, line := range lines {
			row := slices.Clone(labels[k])
			for i := from; i < min(from+width, count); i++ {
				row = append(row, l.value(line.Index(i), unit))
			}
			rows = append(rows, row)
		}
		if isTurned {
			rows = turned(rows)
		}
		stated := fmt.Sprintf(l.word("（%s）|（单位：%s）"), unit)
		if unit == "" {
			stated = ""
		}
		l.blocks = append(l.blocks, block{title + stated, rows})
	}
}

// book sets the blocks out on sheets, one under another or side by side.
func (l *lab) book(title string) *cells.Book {
	l.Shuffle(len(l.blocks), func(i, j int) { l.blocks[i], l.blocks[j] = l.blocks[j], l.blocks[i] })
	sheets, top := [][][]string{{{title}, nil}}, 2
	for i, b := range l.blocks {
		sheet, left := &sheets[len(sheets)-1], 0
		switch {
		case i > 0 && l.oneIn(4):
			sheets = append(sheets, nil)
			sheet, top = &sheets[len(sheets)-1], 0
		case i > 0 && l.oneIn(3):
			for _, row := range (*sheet)[top:] {
				left = max(left, len(row)+1)
			}
		case i > 0:
			top = len(*sheet) + 1
		}
		for k, row := range append([][]string{{b.title}}, b.rows...) {
			for len(*sheet) <= top+k {
				*sheet = append(*sheet, nil)
			}
			line := (*sheet)[top+k]
			(*sheet)[top+k] = slices.Concat(line, make([]string, left-min(len(line), left)), row)
		}
	}
	return bookOf(sheets...)
}

func bookOf(sheets ...[][]string) *cells.Book {
	book := &cells.Book{}
	for i, rows := range sheets {
		sheet := must(cells.Of(rows)).Sheets[0]
		sheet.Name = fmt.Sprint("Sheet", i+1)
		book.Sheets = append(book.Sheets, sheet)
	}
	return book
}

func (l *lab) numbers(count int, format string) (order []int, labels []string) {
	for i := range count {
		order, labels = append(order, i), append(labels, fmt.Sprintf(format, i+1))
	}
	return order, labels
}

func (l *lab) fixtures() {
	var order []int
	names := []string{l.word("名称|附件名称|附件")}
	for i := range field.Items(l.Get("/data/fixtures")) {
		if at := data.Key("fixtures").Index(i); l.Text(at.Key("shape")) == "cylinder" && len(order) == i {
			order, names = append(order, i), append(names, l.Text(at.Key("name")))
		}
	}
	l.Set("/data/fixtures", field.Items(l.Get("/data/fixtures"))[:len(order)])
	if order != nil {
		l.table(l.word("罐内附件|附件测量"), "/data/fixtures", order, names, "diameter_mm", "直径|外径", "length_mm", "长度|长",
			"count", "数量|个数|件数", "from_mm", "起点|起始高度|下沿高度", "to_mm", "止点|终止高度|上沿高度")
	}
}

func (l *lab) vertical() *cells.Book {
	l.Set("/stated", map[string]any{"kind": "后续检定", "rises": "向外", "side": "外测", "joint": "对接", "method": "光学垂准线法"})
	isStrapped := l.Text(shell.Key("method")) == "strapping"
	if isStrapped {
		l.Set("/stated", map[string]any{"kind": "复检", "joint": "搭接", "method": "围尺法"})
	}
	l.entries("基本信息", "/job/tank_no", "罐号|油罐编号|儲罐編號", "/stated/kind", "检定类别|检定类型", "/stated/method", "测量方法|检定方法",
		"/data/nominal_capacity_m3", "标称容量|公称容积", "/data/liquid_density_g_cm3", "介质密度|油品密度",
		"/stated/rises", "读数增大方向", "/stated/joint", "焊接形式|焊接方式",
		"/data/reference_height/height_mm", "参照高度|参考高度|參照高度H", "/data/shell/total_height_mm", "总高|罐壁总高度|实测总高",
		"/data/reference_height/tape_correction_mm", "量油尺修正值|测深尺改正|测深钢卷尺修正量")
	count, fromTop := len(field.Items(l.Get(courses))), l.oneIn(3) && !isStrapped
	format := l.word("%d|第%d圈|%d层|第%d节")
	number := func(i int) string { return fmt.Sprintf(format, map[bool]int{true: count - i, false: i + 1}[fromTop]) }
	order, _ := l.numbers(count, "%d")
	if l.oneIn(2) {
		slices.Reverse(order)
	}
	first := []string{l.word("圈板序号|圈板|层数|壁板编号|序号")}
	for _, i := range order {
		first = append(first, number(i))
	}
	columns := []string{"height_mm", "板高|圈板外高|壁板高度|实测板高", "thickness_mm", "板厚|壁厚|带板厚度"}
	if isStrapped {
		for _, key := range []string{"step_over_mm", "tape_correction_mm"} {
			l.Set(courses.Index(0).Key(key), l.Get(base.Key(key)))
		}
		l.Set(courses.Index(0).Key("upper_girth_mm"), l.Get(base.Key("girth_mm")))
		columns = append(columns, "lap_above_mm", "搭接高度|搭接", "lower_girth_mm", "1/4处周长|下部围长",
			"upper_girth_mm", "3/4处周长|上部圆周长", "step_over_mm", "跨越修正|焊缝改正值", "tape_correction_mm", "钢卷尺修正|尺带改正")
	}
	l.table(l.word("圈板测量|壁板尺寸"), courses, order, first, columns...)
	if isStrapped {
		l.Set(base.Key("height_mm"), json.Number("1347.8")) // three quarters up, since the book does not say
		for _, key := range []string{"step_over_mm", "tape_correction_mm", "upper_girth_mm"} {
			l.Set(courses.Index(0).Key(key), nil)
		}
		l.Set(shell.Key("material"), nil)
	} else {
		l.entries(l.word("基圆测量|基圆围尺"), "/data/shell/base_circle/girth_mm", "基圆周长|圆周长|围长", "/stated/side", "围尺位置",
			"/data/shell/base_circle/height_mm", "基圆高度|围尺高度", "/data/shell/base_circle/step_over_mm", "跨越修正|焊缝修正值",
			"/data/shell/base_circle/tape_correction_mm", "钢卷尺修正值|尺带改正|尺长修正")
		l.offsets(order, number)
	}
	l.bottomAndRoof()
	l.fixtures()
	return l.book("立式金属罐容量检定原始记录")
}

func (l *lab) offsets(order []int, number func(int) string) {
	var labels [][]string
	var lines []field.Ref
	corner, levels := l.word("测点|圈板,位置"), strings.Split(l.word("下,上|1/4,3/4"), ",")
	for _, i := range order {
		for k, key := range []string{"lower_offsets_mm", "upper_offsets_mm"} {
			line, label := courses.Index(i).Key(key), []string{number(i), levels[k]}
			if i == 0 && k == 0 {
				continue
			} else if i == 0 {
				line = base.Key("offsets_mm")
			}
			if corner == "测点" {
				label = []string{strings.Join(label, l.word("-| -"))}
			}
			labels, lines = append(labels, label), append(lines, line)
		}
	}
	l.grid(l.word("径向偏差|径向偏差测量记录"), corner, l.word("%d|测点%d|%d#"), labels, lines)
}

func (l *lab) bottomAndRoof() {
	l.entries("罐底测量", "/data/bottom/datum_mm", "计量基准点标高|基准点标高|计量板标高", "/data/bottom/centre_mm", "中心点标高|罐底中心标高")
	var labels [][]string
	var lines []field.Ref
	format := l.word("0-%d|方向%d|%d")
	for i := range field.Items(l.Get(bottom.Key("rays_mm"))) {
		labels = append(labels, []string{fmt.Sprintf(format, i+1)})
		lines = append(lines, bottom.Key("rays_mm").Index(i))
	}
	l.grid("罐底标高", "半径", l.word("第%d环|圆%d"), labels, lines)
	if l.Get(roof) != nil {
		l.entries(l.word("内浮盘|浮顶测量"), "/data/roof/mass_kg", "浮盘重量|浮顶质量|浮盘自重",
			"/data/roof/pontoon_girth_mm", "浮筒周长|浮子围长", "/data/roof/underside_mm", "浮子标高（反尺）|浮盘下沿标高")
		order, numbers := l.numbers(len(field.Items(l.Get(roof.Key("pontoons")))), "%d")
		l.table("浮筒", roof.Key("pontoons"), order, append([]string{"序号"}, numbers...),
			"length_mm", "长度|浮筒长", "count", "数量|根数")
	}
	l.Set(tilt, nil)
	l.Set(data.Key("ovality"), nil)
}

// numbersIn lists the numbers in a record, by their places. A lone reading is listed as the first of several.
func numbersIn(at field.Ref, value any, found map[field.Ref]float64) map[field.Ref]float64 {
	switch value := value.(type) {
	case map[string]any:
		for key, inner := range value {
			numbersIn(at.Key(key), inner, found)
		}
	case []any:
		for i, inner := range value {
			numbersIn(at.Index(i), inner, found)
		}
	case json.Number:
		found[field.Ref(strings.TrimSuffix(string(at), "/0"))] = must(value.Float64())
	}
	return found
}

// Known records are written down in many layouts. Each number must be read rightly or not at all.
func TestRandomLayouts(t *testing.T) {
	// The later seeds each once showed a misreading.
	seeds := []uint64{132, 146, 156, 199, 234, 261, 302, 313}
	for seed := range uint64(45) {
		seeds = append(seeds, seed)
	}
	books := len(seeds)
	whole, records := 0, []field.Tree{load("example-raw"), load("example-raw"), load("strapped")}
	for _, seed := range seeds {
		l := &lab{Rand: rand.New(rand.NewPCG(seed, 18)), Tree: records[seed%3].Clone()}
		draft, err := read(l.vertical())
		if err != nil {
			t.Errorf("book %d: %v", seed, err)
			continue
		} else if open := draft.Open(); len(open) > 0 {
			t.Logf("book %d asks at %s: %s", seed, open[0].Cell.Address(), open[0].Message.EN)
			continue
		}
		got := numbersIn(data, draft.Record.Get(data), map[field.Ref]float64{})
		want := numbersIn(data, l.Get(data), map[field.Ref]float64{})
		missing := 0
		for at, n := range got {
			if written, has := want[at]; !has || written != n {
				t.Errorf("book %d: %s is read as %v from %s, want %v", seed, at, n, draft.Origin(at).Address(), written)
				break
			}
		}
		for at, n := range want {
			if _, has := got[at]; !has && n != 0 {
				if missing++; missing == 1 {
					t.Logf("book %d: %s is not read", seed, at)
				}
			}
		}
		if missing == 0 {
			whole++
		}
	}
	if whole < books*9/10 {
		t.Errorf("only %d of %d books are read whole", whole, books)
	}
}
