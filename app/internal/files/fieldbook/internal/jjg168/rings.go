package jjg168

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/fieldbook/internal/layout"
	"tankcert/app/internal/files/fieldbook/internal/wording"
	"tankcert/app/internal/files/intake"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// The bottom and a single deck are both levelled on rings and rays. ringsGrid has headings that name the rings.
// raysGrid has bare numbers for them.
var (
	staffReadings = layout.Term{
		At: bottom.Key("rays_mm"), Decl: &field.Decl{Kind: field.KindMatrix, Unit: "mm", Max: 5000},
	}
	ringsGrid = &layout.GridSpec{
		Term: staffReadings, Number: namedRing,
		IsLine: func(stub layout.Stub) bool { ray, _, _ := readRay(stub); return ray > 0 },
		Accepts: func(l *layout.Layout, g *layout.Grid) bool {
			section, last := l.Section(g.Headings[0]), g.Headings[len(g.Headings)-1].Text
			isPlain := len(g.Headings) > 1 && !strings.Contains(last, "圈") // 圈 may be a course
			return l.Names(section, tilt) == 0 && namedRing(last) > 0 &&
				(hasNamedRays(g) || l.Names(section, bottom) > 0 || isPlain && l.Names(section, courses) == 0)
		},
	}
	raysGrid = &layout.GridSpec{
		Term: staffReadings, IsLine: ringsGrid.IsLine,
		Number: func(heading string) int {
			if n, named := wording.Points.Read(heading); !named || strings.Contains(heading, "点") {
				return n
			}
			return -1
		},
		Accepts: func(l *layout.Layout, g *layout.Grid) bool {
			section := l.Section(g.Headings[0])
			isLevelled := l.Names(section, bottom) > 0 || l.Names(section, roof.Key("deck_rays_mm")) > 1
			return len(g.Headings) > 1 && len(g.Lines) > 1 && (isLevelled && (hasNamedRays(g) || !g.Turned) ||
				rayLabel.MatchString(wording.Plain(rayCell(g.Lines[0]).Text)))
		},
	}

	ringNumbers = wording.NumberingOf(`同心圆|圆环|环|圆|圈|r_?`)
	rayNumbers  = wording.NumberingOf(`半径方向|半径|方向|方位|测线|射线|线`)
	rayLabel    = regexp.MustCompile(`^(?:半径)?[0o〇][-一~_](\d{1,2})$`)
	romanRing   = regexp.MustCompile(`^[ivx]+$`)
	lettered    = regexp.MustCompile(`^([a-p])(线|方向|向)?$`)
	// ringRemark says of a ring what its number does: 8 环（边）.
	ringRemark = regexp.MustCompile(`[(（](?:边部?|边缘|罐壁|最外)[)）]$`)
	inward     = regexp.MustCompile(`[由从自](?:外|边部?|边缘|罐壁)[向到至往](?:内|里|罐?中)`)
)

// ringsOf returns the rings that a heading names, from 1. The printed form gives each column two, as in “I IX”.
func ringsOf(heading string) []int {
	const perSheet, longest = 8, 30 // the form's columns of rings; bytes
	if len(heading) > longest {
		return nil
	} else if name := wording.Parse(heading).Name; name == "中心" || name == "o" || name == "中心标高" {
		return []int{0}
	} else if n, named := ringNumbers.Read(ringRemark.ReplaceAllString(heading, "")); named {
		return []int{n}
	}
	var rings []int
	isSeparator := func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("/()（）", r) }
	for word := range strings.FieldsFuncSeq(heading, isSeparator) {
		if word = wording.Plain(word); !romanRing.MatchString(word) || wording.Ordinal(word) == 0 {
			return nil
		}
		rings = append(rings, wording.Ordinal(word))
	}
	if len(rings) > 2 || len(rings) == 2 && rings[1] != rings[0]+perSheet {
		return nil
	}
	return rings
}

