package templates_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/templates"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/page/typeset"
)

// ink is a canvas that keeps the text.
type ink struct{ strings.Builder }

func (*ink) Path(doc.Mark)                        {}
func (*ink) Picture(_ []byte, _, _, _, _ float64) {}
func (i *ink) Run(r typeset.Run)                  { i.WriteString(r.S + " ") }

func textOn(t *testing.T, book *typeset.Book, page *typeset.Page) string {
	t.Helper()
	var canvas ink
	if err := book.Paint(page, &canvas); err != nil {
		t.Fatal(err)
	}
	return canvas.String()
}

// body returns what stands between a page's head and its foot.
func body(page *typeset.Page) []typeset.Fragment {
	count := func(blocks []doc.Block) int {
		isSpace := func(b doc.Block) bool { _, is := b.(doc.Space); return is }
		return len(slices.DeleteFunc(slices.Clone(blocks), isSpace))
	}
	return page.Fragments[count(page.Section.Head) : len(page.Fragments)-count(page.Section.Foot)]
}

func isBlank(c doc.Cell) bool {
	return !c.IsNumber && c.Text.String() == "" && c.Picture == nil && c.Drawing == nil
}

// wantFilled faults a page of one row or line, and a ruled table with empty rows or empty groups of columns.
func wantFilled(t *testing.T, page *typeset.Page) {
	t.Helper()
	lines := 0
	for _, f := range body(page) {
		switch block := f.Block.(type) {
		case doc.Paragraph:
			if !block.Heading {
				lines++
			}
		case doc.Table:
			lines += len(f.Rows) - block.HeaderRows
			if first := f.Rows[0].Cells; len(first) > 0 && first[0].Picture != nil {
				lines++
			}
			if rows, columns := emptyGrid(block, f); block.Rules != doc.NoRules && (rows > 1 || columns > 2) {
				t.Errorf("%s %s has %d empty rows and %d columns", page.Section.Name, page.Label, rows, columns)
			}
		default:
			lines += 2
		}
	}
	if lines < 2 {
		t.Errorf("%s, in %s, has %d rows", page.Label, page.Section.Name, lines)
	}
}

// emptyGrid counts the rows that hold at most their own label, and the columns at the right that hold nothing.
func emptyGrid(table doc.Table, f typeset.Fragment) (rows, columns int) {
	used := 0
	for _, row := range f.Rows[table.HeaderRows:] {
		last := 0
		row.Each(len(table.Widths), func(column int, cell *doc.Cell) {
			if !isBlank(*cell) {
				last = column + 1 + int(cell.Across)
			}
		})
		if used = max(used, last); last == 0 || last == 1 && len(table.Widths) > 1 {
			rows++
		}
	}
	return rows, len(table.Widths) - used
}

var (
	recordKey         = regexp.MustCompile(`"\w+":`)
	verificationWords = regexp.MustCompile(`.{0,4}(检定|有效日期).{0,4}`)
	latinWord         = regexp.MustCompile(`[A-Za-z][a-z]{2,}|DRAFT`)
	pageNumber        = regexp.MustCompile(`第[\d/]+页`)
	// notation is written alike in every language. Max, min and rel may be subscripts, but not functions.
	notation     = regexp.MustCompile(`^(sin|cos|tan|arctan|exp|max|min|rel)$`)
	functionCall = regexp.MustCompile(`(max|min) ?\(`)
)

func TestEveryPageIsFitToPrint(t *testing.T) {
	eachExample(t, func(t *testing.T, example templates.Example, record field.Tree) {
		wantFitToPrint(t, example, example.Compute(record))
	})
}

func TestACalibrationsPagesAreFitToPrint(t *testing.T) {
	for _, name := range []string{
		"vertical-appendix-e", "vertical-single-deck", "sphere-theodolite", "ship-points", "ship-coastal",
	} {
		example, result := edited(t, name, "/job/verification", `"calibration"`)
		wantFitToPrint(t, example, result)
	}
}

// A taller foot moves the page's end through every note, as labs' forms do.
func TestACalibrationsNotesBreakWellInAnyRoom(t *testing.T) {
	for _, name := range []string{"sphere-laser", "vertical-single-deck", "ship-coastal"} {
		example, result := edited(t, name, "/job/verification", `"calibration"`)
		document, err := example.Document(t.Context(), result, templates.Certificate)
		if err != nil {
			t.Fatal(err)
		}
		document.Sections = slices.DeleteFunc(document.Sections[1:], func(s doc.Section) bool {
			return s.Annex || strings.HasPrefix(s.Name, "液舱布置")
		})
		for range 12 {
			book, err := typeset.Set(document)
			if err != nil {
				t.Fatal(err)
			}
			for _, page := range book.Pages {
				wantWellBroken(t, page)
			}
			for i, s := range document.Sections {
				document.Sections[i].Foot = append(slices.Clone(s.Foot), doc.Space(6))
			}
		}
	}
}

