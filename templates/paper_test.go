package templates_test

import (
	"bytes"
	"cmp"
	"math"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/templates"
)

// word is a word of a PDF, with its left edge and its middle in points.
type word struct {
	s    string
	x, y float64
}

// paper is a page of a certificate as a gauger has it: only what pdftotext reads there.
type paper []word

// edited computes an example with changes, given as pairs of a place and its new value in JSON.
func edited(t *testing.T, name string, changes ...string) (templates.Example, *engine.Result) {
	t.Helper()
	all := templates.Examples()
	example := all[slices.IndexFunc(all, func(e templates.Example) bool { return e.Name == name })]
	record, err := example.Record()
	if err != nil {
		t.Fatal(err)
	}
	for change := range slices.Chunk(changes, 2) {
		value, err := field.ParseJSON([]byte(`{"value": ` + change[1] + `}`))
		if err != nil {
			t.Fatal(err)
		}
		record.Set(field.Ref(change[0]), value["value"])
	}
	return example, example.ComputeQuickly(record)
}

var wordBox = regexp.MustCompile(`<word xMin="(.*?)" yMin="(.*?)" xMax=".*?" yMax="(.*?)">(.*?)</word>`)

// onPaper prints an example's certificate and reads it back.
func onPaper(t *testing.T, name string, changes ...string) (result *engine.Result, pages []paper) {
	t.Helper()
	example, result := edited(t, name, changes...)
	var file bytes.Buffer
	request := templates.Request{
		Document: templates.Certificate, Format: templates.PDF, Files: example.Files,
		Issue: &templates.Issue{Number: "示例"},
	}
	if err := templates.Render(t.Context(), &file, result, request); err != nil {
		t.Fatal(err)
	}
	command := exec.CommandContext(t.Context(), "pdftotext", "-bbox", "-", "-")
	command.Stdin = &file
	out, err := command.Output()
	if err != nil {
		t.Fatalf("pdftotext, which comes with poppler, is needed to read the PDF back: %v", err)
	}
	for _, content := range strings.Split(string(out), "<page ")[1:] {
		var page paper
		for _, m := range wordBox.FindAllStringSubmatch(content, -1) {
			page = append(page, word{m[4], figure(m[1], 1), (figure(m[2], 1) + figure(m[3], 1)) / 2})
		}
		slices.SortStableFunc(page, func(a, b word) int { return cmp.Compare(a.y, b.y) })
		pages = append(pages, page)
	}
	return result, pages
}

// figure reads a number in units of so many millimetres or litres. A word, or a starred number, is NaN.
func figure(s string, unit float64) float64 {
	n, err := strconv.ParseFloat(strings.ReplaceAll(s, "−", "-"), 64)
	if err != nil {
		return math.NaN()
	}
	return math.Round(n*unit*1e3) / 1e3
}

func leftFirst(a, b word) int { return cmp.Compare(a.x, b.x) }

// lines returns the page's lines of words, from the top.
func (p paper) lines() (lines [][]string) {
	const sameLine = 4.5 // points, which takes in a subscript
	for len(p) > 0 {
		n := 1
		for n < len(p) && p[n].y-p[0].y < sameLine {
			n++
		}
		var line []string
		for _, w := range slices.SortedFunc(slices.Values(p[:n]), leftFirst) {
			line = append(line, w.s)
		}
		lines, p = append(lines, line), p[n:]
	}
	return lines
}

// text returns the page's words, with a space after each.
func (p paper) text() string { return strings.Join(slices.Concat(p.lines()...), " ") + " " }

// headed reports whether a page has a title, as a line of its own or before its English.
func (p paper) headed(title string) bool {
	return slices.ContainsFunc(p.lines(), func(line []string) bool { return line[0] == title })
}

// columns cuts the page to the left of each place where a word stands. The first part is what lies before them all.
func (p paper) columns(heading string) []paper {
	const padding = 9 // points
	var edges []float64
	for _, w := range p {
		if w.s == heading && !slices.Contains(edges, w.x-padding) {
			edges = append(edges, w.x-padding)
		}
	}
	slices.Sort(edges)
	parts := make([]paper, len(edges)+1)
	for _, w := range p {
		i, _ := slices.BinarySearch(edges, w.x)
		parts[i] = append(parts[i], w)
	}
	return parts
}

var tableLine = regexp.MustCompile(`^-?[\d.]+ \S`)

// rows returns the lines that begin with a number and go on.
func (p paper) rows() [][]string {
	return slices.DeleteFunc(p.lines(), func(line []string) bool {
		return !tableLine.MatchString(strings.Join(line, " "))
	})
}

// printedRows is a table as it was read: each level with its entry, which is NaN if it must not be used.
type printedRows struct {
	levels  []float64
	entries map[float64]float64
}

func (r *printedRows) add(level, entry float64) {
	if r.entries == nil {
		r.entries = map[float64]float64{}
	}
	if i, known := slices.BinarySearch(r.levels, level); !known {
		r.levels = slices.Insert(r.levels, i, level)
	}
	r.entries[level] = entry
}

// addPairs reads lines of levels, each followed by its volume.
func (r *printedRows) addPairs(lines [][]string, mm, litres float64) {
	for _, line := range lines {
		for pair := range slices.Chunk(line, 2) {
			r.add(figure(pair[0], mm), figure(pair[len(pair)-1], litres))
		}
	}
}

// around returns the nearest levels that are not above and not below a level, or NaN outside the table.
func (r *printedRows) around(level float64) (below, above float64) {
	switch i, exact := slices.BinarySearch(r.levels, level); {
	case exact:
		return level, level
	case i > 0 && i < len(r.levels):
		return r.levels[i-1], r.levels[i]
	}
	return math.NaN(), math.NaN()
}

// between interpolates a function of the rows' levels.
func (r *printedRows) between(level float64, entry func(level float64) float64) float64 {
	below, above := r.around(level)
	if below == above {
		return entry(below)
	}
	return entry(below) + (entry(above)-entry(below))*(level-below)/(above-below)
}

// at interpolates the entries.
func (r *printedRows) at(level float64) float64 {
	return r.between(level, func(level float64) float64 { return r.entries[level] })
}

// stated returns the figure that a pattern captures in the pages' text, from which the spaces are taken out.
func stated(t *testing.T, pages []paper, pattern string, unit float64) float64 {
	t.Helper()
	for _, page := range pages {
		if m := regexp.MustCompile(pattern).FindStringSubmatch(strings.ReplaceAll(page.text(), " ", "")); m != nil {
			return figure(m[1], unit)
		}
	}
	t.Fatalf("nothing on the paper matches %s", pattern)
	return 0
}

// halfUnit is the most by which a printed litre or millimetre is rounded, with room for floating point.
const halfUnit = 0.5 + 1e-6

func wantWithin(t *testing.T, what string, level, got, want, bound float64) {
	t.Helper()
	if !(math.Abs(got-want) <= bound) {
		t.Fatalf("at %v mm the paper gives %s of %v; want %v ± %v", level, what, got, want, bound)
	}
}
