package layout

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"tankcert/templates/internal/page/doc"
)

// The cover's blocks share their columns: the labels, the rules, and beside the short rules the seal.
const (
	coverInset                       = 16
	labelWidth, ruleWidth, sealWidth = 36, 60, 46
	// codeSize is the room for a code beside the dates.
	codeSize = 25
)

func (p Print) cover(list doc.Particulars) doc.Section {
	centred := func(s string, size float64, bold bool, before float64) doc.Paragraph {
		return doc.Paragraph{Text: doc.Plain(s), Size: size, Bold: bold, Align: doc.Centre, Before: before}
	}
	head := p.logo()
	if head == nil {
		head = []doc.Block{doc.Space(6)}
	}
	lab, title := p.Job.Lab.Name, p.certificateTitle()
	head = append(head, centred(cmp.Or(lab, p.Worded("（检定单位名称）")), labNameSize(lab), true, 0),
		centred(title.ZH, 32, true, 4))
	if p.Bilingual {
		head = append(head, centred(title.EN, 14, true, 0))
	}
	head = append(head, centred(p.Document("").Reference, 12, false, 3))
	subject := []string{"client", "instrument", "model", "tank_no", "serial_no", "maker", "basis", "conclusion"}
	dates := []string{"date", "valid_until", "issue_date"}
	if p.Calibration() {
		subject = []string{"client", "client_address", "instrument", "model", "tank_no", "serial_no", "maker", "basis"}
		dates = []string{"received", "date", "issue_date", "valid_until"}
	}
	if list.Of("valid_until").Value == "" {
		dates = slices.DeleteFunc(dates, func(key string) bool { return key == "valid_until" })
	}
	return doc.Section{
		Name: p.Inline("封面", "Cover"),
		Body: slices.Concat(head, p.Replacement(), []doc.Block{p.subjectLines(list, subject)}),
		Foot: []doc.Block{p.signatureLines(list), p.dateLines(list, dates), doc.Space(6), p.labDetails(list)},
	}
}

// coverLines returns an empty block of the cover.
func (p Print) coverLines(height float64, widths ...float64) doc.Table {
	t := doc.Table{Widths: widths, Inset: coverInset, RowHeight: height, Size: 12, Rules: doc.NoRules}
	if p.Bilingual { // each label takes two lines
		t.Size, t.RowHeight = 9, height-0.5
	}
	return t
}

// onRule returns a particular's label and its value, both sitting on the value's rule.
func (p Print) onRule(particular doc.Particular, blank string) []doc.Cell {
	return []doc.Cell{
		{Text: doc.Plain(p.labelOf(particular)), Align: doc.Left, Low: true},
		{Text: doc.Plain(cmp.Or(particular.Value, blank)), Underlined: true, Low: true},
	}
}

func (p Print) labelOf(particular doc.Particular) string {
	return p.Stacked(particular.Label.ZH, particular.Label.EN)
}

// subjectLines is set smaller if many of its values wrap, so that the cover stays one page.
func (p Print) subjectLines(list doc.Particulars, keys []string) doc.Table {
	const lineInCharacters, spareLines = 24, 2
	t, wrapped := p.coverLines(10, labelWidth, ruleWidth+sealWidth), 0
	for _, key := range keys {
		t.Rows = append(t.Rows, doc.RowOf(p.onRule(list.Of(key), "/")...))
		wrapped += utf8.RuneCountInString(list.Of(key).Value) / lineInCharacters
	}
	if t.Before = 5; wrapped > spareLines {
		t.Size, t.RowHeight = min(t.Size, 10.5), 9
	}
	return t
}

func (p Print) signatureLines(list doc.Particulars) doc.Table {
	t := p.coverLines(13.4, labelWidth, ruleWidth-signatureWidth, signatureWidth, sealWidth)
	for _, role := range []string{"approver", "checker", "verifier"} {
		signature := pictureCell(list.Of(role+"_signature").Picture, signatureWidth, signatureHeight)
		signature.Underlined = true
		cells := append(p.onRule(list.Of(role), ""), signature)
		cells[1].Align = doc.Left
		if signature.Picture == nil { // a long name may take the room of a picture that there is not
			cells = []doc.Cell{cells[0], cells[1].Spanning(2, 1)}
		}
		t.Rows = append(t.Rows, doc.RowOf(cells...))
	}
	seal := list.Of("seal")
	t.Rows[0].Cells = append(t.Rows[0].Cells, sealCell(p.Stacked("（"+seal.Label.ZH+"）", "(Seal)"), seal.Picture))
	return t
}

func (p Print) dateLines(list doc.Particulars, keys []string) doc.Table {
	t := p.coverLines(max(9, codeSize/float64(len(keys))), labelWidth, ruleWidth, sealWidth)
	for _, key := range keys {
		t.Rows = append(t.Rows, doc.RowOf(p.onRule(list.Of(key), "/")...))
	}
	code := pictureCell(list.Of("qr_code").Picture, codeSize, codeSize)
	t.Rows[0].Cells = append(t.Rows[0].Cells, code.Spanning(1, len(keys)))
	t.Before = 2
	return t
}

func (p Print) labDetails(list doc.Particulars) doc.Paragraph {
	var lines []string
	for _, keys := range [][]string{
		{"lab_authorisation_no"}, {"lab_address", "lab_postcode"}, {"lab_phone", "lab_fax", "lab_email"},
	} {
		var details []string
		for _, key := range keys {
			if detail := list.Of(key); detail.Value != "" {
				details = append(details, p.Inline(detail.Label.ZH, detail.Label.EN)+"："+detail.Value)
			}
		}
		if len(details) > 0 {
			lines = append(lines, strings.Join(details, "\u3000\u3000"))
		}
	}
	return doc.Paragraph{Text: doc.Plain(strings.Join(lines, "\n")), Size: 9, Align: doc.Centre}
}

// labNameSize shrinks a long name to one line, as far as it can while it still reads as a heading.
func labNameSize(name string) float64 {
	const largest, least, lineInPoints = 20, 14, 480
	return max(least, min(largest, float64(lineInPoints/max(utf8.RuneCountInString(name), 1))))
}
