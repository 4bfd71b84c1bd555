package teaching

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/width"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/intake"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// rank lists what a column is likely to be. It takes the best as chosen only if it is well ahead, and either the
// heading is much like its name or it is what the cells were read as unaided.
func (p *planner) rank(c *Column) {
	const listed = 8
	type scored struct {
		*Target
		score float64
	}
	var all []scored
	for i := range p.targets {
		if t := &p.targets[i]; t.Decl != nil {
			all = append(all, scored{t, p.score(c, t)})
		}
	}
	slices.SortStableFunc(all, func(a, b scored) int { return cmp.Compare(b.score, a.score) })
	for _, s := range all[:min(len(all), listed)] {
		c.Likely = append(c.Likely, s.Key)
	}
	if c.Key != "" || len(all) < 2 || strings.HasPrefix(all[0].Key, gridKey) {
		return
	}
	const clearLead, muchLike = 10, 0.6
	best, lead := all[0], all[0].score-all[1].score
	like := likeness(c.Shape, best.Decl)
	isNamed := like == 1 || like >= muchLike && lead >= 2*clearLead && best.Decl.Kind != field.KindText
	if lead >= clearLead && (isNamed || p.wasReadAs(c, best.meaning.Field)) {
		c.Key = best.Key
	}
}

func (p *planner) wasReadAs(c *Column, pattern Pattern) bool {
	return slices.ContainsFunc(c.Cells, func(cell *cells.Cell) bool { return p.unaided[cell] == pattern })
}

// weighLists notes what the selection's cells were read as, and how well all its headings together suit each list or
// group. 名称 beside 起点 and 止点 is a fixture's name, and no instrument's.
func (p *planner) weighLists() {
	p.suits, p.unaided = map[field.Ref]float64{}, map[*cells.Cell]Pattern{}
	for _, taken := range p.applied.draft.Taken() {
		p.unaided[taken.Cell] = PatternOf(taken.At)
	}
	var shapes []string
	for _, c := range p.Columns {
		shapes = append(shapes, c.Shape)
	}
	if shapes = distinct(shapes); len(shapes) < 2 {
		return
	}
	for _, shape := range shapes {
		best := map[field.Ref]float64{}
		for _, t := range p.targets {
			if group := field.Ref(t.meaning.Field).Parent(); t.Decl != nil {
				best[group] = max(best[group], likeness(shape, t.Decl))
			}
		}
		for group, like := range best {
			p.suits[group] += like / float64(len(shapes))
		}
	}
}

// score weighs the evidence that a column is a field. The weights only order a list for the user to choose from.
func (p *planner) score(c *Column, t *Target) (score float64) {
	add := func(holds bool, weight float64) {
		if holds {
			score += weight
		}
	}
	pattern, levels := t.meaning.Field, t.meaning.levels(p.record)
	alike := len(slices.DeleteFunc(slices.Clone(p.Columns), func(other *Column) bool { return other.Shape != c.Shape }))
	wholeGrid, words := strings.HasPrefix(t.Key, gridKey), cmp.Or(c.Shape, c.Heading)
	if len(c.Cells) == 1 && isWords(c.Cells[0]) && strings.ContainsAny(c.Cells[0].Text, ":：") {
		words = shapeOf(intake.Fold(c.Cells[0].Text))
	}
	score = 60 * likeness(words, t.Decl)
	score += 50 * p.suits[field.Ref(pattern).Parent()]
	add(t.Missing, 20)
	add(t.Applies, 20)
	add(p.wasReadAs(c, pattern), 60)
	add(t.Given && !wholeGrid, -25)
	add(t.Decl.Kind == field.KindMatrix && len(c.Cells) > 1 && len(p.Columns) == t.Decl.Count, 25)
	add(p.choices.Wanted != "" && pattern.within(p.choices.Wanted), 40)
	add(wholeGrid && len(p.Columns) > slack && p.bottom-p.top >= slack, 25)
	add(wholeGrid && (len(p.Columns) == 1 || p.top == p.bottom), -100)
	add(len(c.Cells) > 1 && levels == nil, -60)
	add(len(c.Cells) > 1 && alike > 1 && len(levels) < 2 && !wholeGrid, -30)
	add(len(c.Cells) > slack && t.Decl.Kind == field.KindReadings && len(levels) == 1 && t.Decl.Count < slack, -20)
	add(len(c.Cells) > 1 && len(p.Columns) > alike && pattern.lists() != nil && t.Decl.Kind != field.KindSeries, 10)
	add(len(c.Cells) <= 2 && len(p.Columns) == 1 &&
		(t.Decl.Kind == field.KindSeries || t.Decl.Kind == field.KindMatrix), -25)
	add(len(c.Cells) == 1 && len(p.Columns) == 1 && pattern.lists() != nil, -8)
	add(p.besideChosen(c, pattern), 45)
	isTaken := slices.ContainsFunc(p.Columns, func(o *Column) bool { return o.Key == t.Key && o.Shape != c.Shape })
	add(isTaken && !t.isRun(), -40)
	add(slices.ContainsFunc(c.heading.units, func(unit string) bool { return one(unit, t.Decl) != "" }), 15)
	return score + 30*fitness(c.Cells, t.Decl, c.heading.units)
}

