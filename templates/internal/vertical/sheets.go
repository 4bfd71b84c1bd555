package vertical

import (
	"slices"
	"strings"

	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/engine/vertical"
	"tankcert/templates/form"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/layout"
	"tankcert/templates/internal/parts/review"
)

var tankNo = text.New("罐号", "Tank")

// sheets fills in appendix E's record sheets. It notes each value that it prints, so that whatever the appendix has
// no place for can follow in the editor's own layout, and no reading is left off the paper.
type sheets struct {
	layout.Print
	tank    *vertical.Tank
	data    *vertical.Data
	form    *form.Form
	printed map[field.Ref]bool
}

func recordSheets(p layout.Print) (*doc.Document, error) {
	p = p.InChinese()
	tank := tankOf(p.Result)
	s := sheets{p, tank, tank.Data, form.Of(p.Result, form.Options{Lang: p.Lang, Compact: true}), map[field.Ref]bool{}}
	s.markPrinted("/job/client", "/job/tank_no", "/job/date", "/job/people") // these head and foot every sheet
	d := p.Document(p.Worded("立式金属罐检定记录"))
	if tank.Verification == engine.InUse {
		d.Sections = s.sheet("立式金属罐使用中检验记录", s.unprinted("")...)
		return d, nil
	}
	offsets, fixtures := s.offsets(), s.fixtures() // these come later, but take their values from the others' groups
	d.Sections = slices.Concat(s.shell(), s.bottom(), offsets, fixtures, s.externalRoof(),
		s.sheet("立式金属罐其他检定记录", s.unprinted("")...))
	return d, nil
}

// sheet returns a record sheet, or none if it would be empty.
func (s sheets) sheet(title string, body ...doc.Block) []doc.Section {
	if len(body) == 0 {
		return nil
	}
	title = s.Worded(title)
	section := s.RecordSheetOf(title+"（单位：mm）", tankNo)
	section.Name, section.Body = strings.TrimPrefix(title, "立式金属罐"), body
	return []doc.Section{section}
}

func (s sheets) markPrinted(refs ...field.Ref) {
	for _, ref := range refs {
		s.printed[ref] = true
	}
}

func (s sheets) isPrinted(ref field.Ref) bool {
	return ref != "" && (s.printed[ref] || s.isPrinted(ref.Parent()))
}

// texts returns what was typed at a place, one text for each repeat reading.
func (s sheets) texts(ref field.Ref) []string {
	if !ref.InRecord() || !s.Fields.Find(ref).Applies {
		return nil
	}
	s.markPrinted(ref)
	var texts []string
	for _, item := range field.Items(s.Result.Record.Get(ref)) {
		texts = append(texts, field.Tree{"item": item}.Text("/item"))
	}
	return texts
}

// typed returns a measurement as it was written down, sound or not.
func (s sheets) typed(ref field.Ref) doc.Cell {
	return layout.Typed(strings.Join(s.texts(ref), " / "), true).Aligned(doc.Centre)
}

// words returns a text as it was written down.
func (s sheets) words(ref field.Ref) doc.Cell { return doc.Words(strings.Join(s.texts(ref), " ")) }

// series returns the readings at a place, one to a cell, in at least n cells.
func (s sheets) series(ref field.Ref, n int) []doc.Cell {
	texts := s.texts(ref)
	cells := make([]doc.Cell, max(n, len(texts)))
	for i, t := range texts {
		cells[i] = layout.Typed(t, true).Aligned(doc.Centre)
	}
	return cells
}

// value returns a computed number, or a blank while it is not known.
func (s sheets) value(n field.Number) doc.Cell {
	if !n.Known() {
		return doc.Cell{}
	}
	return s.Value(n).Aligned(doc.Centre)
}

// reading returns a field's value as it was typed, or a step's as it was computed.
func (s sheets) reading(n field.Number) doc.Cell {
	if cell := s.typed(n.From); cell.IsNumber || cell.Text.String() != "" {
		return cell
	}
	return s.value(n)
}

func (s sheets) step(id string) doc.Cell { return s.value(stepValue(s.Result, id)) }

func (s sheets) screen() screen {
	return screen{&review.Builder{Result: s.Result, Lang: s.Lang}, s.tank}
}

// unprinted prints what is filled in within a place and is not yet printed.
func (s sheets) unprinted(within field.Ref) []doc.Block {
	// take blanks the other cells, and reports whether any of these has a value.
	take := func(cells []form.Cell) (kept []form.Cell, some bool) {
		kept = make([]form.Cell, len(cells))
		for i, cell := range cells {
			if cell.Text != "" && !cell.Off && cell.At.Within(within) && !s.isPrinted(cell.At) {
				kept[i], some = cell, true
				s.markPrinted(cell.At)
			}
		}
		return kept, some
	}
	var blocks []*form.Block
	for _, sheet := range s.form.Sheets {
		for _, block := range sheet.Blocks {
			blocks = append(blocks, remainder(block, take))
		}
	}
	return layout.FormBlocks(blocks)
}

// remainder returns a block with only the cells that take keeps.
// A row keeps its results only if it keeps all its values.
func remainder(block *form.Block, take func([]form.Cell) ([]form.Cell, bool)) *form.Block {
	out := &form.Block{Title: block.Title}
	for _, entry := range block.Entries {
		cells, _ := take(entry.Cells)
		out.Entries = append(out.Entries, &form.Entry{Heading: entry.Heading, Cells: cells})
	}
	if block.Grid == nil {
		return out
	}
	out.Grid = &form.Grid{Columns: block.Grid.Columns, Results: block.Grid.Results}
	for _, row := range block.Grid.Rows {
		if cells, some := take(row.Cells); some {
			results := row.Results
			if !slices.EqualFunc(cells, row.Cells, func(a, b form.Cell) bool { return a.Text == b.Text }) {
				results = make([]form.Cell, len(results))
			}
			out.Grid.Rows = append(out.Grid.Rows, &form.Row{Title: row.Title, Cells: cells, Results: results})
		}
	}
	return out
}

// ruled returns a table of equal columns in the sheets' style.
func ruled(columns int, rows ...doc.Row) doc.Table {
	return doc.Table{Widths: doc.Even(columns), RowHeight: 6.5, Size: 9, Before: 2, Rows: rows}
}

// headed is ruled with a header row, and a first column that is wider by a factor.
func headed(first float64, header ...string) doc.Table {
	t := ruled(len(header), doc.WordsRow(header...))
	t.Widths[0], t.HeaderRows = first, 1
	return t
}

func titled(title string, cells ...[]doc.Cell) doc.Row {
	return doc.Row{Cells: append([]doc.Cell{doc.Words(title)}, slices.Concat(cells...)...)}
}

// ticked returns the appendix's row of boxes, with the chosen one filled.
func ticked(chosen int, options ...string) doc.Cell {
	for i, option := range options {
		options[i] = "□ " + option
		if i == chosen {
			options[i] = "■ " + option
		}
	}
	return doc.Words(strings.Join(options, "\u3000"))
}
