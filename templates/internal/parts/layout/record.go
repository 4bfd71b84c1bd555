package layout

import (
	"slices"
	"strings"

	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates/form"
	"tankcert/templates/internal/page/doc"
)

// RecordLayout returns the layout of the record sheets. A regulation that prescribes none passes Print.Record.
func RecordLayout(build func(Print) (*doc.Document, error)) Layout {
	return Layout{Key: RecordKey, Title: text.New("检定记录", "Record sheets"), Unfinished: true, Build: runningOn(build)}
}

// Titled returns the layout under another title.
func (l Layout) Titled(title text.Text) Layout {
	l.Title = title
	return l
}

// Blanks returns how many lines a form keeps for filling in by hand, which is none once the record is finished.
func (p Print) Blanks(lines int) int {
	if len(p.Problems) == 0 {
		return 0
	}
	return lines
}

// Record prints the record as its form lays it out.
func (p Print) Record() (*doc.Document, error) {
	name := p.Edition.Subject
	if p.Edition.Ticket {
		name.ZH += "记录"
	} else {
		name.ZH += p.Worded("检定记录")
	}
	d := p.Document(p.T("%s", "%s: record", name))
	for _, sheet := range form.Of(p.Result, form.Options{Lang: p.Lang, Compact: true}).Sheets {
		if blocks := FormBlocks(sheet.Blocks); len(blocks) > 0 {
			// Short sheets share pages, so each page bears the record's title and not a sheet's.
			section := p.RecordSheet(d.Title)
			section.Name, section.Body = sheet.Title, append([]doc.Block{lesser(Title(sheet.Title))}, blocks...)
			d.Sections = append(d.Sections, section)
		}
	}
	return d, nil
}

// RecordSheet returns an empty record sheet, with the job at its head and lines for the crew at its foot.
func (p Print) RecordSheet(title string) doc.Section {
	return p.RecordSheetOf(title, text.New("编号", "No."))
}

// RecordSheetOf is RecordSheet with the regulation's own label for the job's tank_no.
func (p Print) RecordSheetOf(title string, number text.Text) doc.Section {
	job, date := p.Job, Day(p.Job.Date.Time)
	if p.Lang == text.English {
		date = p.Result.Record.Text("/job/date")
	}
	labelled := func(zh, en, value string) doc.Text { return doc.Plain(p.T(zh+"：", en+": ") + value) }
	dateLabel := "检定日期"
	crew := []doc.Text{
		labelled("检定负责人", "In charge", job.People.Leader), labelled("检定员", "Verified", job.People.Verifier),
	}
	if p.Edition.Ticket {
		dateLabel, crew = "计量日期", []doc.Text{labelled("计量员", "Gauged", job.People.Verifier)}
	}
	crew = append(crew, labelled("记录人", "Recorded", job.People.Recorder),
		labelled("计算人", "Computed", job.People.Computer), labelled("审核人", "Reviewed", job.People.Reviewer))
	people := Spaced(9, doc.Even(len(crew)), crew...)
	people.Rows[0].Cells[len(crew)-1].Align, people.RowHeight = doc.Left, 10
	head := Spaced(9, []float64{4, 2.4, 3.2}, labelled("客户名称", "Client", job.Client),
		labelled(number.ZH, number.EN, job.TankNo), labelled(dateLabel, "Date", date))
	return doc.Section{
		Name: title,
		Head: []doc.Block{Title(title), head, doc.Space(1)},
		Foot: []doc.Block{people},
	}
}

// FormBlocks prints blocks of a form, leaving out what is blank.
func FormBlocks(blocks []*form.Block) []doc.Block {
	var out []doc.Block
	for _, block := range blocks {
		var tables []doc.Table
		if block.Grid != nil {
			tables = gridTables(block.Grid)
		} else if t := entriesTable(block.Entries); len(t.Rows) > 0 {
			tables = []doc.Table{t}
		}
		if len(tables) > 0 {
			out = append(out, Heading(block.Title))
		}
		for _, t := range tables {
			out = append(out, t)
		}
	}
	return out
}

func entriesTable(entries []*form.Entry) doc.Table {
	var cells []doc.Cell
	for _, e := range entries {
		var texts []string
		for _, cell := range e.Cells {
			if cell.Text != "" {
				texts = append(texts, cell.Text)
			}
		}
		if len(texts) > 0 {
			value := Typed(onPaper(e.Decl, strings.Join(texts, ", ")), e.Decl.Numeric())
			cells = append(cells, doc.Words(WithUnit(e.Title, e.Unit)).Aligned(doc.Left), value.Aligned(doc.Centre))
		}
	}
	return doc.Table{Widths: doc.Even(4), RowHeight: 6.5, Size: 9, Before: 1, Rows: TwoToARow(cells)}
}

// onPaper sets a space between a moment's date and its time, where a record has the letter T.
func onPaper(decl *field.Decl, typed string) string {
	if decl.Kind == field.KindMoment {
		return strings.Replace(typed, "T", " ", 1)
	}
	return typed
}

// Typed returns a cell for text as it was typed or shown.
// If the field is numeric and the text is a number, the cell holds that number with the same decimals.
func Typed(s string, numeric bool) doc.Cell {
	const mostPlaces = 12 // guards against a typed number with more decimals than a cell can keep
	if n, err := field.ParseNumber(s); numeric && err == nil && !strings.ContainsAny(s, "eE") {
		_, decimals, _ := strings.Cut(s, ".")
		return doc.Number(n, min(len(decimals), mostPlaces))
	}
	return doc.Words(s)
}

func gridTables(g *form.Grid) []doc.Table {
	header := []doc.Cell{{}}
	rows := make([][]doc.Cell, len(g.Rows))
	for i, row := range g.Rows {
		rows[i] = []doc.Cell{doc.Words(row.Title)}
	}
	addColumn := func(h form.Heading, numeric bool, cellOf func(*form.Row) form.Cell) {
		if !slices.ContainsFunc(g.Rows, func(row *form.Row) bool { return cellOf(row).Text != "" }) {
			return
		}
		header = append(header, doc.Words(WithUnit(h.Title, h.Unit)))
		for i, row := range g.Rows {
			rows[i] = append(rows[i], Typed(cellOf(row).Text, numeric))
		}
	}
	for c, column := range g.Columns {
		addColumn(column.Heading, column.Decl.Numeric(), func(row *form.Row) form.Cell {
			return form.Cell{Text: onPaper(column.Decl, row.Cells[c].Text)}
		})
	}
	for c, heading := range g.Results {
		addColumn(heading, true, func(row *form.Row) form.Cell { return row.Results[c] })
	}
	filled := func(c doc.Cell) bool { return c.IsNumber || c.Text.String() != "" }
	return wideTable(header, slices.DeleteFunc(rows, func(row []doc.Cell) bool {
		return !slices.ContainsFunc(row[1:], filled)
	}))
}