func namedRing(heading string) int {
	if heading == "" || heading[0] >= '0' && heading[0] <= '9' && !wording.HasHan(heading) { // a reading
		return -1
	}
	return append(ringsOf(heading), -1)[0]
}

// readRay returns the number of the ray that a stub names, or 0, and whether it is more than a bare number.
func readRay(stub layout.Stub) (ray int, named bool, label *cells.Cell) {
	const most = 64
	for _, lead := range stub {
		plain := wording.Plain(lead.Cell.Text)
		n, isNamed := rayNumbers.Read(plain)
		if parts := rayLabel.FindStringSubmatch(plain); parts != nil {
			n, isNamed = wording.Ordinal(parts[1]), true
		} else if direction := layout.Direction(lead.Cell); direction > 0 {
			n, isNamed = direction, true
		} else if letter := lettered.FindStringSubmatch(plain); letter != nil && (letter[2] != "" || plain <= "h") {
			n, isNamed = int(plain[0]-'a')+1, letter[2] != ""
		}
		if n > 0 && n <= most && (isNamed || label == nil) {
			ray, named, label = n, isNamed, lead.Cell
		}
		if named {
			break
		}
	}
	return ray, named, label
}

func rayCell(line layout.GridLine) *cells.Cell { _, _, label := readRay(line.Stub); return label }

func hasNamedRays(g *layout.Grid) bool { _, named, _ := readRay(g.Lines[0].Stub); return named }

// ringTarget is where a grid's readings go.
type ringTarget struct{ rays, centre field.Ref }

// rings reads the staff readings of the bottom, or of the deck.
func (r *reader) rings(ofDeck bool) {
	to := ringTarget{bottom.Key("rays_mm"), bottom.Key("centre_mm")}
	if ofDeck {
		to = ringTarget{roof.Key("deck_rays_mm"), roof.Key("deck_centre_mm")}
	}
	grids := slices.DeleteFunc(append(r.Grids(ringsGrid), r.Grids(raysGrid)...), func(g *layout.Grid) bool {
		return r.isDeck(g) != ofDeck
	})
	blocks := map[int]int{} // how many blocks have readings on each ray
	for _, g := range grids {
		for _, line := range g.Lines {
			if ray, _, _ := readRay(line.Stub); line.Filled() {
				blocks[ray]++
			}
		}
	}
	for _, g := range grids {
		isTurned := r.hasRaysAcross(g)
		for _, line := range g.Lines {
			r.ray(g, line, to, isTurned, blocks)
		}
		for _, line := range g.Others {
			r.notRay(g, line)
		}
	}
}

// isDeck tells a deck's grid by its title, or else by the labels R₀, R₁… of appendix E.
func (r *reader) isDeck(g *layout.Grid) bool {
	section := r.Section(g.Headings[0])
	if r.Names(section, staffReadings.At) > 0 || r.Names(section, roof) > 0 {
		return r.Names(section, roof) > 0
	}
	return strings.HasPrefix(wording.Plain(g.Headings[0].Text), "r")
}

// hasRaysAcross reports whether a grid's headings number the rays, and its lines the rings. It asks where both are
// bare numbers and no heading says.
func (r *reader) hasRaysAcross(g *layout.Grid) bool {
	over := wording.Plain(g.Over.Text)
	switch isRings, isRays := strings.ContainsAny(over, "环圆"), strings.Contains(over, "方向"); {
	case namedRing(g.Headings[len(g.Headings)-1].Text) > 0 || hasNamedRays(g):
		return false
	case isRings != isRays && !r.IsUnderstood(g.Over):
		return isRays
	}
	message := text.New("这张标高表的每一行是什么？", "What is each row of this table of staff readings?")
	return r.Ask("rings."+g.Headings[0].Address(), g.Headings[0], message,
		field.Choose("ray", "一条半径，由内向外", "A radius, from the inside outward"),
		field.Choose("ring", "一个圆环，最里面的在第一行", "A ring, the innermost first")) == "ring"
}

