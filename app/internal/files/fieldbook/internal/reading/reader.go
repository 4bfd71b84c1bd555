package reading

import (
	"encoding/json"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/fieldbook/internal/layout"
	"tankcert/app/internal/files/intake"
	"tankcert/engine/decimal"
	"tankcert/engine/field"
)

// Reader reads one book. Its Put and Set leave alone whatever the draft had been taught before.
type Reader struct {
	*intake.Draft
	*layout.Layout
	// Anchor is the cell that questions about the whole book point to.
	Anchor *cells.Cell

	form *layout.Form
	// taught are the cells that the draft had used, and given the fields that it had.
	taught map[*cells.Cell]bool
	given  field.Tree
	// within, if it is set, narrows the reading to a part of the book.
	within  func(*cells.Cell) bool
	entries map[field.Ref][]*layout.Entry
	units   map[unitKey]string
}

func newReader(draft *intake.Draft, found *layout.Layout, form *layout.Form) *Reader {
	r := &Reader{
		Draft: draft, Layout: found, Anchor: found.Rows[0][0], form: form, given: draft.Record.Clone(),
		taught: map[*cells.Cell]bool{}, entries: map[field.Ref][]*layout.Entry{}, units: map[unitKey]string{},
	}
	for _, row := range found.Rows {
		for _, cell := range row {
			if draft.Used(cell) {
				r.taught[cell] = true
			}
		}
	}
	for _, e := range found.Entries {
		for _, term := range e.Fits {
			r.entries[term.At] = append(r.entries[term.At], e)
		}
	}
	return r
}

// Within returns a reader of the entries and tables that begin in some of the cells, as one tank's do.
func (r *Reader) Within(part func(*cells.Cell) bool) *Reader {
	narrowed := *r
	narrowed.within = func(c *cells.Cell) bool { return r.Sees(c) && part(c) }
	return &narrowed
}

// Sees reports whether a cell is in the part of the book that is being read.
func (r *Reader) Sees(c *cells.Cell) bool { return r.within == nil || r.within(c) }

// Nearest returns which of some cells begins the block that another is in: the one in the nearest row above it, and
// of those in that row the last before it. It returns -1 if there is none on the sheet.
func Nearest(starts cells.Row, c *cells.Cell) int {
	best := -1
	for i, start := range starts {
		if start.Sheet == c.Sheet && start.Row <= c.Row && (best < 0 || start.Row > starts[best].Row ||
			start.Row == starts[best].Row && start.Col <= c.Col) {
			best = i
		}
	}
	return best
}

// useWords marks as understood the labels, titles and notes, which hold no reading.
func (r *Reader) useWords() {
	for _, e := range r.Layout.Entries {
		holdsNumber := func(v layout.Value) bool { return v.Whole == e.Cell && v.Filled() && intake.IsNumber(v.Cell) }
		if !slices.ContainsFunc(e.Values, holdsNumber) {
			r.Use(e.Cell)
		}
		if !slices.ContainsFunc(e.Values, layout.Value.Filled) {
			r.useEntry(e)
		}
	}
	for _, title := range r.Titles {
		if r.IsUnderstood(title) {
			r.Use(title)
		}
	}
	r.UseWords(r.Statements()...)
}

// IsTaught reports whether a lesson has set a field.
func (r *Reader) IsTaught(at field.Ref) bool {
	for at.IndexBelow(math.MaxInt) && r.Edition.Decl.Find(at).Numeric() {
		at = at.Parent()
	}
	return r.given.Get(at) != nil
}

// Has reports whether the record has anything at a place.
func (r *Reader) Has(at field.Ref) bool { return r.Record.Get(at) != nil }

// Count returns how many items the record has at a place.
func (r *Reader) Count(at field.Ref) int { return len(field.Items(r.Record.Get(at))) }

// Set gives a field a value that follows from a cell.
func (r *Reader) Set(at field.Ref, value any, from *cells.Cell) {
	if !r.IsTaught(at) {
		r.Draft.Set(at, value, from)
	}
}

