package teaching

import (
	"cmp"
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/intake"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Choices are what the user has said about a selection. All else is guessed.
type Choices struct {
	Range Range `json:"range"`
	// Aside says that no number in the range is needed.
	Aside bool `json:"aside,omitempty"`
	// Wanted is the field, the list or the group that the user is pointing out.
	Wanted Pattern  `json:"wanted,omitempty"`
	Across *bool    `json:"across,omitempty"`
	Tracks []Choice `json:"tracks,omitempty"`
	Levels []Level  `json:"levels,omitempty"`
	// Continues is ByNone if the blocks that look like this one are other things.
	Continues Source `json:"continues,omitempty"`
	// ToEnd says whether the table runs on past the selection.
	ToEnd *bool `json:"toEnd,omitempty"`
}

// Choice is what the user has said about one track of a selection, counted from 0.
type Choice struct {
	Track int `json:"track"`
	// Key is a [Target]'s, or one of UnreadKey, LabelKey and AsideKey.
	Key  string `json:"key,omitempty"`
	Unit string `json:"unit,omitempty"`
	// Piece is the part of the first cell's text that is the value.
	Piece string            `json:"piece,omitempty"`
	Words map[string]string `json:"words,omitempty"`
	Sign  *Sign             `json:"sign,omitempty"`
}

// Plan is a selection as it would be taught, with the guesses filled in.
type Plan struct {
	Across  bool
	Columns []*Column
	Levels  []LevelPlan
	// Alike counts the other blocks that look like this one, and Continues says whether they carry it on.
	Alike     int
	Continues Source
	// Short is set if the table runs on past the selection, and ToEnd if the lesson follows it.
	Short, ToEnd bool
	// Lessons is empty while there is a Fault, or nothing has been chosen.
	Lessons []Lesson
	Fault   error
}

// Column is a track of the selection.
type Column struct {
	Meaning
	// Key is that of what it is. It is empty if that is not known yet, and Likely are then the best guesses.
	Key    string
	Likely []string
	// Heading is as the book writes it. Columns of one Shape differ only in their numbers.
	Heading, Shape string
	Cells          []*cells.Cell
	// Units are those that its numbers could be in.
	Units []string
	// Piece is the part of its first cell that is read, if the cell has more than a value.
	Piece string
	// Strange are the words in it that are not among its field's options.
	Strange []string
	// Kin are the fields that its Sorts may choose among.
	Kin []Pattern

	heading heading
	choice  Choice
}

// planner works out a Plan.
type planner struct {
	Plan
	area
	choices Choices
	applied *Applied
	record  *field.Decl
	targets []Target
	band    band
	// suits says how well the selection's headings suit each list or group, and unaided what each cell was read into.
	suits   map[field.Ref]float64
	unaided map[*cells.Cell]Pattern
}

// Plan works out the lessons that a selection would give, in the reading that the result is of.
func (a *Applied) Plan(choices Choices, result *engine.Result) Plan {
	selected, err := a.book.area(choices.Range)
	if err != nil {
		return Plan{Fault: err}
	} else if choices.Aside {
		return a.planAside(selected, choices)
	}
	return a.plan(selected, choices, Targets(result))
}

func (a *Applied) plan(selected area, choices Choices, targets []Target) Plan {
	const mostTracks = 300
	p := &planner{choices: choices, applied: a, record: a.record(), targets: targets}
	if choices.Across != nil {
		p.Across = *choices.Across
	} else {
		p.Across = a.book.readsAcross(selected)
	}
	p.area = selected.seen(p.Across).trimmed()
	if p.right-p.left >= mostTracks || p.bottom-p.top >= mostItems {
		return Plan{Fault: text.Errorf("选中的范围太大；请一次选一张表", "the selection is too large; select one table at a time")}
	}
	p.band = p.headings()
	p.findColumns()
	p.chooseMeanings()
	if slices.ContainsFunc(p.Columns, func(c *Column) bool { return c.takes() || c.Use == Aside }) && p.Fault == nil {
		p.Lessons, p.Fault = p.lessons()
	}
	return p.Plan
}

func (p *planner) findColumns() {
	for track := p.left; track <= p.right; track++ {
		c := &Column{}
		for line := p.top; line <= p.bottom; line++ {
			if cell := p.fresh(line, track); cell != nil {
				c.Cells = append(c.Cells, cell)
			}
		}
		var exists bool
		if c.heading, exists = p.band.heading(track); !exists && c.Cells == nil {
			continue
		}
		var words []string
		for _, cell := range slices.Backward(c.heading.cells) {
			words = append(words, strings.Fields(cell.Text)...)
		}
		c.Heading, c.Shape = strings.Join(words, " "), shapeOf(c.heading.name)
		for _, choice := range p.choices.Tracks {
			if choice.Track == len(p.Columns) {
				c.choice = choice
			}
		}
		p.Columns = append(p.Columns, c)
	}
}

func (p *planner) target(key string) *Target {
	if i := slices.IndexFunc(p.targets, func(t Target) bool { return t.Key == key }); i >= 0 {
		return &p.targets[i]
	}
	return nil
}

// chooseMeanings gives each column what the user has chosen for it, or what it can hardly fail to be.
func (p *planner) chooseMeanings() {
	for i, c := range p.Columns {
		c.Key = c.choice.Key
		if c.Key == "" && i == 0 && len(p.Columns) > 1 && c.numbers() {
			c.Key = LabelKey
		}
	}
	p.pointAtWanted()
	p.spreadGrid()
	p.spreadRun()
	p.weighLists()
	ranked := map[string]*Column{}
	for _, c := range p.Columns {
		if ranked[c.Shape] == nil {
			ranked[c.Shape] = c
			p.rank(c)
		} else if c.Likely = ranked[c.Shape].Likely; c.Key == "" && ranked[c.Shape].choice.Key == "" {
			c.Key = ranked[c.Shape].Key
		}
	}
	p.spreadRun() // again, for what has been guessed
	for i, c := range p.Columns {
		switch t := p.target(c.Key); {
		case t != nil:
			c.Meaning = t.meaning
			p.detail(c)
		case c.Key == LabelKey && slices.ContainsFunc(p.Columns[:i], func(before *Column) bool {
			return before.takes() && (c.heading.cells == nil || before.Shape == c.Shape)
		}):
			// Labels among the readings, with no heading of their own, name the opposite points and number nothing.
			if slices.ContainsFunc(c.Cells, isFigure) {
				c.Use = Aside
			}
		case c.Key == LabelKey, c.Key == AsideKey:
			c.Use = Use(c.Key)
		}
	}
	p.sortEntries()
}

// spreadRun gives a matrix or a lone series, once it is chosen for a column, to the columns of numbers that follow.
func (p *planner) spreadRun() {
	for i, c := range p.Columns[min(1, len(p.Columns)):] {
		t := p.target(p.Columns[i].Key)
		if c.Key != "" || t == nil || !t.isRun() || c.Cells == nil {
			continue
		}
		if !slices.ContainsFunc(c.Cells, isWords) && !slices.Contains(summing, c.heading.name) {
			c.Key = t.Key
		}
	}
}

// numbers reports whether a column only numbers its entries.
func (c *Column) numbers() bool {
	names := slices.Compact(namesOf(c.Cells))
	numbered := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return numbersIn(name) == nil })
	return 2*len(numbered) > len(names) && counts(numbered) && (len(names) > 1 || numbersIn(names[0])[0] == 1)
}

