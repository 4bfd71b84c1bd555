package typeset

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"tankcert/engine/text"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/page/fonts"
	"tankcert/templates/internal/page/labform"
)

// Filled is a form's box with what it holds. Its Size is the one at which that is set.
type Filled struct {
	labform.Box
	Content doc.Particular
	// Table is set for a list.
	Table *Fragment
	// Fault is why the box cannot be printed. Nothing is ever clipped.
	Fault error

	lines []line
}

// Lines returns a text as it is broken.
func (f Filled) Lines() (lines []string) {
	for _, l := range f.lines {
		letters := make([]rune, len(l))
		for i, g := range l {
			letters[i] = g.r
		}
		lines = append(lines, string(letters))
	}
	return lines
}

// Try fills a form's pages once each, with room for any page number, and leaves the faults in their boxes.
func Try(d *doc.Document, design labform.Design, added func() []*fonts.File) (sheets []*Sheet) {
	b, label := newBook(d, nil, added), fmt.Sprintf(d.PageLabel, widestCount, widestCount)
	for i, page := range design.Pages {
		sheets = append(sheets, &Sheet{Page: page, Number: i})
		b.fillSheet(sheets[i], label, widestCount, widestCount)
	}
	return sheets
}

func (b *Book) fillBox(f Filled) Filled {
	const (
		step = 0.5
		// leastShare is how far a value may shrink and still look like its neighbours.
		leastShare = 0.6
	)
	if f.Fault != nil || f.Content.Pictured {
		return f
	}
	earlier := b.err
	b.err = nil
	width, height := b.measureBox(&f)
	fits := func() bool { return width <= f.Width+overrun && height <= f.Height+overrun }
	for least := max(labform.LeastSize, leastShare*f.Size); f.Shrink && !fits() && f.Size-step >= least; {
		f.Size -= step
		width, height = b.measureBox(&f)
	}
	switch {
	case b.err != nil:
		f.Fault = b.err
	case !fits() && f.Table != nil:
		f.Fault = text.Errorf("表格高 %.1f mm，框高 %.1f mm，放不下；须由管理员在表单中加高这个框，或删去它，让表格排在续页",
			"the table is %.1f mm high and the box %.1f mm; "+
				"an administrator must enlarge the form's box, or remove it to let the table flow", height, f.Height)
	case !fits():
		f.Fault = text.Errorf("放不下“%s”；如果内容不能缩短，须由管理员在表单中加大这个框或减小字号",
			"“%s” does not fit; unless it can be shortened, "+
				"an administrator must enlarge the form's box or choose a smaller size", abridged(f.Content.Value))
	}
	b.err = earlier
	return f
}

func abridged(s string) string {
	const most = 40
	if letters := []rune(s); len(letters) > most {
		return string(letters[:most]) + "…"
	}
	return s
}

// measureBox lays a box's content out at its size, and returns the room that it takes.
func (b *Book) measureBox(f *Filled) (width, height float64) {
	if f.Content.Table != nil {
		t := *f.Content.Table
		t.Size, t.RowHeight, t.Inset = f.Size, 2*f.Size*MMPerPoint, 0
		scratch := column{book: b, page: &Page{Width: f.Width + 2*doc.MarginSide}, top: f.Y, y: f.Y, unbounded: true}
		scratch.place(t)
		f.Table = &scratch.page.Fragments[0]
		f.Table.Edges = slices.Clone(f.Table.Edges)
		for i := range f.Table.Edges {
			f.Table.Edges[i] += f.X - doc.MarginSide
		}
		return f.Width, f.Table.Height
	}
	b.err = cmp.Or(b.err, fonts.CheckOrder(f.Text))
	f.lines = b.wrap(doc.Plain(f.Content.Value), f.Bold, f.Size, f.Width)
	lines := f.Lines()
	for i, l := range f.lines {
		width = max(width, l.width(f.Size))
		if i > 0 && splitsNumber(f.Content.Value, lines[i-1], lines[i]) {
			width = math.Inf(1)
		}
	}
	return width, f.textHeight()
}

// splitsNumber reports whether two lines of a text part the digits of one number, which would be misread.
func splitsNumber(whole, before, after string) bool {
	const digits = "0123456789."
	return strings.TrimRight(before, digits) != before && strings.TrimLeft(after, digits) != after &&
		strings.Contains(whole, before+after)
}

func (f Filled) textHeight() float64 {
	return max(0, float64(len(f.lines)-1)*cellLeading+1) * f.Size * MMPerPoint
}

func (p *painter) filled(f Filled) {
	switch {
	case f.Table != nil:
		table, _ := f.Table.Block.(doc.Table)
		p.table(table, *f.Table)
	case len(f.Content.Picture) > 0:
		width, height, err := FitPicture(f.Content.Picture, f.Width, f.Height)
		if p.err = cmp.Or(p.err, err); err == nil {
			left, top := anchor(f.Align, f.X, f.X+f.Width-width), f.Y+(f.Height-height)/2
			p.canvas.Picture(f.Content.Picture, left, top, width, height)
		}
	}
	em, y := f.Size*MMPerPoint, f.Y
	if !f.Top {
		y += (f.Height - f.textHeight()) / 2
	}
	for i, l := range f.lines {
		at := doc.Point{anchor(f.Align, f.X, f.X+f.Width), y + em*(0.5+float64(i)*cellLeading)}
		p.line(slices.Clone(l), Run{Size: f.Size}, f.Align, at)
	}
}
