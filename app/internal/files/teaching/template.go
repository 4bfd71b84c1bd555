// Package teaching reads a lab's own form by a template, and makes the template from what a user points at.
//
// Every lesson describes a table, however small. Its tracks are the columns, each found by its heading, and its
// entries are the rows, which run until the table ends. A lesson that reads across has rows for tracks and columns
// for entries. A label with one value beside it is a table of one track and one entry. The lesson's levels then say
// which course, station or section each cell belongs to. Nothing here knows one kind of record from another.
package teaching

import (
	"slices"

	"tankcert/engine/field"
)

// Format is the version of the file format that this program writes.
const Format = 1

// Template is all that has been taught about one form. Its JSON is the exported file.
type Template struct {
	Format     int    `json:"tankcert_template"`
	Name       string `json:"name"`
	Kind       string `json:"kind"`
	Regulation string `json:"regulation"`
	// Labels are the form's own words, by which a book is recognised.
	Labels  []string `json:"labels,omitempty"`
	Lessons []Lesson `json:"lessons,omitempty"`
	Fixed   []Fixed  `json:"fixed,omitempty"`
	Answers []Answer `json:"answers,omitempty"`
}

// IsEmpty reports whether nothing has been taught.
func (t *Template) IsEmpty() bool { return len(t.Lessons)+len(t.Fixed)+len(t.Answers) == 0 }

// Fixed is a value that the form never states. A field within a list gets it in each item that lacks one.
type Fixed struct {
	Field Pattern `json:"field"`
	Value string  `json:"value"`
}

// Lesson says where a table is, and what its cells mean.
type Lesson struct {
	Anchor Anchor `json:"anchor"`
	// Across is set if the headings are on the left, and the entries run to the right.
	Across bool `json:"across,omitempty"`
	// Depth is how many lines of headings there are.
	Depth   int     `json:"depth,omitempty"`
	Tracks  []Track `json:"tracks"`
	Entries Entries `json:"entries,omitzero"`
	// Levels are those of the tracks' fields, the outermost first.
	Levels []Level `json:"levels,omitempty"`
	// Continues is set if the table may be split into blocks. It says which way each block carries on.
	Continues Source `json:"continues,omitempty"`
	// Next is the heading that stood after the last track, and so is no new column.
	Next string `json:"next,omitempty"`
}

// Anchor is the label by which a table is found. Its distances do not count empty rows and columns.
type Anchor struct {
	Label string `json:"label,omitempty"`
	// Varies is set if the label has a running number, so that any number will do.
	Varies bool `json:"varies,omitempty"`
	// Own is set if the value is in the label's own cell. That is found by the words around its Part, if it has one.
	Own bool `json:"own,omitempty"`
	// Lead counts the lines from the label to the end of the headings, and Side the tracks to the first one.
	Lead int `json:"lead,omitempty"`
	Side int `json:"side,omitempty"`
	// Span is how many tracks wide the table was.
	Span int `json:"span,omitempty"`
	// Was is the label's sheet, row and column when it was taught. It only shows the user where a lost one stood.
	Was [3]int `json:"was,omitzero"`

	// Twins is how many tables looked alike, if several did. The right one is the first after the label Near, which
	// was Distance away. If no label told them apart, it is the Nth, on the Sheet if one is named.
	Twins    int    `json:"twins,omitempty"`
	Near     string `json:"near,omitempty"`
	Distance int    `json:"distance,omitempty"`
	Sheet    string `json:"sheet,omitempty"`
	Nth      int    `json:"nth,omitempty"`
}

// Track is a column of a table, or a row of one that is read across.
type Track struct {
	Meaning
	Heading string `json:"heading,omitempty"`
	// Repeats is set if there may be any number of tracks whose headings differ from this only in their numbers.
	Repeats bool `json:"repeats,omitempty"`
	// Twins is how many tracks had this very heading, if several did, and Nth is which of them is meant.
	Twins int `json:"twins,omitempty"`
	Nth   int `json:"nth,omitempty"`
	// Back places a track of labels that has no heading: it is so many tracks before the first.
	Back int `json:"back,omitempty"`
	// Labels are those that a track of labels may hold. An entry with any other is no part of the table.
	Labels []string `json:"labels,omitempty"`
	// Stated is the unit that the book stated for the track, if any.
	Stated string `json:"stated,omitempty"`
	// Around are the units that other labels stated, in the rows and the columns of its cells.
	Around []string `json:"around,omitempty"`
}

// Meaning is what a track's cells are.
type Meaning struct {
	Use Use `json:"use,omitempty"`
	// Field is where a reading goes. For labels it is the level that they number, and for a result the item that
	// the step belongs to.
	Field Pattern `json:"field,omitempty"`
	// Step is the ID of the step that a result is compared with, with * for each item's number. StepUnit is its unit.
	Step     string `json:"step,omitempty"`
	StepUnit string `json:"step_unit,omitempty"`
	// Unit is the one that the numbers are written in, if it is not the field's own.
	Unit string `json:"unit,omitempty"`
	Part *Part  `json:"part,omitempty"`
	// Words gives the option that each of the lab's own words stands for.
	Words map[string]string `json:"words,omitempty"`
	Sign  *Sign             `json:"sign,omitempty"`
	// Sorts give the field for each word of the track of labels that is Sorting.
	Sorts   []Sort `json:"sorts,omitempty"`
	Sorting bool   `json:"sorting,omitempty"`
}