// open lists the columns that have no meaning yet.
func (p *planner) open() []*Column {
	return slices.DeleteFunc(slices.Clone(p.Columns), func(c *Column) bool { return c.Key != "" })
}

// pointAtWanted gives the field that is being pointed out to the selection, unless that has several things in it.
func (p *planner) pointAtWanted() {
	wanted, open := p.target(string(p.choices.Wanted)), p.open()
	if wanted == nil || len(open) == 0 ||
		slices.ContainsFunc(p.Columns, func(c *Column) bool { return c.choice.Key != "" }) {
		return
	}
	key := wanted.Key
	if grid := gridOf(wanted.meaning.Field, p.record); grid != nil && len(open) >= len(grid) && p.top < p.bottom {
		key = gridKey + string(grid[0])
	} else if slices.ContainsFunc(open, func(c *Column) bool { return c.Shape != open[0].Shape }) &&
		wanted.meaning.levels(p.record) == nil || p.variety() > 0 && len(open) > 2 {
		return
	}
	for _, c := range open {
		c.Key = key
	}
}

// spreadGrid deals a grid's series to the columns that were said to be the whole grid: those that stand alone at one
// end, and the items' own in turn from the other.
func (p *planner) spreadGrid() {
	i := slices.IndexFunc(p.Columns, func(c *Column) bool { return strings.HasPrefix(c.Key, gridKey) })
	if i < 0 || p.target(p.Columns[i].Key) == nil {
		return
	}
	key := p.Columns[i].Key
	columns := slices.DeleteFunc(slices.Clone(p.Columns), func(c *Column) bool { return c.Key != key && c.Key != "" })
	var alone, cycle []Pattern
	for _, series := range gridOf(p.target(key).meaning.Field, p.record) {
		if series.lists() == nil {
			alone = append(alone, series)
		} else {
			cycle = append(cycle, series)
		}
	}
	count := map[string]int{}
	var numbers []int
	for _, c := range columns {
		count[c.Shape]++
		if n := numbersIn(c.heading.name); n != nil {
			numbers = append(numbers, n[0])
		}
	}
	first, last := columns[0], columns[len(columns)-1]
	if cycle != nil &&
		(count[last.Shape] == 1 && count[first.Shape] > 1 || numbers != nil && numbers[0] > slices.Min(numbers)) {
		slices.Reverse(columns)
	}
	for _, series := range alone {
		if len(columns) > 0 &&
			(cycle == nil || count[columns[0].Shape] == 1 || len(columns)%len(cycle) != 0 || len(cycle) == 1) {
			columns[0].Key, columns = string(series), columns[1:]
		}
	}
	byShape := map[string]string{}
	for turn, c := range slices.Backward(columns) {
		if c.Key = ""; cycle == nil || count[c.Shape] == 1 && len(columns) > len(cycle) {
			continue
		}
		c.Key = string(cycle[len(cycle)-1-(len(columns)-1-turn)%len(cycle)])
		if named := p.namedAmong(cycle, c.Shape); named != "" {
			c.Key = string(named)
		} else if count[c.Shape] < len(columns) {
			c.Key = cmp.Or(byShape[c.Shape], c.Key)
			byShape[c.Shape] = c.Key
		}
	}
}