// besideChosen reports whether a field is in the same list as one that another column has been said to be.
func (p *planner) besideChosen(c *Column, pattern Pattern) bool {
	return slices.ContainsFunc(p.Columns, func(other *Column) bool {
		lists := Pattern(other.Key).lists()
		return other != c && lists != nil && slices.Equal(lists, pattern.lists())
	})
}

// likeness is 1 if a heading is one of a field's names, and otherwise the share of letters that they have in common.
func likeness(shape string, decl *field.Decl) (most float64) {
	shape = strings.Trim(shape, "# "+unheaded)
	for _, name := range append([]string{decl.Label.ZH, decl.Label.EN}, decl.Aka...) {
		if name = intake.Fold(name); name == shape {
			return 1
		}
		shared, length := 0, 0
		for _, r := range name {
			length++
			if strings.ContainsRune(shape, r) && (r < 'a' || r > 'z' || strings.Contains(shape, name)) {
				shared++
			}
		}
		if length > 1 && strings.Contains(shape, name) && name[0] >= utf8.RuneSelf {
			most = max(most, 0.6+0.3*float64(len(name))/float64(len(shape))) // with a remark, or in two languages
		}
		most = max(most, 1.6*float64(shared)/float64(length+max(len([]rune(shape)), shared)))
	}
	return most
}

// fitness says how well some cells suit a field, from -2 for the wrong sort to 1 for numbers well within its range.
func fitness(column []*cells.Cell, decl *field.Decl, units []string) float64 {
	column = slices.DeleteFunc(slices.Clone(column), isBlank)
	if len(column) == 0 {
		return 0
	}
	first := column[0]
	if one, _, key := twoIn(first, decl); key != "" {
		first, column = one, []*cells.Cell{one}
	}
	switch {
	case decl.Kind == field.KindDate || decl.Kind == field.KindMoment:
		return either(dateInText.MatchString(first.Text), 1.5, -2)
	case decl.Kind == field.KindAngle:
		_, err := field.ParseAngle(first.Text, field.Sexagesimal)
		return either(err == nil, 1.5, -1)
	case decl.Options != nil && optionIn(decl, first.Text) != "":
		return 1.5
	case !decl.Numeric():
		return either(isWords(first), 0.5, -1.5)
	case !isNumber(first) && repeatsIn(first) == nil:
		return either(strings.ContainsAny(first.Text, "0123456789"), -0.5, -2)
	}
	for _, unit := range units {
		if one(unit, decl) != "" {
			return either(inRange(column, decl, unit), 1, -1)
		}
	}
	if inRange(column, decl, "") {
		return 1
	}
	return either(likelyUnit(column, decl) != "", 0, -1)
}

func either(holds bool, yes, no float64) float64 {
	if holds {
		return yes
	}
	return no
}

