package labform

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"tankcert/engine/text"
	"tankcert/templates/internal/page/doc"
)

// Flowing returns the sections that flow over the continuation pages. The form's own pages stand in for ours, and
// what they have no box for comes first.
func (d Design) Flowing(document *doc.Document) []doc.Section {
	sections := slices.DeleteFunc(slices.Clone(document.Sections), func(s doc.Section) bool { return s.Front })
	if len(sections) == 0 {
		sections = []doc.Section{{Name: document.Title}}
	}
	list := listing{Document: document, left: d.unplaced(document.Particulars)}
	if len(list.left) == 0 {
		return sections
	}
	// The results follow on the list's last page, so their title stands where they begin and not over every page.
	first, body := &sections[0], append(list.setOut(), doc.Space(8))
	for _, block := range first.Head {
		if title, ok := block.(doc.Paragraph); ok {
			title.Heading = true
			block = title
		}
		body = append(body, block)
	}
	first.Head, first.Body = nil, append(body, first.Body...)
	return sections
}

// listing sets out the particulars that have no box, in parts like those of our own page of standards.
type listing struct {
	*doc.Document
	// left are those that no part has taken yet.
	left doc.Particulars
}

const listSize = 9

func (l *listing) setOut() []doc.Block {
	correction := l.correction()
	rest := slices.Concat(
		l.table("apparatus"), l.table("standards"), l.note("traceability"),
		l.part(text.New("地点及环境条件", "Place and conditions"), l.take("place", "temperature", "humidity", "wind_force")),
		l.table("checks"), l.note("remarks"),
		l.part(text.New("签署", "Signatures"), l.take("approver", "approver_signature", "checker", "checker_signature",
			"verifier", "verifier_signature", sealKey, codeKey)),
		l.part(l.Particulars.Of("lab_name").Label, l.take("lab_name", "lab_authorisation_no", "lab_address",
			"lab_postcode", "lab_phone", "lab_fax", "lab_email", "logo")),
		l.note("statement"))
	title := doc.Paragraph{
		Text: doc.Plain(l.words(text.New("基本信息", "Particulars"))), Size: 16, Bold: true, Align: doc.Centre,
	}
	subject := l.part(text.New("委托、器具及依据", "Client, instrument and basis"), l.left)
	return slices.Concat([]doc.Block{title}, correction, subject, rest)
}

// take returns those of some particulars that are left, in the order of the keys.
func (l *listing) take(keys ...string) (taken doc.Particulars) {
	for _, key := range keys {
		if i := slices.IndexFunc(l.left, func(p doc.Particular) bool { return p.Key == key }); i >= 0 {
			taken = append(taken, l.left[i])
			l.left = slices.Delete(l.left, i, i+1)
		}
	}
	return taken
}

func (l *listing) words(t text.Text) string {
	if l.Bilingual {
		return t.ZH + " " + t.EN
	}
	return t.ZH
}

func (l *listing) heading(t text.Text) doc.Block {
	return doc.Paragraph{Text: doc.Plain(l.words(t)), Bold: true, Before: 3, Heading: true}
}

// correction gives the notice even if it has a box, since a reason and changes mean nothing without it.
func (l *listing) correction() []doc.Block {
	notice, account := l.take(noticeKey), l.take("correction_reason", "correction_changes")
	if notice == nil && account == nil {
		return nil
	}
	account = append(doc.Particulars{l.Particulars.Of(noticeKey)}, account...)
	return []doc.Block{l.heading(text.New("更正说明", "Correction")), l.grid(account, 0)}
}

func (l *listing) table(key string) (blocks []doc.Block) {
	for _, p := range l.take(key) {
		blocks = append(blocks, l.heading(p.Label), *filledRows(*p.Table))
	}
	return blocks
}

func (l *listing) note(key string) (blocks []doc.Block) {
	for _, p := range l.take(key) {
		words := l.words(p.Label) + "：" + p.Value
		blocks = append(blocks, doc.Paragraph{Text: doc.Plain(words), Size: listSize, Before: 2})
	}
	return blocks
}

func (l *listing) part(heading text.Text, particulars doc.Particulars) []doc.Block {
	const halfRowInEms = 16
	if len(particulars) == 0 {
		return nil
	}
	return []doc.Block{l.heading(heading), l.grid(particulars, halfRowInEms)}
}

// grid returns labels and values in their order, two to a row if neither is wider than some ems.
func (l *listing) grid(particulars doc.Particulars, widestBeside int) doc.Table {
	const signatureHeight, sealSize, codeSize = 12, 42, 26
	grid := doc.Table{Widths: []float64{29, 58, 29, 58}, RowHeight: 7, Size: listSize, Before: 1.2}
	var halfFull bool
	for _, p := range particulars {
		label, value, height := doc.Words(l.words(p.Label)), doc.Words(p.Value).Aligned(doc.Left), 0.0
		if p.Pictured {
			height = cmp.Or(map[string]float64{sealKey: sealSize, codeKey: codeSize}[p.Key], signatureHeight)
			value = doc.Cell{Picture: &doc.Picture{Data: p.Picture, Width: sealSize, Height: height - 2}}
		}
		// In UTF-8 a Chinese character takes three bytes, and it is about two letters wide.
		short := len(p.Value)+utf8.RuneCountInString(p.Value) <= 4*widestBeside
		if short && halfFull {
			row := &grid.Rows[len(grid.Rows)-1]
			row.Cells[1] = row.Cells[1].Spanning(1, 1)
			row.Cells, row.Height = append(row.Cells, label, value), max(row.Height, height)
		} else {
			grid.Rows = append(grid.Rows, doc.Row{Cells: []doc.Cell{label, value.Spanning(3, 1)}, Height: height})
		}
		halfFull = short && !halfFull
	}
	return grid
}