// namedAmong returns the one of some fields whose label some words are most like, or "" if there is no one.
func (p *planner) namedAmong(fields []Pattern, words string) (best Pattern) {
	most := 0.0
	for _, f := range fields {
		like := likeness(words, f.In(p.record))
		if !f.isInItem() {
			like = likeness(words, Pattern(field.Ref(f).Parent()).In(p.record))
		}
		if like > most {
			best, most = f, like
		} else if like == most {
			best = ""
		}
	}
	return best
}

// Teach returns the template with a plan's lessons, in the place of what was taught before about the same cells or
// the same lone field, and of what has drifted.
func (a *Applied) Teach(plan Plan) *Template {
	t, added := a.Template.clone(), a.Try(plan.Lessons)
	var fields []Pattern
	taught := map[*cells.Cell]bool{}
	for _, o := range added.Outcomes {
		for _, track := range o.lesson.Tracks {
			if track.Use == Reading {
				fields = append(fields, track.Field)
			}
		}
		for _, cell := range slices.Concat(o.Values, o.Aside) {
			taught[cell] = true
		}
	}
	t.Lessons = nil
	for _, o := range a.Outcomes {
		l := *o.lesson
		l.Tracks = slices.Clone(l.Tracks)
		for i := range l.Tracks {
			old := &o.lesson.Tracks[i]
			again := old.Use == Reading && slices.Contains(fields, old.Field)
			if again && (o.tables == nil || !o.Drift.IsZero() || len(old.levels(a.record())) == 0) ||
				(again || old.Part == nil && !o.standsBeside(added) && !servesBoth(old.Field, fields)) &&
					o.holdsAny(old, taught) {
				l.Tracks[i].Meaning = Meaning{}
			}
		}
		if slices.ContainsFunc(l.Tracks, func(t Track) bool { return t.takes() || t.Use == Aside }) {
			t.Lessons = append(t.Lessons, l)
		}
	}
	t.Lessons = append(t.Lessons, plan.Lessons...)
	t.Fixed = slices.DeleteFunc(t.Fixed, func(f Fixed) bool {
		return slices.Contains(fields, f.Field) && f.Field.lists() == nil
	})
	return t
}

