package teaching

import (
	"regexp"
	"slices"

	"tankcert/engine/field"
)

// This file guesses what each level of a new lesson goes by.

// guessSources says what each level goes by, from the innermost outward. alike counts the like blocks on this sheet.
func (p *planner) guessSources(lists []Pattern, alike int) map[Pattern]Source {
	var inner []Source
	if slices.Contains(lists, Values) {
		inner = p.valueSources(lists, alike)
	}
	by := map[Pattern]Source{}
	for i, list := range slices.Backward(lists) {
		if depth := len(lists) - 1 - i; depth < len(inner) {
			by[list] = inner[depth]
		} else {
			by[list] = p.itemSource(list, by, alike, i == 0)
		}
	}
	return by
}

// valueSources returns the source of a field's own values, and those of the next levels out if they hang on it.
func (p *planner) valueSources(lists []Pattern, alike int) []Source {
	decl := p.valuesDecl()
	if decl.Kind == field.KindMatrix {
		if sources := p.matrixSources(decl); sources != nil {
			return sources
		}
	}
	isRun := decl.Kind == field.KindSeries || decl.Kind == field.KindMatrix
	several, turns, repeated := p.bottom > p.top, p.alternates(), p.fellows(Values) != nil
	outer := len(lists) - 1
	isShort := len(p.Columns) == 1 && (!several || p.Across && p.bottom-p.top < slack)
	switch {
	case isRun && repeated && outer > 0 && (turns || p.Across):
		return []Source{ByEntry, ByTrack}
	case turns && outer > 1:
		return []Source{ByNone, ByEntry, ByTrack}
	case repeated && (outer > 0 || !several):
		return []Source{ByTrack}
	case repeated, isRun, outer == 0:
		return []Source{ByEntry}
	case isShort && (p.holdsLists(lists[outer-1]) || alike > 0):
		return []Source{ByEntry}
	}
	return []Source{ByTrack}
}

// The words that tell a matrix's rows, which are directions, from the rings along each.
var (
	directionWords = regexp.MustCompile(`°|` + bearingShape + `|方[向位]|[测射]线|^#线|ray|direction`)
	ringWords      = regexp.MustCompile(`环|圆|圈|ring`)
)

// matrixSources returns the sources of a matrix's values and of its rows, or nil if nothing tells which is which.
func (p *planner) matrixSources(decl *field.Decl) []Source {
	columns, entries := p.fellows(Values), p.bottom-p.top+1
	if decl.Count == 2 && len(columns) == 2 && entries != 2 {
		return []Source{ByTrack, ByEntry}
	} else if decl.Count == 2 && columns == nil && entries > 4 {
		return []Source{ByHalf, ByEntry} // points in order round the tank, each opposite the one half a turn on
	} else if decl.Count == 2 && columns == nil && entries == 4 {
		return []Source{ByTurn, ByEntry}
	}
	first := p.Columns[slices.IndexFunc(p.Columns, func(c *Column) bool { return c.takes() })]
	ofTracks, ofEntries := first.Shape, ""
	for track := first.heading.track - 1; track >= max(first.heading.track-slack, 0); track-- {
		if cell := p.at(p.top, track); !isNumber(cell) || nameOf(cell) == "1" {
			ofEntries += shapeOf(nameOf(cell))
			if corner := p.band.over(track).name; !directionWords.MatchString(corner) && cell != nil {
				ofEntries += corner
			}
		}
	}
	switch {
	case directionWords.MatchString(ofTracks):
		return []Source{ByEntry, ByTrack}
	case directionWords.MatchString(ofEntries), ringWords.MatchString(ofTracks):
		return []Source{ByTrack, ByEntry}
	case columns == nil && entries > 1 && decl.Count != 2 && !ringWords.MatchString(ofEntries):
		return []Source{ByTrack, ByEntry} // one ring of points is usual, and one ray alone is no survey
	}
	return nil
}

// itemSource returns the source of a list, given those of the levels within it.
func (p *planner) itemSource(list Pattern, within map[Pattern]Source, alike int, isOutermost bool) Source {
	taken := map[Source]bool{}
	for _, source := range within {
		taken[source] = true
	}
	several := p.bottom > p.top
	switch {
	case !taken[ByEntry] && (several || alike == 0 && !p.holdsLists(list)):
		return ByEntry
	case several && within[Values] != ByEntry && !taken[ByBlock] && p.groups(list):
		return ByEntry
	case !taken[ByTrack] && p.fellows(list) != nil:
		return ByTrack
	case p.taughtBy(list) != "":
		return p.taughtBy(list)
	case isOutermost && p.holdsLists(list) && (alike == 0 || taken[ByBlock]):
		return BySheet
	case alike == 0 && !isOutermost && p.hasSeveral(list):
		return ByAll
	case alike > 0 || p.holdsLists(list):
		return ByBlock
	}
	return ByNone
}

// hasSeveral reports whether other lessons have read several items of a list from one table.
func (p *planner) hasSeveral(list Pattern) bool {
	return slices.ContainsFunc(p.applied.Outcomes, func(o *Outcome) bool {
		by := o.lesson.level(list).By
		return (by == ByEntry || by == ByTrack) && p.Columns[len(p.Columns)-1].isFlag(p.record)
	})
}

// isFlag reports whether a column says yes or no, as a heading can for all the items under it.
func (c *Column) isFlag(record *field.Decl) bool {
	return c.Use == Reading && optionIn(c.decl(record), "true") == "true"
}
