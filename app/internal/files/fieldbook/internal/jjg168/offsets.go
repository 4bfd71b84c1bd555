package jjg168

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/fieldbook/internal/layout"
	"tankcert/app/internal/files/fieldbook/internal/reading"
	"tankcert/app/internal/files/fieldbook/internal/wording"
	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// hands are the words for the rail instrument's two verticals.
var hands = regexp.MustCompile(`\(?([左右])(?:侧|垂线|侧垂线)?\)?`)

var offsetsGrid = &layout.GridSpec{
	Term: layout.Term{
		At: base.Key("offsets_mm"), Decl: &field.Decl{Kind: field.KindSeries, Unit: "mm", Min: -2000, Max: 2000},
	},
	Number: func(heading string) int {
		if strings.ContainsAny(heading, "左右") {
			heading = hands.ReplaceAllString(wording.Plain(heading), "")
		}
		n, _ := wording.Points.Read(heading)
		return cmp.Or(n, -1)
	},
	Round:  true,
	IsLine: func(stub layout.Stub) bool { _, labels := readCircle(stub); return labels != nil },
	// Girths have such labels too, over readings numbered 1 and 2.
	Accepts: func(l *layout.Layout, g *layout.Grid) bool {
		return !strings.Contains(wording.Phrase(g.Over.Text), "周长") &&
			(len(g.Headings) > 2 || !strings.Contains(wording.Phrase(l.Section(g.Headings[0])), "周长"))
	},
}

// readCircle reads “2 圈板下”, or a level beside a course, which may be written once for both of its circles.
// It returns the cells that it read, which are nil if the stub names no circle.
func readCircle(stub layout.Stub) (c circle, labels cells.Row) {
	for _, lead := range stub {
		cell := lead.Cell
		if c.level != unplaced && cell.Text == "" && lead.Above != nil {
			cell = lead.Above
		}
		plain := hands.ReplaceAllString(plainLabel(cell.Text), "")
		if cell.Text != "" && plain == "" {
			labels = append(labels, cell)
		}
		if c.level == unplaced && baseLabel.MatchString(plain) {
			c.isBase, plain = true, baseLabel.ReplaceAllString(plain, "")
			labels = append(labels, cell)
		}
		if c.level == unplaced {
			if plain, c.level = cutLevel(plain); c.level == unplaced {
				continue
			}
			labels = append(labels, cell)
		}
		heading := wording.Parse(lead.Heading.Text).Name
		isOther := cell != labels[len(labels)-1] && !wording.HasHan(plain) && heading != "" &&
			(!strings.ContainsAny(heading, "圈层节带位号") || strings.ContainsAny(heading, "高厚"))
		if plain == "基圆" {
			return circle{isBase: true}, append(labels, cell)
		} else if c.course = readCourse(plain).number; c.course > 0 && !isOther {
			return c, append(labels, cell)
		}
	}
	if c.isBase {
		return circle{isBase: true}, labels
	} else if len(stub) > 0 {
		c = circle{course: readCourse(stub[0].Cell.Text).number, level: titledLevel(stub[0].Heading)}
		if c.course > 0 && c.level != unplaced {
			return c, cells.Row{stub[0].Cell}
		}
	}
	return circle{}, nil
}

// levelTitle matches the title of a table that holds one level of every course: 各圈板 3/4 高度处.
var levelTitle = regexp.MustCompile(`^各?(?:` + courseNouns + `)?板?高?的?([13]/4)(?:板?高度?)?处?(?:的?径向偏?差|读数)?$`)

// titledLevel returns the level that the title over the courses' heading gives to all their lines.
func titledLevel(heading *cells.Cell) level {
	title := levelTitle.FindStringSubmatch(plainLabel(heading.Sheet.At(heading.Row-1, heading.Col).Text))
	if title == nil || !slices.Contains(courseWords, wording.Plain(heading.Text)) ||
		strings.ContainsAny(rightOf(heading).Text, "周厚次") {
		return unplaced
	}
	_, l := cutLevel(title[1])
	return l
}

// offsetLine is one circle's offsets, in one of the blocks that the circle runs over.
type offsetLine struct {
	layout.GridLine
	circle
	grid    *layout.Grid
	section string
}

// offsetLines returns the lines of offsets that hold anything.
func (r *reader) offsetLines() (lines []offsetLine) {
	for _, g := range r.Grids(offsetsGrid) {
		section := r.Section(g.Headings[0])
		for _, line := range g.Lines {
			c, labels := readCircle(line.Stub)
			r.Use(labels...)
			isReading := func(v layout.Value) bool { return v.Filled() && (v.Text() != "0" || handIn(section) != "") }
			if slices.ContainsFunc(line.Values, isReading) {
				lines = append(lines, offsetLine{line, c, g, section})
			} else if !line.Filled() {
				r.Understand(line.Sum, line.Mean)
			}
		}
	}
	return lines
}

// orderOfCircles tells the order of the courses from the one that lacks a lower circle, which is the lowest.
func orderOfCircles(lines []offsetLine, count int) (shown evidence) {
	hasLower := func(course int) bool {
		return slices.ContainsFunc(lines, func(l offsetLine) bool { return l.course == course && l.level == lower })
	}
	if count > 1 && hasLower(1) != hasLower(count) {
		shown.add(hasLower(1))
	}
	return shown
}