// inRange reports whether some cells' numbers are possible for a field, if they are in a unit.
func inRange(column []*cells.Cell, decl *field.Decl, unit string) bool {
	const sampled = 6
	for _, cell := range column[:min(len(column), sampled)] {
		value := new(intake.Draft).Value(decl, &cells.Cell{Text: strings.ReplaceAll(cell.Text, ",", "")},
			intake.Fold(unit))
		n, err := field.ParseNumber(field.Tree{"n": value}.Text("/n"))
		if err == nil && (n > decl.Max || n < decl.Min && (decl.Min < 0 || -n < decl.Min || -n > decl.Max)) {
			return false
		}
	}
	return true
}

// likelyUnit returns the unit that makes impossible numbers possible, or "".
func likelyUnit(column []*cells.Cell, decl *field.Decl) string {
	for _, unit := range []string{"m", "cm", "mm", "m³", "L", "t", "kg/m³", "g/cm³", "kPa", "MPa"} {
		if one(unit, decl) != "" && inRange(column, decl, unit) {
			return unit
		}
	}
	return ""
}

// detail settles how a column's cells are read: the part of each, its unit, its words and its sign.
func (p *planner) detail(c *Column) {
	decl, filled := c.decl(p.record), slices.DeleteFunc(slices.Clone(c.Cells), isBlank)
	if len(filled) > 0 {
		p.cut(c, decl, filled[0])
	}
	if c.Part != nil {
		for i, cell := range filled {
			if piece, has := c.Part.cut(cell.Text); has {
				filled[i] = pieceOf(cell, piece)
			}
		}
	}
	if c.Units = unitsOf(decl); slices.Contains(c.Units, c.choice.Unit) {
		c.Unit = c.choice.Unit
	} else if c.Units != nil {
		c.Unit = p.guessUnit(c, decl, filled)
	}
	if decl.Options != nil {
		c.explainWords(decl, filled, c.isFlag(p.record))
	}
	if c.Use == Reading {
		p.sign(c, filled)
	}
}

// explainWords lists a column's own words for a choice, each with the option that the user gave it, or a likely one.
func (c *Column) explainWords(decl *field.Decl, filled []*cells.Cell, isFlag bool) {
	var words []string
	for _, cell := range filled {
		words = append(words, intake.Fold(cell.Text))
	}
	if slices.Contains(words, "+") {
		words = append(words, "-") // which is otherwise a stroke for "none"
	}
	for _, word := range distinct(words) {
		if optionIn(decl, word) != "" {
			continue
		}
		c.Strange = append(c.Strange, word)
		chosen, isSaid := c.choice.Words[word]
		if !isSaid && isFlag && len(words) > 2 {
			chosen = strconv.FormatBool(likeness(word, decl) > 0) // those that are so say it in their names
		} else if !isSaid {
			chosen = likelyOption(decl, word)
		}
		if chosen = optionIn(decl, chosen); chosen == "" {
			continue
		} else if c.Words == nil {
			c.Words = map[string]string{}
		}
		c.Words[word] = chosen
	}
}

// likelyOption returns the one option whose names begin with a letter of a word, or that a sign stands for, or "".
func likelyOption(decl *field.Decl, word string) (likely string) {
	if i := slices.Index([]string{"+", "-"}, word); i >= 0 && len(decl.Options) == 2 {
		return decl.Options[i].Value
	}
	for _, option := range decl.Options {
		if !slices.ContainsFunc(append([]string{option.Label.ZH}, option.Aka...), func(name string) bool {
			first, _ := utf8.DecodeRuneInString(name)
			return first >= utf8.RuneSelf && strings.ContainsRune(word, first)
		}) {
			continue
		} else if likely != "" {
			return ""
		}
		likely = option.Value
	}
	return likely
}

func (p *planner) guessUnit(c *Column, decl *field.Decl, filled []*cells.Cell) string {
	b, lines := &block{band: p.band, found: []found{{heading: c.heading}}}, []int{p.top, p.bottom}
	if c.Part != nil {
		if _, unit := intake.Label(c.Part.Before); usualUnit(unit, decl) != "" {
			return usualUnit(unit, decl)
		}
	}
	if stated, _ := b.statedUnit(b.found[0], decl, lines); stated != "" {
		return stated
	} else if c.Use == Reading && !inRange(filled, decl, "") {
		return cmp.Or(likelyUnit(filled, decl), usualUnit(decl.Unit, decl))
	}
	return usualUnit(decl.Unit, decl)
}

