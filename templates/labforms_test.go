package templates_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"tankcert/engine"
	"tankcert/engine/text"
	"tankcert/templates"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/page/labform"
	"tankcert/templates/internal/page/pdf"
	"tankcert/templates/internal/page/typeset"
)

// exampleForm is the design in testdata on the pages that LibreOffice Writer exported.
func exampleForm(t *testing.T) *templates.LabForm {
	t.Helper()
	exported, err := os.ReadFile("testdata/form/example.pdf")
	if err != nil {
		t.Fatal(err)
	}
	pdf, pages, _, err := templates.ReadFormBackground(exported)
	if err != nil {
		t.Fatal(err)
	}
	design := templates.FormDesign{Version: 1, Pages: pages}
	if boxes, err := os.ReadFile("testdata/form/design.json"); err != nil || json.Unmarshal(boxes, &design) != nil {
		t.Fatal("the design cannot be read", err)
	}
	form, err := templates.GatherLabForm(design, func(string) ([]byte, error) { return pdf, nil })
	if err != nil {
		t.Fatal(err)
	}
	return form
}

// onForm is an example that is about to be printed on a form.
type onForm struct {
	*testing.T
	templates.Request
	example templates.Example
	result  *engine.Result
}

func exampleOnForm(t *testing.T, name string) *onForm {
	example, result := edited(t, name)
	request := templates.Request{
		Document: templates.Certificate, Format: templates.PDF, Files: example.Files, Form: exampleForm(t),
	}
	return &onForm{t, request, example, result}
}

func (o *onForm) print() ([]byte, error) {
	var pdf bytes.Buffer
	err := templates.Render(o.Context(), &pdf, o.result, o.Request)
	return pdf.Bytes(), err
}

func (o *onForm) pdf() []byte {
	o.Helper()
	pdf, err := o.print()
	if err != nil {
		o.Fatal(err)
	}
	return pdf
}

// placedWord is some text, and its sides in millimetres.
type placedWord struct {
	text                     string
	left, top, right, bottom float64
}

var wordPattern = regexp.MustCompile(`<word xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</word>`)

// wordsOn returns each page's words, as Poppler finds them.
func wordsOn(t *testing.T, pdf []byte, options ...string) (pages [][]placedWord) {
	t.Helper()
	command := exec.Command("pdftotext", append(options, "-bbox", "-", "-")...)
	var complaints bytes.Buffer
	command.Stdin, command.Stderr = bytes.NewReader(pdf), &complaints
	out, err := command.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatal(err, &complaints)
	}
	for _, page := range strings.Split(string(out), "<page ")[1:] {
		var words []placedWord
		for _, found := range wordPattern.FindAllStringSubmatch(page, -1) {
			mm := func(i int) float64 { return figure(found[i], typeset.MMPerPoint) }
			words = append(words, placedWord{found[5], mm(1), mm(2), mm(3), mm(4)})
		}
		pages = append(pages, words)
	}
	return pages
}

func readOn(pages ...[]placedWord) string {
	var all strings.Builder
	for _, w := range slices.Concat(pages...) {
		all.WriteString(w.text)
	}
	return all.String()
}

var exampleIssue = &templates.Issue{
	Number: "容2026-001", Replaces: "容2025-009", Verifier: templates.Signer{Name: "示例甲"},
	Checker: templates.Signer{Name: "示例乙"}, Approver: templates.Signer{Name: "示例丙"},
	Date: time.Date(2026, 6, 20, 0, 0, 0, 0, time.UTC),
}

func TestAFormWithoutBoxesLosesNothing(t *testing.T) {
	o := exampleOnForm(t, "htg-hand-gauging")
	o.Issue, o.Form.Printed = exampleIssue, nil
	for i := range o.Form.Pages {
		o.Form.Pages[i].Boxes, o.Form.Pages[i].Background = nil, ""
	}
	fitting, err := templates.FitForm(t.Context(), o.Form.Design, o.result, o.Request)
	if err != nil {
		t.Fatal(err)
	}
	pages, flowing := wordsOn(t, o.pdf()), 0
	for _, f := range fitting.Fields {
		start := []rune(strings.Join(strings.Fields(f.Value), ""))
		if f.Flows {
			flowing++
			if !strings.Contains(readOn(pages...), string(start[:min(len(start), 8)])) {
				t.Errorf("%s, %q, is not printed", f.Key, f.Value)
			}
		}
	}
	for _, said := range []string{"示例甲", "示例乙", "示例丙", "容2025-009", "检定证书", o.result.Job.Client} {
		if !strings.Contains(readOn(pages...), said) || flowing < 10 {
			t.Errorf("%q is not printed, and %d particulars flow", said, flowing)
		}
	}
	if !strings.Contains(readOn(pages[0]), "本件代替编号为容2025-009的原件") {
		t.Errorf("the cover does not say what it replaces: %q", readOn(pages[0]))
	}
	digest := templates.ShortDigest(o.result.Edition.Decl.Format(o.result.Record))
	for i, page := range pages {
		for _, said := range []string{"容2026-001", digest, "第" + strconv.Itoa(i+1) + "页共" + strconv.Itoa(len(pages))} {
			if !strings.Contains(readOn(page), said) {
				t.Errorf("page %d does not bear %q", i+1, said)
			}
		}
	}
}

