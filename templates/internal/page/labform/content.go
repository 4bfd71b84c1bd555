package labform

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates/internal/page/doc"
)

// DatePart is the year, the month or the day, for paper that has 年 月 日 printed on it.
type DatePart string

var (
	dateParts = []DatePart{"year", "month", "day"}
	// printedDate matches a date as certificates print it, and the blanks that stand for one.
	printedDate = regexp.MustCompile(`^\pZ*(\d*)\pZ*年\pZ*(\d*)\pZ*月\pZ*(\d*)\pZ*日$`)
)

// Options lists the parts.
func (DatePart) Options() []field.Option {
	return []field.Option{
		field.Choose(dateParts[0], "年", "year"), field.Choose(dateParts[1], "月", "month"),
		field.Choose(dateParts[2], "日", "day"),
	}
}

// IsDate reports whether a particular's value has parts.
func IsDate(p doc.Particular) bool { return printedDate.MatchString(p.Value) }

// Keys of what every page must bear.
const numberKey, pageKey, pagesKey, labelKey, digestKey = "certificate_no", "page", "pages", "page_label", "digest"

// OnPage returns all that a box can hold on one of a document's pages.
func OnPage(d *doc.Document, label string, number, count int) doc.Particulars {
	return slices.Concat(d.Particulars, doc.Particulars{
		{Key: labelKey, Label: text.New("第几页 共几页", "Page and count"), Value: label},
		{Key: pageKey, Label: text.New("页码", "Page number"), Value: strconv.Itoa(number)},
		{Key: pagesKey, Label: text.New("总页数", "Count of pages"), Value: strconv.Itoa(count)},
		{Key: digestKey, Label: text.New("记录摘要", "Record digest"), Value: d.Footer},
	})
}

// Content returns what a box holds, under the box's name.
func (b Box) Content(all doc.Particulars) doc.Particular {
	if b.Field == "" {
		return doc.Particular{Label: text.New("固定文字", "Fixed text"), Value: b.Text}
	}
	p := all.Of(b.Field)
	if p.Key == "" { // it is another kind's
		p.Label = text.New("本证书没有的项目", "An item that this certificate lacks")
	}
	if i := slices.Index(dateParts, b.Part); i >= 0 {
		parts := printedDate.FindStringSubmatch(p.Value)
		p.Label, p.Value = text.New("%s（%s）", "%s (%s)").With(p.Label, field.LabelOf(b.Part)), ""
		if parts != nil {
			p.Value = parts[1+i]
		}
	}
	if p.Table != nil {
		p.Table = filledRows(*p.Table)
	} else if p.Value != "" {
		p.Value = b.Text + p.Value
	} else if b.Slash && !p.Pictured {
		p.Value = b.Text + "/"
	}
	return p
}

// filledRows returns a table without the empty lines that our own page leaves to be filled in.
func filledRows(t doc.Table) *doc.Table {
	t.Rows = slices.DeleteFunc(slices.Clone(t.Rows), func(r doc.Row) bool { return len(r.Cells) == 0 })
	return &t
}

func holds(boxes []Box, key string, part DatePart) bool {
	return slices.ContainsFunc(boxes, func(b Box) bool { return b.Field == key && b.Part == part })
}

// Foot returns the line at the foot of a page: whatever every page must bear, and this one has no box for.
func (p Page) Foot(d *doc.Document, label string) string {
	var parts []string
	if !holds(p.Boxes, numberKey, "") {
		parts = append(parts, d.Reference)
	}
	if !holds(p.Boxes, labelKey, "") && (!holds(p.Boxes, pageKey, "") || !holds(p.Boxes, pagesKey, "")) {
		parts = append(parts, label)
	}
	if !holds(p.Boxes, digestKey, "") {
		parts = append(parts, d.Footer)
	}
	return strings.Join(parts, "\u3000\u3000")
}

// Places reports whether every certificate on the form is sure to state a particular without its help.
func (d Design) Places(p doc.Particular) bool {
	var boxes []Box
	for _, page := range d.Pages {
		if page.Area == nil || !page.Landscape() { // a certificate may have no landscape page
			boxes = append(boxes, page.Boxes...)
		}
	}
	lacks := func(part DatePart) bool { return !holds(boxes, p.Key, part) }
	return p.Restated || p.Key == numberKey || slices.Contains(d.Printed, p.Key) ||
		!lacks("") || IsDate(p) && !slices.ContainsFunc(dateParts, lacks)
}

// Unplaced lists what a certificate states and the form has no box for.
func (d Design) Unplaced(all doc.Particulars) doc.Particulars {
	return slices.DeleteFunc(slices.Clone(all), func(p doc.Particular) bool {
		hasRows := p.Table != nil && len(filledRows(*p.Table).Rows) > p.Table.HeaderRows
		return d.Places(p) || p.Value == "" && len(p.Picture) == 0 && !hasRows
	})
}

// Flowing returns the sections that flow over the continuation pages. The form's own pages stand in for ours, and
// what they have no box for comes first.
func (d Design) Flowing(document *doc.Document) []doc.Section {
	sections := slices.DeleteFunc(slices.Clone(document.Sections), func(s doc.Section) bool { return s.Front })
	if len(sections) == 0 {
		sections = []doc.Section{{Name: document.Title}}
	}
	sections[0].Body = slices.Concat(listed(d.Unplaced(document.Particulars), document.Bilingual), sections[0].Body)
	return sections
}

// listed sets particulars out as a grid of labels and values, with each table under its label after it.
func listed(particulars doc.Particulars, bilingual bool) (blocks []doc.Block) {
	const longestBeside, signatureHeight, sealSize, codeSize = 24, 12, 42, 26
	grid := doc.Table{Widths: []float64{32, 55, 32, 55}, RowHeight: 7}
	var long []doc.Row
	for _, p := range particulars {
		label, value := doc.Words(p.Label.ZH), doc.Words(p.Value).Aligned(doc.Left)
		if bilingual {
			label = doc.Words(p.Label.ZH + " " + p.Label.EN)
		}
		height := 0.0
		if p.Pictured {
			height = cmp.Or(map[string]float64{"seal": sealSize, "qr_code": codeSize}[p.Key], signatureHeight)
			value = doc.Cell{Picture: &doc.Picture{Data: p.Picture, Width: sealSize, Height: height - 2}}
		}
		switch last := len(grid.Rows) - 1; {
		case p.Table != nil:
			heading := doc.Paragraph{Text: label.Text, Bold: true, Before: 3, Heading: true}
			blocks = append(blocks, heading, *filledRows(*p.Table))
		case utf8.RuneCountInString(p.Value) > longestBeside:
			long = append(long, doc.RowOf(label, value.Spanning(3, 1)))
		case last >= 0 && len(grid.Rows[last].Cells) == 2:
			row := &grid.Rows[last]
			row.Cells, row.Height = append(row.Cells, label, value), max(row.Height, height)
		default:
			grid.Rows = append(grid.Rows, doc.Row{Cells: []doc.Cell{label, value}, Height: height})
		}
	}
	if last := len(grid.Rows) - 1; last >= 0 && len(grid.Rows[last].Cells) == 2 {
		grid.Rows[last].Cells[1].Across = 2
	}
	if grid.Rows = append(grid.Rows, long...); len(grid.Rows) == 0 {
		return blocks
	}
	return append([]doc.Block{grid}, blocks...)
}