// wantWellBroken faults a page of notes that has no title, is nearly empty or begins with a translation.
func wantWellBroken(t *testing.T, page *typeset.Page) {
	t.Helper()
	const leastMM = 30
	blocks, where := body(page), page.Section.Name+" "+page.Label
	first, last := blocks[0], blocks[len(blocks)-1]
	if p, ok := first.Block.(doc.Paragraph); ok && p.Translation {
		t.Errorf("%s begins with the English of the page before", where)
	}
	if filled := last.Y + last.Height - first.Y; filled < leastMM || len(page.Section.Head) == 0 {
		t.Errorf("%s holds %.0f mm, under a head of %d blocks", where, filled, len(page.Section.Head))
	}
}

func wantFitToPrint(t *testing.T, example templates.Example, result *engine.Result) {
	typed := recordKey.ReplaceAllString(string(result.Edition.Decl.Format(result.Record)), "")
	for _, topic := range templates.Documents(result) {
		if topic.Key == "plan" && result.Job.Verification == engine.InUse {
			continue // an inspection measures no shell
		}
		document, err := example.Document(t.Context(), result, topic.Key)
		if err != nil {
			t.Fatal(err)
		}
		book, err := typeset.Set(document)
		if err != nil {
			t.Fatal(err)
		}
		for i, page := range book.Pages {
			wantFilled(t, page)
			printed, where := textOn(t, book, page), example.Name+" "+topic.Key+", "+page.Label
			joined := strings.ReplaceAll(printed, " ", "")
			if numbers := pageNumber.FindAllString(joined, -1); len(numbers) != 1 {
				t.Errorf("%s has the numbers %v", where, numbers)
			}
			closes := i == len(book.Pages)-1 && topic.Key == templates.Certificate && !result.Edition.Ticket
			if strings.Contains(joined, "以下空白") != closes {
				t.Errorf("%s should close the document: %v", where, closes)
			}
			if english := englishIn(printed+page.Section.Name, typed); len(english) > 0 && !document.Bilingual {
				t.Errorf("%s has English: %v", where, english)
			}
			own := strings.NewReplacer(result.Job.Lab.Name, "", result.Edition.Title.ZH, "").Replace(joined)
			calibrated := result.Job.Verification == engine.Calibration
			if calibrated && (page.Section.Annex || topic.Key != templates.Certificate) {
				if found := verificationWords.FindAllString(own, -1); len(found) > 0 {
					t.Errorf("%s says %v in a calibration", where, found)
				}
			}
		}
	}
}

// englishIn lists the English words that the user did not type.
func englishIn(printed, typed string) []string {
	words := slices.DeleteFunc(latinWord.FindAllString(printed, -1), func(word string) bool {
		return notation.MatchString(word) || strings.Contains(typed, word)
	})
	return append(words, functionCall.FindAllString(printed, -1)...)
}

// A lab's form leaves less room than our own page. A taller foot does the same.
func TestTablesFlowInLessRoom(t *testing.T) {
	for _, name := range []string{"vertical-double-deck", "vertical-single-deck", "sphere-laser", "ship-coastal"} {
		example, result := edited(t, name)
		document, err := example.Document(t.Context(), result, templates.Certificate)
		if err != nil {
			t.Fatal(err)
		}
		document.Sections = slices.DeleteFunc(document.Sections, func(s doc.Section) bool { return !s.Annex })
		var whole []float64
		for range 6 {
			book, err := typeset.Set(document)
			if err != nil {
				t.Fatal(err)
			}
			var numbers []float64
			for _, page := range book.Pages {
				wantFilled(t, page)
				f := body(page)[0]
				table := f.Block.(doc.Table)
				if len(f.Rows) != len(table.Rows) {
					t.Fatalf("%s: a page of %s is broken at %s", name, page.Section.Name, page.Label)
				}
				numbers = append(numbers, numbersInTable(table)...)
			}
			slices.Sort(numbers)
			if numbers = slices.Compact(numbers); whole == nil {
				whole = numbers
			} else if !slices.Equal(numbers, whole) {
				t.Errorf("%s: in %d pages the tables hold other figures", name, len(book.Pages))
			}
			for i, s := range document.Sections {
				document.Sections[i].Foot = append(slices.Clone(s.Foot), doc.Space(23))
			}
		}
	}
}