func TestWhatHasNoBoxIsListedInParts(t *testing.T) {
	o, issue := exampleOnForm(t, "sphere-laser"), *exampleIssue
	issue.Reason, issue.Changes = "示例理由", []text.Text{text.Plain("示例改动")}
	o.result.Job.Verification, o.result.Job.Lab.Phone = engine.Calibration, "0000"
	o.Issue, o.Form.Type, o.Form.Printed = &issue, labform.Calibration, nil
	o.Form.Pages = []labform.Page{{Width: 210, Height: 297}, o.Form.Pages[2]}
	rest := readOn(wordsOn(t, o.pdf(), "-raw", "-f", "2", "-l", "4")...)
	for _, said := range []string{
		"基本信息", "更正说明", "原件作废", "示例理由", "示例改动", "委托单位", "计量标准器具", "以上计量标准", "环境条件",
		"示例丙", "校准单位", "电话", "声明", "校准结果及说明", "总容量",
	} {
		var found bool
		if _, rest, found = strings.Cut(rest, said); !found {
			t.Fatalf("%q is missing, or out of its order", said)
		}
	}
}

func TestOnlyASealOrASignatureMayLieOverAnotherBox(t *testing.T) {
	for pair, misfits := range map[[2]string]int{
		{"client", "maker"}: 2, {"client", "client"}: 2, {"", "standards"}: 2, {"logo", "client"}: 2,
		{"seal", "qr_code"}: 2, {"client", "seal"}: 0, {"checker_signature", "checker"}: 0,
	} {
		o, place := exampleOnForm(t, "htg-hand-gauging"), labform.Rect{Width: 170, Height: 90}
		o.Form.Pages[0].Boxes = []labform.Box{
			{Rect: place, Field: pair[0], Size: 9, Align: "left"},
			{Rect: place, Field: pair[1], Size: 9, Align: "left"},
		}
		fitting, err := templates.FitForm(t.Context(), o.Form.Design, o.result, o.Request)
		if err != nil || len(fitting.Misfits) != misfits {
			t.Errorf("%q: got %v and %v, want %d misfits", pair, err, fitting.Misfits, misfits)
		}
	}
}

func TestTheDesignerOffersWhatItsTypeCanState(t *testing.T) {
	o := exampleOnForm(t, "sphere-laser")
	for form, want := range map[labform.Type][]string{
		labform.Verification: {"conclusion text false", "remarks text true", "page text false"},
		labform.Calibration:  {"received date true", "remarks text true", "page text false"},
	} {
		o.Form.Type, o.result.Job.Remarks = form, ""
		fitting, err := templates.FitForm(t.Context(), o.Form.Design, o.result, o.Request)
		var got []string
		for _, f := range fitting.Fields {
			if slices.Contains([]string{"conclusion", "received", "remarks", "page"}, f.Key) {
				got = append(got, fmt.Sprint(f.Key, " ", f.Shape, " ", f.Flows))
			}
		}
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: got %q and %v, want %q", form, got, err, want)
		}
	}
}

// The ship has wide tables and tall figures, and the area is the least that a form may have.
func TestAllThatFlowsStaysInTheArea(t *testing.T) {
	o := exampleOnForm(t, "ship-coastal")
	area := labform.Rect{X: 50, Y: 40, Width: 130, Height: 195}
	o.Issue, o.Form.Pages[2] = exampleIssue, labform.Page{Width: 210, Height: 297, Area: &area}
	pdf := o.pdf()
	last := strconv.Itoa(bytes.Count(pdf, []byte("/Type /Page\n")))
	for _, page := range slices.Concat(wordsOn(t, pdf, "-f", "3", "-l", "8"), wordsOn(t, pdf, "-f", last)) {
		const ascent, foot = 1.5, 286 // a font's box reaches beyond its letters
		for _, w := range page {
			inside := w.left > area.X-ascent && w.right < area.X+area.Width+ascent &&
				w.top > area.Y-ascent && w.bottom < area.Y+area.Height+ascent
			if !inside && w.top < foot || len(page) < 12 {
				t.Fatalf("%+v lies outside the area, on a page of %d words", w, len(page))
			}
		}
	}
}

