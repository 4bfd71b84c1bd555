package teaching_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"tankcert/app/internal/files/intake"
	"tankcert/app/internal/files/records"
	"tankcert/app/internal/files/teaching"
	"tankcert/engine/field"
	"tankcert/templates"
)

// page is a sheet of a test's book. A cell "<" is merged with the one on its left, and "^" with the one above.
type page struct {
	name string
	rows [][]string
}

type book []*page

// sheet makes a page of lines whose cells are parted by "|".
func sheet(name string, lines ...string) *page {
	p := &page{name: name}
	for _, line := range lines {
		p.add(line)
	}
	return p
}

func (p *page) add(format string, args ...any) {
	if args != nil {
		format = fmt.Sprintf(format, args...)
	}
	p.rows = append(p.rows, strings.Split(format, "|"))
}

func (p *page) at(row, column int) string {
	if row >= len(p.rows) || column >= len(p.rows[row]) {
		return ""
	}
	return p.rows[row][column]
}

// with returns a copy of a book in which some texts are replaced, in pairs of old and new.
func (b book) with(t *testing.T, pairs ...string) (changed book) {
	t.Helper()
	all := ""
	for _, p := range b {
		var lines []string
		for _, row := range p.rows {
			lines = append(lines, strings.Join(row, "|"))
		}
		text := strings.Join(lines, "\n")
		all += text
		changed = append(changed, sheet(p.name, strings.Split(strings.NewReplacer(pairs...).Replace(text), "\n")...))
	}
	for i := 0; i < len(pairs); i += 2 {
		if !strings.Contains(all, pairs[i]) {
			t.Fatalf("the book has no %q", pairs[i])
		}
	}
	return changed
}

// shift inserts empty rows and columns anywhere but inside a merged cell, and renames the sheets.
func (b book) shift(random *rand.Rand) {
	for i, p := range b {
		p.name = fmt.Sprint("页", random.IntN(90)*10+i)
		for range random.IntN(4) {
			if r := random.IntN(len(p.rows)); !slices.Contains(p.rows[r], "^") {
				p.rows = slices.Insert(p.rows, r, nil)
			}
		}
		for range random.IntN(4) {
			c := random.IntN(8)
			if slices.ContainsFunc(p.rows, func(row []string) bool { return c < len(row) && row[c] == "<" }) {
				continue
			}
			for r, row := range p.rows {
				p.rows[r] = slices.Insert(row, min(c, len(row)), "")
			}
		}
	}
}

func (b book) bytes(t *testing.T) []byte {
	t.Helper()
	file := excelize.NewFile()
	check := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	name := func(row, column int) string {
		cell, err := excelize.CoordinatesToCellName(column+1, row+1)
		check(err)
		return cell
	}
	for _, p := range b {
		_, err := file.NewSheet(p.name)
		check(err)
		for r, row := range p.rows {
			for c, text := range row {
				if text == "" || text == "<" || text == "^" {
					continue
				}
				check(file.SetCellStr(p.name, name(r, c), text))
				bottom, right := r, c
				for p.at(r, right+1) == "<" {
					right++
				}
				for p.at(bottom+1, c) == "^" {
					bottom++
				}
				if bottom > r || right > c {
					check(file.MergeCell(p.name, name(r, c), name(bottom, right)))
				}
			}
		}
	}
	check(file.DeleteSheet("Sheet1"))
	content, err := file.WriteToBuffer()
	check(err)
	return content.Bytes()
}

func (b book) String() (all string) {
	for _, p := range b {
		all += "== " + p.name + "\n"
		for _, row := range p.rows {
			all += strings.Join(row, "|") + "\n"
		}
	}
	return all
}

// clerk teaches one book, as the window does.
type clerk struct {
	*testing.T
	content  []byte
	template *teaching.Template
	answers  []intake.Answer
}

func newClerk(t *testing.T, kind string, b book) *clerk {
	t.Helper()
	c := &clerk{T: t, content: b.bytes(t)}
	for _, edition := range templates.Editions() {
		if edition.Kind == kind {
			c.template = &teaching.Template{Kind: kind, Regulation: edition.Code}
		}
	}
	return c
}

func (c *clerk) read() *records.File {
	c.Helper()
	file, err := records.Reader{Template: c.template, Answers: c.answers}.Inspect("book.xlsx", c.content)
	if err != nil {
		c.Fatal(err)
	}
	return file
}

func (c *clerk) selection(address string) teaching.Choices {
	c.Helper()
	name, corners, _ := strings.Cut(address, "!")
	first, last, _ := strings.Cut(corners+":"+corners, ":")
	last, _, _ = strings.Cut(last, ":")
	left, top, _ := excelize.CellNameToCoordinates(first)
	right, bottom, _ := excelize.CellNameToCoordinates(last)
	return teaching.Choices{Range: teaching.Range{Sheet: name, Top: top - 1, Left: left - 1, Bottom: bottom - 1,
		Right: right - 1}}
}

