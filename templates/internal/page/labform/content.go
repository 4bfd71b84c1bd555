package labform

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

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

// IsDate reports whether a particular has parts, even where this certificate leaves it empty.
func IsDate(p doc.Particular) bool {
	return slices.Contains([]string{"received", "date", "issue_date", "valid_until"}, p.Key)
}

// Keys of what every page must bear.
const numberKey, pageKey, pagesKey, labelKey, digestKey = "certificate_no", "page", "pages", "page_label", "digest"

const noticeKey, sealKey, codeKey = "replacement", "seal", "qr_code"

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
// A correction's cover must also say what it replaces.
func (p Page) Foot(d *doc.Document, label string, cover bool) string {
	var parts []string
	if notice := d.Particulars.Of(noticeKey).Value; cover && notice != "" && !holds(p.Boxes, noticeKey, "") {
		parts = append(parts, notice)
	}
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

// unplaced lists what a certificate states and the form has no box for.
func (d Design) unplaced(all doc.Particulars) doc.Particulars {
	return slices.DeleteFunc(slices.Clone(all), func(p doc.Particular) bool {
		hasRows := p.Table != nil && len(filledRows(*p.Table).Rows) > p.Table.HeaderRows
		return d.Places(p) || p.Value == "" && len(p.Picture) == 0 && !hasRows
	})
}
