package teaching

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Fields lists the fields that a book can give, in the order of their declaration.
func Fields(record *field.Decl) []Pattern {
	return slices.Concat(fieldsIn(record.Field("data"), "/data"), fieldsIn(record.Field("job"), "/job"))
}

func fieldsIn(decl *field.Decl, at Pattern) (fields []Pattern) {
	switch {
	case decl == nil || decl.File:
		return nil
	case decl.Kind == field.KindList:
		at += "/*"
	case decl.Kind != field.KindGroup:
		return []Pattern{at}
	}
	for _, inner := range decl.Fields {
		fields = append(fields, fieldsIn(inner, at+"/"+Pattern(inner.Key))...)
	}
	return fields
}

// signsOf lists the choices that the sign of a field's number could make: those between two, in the same item.
func signsOf(p Pattern, record *field.Decl) (choices []Pattern) {
	decl, item := p.In(record), Pattern(field.Ref(p).Parent())
	if decl.Kind != field.KindNumber || decl.Min < 0 || !p.isInItem() {
		return nil
	}
	for _, other := range item.In(record).Fields {
		if other.Kind == field.KindChoice && len(other.Options) == 2 && other.Default == "" && !other.Optional {
			choices = append(choices, item+"/"+Pattern(other.Key))
		}
	}
	return choices
}

// gridOf lists the series that share a grid with one, in the editor's order, if any do.
func gridOf(p Pattern, record *field.Decl) []Pattern {
	grid := p.In(record).Grid
	if grid.IsZero() {
		return nil
	}
	fellows := slices.DeleteFunc(Fields(record), func(other Pattern) bool { return other.In(record).Grid != grid })
	if len(fellows) < 2 {
		return nil
	}
	return fellows
}

// The keys of what a track can be, besides a field's pattern. A grid's key goes on with its first series, and a
// step's with its ID.
const (
	UnreadKey = "unread"
	LabelKey  = string(Label)
	AsideKey  = string(Aside)
	gridKey   = "grid "
	stepKey   = "step "
)

// Target is something that a track can be said to be.
type Target struct {
	Key   string
	Title text.Text
	// Decl is nil for any but a field.
	Decl *field.Decl
	// Missing is set if the record needs it and lacks it, Applies if the record's methods have a use for it, and Given
	// if it has been read already.
	Missing, Applies, Given bool
	// ForIssuing is set if it is missing, but only a certificate needs it.
	ForIssuing bool

	meaning Meaning
}

// isRun reports whether the target is a matrix or a series that stands alone, and so may fill any number of columns.
func (t *Target) isRun() bool {
	return t.Decl != nil && t.Decl.Grid.IsZero() && (t.Decl.Kind == field.KindMatrix || t.Decl.Kind == field.KindSeries)
}

// Targets lists all that a track can be in a record as it stands: its fields, its grids and its steps.
func Targets(result *engine.Result) []Target {
	record := result.Edition.Decl
	var missing, unissuable []Pattern
	for _, p := range result.Problems {
		if p.Missing {
			missing = append(missing, PatternOf(p.At))
		}
	}
	for _, at := range result.Unissuable {
		unissuable = append(unissuable, PatternOf(at))
	}
	var targets []Target
	for _, p := range Fields(record) {
		decl, node := p.In(record), nodeOf(result.Fields, p)
		t := Target{Key: string(p), Title: p.Describe(record), Decl: decl, meaning: Meaning{Use: Reading, Field: p}}
		if !decl.Grid.IsZero() && decl.Grid.ZH != decl.Label.ZH {
			t.Title = text.New("%s（%s）", "%s (%s)").With(t.Title, decl.Grid)
		}
		t.Applies = node.Applies
		t.Given = slices.ContainsFunc(p.everywhere(result.Record), func(at field.Ref) bool {
			return result.Record.Get(at) != nil
		})
		needed := !t.Given && node.Applies && !decl.Optional && decl.Default == ""
		t.Missing = slices.Contains(missing, p) || needed && !decl.Issuing && slices.ContainsFunc(missing, p.within)
		t.ForIssuing = !t.Missing && slices.Contains(unissuable, p)
		t.Missing = t.Missing || t.ForIssuing
		if grid := gridOf(p, record); grid != nil && grid[0] == p {
			var names []text.Text
			for _, series := range grid {
				names = append(names, series.brief(record))
			}
			whole := t
			whole.Key = gridKey + t.Key
			whole.Title = text.New("%s（整表：%s）", "%s (the whole grid: %s)").With(decl.Grid, text.List(names))
			targets = append(targets, whole)
		}
		targets = append(targets, t)
	}
	return append(targets, stepTargets(result)...)
}

