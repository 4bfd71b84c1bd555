package pastwork

import (
	"math"
	"slices"

	"tankcert/app/internal/files/records"
	"tankcert/engine"
	"tankcert/engine/capacity"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/engine/working"
)

// totalKey is the key of the total capacity in every edition's summary.
const totalKey = "total_l"

// book is a field book, with the figures that were paired with it.
type book struct {
	*File
	clues
	// readings is their digest.
	readings string
	// result is nil unless the book was computed. One that was not is still paired, lest its figures go to another.
	result *engine.Result
	tanks  []capacity.Tank
	// differing are the lab's own intermediate figures that are not ours.
	differing []differing
	// unread names the numbers that were not read.
	unread text.Text
	claims []claim
}

// differing is a figure that the lab worked out in its book, beside our step.
type differing struct {
	engine.Stated
	ours working.Step
}

func (s *Study) addBook(file *File, record *records.File, own []*figure) {
	b := &book{File: file, clues: cluesOf(file.Path, record.Record), readings: records.ReadingsDigest(record.Record)}
	stated := statedIn(record.Record)
	// The book is held against what the lab issued, and against nothing else.
	delete(record.Record, "stated")
	delete(record.Record, "last_period")
	if err := b.compute(record); err != nil {
		file.Notes = append(file.Notes, text.Of(err))
		s.books = append(s.books, b)
		return
	}
	if b.unread = record.Unread(); !b.unread.IsZero() {
		file.Notes = append(file.Notes, b.unread)
	}
	own = append(own, b.weigh(stated, own)...)
	if i := slices.IndexFunc(s.books, b.repeats); i >= 0 {
		file.Fate, b = Copy, s.books[i]
		file.note("罐号、日期和读数都与 %s 相同", "It has the tank number, the date and the readings of %s", b.Path)
		b.paths = append(b.paths, file.Path)
	} else {
		s.books = append(s.books, b)
	}
	for _, f := range own {
		b.claim(f, match{insideBook, text.New("写在原始记录中", "written in the book itself")})
	}
}

func (b *book) repeats(other *book) bool {
	return other.result != nil && b.readings != "" &&
		b.readings == other.readings && b.tankNo == other.tankNo && b.date == other.date
}

// compute sets the book's fate, and says why if it has no tables.
func (b *book) compute(record *records.File) error {
	if record.Draft != nil && len(record.Draft.Open()) > 0 {
		b.Fate = Asks
		for _, q := range record.Draft.Open() {
			b.note("%s：%s［%s］", "%s: %s [%s]", q.Cell.Address(), q.Message, q.ID)
		}
		return text.Errorf("请单独导入一份这种记录，回答问题并存为模板，然后重新比对",
			"Import one such book by itself, answer its questions, save it as a template, and compare again")
	}
	result := record.Edition.ComputeWith(record.Record, engine.Options{Sources: record.Sources()})
	if err := record.Err(result); err != nil {
		b.Fate = Faulty
		return err
	}
	for _, name := range result.TableNames() {
		if tank, err := result.Tank(name); err == nil && tank.Terms != nil {
			b.tanks = append(b.tanks, tank)
		}
	}
	if len(b.tanks) == 0 {
		b.Fate = Unused
		return text.Errorf("这项工作不编制容量表", "This work gives no capacity table")
	}
	b.Fate, b.result = Alone, result
	return nil
}

func statedIn(record field.Tree) (stated []engine.Stated) {
	const list field.Ref = "/stated"
	for i := range field.Items(record.Get(list)) {
		written := func(key string) string { return record.Text(list.Index(i).Key(key)) }
		value, valueErr := field.ParseNumber(written("value"))
		places, placesErr := field.ParseNumber(written("places"))
		if valueErr == nil && placesErr == nil {
			stated = append(stated, engine.Stated{
				Step: written("step"), Value: field.Constant(value), Places: field.Constant(places),
				Source: written("source"),
			})
		}
	}
	return stated
}

// weigh keeps the stated figures that differ from ours, and returns the total among them unless it was found already.
func (b *book) weigh(stated []engine.Stated, found []*figure) (totals []*figure) {
	for _, s := range stated {
		step, computed := b.result.Step(field.Ref(s.Step))
		switch {
		case !computed:
		case step.ID == b.result.Figure(totalKey).From:
			if !slices.ContainsFunc(found, func(f *figure) bool { return f.rows == nil && f.cell == s.Source }) {
				total := amount{value: s.Value.N, litres: 1, step: math.Pow(10, -s.Places.N)}
				totals = append(totals, &figure{file: b.File, cell: s.Source, total: total})
			}
		case s.DiffersFrom(step):
			b.differing = append(b.differing, differing{s, step})
		}
	}
	return totals
}

// tank returns the book's tank with a name, however that is spaced. A book's only tank need not be named.
func (b *book) tank(name string) (capacity.Tank, bool) {
	i := slices.IndexFunc(b.tanks, func(t capacity.Tank) bool {
		return key(t.Name) == key(name) || name == "" && len(b.tanks) == 1
	})
	if i < 0 {
		return capacity.Tank{}, false
	}
	return b.tanks[i], true
}