// SetNumber gives a field a number that was worked out from a value. NaN is a blank.
func (r *Reader) SetNumber(at field.Ref, n float64, from layout.Value) {
	if from.Cell != nil && !r.taught[from.Whole] && !r.IsTaught(at) {
		r.Use(from.Whole)
		r.Set(at, toNumber(n), from.Cell)
	}
}

// Assume gives a field that has no value the one that follows from the book as a whole.
func (r *Reader) Assume(at field.Ref, value any) {
	if !r.Has(at) {
		r.Record.Set(at, value)
	}
}

// Require asks for a field that the book has not given, under the field's key.
func (r *Reader) Require(at field.Ref, near *cells.Cell, values ...string) {
	r.Need(keyOf(at), at, near, values...)
}

// counters are the words that may follow a count: 8 根.
const counters = "个根件只台"

var (
	// remarked is a quantity with a remark after its unit: 0 MPa（已开罐）. A doubtful remark stays, to be reported.
	remarked = regexp.MustCompile(`^([-\d.]+ ?[A-Za-z℃%][A-Za-z/³]*)\s*[(（]\p{Han}+[)）]$`)
	doubtful = regexp.MustCompile(`[废估约绝反倒疑误负]|设计|上[周期次]`)
)

// Put reads a value into a field. Words that name none of a choice's options are left unread.
func (r *Reader) Put(at field.Ref, v layout.Value) {
	if v.Cell == nil || r.taught[v.Whole] || r.IsTaught(at) {
		return
	}
	decl := r.Edition.Decl.Find(at)
	switch {
	case !v.Filled():
		r.Set(at, nil, v.Cell)
	case decl.Options != nil:
		if value := Choose(decl, v.Cell.Text); value != nil {
			r.Set(at, value, v.Cell)
		} else {
			return
		}
	case decl.Kind == field.KindText && hasTicks(v.Cell.Text):
		return
	case decl.Whole && decl.Unit == "" && strings.TrimRight(v.Text(), counters) != v.Text():
		r.Draft.Put(at, layout.Part(v.Cell, strings.TrimRight(v.Text(), counters)), "")
	case decl.Numeric() && remarked.MatchString(v.Text()) && !doubtful.MatchString(v.Text()):
		r.Draft.Put(at, layout.Part(v.Cell, remarked.ReplaceAllString(v.Text(), "$1")), r.unit(v))
	default:
		r.Draft.Put(at, v.Cell, r.unit(v))
	}
	r.Use(v.Whole)
}

// PutAll reads the values that a label or a row has for a field, as its kind requires.
func (r *Reader) PutAll(at field.Ref, values []layout.Value) {
	switch kind := r.Edition.Decl.Find(at).Kind; {
	case kind == field.KindAngle && len(values) > 1:
		r.putAngle(at, values)
	case kind == field.KindReadings && slices.ContainsFunc(values, layout.Value.Filled):
		for i, v := range r.Readings(values) {
			r.Put(at.Index(i), v)
		}
	case kind == field.KindSeries || kind == field.KindMatrix:
		isPlaced := len(values) > 0 && values[len(values)-1].Place >= len(values)
		for i, v := range r.split(values) {
			if isPlaced {
				i = max(v.Place-1, 0)
			}
			r.Put(at.Index(i), v)
		}
	default:
		for _, v := range values {
			r.Put(at, v)
		}
	}
}

// putAngle reads an angle whose degrees, minutes and seconds have a cell each.
func (r *Reader) putAngle(at field.Ref, values []layout.Value) {
	var parts []string
	for _, v := range values {
		parts = append(parts, v.Text())
	}
	r.Put(at, values[0].With(strings.TrimSpace(strings.Join(parts, " "))))
	if r.Used(values[0].Whole) {
		r.Understand(values...)
	}
}