// Part is the stretch of a cell's text that lies between two others. An empty one stands for that end of the cell.
type Part struct {
	Before string `json:"before,omitempty"`
	After  string `json:"after,omitempty"`
}

// Sign says that a number's sign makes a choice, and is no part of its size.
type Sign struct {
	Field    Pattern `json:"field"`
	Positive string  `json:"positive,omitempty"`
	Negative string  `json:"negative,omitempty"`
}

// Entries says where a table's entries begin and end.
type Entries struct {
	// Seek passes over the lines that come before the first with a known label, and Skip over so many entries.
	Seek bool `json:"seek,omitempty"`
	Skip int  `json:"skip,omitempty"`
	// Count is how many entries there are. If it is 0, they run until the table ends.
	Count int `json:"count,omitempty"`
	// Gap is how many empty cells may stand between the heading and a counted entry.
	Gap int `json:"gap,omitempty"`
	// Ends are the labels that followed the last entry.
	Ends []string `json:"ends,omitempty"`
}

// Level says how the items of one list are told apart.
type Level struct {
	// List is a list, a matrix for its rows, or [Values].
	List Pattern `json:"list"`
	By   Source  `json:"by"`
	// Numbered takes the order from the numbers in the labels, and Reversed counts from the other end.
	Numbered bool `json:"numbered,omitempty"`
	Reversed bool `json:"reversed,omitempty"`
	// First is the index of the item that comes first.
	First int `json:"first,omitempty"`
	// Appends puts the items after those that earlier lessons have read.
	Appends bool `json:"appends,omitempty"`
}

// Use is what is done with a track's cells. A track with none is left as it is.
type Use string

// The uses of a track.
const (
	Reading Use = "reading"
	Label   Use = "label"
	Result  Use = "result"
	Aside   Use = "aside"
)

// Options lists the uses.
func (Use) Options() []field.Option {
	return []field.Option{
		field.Choose(Reading, "读数", "A reading"),
		field.Choose(Label, "序号", "Numbering"),
		field.Choose(Result, "原记录的计算值", "The book's own result"),
		field.Choose(Aside, "不需要", "Not needed"),
	}
}

// Source is what moves a level on to its next item.
type Source string

// The sources of a level.
const (
	ByEntry Source = "entry"
	ByTrack Source = "track"
	ByBlock Source = "block"
	BySheet Source = "sheet"
	ByNone  Source = "none"
	// ByAll gives a value to every item that other lessons have read.
	ByAll Source = "all"
	// ByHalf and ByTurn make pairs of one run of entries: of its two halves, or of each two that follow.
	ByHalf Source = "half"
	ByTurn Source = "turn"
)

// Options lists the sources.
func (Source) Options() []field.Option {
	return []field.Option{
		field.Choose(ByEntry, "每行一个", "One to a row"),
		field.Choose(ByTrack, "每列一个", "One to a column"),
		field.Choose(ByBlock, "每处同样的表格一个", "One to each block like this"),
		field.Choose(BySheet, "每个工作表一个", "One to a sheet"),
		field.Choose(ByNone, "只是其中一个", "Only one of them"),
		field.Choose(ByAll, "各个都相同", "The same for all"),
		field.Choose(ByHalf, "前一半对后一半", "The first half opposite the second"),
		field.Choose(ByTurn, "相邻两个为一对", "Each two that follow are a pair"),
	}
}

// level returns the lesson's level for a list.
func (l *Lesson) level(list Pattern) Level {
	for _, level := range l.Levels {
		if level.List == list {
			return level
		}
	}
	return Level{List: list, By: ByNone}
}

// levelsBy lists the levels that have a source, the outermost first.
func (l *Lesson) levelsBy(source Source) (levels []Level) {
	for _, level := range l.Levels {
		if level.By == source {
			levels = append(levels, level)
		}
	}
	return levels
}

// manyBlocks reports whether the lesson reads every block that looks like its own.
func (l *Lesson) manyBlocks() bool { return l.Continues != "" || l.levelsBy(ByBlock) != nil }

// reads reports whether the lesson takes any value, and does not only set cells aside.
func (l *Lesson) reads() bool {
	for _, track := range l.Tracks {
		if track.takes() {
			return true
		}
	}
	return false
}

// isLone reports whether the lesson reads no field of a list's items.
func (l *Lesson) isLone() bool {
	return !slices.ContainsFunc(l.Tracks, func(t Track) bool { return t.takes() && t.Field.lists() != nil })
}

func (m Meaning) takes() bool { return m.Use == Reading || m.Use == Result }

// same reports whether two meanings put their cells to the same use.
func (m Meaning) same(other Meaning) bool {
	return m.Use == other.Use && m.Field == other.Field && m.Step == other.Step
}
