package fieldbook

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/intake"
	"tankcert/engine/field"
)

// sample is a book in testdata/books, with what must be read from it. Its lines are
//
//	-- NAME           a sheet begins
//	a|b|c             a row; a cell < is merged with the one before it, and ^ with the one above
//	answer ID=VALUE   a question that must be asked, and its answer
//	unread A1 B2      the numbers that must be left; any other that is left is a fault
//	/place = JSON     a value that the record must have
type sample struct {
	book    *cells.Book
	answers []intake.Answer
	unread  []string
	want    [][2]string
}

func parseSample(content string) (s sample) {
	var names []string
	var sheets [][][]string
	for line := range strings.Lines(content) {
		line = strings.TrimRight(line, "\r\n")
		word, rest, _ := strings.Cut(line, " ")
		switch {
		case word == "--":
			names, sheets = append(names, rest), append(sheets, nil)
		case word == "answer":
			id, value, _ := strings.Cut(rest, "=")
			s.answers = append(s.answers, intake.Answer{ID: id, Value: value})
		case word == "unread":
			s.unread = strings.Fields(rest)
		case strings.HasPrefix(word, "/"):
			s.want = append(s.want, [2]string{word, strings.TrimPrefix(rest, "= ")})
		default:
			sheets[len(sheets)-1] = append(sheets[len(sheets)-1], strings.Split(line, "|"))
		}
	}
	s.book = bookOf(sheets...)
	for i, sheet := range s.book.Sheets {
		sheet.Name = names[i]
		merge(sheet)
	}
	return s
}

func merge(sheet *cells.Sheet) {
	isMark := func(c *cells.Cell) bool { return c.Text == "<" || c.Text == "^" }
	sizes := map[*cells.Cell][2]int{}
	for _, cell := range slices.DeleteFunc(slices.Concat(sheet.Rows...), isMark) {
		size := [2]int{1, 1}
		for sheet.At(cell.Row+size[0], cell.Col).Text == "^" {
			size[0]++
		}
		for sheet.At(cell.Row, cell.Col+size[1]).Text == "<" {
			size[1]++
		}
		sizes[cell] = size
	}
	for cell, size := range sizes {
		cell.Height, cell.Width = size[0], size[1]
	}
	for i, row := range sheet.Rows {
		sheet.Rows[i] = slices.DeleteFunc(row, isMark)
	}
	sheet.Rows = slices.DeleteFunc(sheet.Rows, func(row cells.Row) bool { return len(row) == 0 })
}

func TestSampleBooks(t *testing.T) {
	for _, path := range must(filepath.Glob("testdata/books/*.txt")) {
		t.Run(filepath.Base(path), parseSample(string(must(os.ReadFile(path)))).check)
	}
}

func (s sample) check(t *testing.T) {
	draft, err := read(s.book, s.answers...)
	if err != nil {
		t.Fatal(err)
	}
	for _, q := range draft.Open() {
		t.Errorf("%s is asked at %s: %s", q.ID, q.Cell.Address(), q.Message.EN)
	}
	for _, answer := range s.answers {
		if !slices.ContainsFunc(draft.Questions, func(q *intake.Question) bool { return q.ID == answer.ID }) {
			t.Errorf("%s is not asked", answer.ID)
		}
	}
	var unread []string
	for _, cell := range draft.Ignored() {
		if intake.IsNumber(cell) {
			unread = append(unread, cell.Name())
		}
	}
	if !slices.Equal(unread, s.unread) {
		t.Errorf("the numbers left are in %v, want %v", unread, s.unread)
	}
	for _, want := range s.want {
		if got := string(must(json.Marshal(draft.Record.Get(field.Ref(want[0]))))); got != want[1] {
			t.Errorf("%s is %s, want %s", want[0], got, want[1])
		}
	}
}
