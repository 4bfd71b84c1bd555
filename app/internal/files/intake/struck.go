package intake

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"tankcert/app/internal/files/cells"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// amendment is something that was struck through (划改), with what takes its place.
type amendment struct {
	// struck are the cells as they were written.
	struck   cells.Row
	label    string
	was, now string
	// follower is the number after a struck value, which its label may have led a reader to.
	follower *cells.Cell
}

func isWhollyStruck(c *cells.Cell) bool {
	return c.Runs != nil && strings.TrimSpace(runsText(c, false)) == ""
}

func runsText(c *cells.Cell, struck bool) string {
	var parts []string
	for _, run := range c.Runs {
		if run.Struck == struck {
			parts = append(parts, run.Text)
		}
	}
	return strings.Join(parts, "")
}

// settleStruck takes out what is struck through, and puts in its place what is written beside it.
func (s *Source) settleStruck() {
	distrustFormulas(s.Book)
	for _, sheet := range s.Book.Sheets {
		for cell := range sheet.All() {
			if cell.Runs != nil && !isWhollyStruck(cell) {
				s.amendWithin(cell)
			}
		}
		e := eraser{Source: s, gone: map[*cells.Cell]bool{}, replaced: map[*cells.Cell]*cells.Cell{}}
		for _, row := range sheet.Rows {
			if slices.ContainsFunc(row, isWhollyStruck) {
				e.row(row)
			}
		}
		for struck, by := range e.replaced {
			struck.Text, struck.Places, struck.Formula, struck.Fault = by.Text, by.Places, by.Formula, by.Fault
			struck.Runs = nil
		}
		sheet.Remove(func(c *cells.Cell) bool { return e.gone[c] })
	}
}

// distrustFormulas keeps a cancelled value from coming back through a formula, such as a mean.
func distrustFormulas(book *cells.Book) {
	tainted := map[*cells.Cell]*cells.Cell{}
	var cause func(c *cells.Cell) *cells.Cell
	cause = func(c *cells.Cell) *cells.Cell {
		if struck, met := tainted[c]; met {
			return struck
		} else if isWhollyStruck(c) && IsNumber(c) {
			return c
		}
		tainted[c] = nil // which ends a circular formula
		for _, input := range c.Inputs() {
			tainted[c] = cmp.Or(tainted[c], cause(input))
		}
		return tainted[c]
	}
	for _, sheet := range book.Sheets {
		for cell := range sheet.All() {
			if cell.Formula == nil || cell.Runs != nil || !IsNumber(cell) {
				continue
			}
			if struck := cause(cell); struck != nil {
				cell.Fault = text.New("公式的结果 %s 用到了 %s 中已划掉的数值；请填写应采用的值",
					"the formula's result, %s, rests on the struck value in %s; type the value that holds",
				).With(cell.Text, struck.Address())
			}
		}
	}
}

var (
	// leadIn is what people write before a replacement, and brackets what they put round it.
	leadIn   = regexp.MustCompile(`^\s*(?:→|->|=>|[/／,，]|(?:更?改|更正|应)为[:：]?)\s*|\s*[/／→]\s*$`)
	brackets = regexp.MustCompile(`^[(（]([^()（）]*)[)）]$`)
	// initialled matches a number that is followed by the name of whoever changed it.
	initialled = regexp.MustCompile(`^([-+−]?[\d.]+)\s*[(（]?\p{Han}{2,4}[)）]?$`)
)

// replacementIn returns the value in what is written beside a struck one.
func replacementIn(written string) string {
	value := brackets.ReplaceAllString(strings.TrimSpace(leadIn.ReplaceAllString(written, "")), "$1")
	if parts := initialled.FindStringSubmatch(value); parts != nil && !isNumberText(value) &&
		!strings.ContainsAny(value, "米升吨斤克度个根") {
		return parts[1]
	}
	return value
}

func isNumberText(s string) bool { return IsNumber(&cells.Cell{Text: s}) }