func (r *reader) ray(g *layout.Grid, line layout.GridLine, to ringTarget, isTurned bool, blocks map[int]int) {
	ray, _, label := readRay(line.Stub)
	r.Use(label)
	r.Understand(line.Sum, line.Mean)
	values := line.Values
	// The centre's reading may stand between the label and ring 1, under no heading of its own.
	if lead := line.Stub[0]; values[0].Place == 1 && lead.Cell != label && intake.IsNumber(lead.Cell) && !isTurned &&
		(namedRing(lead.Heading.Text) == 0 || rayLabel.MatchString(wording.Plain(label.Text))) {
		centre := values[0]
		centre.Cell, centre.Whole, centre.Place = lead.Cell, lead.Cell, 0
		values = append([]layout.Value{centre}, values...)
	}
	if !slices.ContainsFunc(values, func(v layout.Value) bool { return v.Place > 0 && v.Filled() }) {
		r.Understand(values...)
		return
	}
	shift := 0
	if rings := ringsOf(g.Headings[len(g.Headings)-1].Text); len(rings) == 2 && blocks[ray] > 1 {
		shift = (rings[1] - rings[0]) * r.holdsOuterRings(g, to.rays.Index(ray-1))
	}
	isInward := r.countsInward(g, isTurned)
	for _, v := range values {
		switch {
		case v.Place == 0:
			r.Put(to.centre, v)
		case isTurned && isInward:
			r.Put(to.rays.Index(v.Place-1).Index(max(len(g.Lines)-ray, 0)), v)
		case isInward:
			r.Put(to.rays.Index(ray-1).Index(values[len(values)-1].Place-v.Place), v)
		case isTurned:
			r.Put(to.rays.Index(v.Place-1).Index(ray-1), v)
		default:
			r.Put(to.rays.Index(ray-1).Index(v.Place-1+shift), v)
		}
	}
}

// countsInward reports whether a grid's first ring is the one at the wall, by its radii, or else by its title.
func (r *reader) countsInward(g *layout.Grid, isTurned bool) bool {
	for _, line := range g.Others {
		if name := wording.Parse(line.Stub[0].Cell.Text).Name; name == "半径" && !isTurned {
			return r.Figure(line.Values[0]) > r.Figure(line.Values[len(line.Values)-1])
		}
	}
	return inward.MatchString(wording.Plain(r.Section(g.Headings[0]) + g.Over.Text))
}

// holdsOuterRings returns 1 if columns that are headed twice stand for their second rings, and otherwise 0.
func (r *reader) holdsOuterRings(g *layout.Grid, ray field.Ref) int {
	first := g.Headings[slices.IndexFunc(g.Headings, func(h *cells.Cell) bool { return namedRing(h.Text) > 0 })]
	answer := r.Ask(first.Address(), first, text.New("此表记录的是哪些圆？", "Which rings does this table hold?"),
		field.Choose("inner", "Ⅰ～Ⅷ", "I to VIII"), field.Choose("outer", "Ⅸ～ⅩⅥ", "IX to XVI"))
	return map[bool]int{true: 1}[answer == "outer" || answer == "" && r.Has(ray)]
}

// notRay deals with another line of a grid: the rings' radii, or readings whose label is wrong.
func (r *reader) notRay(g *layout.Grid, line layout.GridLine) {
	label, first := "", line.Values[0]
	for _, lead := range line.Stub {
		label = cmp.Or(label, wording.Parse(lead.Cell.Text).Name)
	}
	if first.Place == 0 && len(line.Values) > 1 {
		first = line.Values[1]
	}
	if label == "距" || label == "半径" || label == "0" || line.Values[0].Text() == "0" || strings.HasPrefix(label, "平均") {
		r.Understand(line.Values...)
		for _, lead := range line.Stub {
			r.Use(lead.Cell)
		}
	} else if last := line.Values[len(line.Values)-1]; intake.IsNumber(last.Cell) && len(g.Headings) > 1 {
		r.Stray(cells.Row{first.Cell})
	}
}
