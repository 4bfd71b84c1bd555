package layout

import (
	"regexp"
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/fieldbook/internal/wording"
	"tankcert/engine/field"
)

var formTitle = regexp.MustCompile(`(?:检定|校准|原始|测量?)记录(?:$|[^编号人员])`)

// isFormTitle reports whether a cell begins a whole form, such as 立式金属罐底部检定记录.
func isFormTitle(c *cells.Cell) bool {
	return strings.ContainsAny(c.Text, "录錄") && formTitle.MatchString(wording.Plain(c.Text))
}

func (l *Layout) findTitles() {
	for _, row := range l.Rows {
		for _, cell := range row {
			if l.standsAsTitle(cell) {
				l.Titles = append(l.Titles, cell)
			}
		}
	}
}

// standsAsTitle reports whether a cell is words that have no value, and are no one's value.
func (l *Layout) standsAsTitle(c *cells.Cell) bool {
	if l.claimed[c] || !wording.HasHan(c.Text) || l.isNumber(c) {
		return false
	} else if isFormTitle(c) {
		return true
	}
	p := l.planes[c.Sheet][0]
	isKnown := func(other *cells.Cell) bool {
		return other.Text == "" || l.claimed[other] && !l.isNumber(other) || l.IsLabel(other) ||
			statesUnit(other) || l.topicOf(c.Text) != "" && l.topicOf(other.Text) != ""
	}
	hasValues := func(e *Entry) bool { return len(e.Values) > 0 || l.topicOf(e.Text) == "" }
	return !slices.ContainsFunc(l.labels[c], hasValues) && isKnown(p.next(c)) &&
		(isKnown(p.previous(c)) || l.claimed[p.previous(c)] || l.isNumber(p.previous(c)))
}

// learnTopics gathers the names of the parts of a tank and of its record, which titles speak of.
func (l *Layout) learnTopics(group *field.Decl) {
	for _, f := range group.Fields {
		l.topics = append(l.topics, topicNames(f, f.Fields != nil || f.Kind == field.KindMatrix, true)...)
		l.learnTopics(f)
	}
}

// topicNames returns the name of the grid that a field stands in, and if wanted its own names and its sheet's.
func topicNames(decl *field.Decl, own, sheet bool) []string {
	words := []string{decl.Grid.ZH}
	if own {
		words = append(words, spellings(decl)...)
	}
	if sheet {
		words = append(words, decl.Sheet.ZH)
	}
	var names []string
	for _, word := range words {
		const shortest = 2 // characters; one alone is a part of too many words
		if name := wording.Parse(word).Name; len([]rune(name)) >= shortest {
			names = append(names, name)
		}
	}
	return names
}

func longestIn(phrase string, names []string) (longest string) {
	for _, name := range names {
		if len(name) > len(longest) && strings.Contains(phrase, name) {
			longest = name
		}
	}
	return longest
}

// tankTypes are names of whole tanks, which have a part's name in them.
var tankTypes = strings.NewReplacer("浮顶罐", "", "浮顶储罐", "", "浮顶油罐", "")

func (l *Layout) topicOf(words string) string {
	topic, known := l.topicsOf[words]
	if !known {
		topic = longestIn(tankTypes.Replace(wording.Phrase(words)), l.topics)
		l.topicsOf[words] = topic
	}
	return topic
}

// Names returns how closely words name a place: 0 if they name neither it nor anything that it lies in, and more the
// nearer to it that they come.
func (l *Layout) Names(words string, at field.Ref) int { return l.names(words, at, false) }

// speaksOf reports whether words name a place, something that it lies in, or the record sheet that it stands on.
func (l *Layout) speaksOf(words string, at field.Ref) bool { return l.names(words, at, true) > 0 }

func (l *Layout) names(words string, at field.Ref, sheets bool) int {
	phrase, chain := tankTypes.Replace(wording.Phrase(words)), owners(l.root, at)
	if own := l.root.Find(at); own != nil {
		chain = append(chain, own)
	}
	for i, decl := range slices.Backward(chain) {
		if longestIn(phrase, topicNames(decl, true, sheets)) != "" {
			return i + 1
		}
	}
	return 0
}