func (c *clerk) plan(choices teaching.Choices) teaching.Plan {
	file := c.read()
	return file.Taught.Plan(choices, file.Edition.Compute(file.Record))
}

// choose says what each column of a selection is. Columns whose headings differ only in their numbers are one, an
// empty key takes the guess, and a field is named by its place under /data.
func (c *clerk) choose(address string, keys ...string) teaching.Choices {
	c.Helper()
	choices := c.selection(address)
	var shapes []string
	for i, column := range c.plan(choices).Columns {
		if !slices.Contains(shapes, column.Shape) {
			shapes = append(shapes, column.Shape)
		}
		key := ""
		if n := slices.Index(shapes, column.Shape); n < len(keys) {
			key = keys[n]
		}
		if !slices.Contains([]string{"", "aside", "label", "unread"}, key) && key[0] != '/' &&
			!strings.Contains(key, " ") {
			key = "/data/" + key
		}
		choices.Tracks = append(choices.Tracks, teaching.Choice{Track: i, Key: key})
	}
	return choices
}

func (c *clerk) accept(choices teaching.Choices) {
	c.Helper()
	file := c.read()
	plan := file.Taught.Plan(choices, file.Edition.Compute(file.Record))
	if plan.Fault != nil || plan.Lessons == nil {
		c.Fatalf("%+v cannot be taught: %v; across: %v, levels: %v", choices.Range, plan.Fault, plan.Across,
			plan.Levels)
	}
	c.template = file.Taught.Teach(plan)
}

func (c *clerk) teach(address string, keys ...string) {
	c.Helper()
	c.accept(c.choose(address, keys...))
}

func (c *clerk) setAside(address string) {
	c.Helper()
	choices := c.selection(address)
	choices.Aside = true
	c.accept(choices)
}

func (c *clerk) fix(at, value string) {
	c.template.Fixed = append(c.template.Fixed, teaching.Fixed{Field: teaching.Pattern(at), Value: value})
}

// save returns the template as another PC would have it.
func (c *clerk) save(name string) *teaching.Template {
	c.Helper()
	var exported bytes.Buffer
	if err := c.read().Taught.Learn(name).Write(&exported); err != nil {
		c.Fatal(err)
	}
	template, err := teaching.Parse(exported.Bytes(), templates.Editions())
	if err != nil {
		c.Fatal(err)
	}
	return template
}

// open reads a book with some templates to recognise it among.
func open(t *testing.T, b book, library []*teaching.Template, answers ...intake.Answer) *records.File {
	t.Helper()
	file, err := records.Reader{Templates: library, Answers: answers}.Inspect("next.xlsx", b.bytes(t))
	if err != nil {
		t.Fatalf("%v\n%s", err, b)
	}
	return file
}

// truth is the record that a generated book was written from.
type truth struct {
	field.Tree
	random *rand.Rand
}

// number makes up a reading, notes it at a place, and returns it as the book writes it.
func (r truth) number(least, most int, at string, args ...any) string {
	written := strconv.Itoa(least + r.random.IntN(most-least+1))
	r.Set(field.Ref("/data/"+fmt.Sprintf(at, args...)), json.Number(written))
	return written
}

// numbers is number for a run of readings.
func (r truth) numbers(count, least, most int, at string, args ...any) (written []string) {
	for i := range count {
		written = append(written, r.number(least, most, fmt.Sprintf(at, args...)+"/%d", i))
	}
	return written
}

func (r truth) text(value, at string, args ...any) string {
	r.Set(field.Ref("/data/"+fmt.Sprintf(at, args...)), value)
	return value
}

// check fails unless a book opens with no question, as just this record, and with nothing left unread.
func (r truth) check(t *testing.T, b book, file *records.File) {
	t.Helper()
	for _, q := range file.Draft.Open() {
		t.Errorf("asked %s at %s: %s", q.ID, q.Cell.Address(), q.Message.EN)
	}
	file.Edition.Decl.Tidy(r.Tree)
	got := field.Tree{"data": file.Record["data"], "job": file.Record["job"]}
	file.Edition.Decl.Tidy(got)
	for _, change := range field.Itemised(field.Diff(r.Tree, got)) {
		t.Errorf("%s is %v, want %v", change.At, change.To, change.From)
	}
	if unread := file.Record.Get("/unread"); unread != nil {
		t.Errorf("unread: %v", unread)
	}
	if t.Failed() {
		t.Fatal(b)
	}
}

func cells(written []string) string { return strings.Join(written, "|") }

func counting(from, to int, format string) string {
	var labels []string
	for n := from; n <= to; n++ {
		labels = append(labels, fmt.Sprintf(format, n))
	}
	return cells(labels)
}