// placed returns lines whose courses count from 0, from the bottom. They follow the table of courses, unless their own
// labels show otherwise.
func (r *reader) placed(lines []offsetLine) []offsetLine {
	fromTop := r.fromTop
	// The highest-numbered course may lack its lower circle only because the book stops short.
	isWhole := slices.ContainsFunc(lines, func(l offsetLine) bool { return l.course == r.courseCount || l.isBase })
	if shown := orderOfCircles(lines, r.courseCount); shown.bottom || shown.top && isWhole {
		fromTop = shown.top
	}
	lines = slices.Clone(lines)
	for i := range lines {
		line := &lines[i]
		line.course = r.indexOf(line.course, fromTop)
		line.isBase = line.isBase || line.course == r.baseCourse && (line.level == upper) == (line.course == 0)
	}
	return lines
}

// place returns where a circle's readings go, and the step that sums them.
func (c circle) place() (at field.Ref, sum string) {
	if c.isBase {
		return base.Key("offsets_mm"), "base.sum"
	}
	return courses.Index(c.course).Key(c.level.key() + "_offsets_mm"), courseStep(c.course, c.level.key()+"_sum")
}

func (l level) key() string { return map[level]string{lower: "lower", upper: "upper"}[l] }

func (r *reader) offsets(lines []offsetLine) {
	lines = r.placed(lines)
	for _, line := range lines {
		at, _ := line.place()
		for _, v := range line.Values {
			r.Put(at.Index(v.Place-1), v)
		}
	}
	for _, line := range lines {
		r.sums(line)
	}
	near := r.offsetsSide()
	r.Entry(shell.Key("reading_rises"))
	r.Infer(shell.Key("reading_rises"), risings)
	r.Require(shell.Key("reading_rises"), near)
	r.checkStations()
}

// sums keeps a line's total and its course's mean.
// A sheet's own subtotal, or one carried forward, has no step to be compared with.
func (r *reader) sums(line offsetLine) {
	at, step := line.place()
	count := r.Count(at)
	sumOf := func(from, to int) (sum float64) {
		for i := from; i < min(to, count); i++ {
			sum += r.NumberAt(at.Index(i))
		}
		return sum
	}
	first, end := line.Values[0].Place-1, line.Values[len(line.Values)-1].Place
	whole, stated := sumOf(0, count), r.Figure(line.Sum)
	isSheetsOwn := first > 0 && !decimal.Exceeds(math.Abs(stated-sumOf(first, end)), 0)
	isCarried := end < count && math.Abs(stated-whole) > math.Abs(stated-sumOf(0, end))
	if !isSheetsOwn && !isCarried && count > 0 {
		r.Compare(step, line.Sum)
		// The form's mean is that of the course's two sums. Some books hold the mean reading there, which is
		// many times smaller, so only a figure within a tenth of this line's sum is taken.
		const nearParts = 10
		if n := r.Figure(line.Mean); !r.Used(line.Mean.Whole) && math.Abs(n-whole) < math.Abs(whole)/nearParts {
			r.Compare(courseStep(max(line.course, 0), "mean_sum"), line.Mean)
		}
	}
	r.Understand(line.Sum, line.Mean)
}

var offsetsTitle = regexp.MustCompile(`径向偏?差(.*)测量?记录`)

// offsetsSide reads the side from the forms' titles, and returns a cell for questions about the offsets to point to.
func (r *reader) offsetsSide() *cells.Cell {
	near, at := r.Anchor, shell.Key("offsets_side")
	r.Entry(at)
	for _, cell := range r.Titles {
		if title := offsetsTitle.FindStringSubmatch(wording.Plain(cell.Text)); title != nil {
			near = cell
			if side := reading.SideIn(title[1]); side != "" {
				r.Set(at, side, cell)
			}
		}
	}
	return near
}

// checkStations catches a continuation sheet that is lost, which would leave every row equally short.
func (r *reader) checkStations() {
	v, read := r.First(stationCount), r.Count(base.Key("offsets_mm"))
	r.Understand(v)
	if stated := r.Figure(v); read > 0 && math.Abs(stated-float64(read)) > 0 {
		message := text.New("径向差测量点数写的是 %s，但基圆找到 %d 个读数；请检查是否缺少续页",
			"The number of stations is given as %s, but %d readings are found on the base circle; "+
				"see whether a sheet is missing")
		r.Ask("stations", v.Cell, message.With(v.Text(), read),
			field.Choose("as_read", "不缺，按找到的读数计算", "None is missing: use the readings found"))
	}
}

// handIn returns the vertical that words name, or "" if they name neither or both.
func handIn(words string) string {
	left, right := strings.Contains(words, "左"), strings.Contains(words, "右")
	return map[[2]bool]string{{true, false}: "left", {false, true}: "right"}[[2]bool{left, right}]
}

// hand returns the vertical that one of a line's readings was taken on, by the nearest words that say.
func (line offsetLine) hand(i int) string {
	stub := ""
	for _, lead := range line.Stub {
		stub += lead.Cell.Text
	}
	return cmp.Or(handIn(line.grid.Headings[i].Text), handIn(stub), handIn(line.grid.Over.Text), handIn(line.section))
}

// railReadings reads the rail instrument's two verticals. It is set to zero on the base circle. A reading that does
// not say which vertical it is on is left, since the two count with opposite signs.
func (r *reader) railReadings(lines []offsetLine) {
	for _, line := range r.placed(lines) {
		for i, v := range line.Values {
			if hand := line.hand(i); line.isBase && r.Figure(v) == 0 {
				r.Understand(v)
			} else if hand != "" && !line.isBase {
				r.Put(courses.Index(line.course).Key(line.level.key()+"_"+hand+"_mm").Index(v.Place-1), v)
			}
		}
		r.Understand(line.Sum, line.Mean)
	}
}