// Over returns the words that stand over a cell in its own block of columns, the nearest first.
func (l *Layout) Over(c *cells.Cell) cells.Row {
	const farthest = 80 // rows; it bounds the search upward
	var found cells.Row
	filled := map[int]bool{}
	end := c.Sheet.RowIndex(c.Row + 1)
	fill := func(row cells.Row) cells.Row {
		const reach = 60 // columns to either side
		row = row.From(c.Col - reach).Before(c.Col + reach)
		for _, cell := range row {
			for col := cell.Col; col < min(cell.End(), c.Col+reach); col++ {
				filled[col] = true
			}
		}
		return row
	}
	fill(c.Sheet.Row(c.Row + 1)) // a gap between two entries of one row parts no blocks
	for _, row := range slices.Backward(c.Sheet.Rows[max(end-farthest, 0):end]) {
		near := slices.DeleteFunc(slices.Clone(fill(row)), func(t *cells.Cell) bool {
			return t.Row == c.Row && t.Col >= c.Col || !l.standsAsTitle(t) || hasGutter(filled, t, c)
		})
		// In one row, the last title that begins before the cell is the nearest.
		left := len(near.Before(c.End()))
		slices.Reverse(near[:left])
		found = append(found, near...)
		if slices.ContainsFunc(near, isFormTitle) {
			break
		}
	}
	return found
}

// hasGutter reports whether an empty column parts two cells.
func hasGutter(filled map[int]bool, a, b *cells.Cell) bool {
	for col := min(a.End(), b.End()); col < max(a.Col, b.Col); col++ {
		if !filled[col] {
			return true
		}
	}
	return false
}

// Section returns the nearest title over a cell that speaks of some part of the tank, or else the sheet's name.
func (l *Layout) Section(c *cells.Cell) string {
	for _, title := range l.Over(c) {
		if l.topicOf(title.Text) != "" {
			return title.Text
		}
	}
	return c.Sheet.Name
}

// IsIn reports whether the section that a cell stands in is a group's own.
func (l *Layout) IsIn(c *cells.Cell, group field.Ref) bool {
	section := l.Section(c)
	return l.Names(section, group) > l.Names(section, group.Parent())
}

// IsUnderstood reports whether a title is a form's, or speaks of some part of the tank, and holds no reading.
func (l *Layout) IsUnderstood(title *cells.Cell) bool {
	return isFormTitle(title) || len(title.Text) <= longestLabel && l.topicOf(title.Text) != "" &&
		!strings.ContainsAny(l.Label(title).Name, "0123456789")
}

// otherData matches the title of figures that were not read at this visit.
var otherData = regexp.MustCompile(`^.{0,4}(?:设计|图纸|铭牌|上周期|上期|上次|前次|历史|去年|允许|旧)` +
	`(?:.{0,6}(?:参数|数据|资料|值|结果|记录|尺寸|表|信息|情况|对比))?(?:\(.*\))?:?$`)

// IsOtherData reports whether a cell stands under a title such as 设计参数 or 上周期数据, or on a sheet so named.
func (l *Layout) IsOtherData(c *cells.Cell) bool {
	if otherData.MatchString(wording.Plain(c.Sheet.Name)) {
		return true
	} else if !l.hasOtherData(c.Sheet) {
		return false
	}
	for _, title := range l.Over(c) {
		if plain := wording.Plain(title.Text); otherData.MatchString(plain) {
			return true
		} else if l.beginsSection(title) && !l.followsTitle(title) || strings.Contains(plain, "本次") ||
			strings.Contains(plain, "实测") {
			return false
		}
	}
	return false
}

func (l *Layout) hasOtherData(sheet *cells.Sheet) bool {
	has, known := l.otherData[sheet]
	if !known {
		for cell := range sheet.All() {
			has = has || l.isWords(cell) && otherData.MatchString(l.Label(cell).Text)
		}
		l.otherData[sheet] = has
	}
	return has
}

// followsTitle reports whether a title stands straight under another, as a part of its section.
func (l *Layout) followsTitle(title *cells.Cell) bool {
	above := title.Sheet.At(title.Row-1, title.Col)
	return above.Text != "" && l.standsAsTitle(above)
}

// inOneBlock reports whether no empty row lies between two cells of a sheet, once the first has been followed by any.
func (l *Layout) inOneBlock(upper, lower *cells.Cell) bool {
	sheet := upper.Sheet
	first, last := sheet.RowIndex(upper.Row+upper.Height), sheet.RowIndex(lower.Row)
	if first < len(sheet.Rows) && sheet.Rows[first][0].Row > upper.Row+upper.Height && len(sheet.Row(upper.Row-1)) > 0 {
		return false // the upper cell ends a block
	}
	last = min(last, len(sheet.Rows)-1)
	return first >= last || sheet.Rows[last][0].Row-sheet.Rows[first][0].Row == last-first
}