// amendWithin settles a cell of which a part is struck through.
func (s *Source) amendWithin(cell *cells.Cell) {
	written, was := *cell, strings.TrimSpace(runsText(cell, true))
	live := strings.TrimSpace(runsText(cell, false))
	if isNumberText(was) {
		live = replacementIn(live)
		if live == "" || isUnit(Fold(live)) {
			cell.Runs = []cells.Run{{Text: cell.Text, Struck: true}}
			return
		}
	}
	a := &amendment{struck: cells.Row{&written}, label: labelOf(cell), was: was, now: live}
	s.amendments = append(s.amendments, a)
	cell.Text, cell.Runs = live, nil
	var marked string
	var withinNumber bool
	for _, run := range written.Runs {
		if !run.Struck {
			marked += run.Text
			continue
		}
		withinNumber = withinNumber || endsInDigit.MatchString(marked) && startsWithDigit.MatchString(run.Text)
		marked += "[" + run.Text + "]"
	}
	if !withinNumber && (!isNumberText(was) || !twoNumbers.MatchString(live) || isNumberText(live)) {
		return
	}
	a.was = marked
	typed := s.ask(Question{
		ID: cell.Address(), Cell: cell,
		Message: text.New("“%s”中方括号内的部分已划掉，看不出改成了什么；请填写应采用的值",
			"In “%s” the part in brackets is struck through, and the rest is unclear; type the value that holds",
		).With(marked),
	}, nil)
	cell.Text = cmp.Or(typed, live)
	a.now = cell.Text
}

var (
	endsInDigit     = regexp.MustCompile(`\d\.?$`)
	startsWithDigit = regexp.MustCompile(`^\.?\d`)
	twoNumbers      = regexp.MustCompile(`^[\d.]+\s+[\d.]+$`)
)

// eraser gathers the changes to a sheet, which are made once all its struck cells have been judged as written.
type eraser struct {
	*Source
	gone     map[*cells.Cell]bool
	replaced map[*cells.Cell]*cells.Cell
}

func (e eraser) row(row cells.Row) {
	cancelled := !slices.ContainsFunc(row, func(c *cells.Cell) bool {
		return !isWhollyStruck(c) && !field.IsBlank(c.Text)
	})
	var last *amendment
	for i, cell := range row {
		switch {
		case !isWhollyStruck(cell):
			if !field.IsBlank(cell.Text) {
				last = nil
			}
			continue
		case isWords(cell) && e.keepsName(cell, row[:i]):
			cell.Runs = nil
			continue
		}
		written := *cell
		a := &amendment{struck: cells.Row{&written}, was: textOf(cells.Row{cell})}
		if !cancelled {
			a.label = labelOf(cell)
			if hasDigit(cell) {
				e.replace(cell, a)
			}
		}
		e.gone[cell] = a.now == ""
		if last != nil && last.now == "" && a.now == "" && a.follower == nil {
			last.struck, last.was = append(last.struck, &written), last.was+" "+a.was
			continue
		}
		e.amendments, last = append(e.amendments, a), a
	}
}

// keepsName asks what is meant by a struck name whose numbers are not struck, and acts on the answer.
func (e eraser) keepsName(name *cells.Cell, before cells.Row) bool {
	values := name.Right()
	if end := slices.IndexFunc(values, isWords); end >= 0 {
		values = values[:end]
	}
	isValue := len(before) > 0 && isWords(before[len(before)-1]) && !isWhollyStruck(before[len(before)-1])
	if isValue || !slices.ContainsFunc(values, IsNumber) || slices.ContainsFunc(values, isWhollyStruck) {
		return false
	}
	answer := e.ask(Question{
		ID: "struck." + name.Address(), Cell: name,
		Message: text.New("“%s”已划掉，但其后的数值（%s）没有划掉。是否整项作废？",
			"“%s” is struck through, but its numbers (%s) are not. Is the whole entry cancelled?",
		).With(name.Text, excerpt(values)),
		Options: []field.Option{
			field.Choose(leaveOut, "整项作废", "It is cancelled"), field.Choose(readHidden, "照常读入", "Read it as it is"),
		},
	}, nil)
	if answer == readHidden {
		return true
	}
	for _, value := range values {
		value.Runs = []cells.Run{{Text: value.Text, Struck: true}}
	}
	return false
}

