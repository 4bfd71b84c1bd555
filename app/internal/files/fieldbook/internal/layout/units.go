package layout

import (
	"regexp"
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/fieldbook/internal/wording"
	"tankcert/app/internal/files/intake"
)

// statement is a unit that a title or a note states for many values.
type statement struct {
	cell *cells.Cell
	unit string
	// subject is what a note says that the unit is for, and except what it is not for. A title has neither.
	subject, except string
	// everywhere is set for a note that speaks of the whole book.
	everywhere bool
}

const unitWord = `(?:[a-z]+[23]?(?:/[a-z]+[23]?)?|毫米|厘米|分米|立方米|米|升|千克|公斤|吨)`

var (
	clauseEnd = regexp.MustCompile(`[,;。]`)
	// stated matches “单位：mm”, “板厚单位为毫米”, “标高以 cm 计” and a title's “（cm）”.
	stated = regexp.MustCompile(`^(.*?)(?:\(?单位(?:均|都|一律|统一)?(?:为|是|采用|用)?:?|(?:均|都)?(?:以|为)|[(/:])` +
		`\(?(` + unitWord + `(?:、` + unitWord + `)*)\)?(?:$|计|为单位|记|[()])`)
	exception = regexp.MustCompile(`除(.+?)以?外`)
	// anySubject matches the words of a note that do not narrow it.
	anySubject = regexp.MustCompile(`备?注明?的?|说明|所有|全部|其余|其他|其它|未|另有|已|标明|标|本|记录|表|中|均|` +
		`长度|尺寸|体积|容量|质量|重量|数据|数值|读数|计量|测量|[\d:().、]`)
	wholeBook = regexp.MustCompile(`均|全部|所有|本记录|除`)
)

func (l *Layout) findStatements() {
	const longestNote = 600 // bytes
	for _, row := range l.Rows {
		for _, cell := range row {
			if len(cell.Text) <= longestNote && wording.HasHan(cell.Text) && !l.claimed[cell] {
				l.statements = append(l.statements, l.statementsIn(cell)...)
			}
		}
	}
}

func (l *Layout) statementsIn(cell *cells.Cell) []statement {
	plain := wording.Plain(cell.Text)
	if next := cell.Sheet.At(cell.Row, cell.End()); strings.HasSuffix(strings.TrimSuffix(plain, ":"), "单位") {
		plain += wording.UnitAlone(next.Text)
	}
	isNote := strings.Contains(plain, "单位") || strings.HasPrefix(plain, "注") || wholeBook.MatchString(plain) &&
		strings.Contains(plain, "计")
	if !isNote && !l.standsAsTitle(cell) {
		return nil
	}
	var found []statement
	except := ""
	for _, clause := range clauseEnd.Split(plain, -1) {
		if parts := exception.FindStringSubmatch(clause); parts != nil {
			except, clause = anySubject.ReplaceAllString(parts[1], ""), strings.Replace(clause, parts[0], "", 1)
		}
		parts := stated.FindStringSubmatch(clause)
		if parts == nil {
			continue
		}
		s := statement{cell: cell, except: except, everywhere: wholeBook.MatchString(plain)}
		if isTitle := isFormTitle(cell) || !isNote || strings.Contains(clause, "(单位"); !isTitle && !l.IsLabel(cell) {
			s.subject = anySubject.ReplaceAllString(parts[1], "")
		}
		for s.unit = range strings.SplitSeq(parts[2], "、") {
			if intake.Dimension(s.unit) != "" {
				found = append(found, s)
			}
		}
	}
	return found
}

// Statements returns the cells that state a unit for many values.
func (l *Layout) Statements() (found cells.Row) {
	for _, s := range l.statements {
		found = append(found, s.cell)
	}
	return found
}

// Stated is a unit that may be a value's.
type Stated struct {
	Unit string
	Cell *cells.Cell
	// Sure is set where the statement plainly covers the value.
	Sure bool
}

// reach says whether a statement covers a value.
type reach int

const (
	misses reach = iota
	perhaps
	covers
	singlesOut
)

// when returns a reach if a condition holds, and otherwise misses.
func (r reach) when(holds bool) reach {
	if holds {
		return r
	}
	return misses
}

// UnitsOf returns the units of a value's dimension that titles and notes state for it, the nearest first.
// It ends with the first that is sure.
func (l *Layout) UnitsOf(v Value) []Stated {
	dimension := intake.Dimension(intake.Fold(v.Decl.Unit))
	if v.Shared != nil && intake.Dimension(l.Label(v.Shared).Unit) == dimension {
		return []Stated{{l.Label(v.Shared).Unit, v.Shared, true}}
	}
	near := slices.DeleteFunc(slices.Clone(l.statements), func(s statement) bool {
		return intake.Dimension(s.unit) != dimension
	})
	slices.SortStableFunc(near, func(a, b statement) int { return l.distance(a, v.Cell) - l.distance(b, v.Cell) })
	var found []Stated
	for i, s := range near {
		// Within one note, the clause that names the value wins over the general one.
		isCloser := func(o statement) bool { return o.cell == s.cell && l.reach(o, v) == singlesOut }
		r := l.reach(s, v)
		if r == misses || r != singlesOut && slices.ContainsFunc(near[i+1:], isCloser) {
			continue
		}
		if found = append(found, Stated{s.unit, s.cell, r >= covers}); r >= covers {
			break
		}
	}
	return found
}

// distance orders statements: a note at the foot of the cell's block, those above it, those below, those elsewhere.
func (l *Layout) distance(s statement, c *cells.Cell) int {
	switch rows := c.Row - s.cell.Row; {
	case s.cell.Sheet != c.Sheet:
		return 3 * cells.MaxRows
	case rows >= 0:
		return rows
	case l.isFootOf(s, c):
		return 0
	default:
		return cells.MaxRows - rows
	}
}