// Readings returns the repeat readings in some values, with no blanks among them.
func (r *Reader) Readings(values []layout.Value) []layout.Value {
	return slices.DeleteFunc(r.split(values), func(v layout.Value) bool {
		if !v.Filled() {
			r.Use(v.Whole)
		}
		return !v.Filled()
	})
}

// invertedMark is how a book marks a reading of the inverted staff: 594 (R).
var invertedMark = regexp.MustCompile(`\s*[(（]\s*(?:[Rr]|[反倒]尺?)\s*[)）]\s*$`)

// split makes several values of a cell such as “8225 / 8225”.
func (r *Reader) split(values []layout.Value) (found []layout.Value) {
	isSeparator := func(r rune) bool { return strings.ContainsRune("/／、;；", r) }
	for _, v := range values {
		var parts []layout.Value
		for part := range strings.FieldsFuncSeq(invertedMark.ReplaceAllString(v.Text(), ""), isSeparator) {
			parts = append(parts, v.With(part))
		}
		isOdd := func(part layout.Value) bool { return !intake.IsNumber(part.Cell) }
		if len(parts) == 0 || parts[0].Text() == v.Text() || slices.ContainsFunc(parts, isOdd) {
			parts = []layout.Value{v}
		}
		found = append(found, parts...)
	}
	return found
}

// Understand marks values as understood, although no field takes them.
func (r *Reader) Understand(values ...layout.Value) {
	for _, v := range values {
		r.Use(v.Whole)
	}
}

// Figure returns a value's number in its term's unit, or NaN.
func (r *Reader) Figure(v layout.Value) float64 {
	if !v.Filled() || !v.Cell.Fault.IsZero() || r.taught[v.Whole] {
		return math.NaN()
	}
	return toFloat(r.Value(&field.Decl{Kind: field.KindNumber, Unit: v.Decl.Unit}, v.Cell, r.unit(v)))
}

// written returns a cell's number as it stands, or NaN if it has none or states its own unit.
func (r *Reader) written(c *cells.Cell) float64 {
	if !layout.IsFilled(c) || !c.Fault.IsZero() {
		return math.NaN()
	}
	return toFloat(r.Value(&field.Decl{Kind: field.KindNumber}, c, ""))
}

// NumberAt returns the record's number at a place, or the first of its readings, or NaN.
func (r *Reader) NumberAt(at field.Ref) float64 { return toFloat(r.Record.Get(at.Index(0))) }

func toFloat(value any) float64 {
	number, _ := value.(json.Number)
	if n, err := number.Float64(); err == nil {
		return n
	}
	return math.NaN()
}

func toNumber(n float64) any {
	if math.IsNaN(n) || math.IsInf(n, 0) {
		return nil
	}
	return json.Number(decimal.Exact(n))
}

// State keeps a figure that the lab worked out from a value, to be compared with a step of the calculation.
func (r *Reader) State(step string, n float64, v layout.Value) {
	const (
		mostPlaces = 6    // more decimals than any step shows
		largest    = 1e12 // beyond any tank's figure; the test also leaves out NaN, which is a blank
	)
	if !(math.Abs(n) < largest) {
		return
	}
	r.Use(v.Whole)
	places := intake.Places(v.Cell)
	if written := r.written(v.Cell); written != 0 && n != 0 && !math.IsNaN(written) {
		places -= int(math.Round(math.Log10(math.Abs(n / written)))) // if the unit was converted
	}
	if places < 0 {
		return // too coarse to be compared
	}
	at := field.Ref("/stated").Index(r.Count("/stated"))
	r.Record.Set(at, map[string]any{
		"step": step, "places": json.Number(strconv.Itoa(min(places, mostPlaces))), "source": v.Cell.Address(),
	})
	r.Draft.Set(at.Key("value"), toNumber(n), v.Cell)
}

// Compare is State for a value as it stands.
func (r *Reader) Compare(step string, v layout.Value) { r.State(step, r.Figure(v), v) }