// nodeOf returns a field's node in the first item of each list, or in the item that would be the first.
func nodeOf(node *field.Node, p Pattern) *field.Node {
	at := p.first()
	for node = node.Find(at); node.At != at && node.Next != nil && at.Within(node.Next.At); {
		node = node.Next.Find(at)
	}
	return node
}

// stepTargets lists the steps that the lab's own results can be compared with. Those of a list's items are one.
func stepTargets(result *engine.Result) (targets []Target) {
	seen := map[string]bool{}
	for _, step := range result.Steps {
		m, title := Meaning{Use: Result, Step: string(step.ID), StepUnit: step.Unit}, step.Title()
		if general, item := generalised(step.ID, step.Beside); item != "" {
			m.Step, m.Field = general, item
			title = text.Trail(item.Describe(result.Edition.Decl), step.Name)
		}
		if !seen[m.Step] {
			seen[m.Step] = true
			title = text.New("%s（仅作比对）", "%s (only compared)").With(title)
			targets = append(targets, Target{Key: stepKey + m.Step, Title: title, meaning: m})
		}
	}
	return targets
}

// generalised returns a step's ID with * for the number of the item that it belongs to, and that item's pattern.
// The pattern is empty if the ID is not so numbered.
func generalised(id, beside field.Ref) (string, Pattern) {
	parts, wanted := strings.Split(string(id), "."), indices.FindAllString(string(beside), -1)
	for i, part := range parts {
		if n, err := strconv.Atoi(part); err == nil && len(wanted) > 0 && wanted[0] == "/"+strconv.Itoa(n-1) {
			parts[i], wanted = "*", wanted[1:]
		}
	}
	item := indices.ReplaceAllString(string(beside), "/*")
	if len(wanted) > 0 {
		return "", ""
	}
	return strings.Join(parts, "."), Pattern(item[:strings.LastIndex(item, "*")+1])
}

// brief names a field by its own label, and its group's if it is not an item's.
func (p Pattern) brief(record *field.Decl) text.Text {
	group := Pattern(field.Ref(p).Parent())
	if p.isInItem() || strings.Count(string(group), "/") < 3 {
		return p.In(record).Label
	}
	return text.Trail(group.In(record).Label, p.In(record).Label)
}

// Title says what a lesson reads.
func (l *Lesson) Title(record *field.Decl) text.Text {
	var names []text.Text
	var named []Pattern
	for _, track := range l.Tracks {
		if track.Use == Reading && named == nil {
			names, named = append(names, track.Field.Describe(record)), append(named, track.Field)
		} else if track.Use == Reading && !slices.Contains(named, track.Field) {
			names, named = append(names, track.Field.brief(record)), append(named, track.Field)
		}
	}
	if slices.ContainsFunc(l.Tracks, func(t Track) bool { return t.Use == Result }) {
		names = append(names, field.LabelOf(Result))
	} else if names == nil {
		return field.LabelOf(Aside)
	}
	return text.List(names)
}

// Label returns the words by which a lesson is found.
func (l *Lesson) Label() string {
	if part := l.Tracks[0].Part; l.Anchor.Own && part != nil {
		return cmp.Or(part.Before, part.After)
	}
	return l.Anchor.Label
}
