package layout

import (
	"slices"

	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/review"
)

// panelBlocks prints the blocks of a review panel that make sense on paper.
func panelBlocks(blocks []review.Block) []doc.Block {
	var out []doc.Block
	blocks = slices.DeleteFunc(slices.Clone(blocks), func(b review.Block) bool {
		return b.ScreenOnly || b.Controls != nil || b.Scene != nil
	})
	for i := 0; i < len(blocks); i++ {
		block := blocks[i]
		if i+1 < len(blocks) && halfWide(block) && halfWide(blocks[i+1]) {
			out = append(out, sideBySide(block, blocks[i+1])...)
			i++
			continue
		}
		out = append(out, Heading(block.Title))
		if len(block.Figures) > 0 {
			out = append(out, figuresTable(block.Figures))
		}
		if block.Drawing != nil {
			out = append(out, *block.Drawing)
		}
		if block.Table != nil {
			out = append(out, reviewTables(block.Table)...)
		}
		if block.Note != "" {
			out = append(out, doc.Paragraph{Text: doc.Plain(block.Note), Size: 8, Before: 1})
		}
	}
	return out
}

func halfWide(b review.Block) bool {
	return b.Drawing != nil && b.Drawing.Width <= doc.TextWidth/2 && b.Table == nil && len(b.Figures) == 0
}

// sideBySide prints two half-wide drawings in one row, as the screen shows them.
func sideBySide(left, right review.Block) []doc.Block {
	const titleMM = 9
	drawing := doc.Drawing{Width: doc.TextWidth, Height: titleMM + max(left.Drawing.Height, right.Drawing.Height)}
	var notes []doc.Block
	for i, block := range []review.Block{left, right} {
		x := float64(i) * (doc.TextWidth - block.Drawing.Width)
		at := doc.Point{x + block.Drawing.Width/2, titleMM - 3}
		drawing.Add(doc.Mark{Points: []doc.Point{at}, Label: block.Title, Size: 9, Align: doc.Centre})
		drawing.Place(block.Drawing, x, titleMM)
		if block.Note != "" {
			notes = append(notes, doc.Paragraph{Text: doc.Plain(block.Note), Size: 8, Before: 1})
		}
	}
	return append([]doc.Block{drawing}, notes...)
}

func figuresTable(figures []review.Figure) doc.Table {
	var cells []doc.Cell
	for _, f := range figures {
		cells = append(cells, doc.Words(WithUnit(f.Label, f.Unit)).Aligned(doc.Left), printedCell(f.Cell))
	}
	return doc.Table{Widths: []float64{3, 2, 3, 2}, RowHeight: 6.5, Size: 9, Before: 1, Rows: TwoToARow(cells)}
}

func reviewTables(table *review.Table) (blocks []doc.Block) {
	rows := make([][]doc.Cell, len(table.Rows))
	for i, row := range table.Rows {
		for _, cell := range row {
			rows[i] = append(rows[i], printedCell(cell))
		}
	}
	for _, t := range wideTable(doc.WordsRow(table.Headings...).Cells, rows) {
		blocks = append(blocks, t)
	}
	return blocks
}

func printedCell(c review.Cell) doc.Cell {
	cell := Typed(c.Text, c.IsNumber)
	cell.Shaded = c.Marked
	if c.Overridden && cell.IsNumber {
		cell.Mark = OverrideMark
	} else if c.Overridden {
		cell.Text = doc.Plain(c.Text + string(OverrideMark))
	}
	return cell
}