// sign offers to let a sign make a choice, if the column has signs or is one of two for the same field.
// A volume may always have one, though this book's are all positive.
func (p *planner) sign(c *Column, filled []*cells.Cell) {
	choices := signsOf(c.Field, p.record)
	signed := slices.ContainsFunc(filled, func(cell *cells.Cell) bool {
		return strings.ContainsAny(width.Fold.String(cell.Text), "+-−")
	})
	paired := slices.ContainsFunc(p.Columns, func(other *Column) bool { return other != c && other.Key == c.Key })
	if choices == nil || !signed && !paired && c.decl(p.record).Unit != "L" {
		return
	}
	options := choices[0].In(p.record).Options
	c.Sign = &Sign{Field: choices[0]}
	if said := c.choice.Sign; said != nil {
		c.Sign.Positive, c.Sign.Negative = said.Positive, said.Negative
	} else if signed &&
		!slices.ContainsFunc(p.Columns, func(other *Column) bool { return other.Key == string(choices[0]) }) {
		c.Sign.Positive, c.Sign.Negative = options[0].Value, options[1].Value
	}
}

var (
	quantityInText = regexp.MustCompile(`[-+]?\d+(?:\.\d+)?` +
		`(?:\s*(?:(?:[mcdk]?[mgL]|t|[kM]?Pa)[23²³]?(?:/c?m[3³])?|[毫厘]?米|吨|升|立方米))?`)
	dateInText = regexp.MustCompile(`\d{4}\s*[-/.年]\s*\d{1,2}\s*[-/.月]\s*\d{1,2}\s*日?`)
	afterColon = regexp.MustCompile(`:\s*([^\s,;]+)`)
)

// cut settles which part of a cell's text is the value, if not all of it is.
func (p *planner) cut(c *Column, decl *field.Decl, first *cells.Cell) {
	whole := strings.TrimSpace(width.Fold.String(first.Text))
	_, _, next := twoIn(first, decl)
	if isNumber(first) || repeatsIn(first) != nil || !first.Fault.IsZero() || next != "" {
		return
	}
	c.Piece = cmp.Or(strings.TrimSpace(width.Fold.String(c.choice.Piece)), likelyPiece(whole, decl, first), whole)
	if decl.Numeric() { // its unit goes with a number, so that a change of unit is converted
		for _, quantity := range quantityInText.FindAllString(whole, -1) {
			if rest, has := strings.CutPrefix(quantity, c.Piece); has && letters(rest) > 0 &&
				!isFigure(pieceOf(first, rest)) {
				c.Piece = quantity
			}
		}
	}
	if c.Piece == whole {
		return
	}
	if c.Part = partOf(whole, c.Piece); c.Part == nil {
		p.Fault = text.Errorf("无法从“%s”中取出“%s”", "“%[2]s” cannot be told from the rest of “%[1]s”", whole, c.Piece)
	}
}

func likelyPiece(whole string, decl *field.Decl, cell *cells.Cell) string {
	switch {
	case decl.Numeric():
		quantities := quantityInText.FindAllString(whole, -1)
		for _, quantity := range quantities {
			if strings.Contains(intake.Fold(whole), quantity+intake.Fold(decl.Unit)) && decl.Unit != "" {
				return quantity
			}
		}
		for _, quantity := range slices.Backward(quantities) {
			if inRange([]*cells.Cell{pieceOf(cell, quantity)}, decl, "") {
				return quantity
			}
		}
		return cmp.Or(quantities...)
	case decl.Kind == field.KindDate:
		return dateInText.FindString(whole)
	case isWords(cell):
		if found := afterColon.FindStringSubmatch(whole); found != nil {
			return found[1]
		}
	}
	return ""
}