// replace looks beside a struck value for its replacement. One that stands where no other reading could is taken at
// once. Any other is asked about, if no reader turns out to have a use for it.
func (e eraser) replace(struck *cells.Cell, a *amendment) {
	var beside, apart cells.Row
	for _, step := range [][2]int{{0, 1}, {1, 0}, {-1, 0}, {0, -1}} {
		next := neighbour(struck, step)
		if next.Runs != nil || e.gone[next] || derives(next) || !isAlike(struck.Text, replacementIn(next.Text)) {
			continue
		}
		beside = append(beside, next)
		if standsApart(struck, next, step) {
			apart = append(apart, next)
		}
		if step[1] > 0 && isWords(neighbour(struck, [2]int{0, -1})) && !IsNumber(neighbour(next, step)) {
			a.follower = next
		}
	}
	if len(apart) != 1 && beside != nil {
		apart = e.askReplacement(struck, beside)
	}
	if len(apart) == 1 {
		by := *apart[0]
		a.now, a.follower = textOf(apart)+" ("+by.Name()+")", nil
		by.Text = replacementIn(by.Text)
		e.replaced[struck], e.gone[apart[0]] = &by, true
	}
}

// isAlike reports whether two values are both numbers, both dates or both angles.
func isAlike(a, b string) bool {
	return slices.ContainsFunc([]func(string) bool{isNumberText, datePattern.MatchString, angleMarks.MatchString},
		func(is func(string) bool) bool { return is(a) && is(b) })
}

var angleMarks = regexp.MustCompile(`^\d+\s*[°:]\s*\d`)

func (e eraser) askReplacement(struck *cells.Cell, beside cells.Row) cells.Row {
	q := Question{
		ID: "struck." + struck.Address(), Cell: struck,
		Message: text.New("%s 已划掉。旁边哪一个是改后的值？", "%s is struck through. Which value beside it takes its place?").
			With(struck.Text),
	}
	for _, c := range beside {
		q.Options = append(q.Options, field.Option{Value: c.Name(), Label: text.Plain(c.Text + " (" + c.Name() + ")")})
	}
	q.Options = append(q.Options, field.Choose("none", "都不是", "None of them"))
	answer := e.ask(q, func(l *ledger) bool { return slices.ContainsFunc(beside, l.isLeft) })
	return slices.DeleteFunc(slices.Clone(beside), func(c *cells.Cell) bool { return c.Name() != answer })
}

// neighbour returns the cell next to c, by a step of rows and columns. It is empty if there is none.
func neighbour(c *cells.Cell, step [2]int) *cells.Cell {
	row, col := c.Row+step[0], c.Col+step[1]
	if step[0] > 0 {
		row = c.Row + c.Height
	} else if step[1] > 0 {
		col = c.End()
	}
	return c.Sheet.At(row, col)
}

// standsApart reports whether the value next to a struck one is in no row or column of readings.
func standsApart(struck, next *cells.Cell, step [2]int) bool {
	if step[0] != 0 {
		// Its row has nothing but replacements, and it is of the size of what it replaces, as a sum is not.
		isOther := func(c *cells.Cell) bool { return !isWhollyStruck(c.Sheet.At(struck.Row, c.Col)) || isWords(c) }
		was, _ := field.ParseNumber(struck.Text)
		now, _ := field.ParseNumber(replacementIn(next.Text))
		return !slices.ContainsFunc(next.Sheet.Row(next.Row), isOther) && now/was > 0.6 && now/was < 1.6
	}
	if beyond := neighbour(next, step); IsNumber(beyond) || step[1] < 0 && beyond.Text != "" {
		return false
	}
	// Its column has no heading and no other readings.
	const tallestTable = 200 // rows; it bounds the search upward
	for row := next.Row + 1; row >= max(next.Row-tallestTable, 0); row-- {
		other := next.Sheet.At(row, next.Col)
		isReplacement := isWhollyStruck(next.Sheet.At(row, struck.Col))
		isTitle := other.Width > 2 && len(next.Sheet.Row(row)) == 1
		if other.Text != "" && !isReplacement && !isTitle {
			return false
		} else if row < next.Row && next.Sheet.Row(row) == nil {
			break
		}
	}
	return true
}

func hasDigit(c *cells.Cell) bool { return strings.ContainsFunc(c.Text, unicode.IsDigit) }

// isWords reports whether a cell holds text that could be a label.
func isWords(c *cells.Cell) bool {
	return strings.ContainsFunc(c.Text, unicode.IsLetter) && !IsNumber(c) && c.Fault.IsZero()
}