// isFootOf reports whether a statement is a note that ends a cell's block.
func (l *Layout) isFootOf(s statement, c *cells.Cell) bool {
	return s.cell.Sheet == c.Sheet && s.cell.Row > c.Row && l.inOneBlock(c, s.cell) && l.isFootnote(s) &&
		!slices.ContainsFunc(l.Over(s.cell), func(title *cells.Cell) bool { return title.Row > c.Row })
}

// standsApart reports whether a note is the last thing on its sheet, or touches nothing above it.
func (l *Layout) standsApart(note *cells.Cell) bool {
	return note.Sheet.RowIndex(note.Row+note.Height) == len(note.Sheet.Rows) || len(note.Sheet.Row(note.Row-1)) == 0
}

// isFootnote tells a note about what is above it from the title of what follows.
func (l *Layout) isFootnote(s statement) bool {
	plain := wording.Plain(s.cell.Text)
	return strings.HasPrefix(plain, "注") || strings.HasPrefix(plain, "备注") || strings.HasPrefix(plain, "说明") ||
		!isFormTitle(s.cell) && len(s.cell.Sheet.Row(s.cell.Row+s.cell.Height)) == 0 && strings.HasPrefix(plain, "单位")
}

func (l *Layout) reach(s statement, v Value) reach {
	c, sameSheet := v.Cell, s.cell.Sheet == v.Cell.Sheet
	title := l.titleOf(s)
	switch {
	case s.except != "" && l.speaksOf(s.except, v.At):
		return misses
	case s.subject != "" && l.speaksOf(s.subject, v.At):
		return max(perhaps, singlesOut.when(sameSheet))
	case s.subject != "":
		return perhaps.when(sameSheet && l.entryWords[l.parse(s.subject).Name] == nil &&
			l.topicOf(s.subject) == "" && !l.isColumnWord(s.subject))
	case l.isFootnote(s) && (s.everywhere && sameSheet || l.isFootOf(s, c)):
		return covers
	case !sameSheet:
		return perhaps.when(s.everywhere || l.topicOf(title) == "" && l.headsBook(s.cell))
	case s.cell.Row > c.Row || l.isFootnote(s) && !l.headsSheet(s.cell) && !l.inOneBlock(s.cell, c):
		return perhaps.when(s.everywhere || l.isFootnote(s) && l.standsApart(s.cell))
	}
	return l.reachDown(s, title, v)
}

// reachDown says whether a statement covers a value below it on its sheet.
func (l *Layout) reachDown(s statement, title string, v Value) reach {
	over := l.Over(v.Cell)
	// Another section has begun since the statement, or the value has a title of its own beside it.
	isLeft := slices.ContainsFunc(over, func(t *cells.Cell) bool { return t.Row > s.cell.Row && l.beginsSection(t) })
	isBeside := title == s.cell.Text && !slices.Contains(over, s.cell) &&
		slices.ContainsFunc(over, func(t *cells.Cell) bool { return t.Row >= s.cell.Row })
	inBlock := !isLeft && !isBeside && l.inOneBlock(s.cell, v.Cell)
	isWholeForm := isFormTitle(s.cell) && !isBeside && strings.Contains(s.cell.Text, "位")
	switch hasTopic := l.topicOf(title) != ""; {
	case hasTopic && l.speaksOf(title, v.At):
		return max(perhaps, covers.when(!isLeft && !isBeside || isWholeForm))
	case hasTopic:
		return perhaps.when(inBlock || !isLeft && !isBeside && l.headsSheet(s.cell) || isWholeForm)
	case l.headsSheet(s.cell) && !isBeside, inBlock:
		return covers
	}
	return perhaps.when(!isLeft || isFormTitle(s.cell) || s.everywhere)
}

// beginsSection reports whether a title speaks of a part of the tank, or stands clear of what is above it.
func (l *Layout) beginsSection(title *cells.Cell) bool {
	return l.IsUnderstood(title) || !l.IsLabel(title) && title.Sheet.At(title.Row-1, title.Col).Text == ""
}

// titleOf returns the words that say what a statement is about: its own, or for a bare “单位：cm” the title beside or
// just above it.
func (l *Layout) titleOf(s statement) string {
	if !strings.HasPrefix(strings.TrimLeft(wording.Plain(s.cell.Text), "("), "单位") {
		return s.cell.Text
	}
	for _, title := range slices.Backward(l.Titles) {
		if title.Sheet == s.cell.Sheet && l.Before(title, s.cell) && title.Row >= s.cell.Row-1 {
			return title.Text
		}
	}
	return ""
}

// headsSheet reports whether a cell stands in the first rows of its sheet, above any table.
func (l *Layout) headsSheet(c *cells.Cell) bool {
	const headRows = 4
	rows := c.Sheet.Rows[:c.Sheet.RowIndex(c.Row)]
	hasNumber := func(row cells.Row) bool { return slices.ContainsFunc(row, l.isNumber) }
	return len(rows) < headRows && (len(rows) == 0 || !hasNumber(rows[len(rows)-1]) || !slices.Contains(l.Titles, c) ||
		strings.HasPrefix(wording.Plain(c.Text), "单位"))
}

func (l *Layout) headsBook(c *cells.Cell) bool { return c.Sheet == l.sheets[0] && l.headsSheet(c) }

func (l *Layout) isColumnWord(words string) bool {
	for _, known := range l.columnWords {
		if known[l.parse(words).Name] != nil {
			return true
		}
	}
	return false
}