func TestALandscapeSectionIsTurnedUnlessTheFormHasAPageForIt(t *testing.T) {
	corners := doc.Table{Widths: doc.Even(9), Rows: []doc.Row{doc.WordsRow("A", "", "", "", "", "", "", "", "Z")}}
	section := doc.Section{Landscape: true, Body: []doc.Block{corners}}
	document := &doc.Document{PageLabel: "%d/%d", Sections: []doc.Section{section}}
	area := labform.Rect{X: 20, Y: 30, Width: 261, Height: 150}
	lying := labform.Page{Width: 297, Height: 210, Area: &area}
	// A is in the middle of the first ninth of the area's long side, and half a row from the side that is its head.
	for _, c := range []struct {
		more []labform.Page
		x, y float64
	}{{nil, 20 + 2.4, 27 + 247 - 247.0/18}, {[]labform.Page{lying}, 20 + 261.0/18, 30 + 2.5}} {
		form := exampleForm(t)
		form.Pages = append(form.Pages, c.more...)
		var file bytes.Buffer
		book, err := typeset.SetWith(document, form, nil)
		if err != nil || pdf.Write(t.Context(), &file, book, func(int, int) {}) != nil {
			t.Fatal("the document cannot be printed", err)
		}
		words := wordsOn(t, file.Bytes())[2]
		if !slices.ContainsFunc(words, func(w placedWord) bool {
			return w.text == "A" && math.Hypot((w.left+w.right)/2-c.x, (w.top+w.bottom)/2-c.y) < 1
		}) {
			t.Errorf("A is not at %.1f, %.1f: %+v", c.x, c.y, words)
		}
	}
}

func TestAValueThatDoesNotFitIsAnErrorThatNamesItsBox(t *testing.T) {
	for field, c := range map[string]struct {
		width, height float64
		says          string
	}{
		"client":         {10, 5, "page 1, the box “Client”"},
		"instrument":     {10, 5, "an administrator must enlarge"},
		"certificate_no": {8, 40, "“容2026-001” does not fit"}, // there is room, but only by parting its digits
		"standards":      {170, 5, "the box “Standards used”: the table is"},
	} {
		o := exampleOnForm(t, "htg-hand-gauging")
		box := labform.Box{Rect: labform.Rect{Width: c.width, Height: c.height}, Field: field, Size: 12, Align: "left"}
		o.Issue, o.Form.Pages[0].Boxes = exampleIssue, []labform.Box{box}
		_, err := o.print()
		fitting, _ := templates.FitForm(t.Context(), o.Form.Design, o.result, o.Request)
		if err == nil || !strings.Contains(err.Error(), c.says) || len(fitting.Misfits) != 1 {
			t.Errorf("%s: got %v and %v, want %q", field, err, fitting.Misfits, c.says)
		}
	}
}

func TestAFormServesOnlyItsOwnTypeAndKinds(t *testing.T) {
	inspection, other := exampleOnForm(t, "vertical-in-use"), exampleOnForm(t, "htg-hand-gauging")
	other.Form.Kinds = []string{"ship"}
	for _, o := range []*onForm{inspection, other} {
		if _, err := o.print(); err == nil || !strings.Contains(err.Error(), "cannot be used for this job") {
			t.Errorf("%s: got %v", o.example.Name, err)
		}
	}
}

func TestOverprintingDropsTheStockAndMovesTheRest(t *testing.T) {
	o := exampleOnForm(t, "htg-hand-gauging")
	o.Issue, o.Form.Pages[1].PlainPaper = exampleIssue, true
	whole := o.pdf()
	overprint, err := templates.Overprint(whole, 2, -1.5)
	if err != nil {
		t.Fatal(err)
	}
	before, after := wordsOn(t, whole), wordsOn(t, overprint)
	const onCover, onSecond = "示例-JL-01", "二、检定地点及环境条件"
	if !strings.Contains(readOn(before[0]), onCover) || strings.Contains(readOn(after[0]), onCover) ||
		!strings.Contains(readOn(after[1]), onSecond) || len(before) != len(after) {
		t.Errorf("the stock's pages read %q", readOn(after...))
	}
	for _, w := range after[2] {
		moved := func(b placedWord) bool {
			return b.text == w.text && math.Hypot(w.left-b.left-2, w.top-b.top+1.5) < 0.01
		}
		if !slices.ContainsFunc(before[2], moved) {
			t.Errorf("%+v was not moved by the offset", w)
		}
	}
}

func TestADesignThatCannotWorkIsRefused(t *testing.T) {
	for says, spoil := range map[string]func(*templates.LabForm){
		"upright continuation page, for": func(f *templates.LabForm) { f.Pages[2].Area = nil },
		"at least 130×195":               func(f *templates.LabForm) { f.Pages[2].Area.Width = 100 },
		"box 1: it overlaps":             func(f *templates.LabForm) { f.Pages[2].Boxes[0].Y = 100 },
		"overlaps another box":           func(f *templates.LabForm) { f.Pages[0].Boxes[3].Y = 95 },
		"not within the page":            func(f *templates.LabForm) { f.Pages[0].Boxes[0].X = 200 },
		"can state only":                 func(f *templates.LabForm) { f.Printed = []string{"conclusion"} },
		"missing or damaged":             func(f *templates.LabForm) { f.Pages[0].Index = 3 },
	} {
		form := exampleForm(t)
		spoil(form)
		if _, err := templates.ReadLabForm(form.File()); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want %q", err, says)
		}
	}
}