// Displaced lists the fields that would lose their cells to a trial's lessons, each with the first that it loses.
func (a *Applied) Displaced(trial *Applied) (lost []intake.Taken) {
	fields := map[string][]Pattern{}
	for _, taken := range trial.draft.Taken() {
		if taken.Cell != nil {
			fields[taken.Cell.Address()] = append(fields[taken.Cell.Address()], PatternOf(taken.At))
		}
	}
	seen := map[Pattern]bool{}
	for _, taken := range a.draft.Taken() {
		old := PatternOf(taken.At)
		if decl := old.In(a.record()); decl == nil || !decl.Numeric() || taken.Cell == nil || seen[old] {
			continue
		}
		now := fields[taken.Cell.Address()]
		isKept := slices.ContainsFunc(a.Outcomes, func(o *Outcome) bool {
			return now != nil && slices.Contains(o.Values, taken.Cell) &&
				(servesBoth(old, now) || o.standsBeside(trial))
		})
		if now != nil && !slices.Contains(now, old) && !isKept {
			seen[old], lost = true, append(lost, taken)
		}
	}
	return lost
}

// twoUses pairs the fields that labs take from the same readings: the levels of the bottom's edge also give the tilt.
var twoUses = [][2]Pattern{{"/data/bottom/rays_mm", "/data/tilt/pairs_mm"}}

// servesBoth reports whether cells stay one field's when they are taught as some others, and were not taught amiss.
func servesBoth(old Pattern, fields []Pattern) bool {
	return slices.ContainsFunc(fields, func(f Pattern) bool {
		return slices.Contains(twoUses, [2]Pattern{old, f}) || slices.Contains(twoUses, [2]Pattern{f, old})
	})
}

// standsBeside reports whether a lesson keeps its tracks though some new ones have a few of their cells. A lone value
// may be taken out of a list's table, as the base circle is out of the girths, and what is read is not set aside.
func (o *Outcome) standsBeside(added *Applied) bool {
	return !slices.ContainsFunc(added.Outcomes, func(n *Outcome) bool {
		if !n.lesson.reads() {
			return len(o.Values) <= 1
		}
		return !o.lesson.reads() || !o.isTakenOutOf(n) && !n.isTakenOutOf(o)
	})
}

// isTakenOutOf reports whether a lesson reads lone fields from one entry of another's longer table of items.
func (o *Outcome) isTakenOutOf(list *Outcome) bool {
	if o.tables == nil || list.tables == nil {
		return false
	}
	isOneEntry := o.lesson.isLone() && len(o.tables[0].entries) == 1
	return isOneEntry && !list.lesson.isLone() && len(list.tables[0].entries) > 1
}

// holdsAny reports whether one of a lesson's tracks has any of some cells among its values.
func (o *Outcome) holdsAny(track *Track, some map[*cells.Cell]bool) bool {
	for _, t := range o.tables {
		for _, f := range t.found {
			if f.Track == track && f.Use != Label &&
				slices.ContainsFunc(t.entries, func(line int) bool { return some[t.own(line, f.track)] }) {
				return true
			}
		}
	}
	return false
}
