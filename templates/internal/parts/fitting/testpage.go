package fitting

import (
	"fmt"

	"tankcert/engine/text"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/page/typeset"
)

const (
	// reach is how far the scales reach, in millimetres. A printer that is further out has the wrong paper size.
	reach = 15
	// crossInset is how far the crosses should lie from the paper's edges, and rulerLength how long the ruler is.
	crossInset, rulerLength = 30, 100
)

// TestPage returns a page with a scale across each of its centre lines. Folding the paper in half finds its true
// centre with no instrument, and the crease crosses each scale at the offset that the printer needs.
func TestPage(lang text.Lang, right, down float64) *doc.Document {
	say := func(zh, en string, args ...any) string { return text.New(zh, en).With(args...).In(lang) }
	var page sheet
	const middleX, middleY = doc.PageWidth / 2.0, doc.PageHeight / 2.0
	for i, line := range []string{
		say("1. 用 A4 纸按“实际大小”（100%%）打印。下方的直尺应正好长 %d mm。",
			"1. Print on A4 at actual size (100%%). The ruler below must be just %d mm long.", rulerLength),
		say("2. 左右对折，折痕在横向标尺上的读数就是“向右”的偏移。",
			"2. Fold left onto right. The crease crosses the level scale at the offset to the right."),
		say("3. 上下对折，折痕在竖向标尺上的读数就是“向下”的偏移。",
			"3. Fold top onto bottom. The crease crosses the upright scale at the offset down."),
		say("4. 填入这两个读数后再打印一次：四个十字应各距纸边 %d mm。",
			"4. Enter both, and print again: each cross should be %d mm from the paper's edges.", crossInset),
		say("本页的十字按向右 %.1f mm、向下 %.1f mm 打印；标尺不随偏移移动。",
			"These crosses are moved %.1f mm right and %.1f mm down. The scales never move.", right, down),
	} {
		page.label(line, 10.5, doc.Left, crossInset, 55+8*float64(i))
	}
	page.label(say("向右/mm", "Right/mm"), 10.5, doc.Centre, middleX, 108)
	page.label(say("向下/mm", "Down/mm"), 10.5, doc.Right, 46, middleY)
	for mm := -reach; mm <= reach; mm++ {
		x, y := middleX+float64(mm), middleY+float64(mm)
		page.line(x, 122, x, 122-tick(mm))
		page.line(62, y, 62-tick(mm), y)
		if mm%5 == 0 {
			page.label(fmt.Sprint(mm), 6.5, doc.Centre, x, 114.5)
			page.label(fmt.Sprint(mm), 6.5, doc.Right, 55.5, y)
		}
	}
	for mm := range rulerLength + 1 {
		x := middleX - rulerLength/2 + float64(mm)
		if page.line(x, 220, x, 220-tick(mm)); mm%10 == 0 {
			page.label(fmt.Sprint(mm), 7, doc.Centre, x, 212.5)
		}
	}
	for _, x := range []float64{crossInset + right, doc.PageWidth - crossInset + right} {
		for _, y := range []float64{crossInset + down, doc.PageHeight - crossInset + down} {
			page.line(x-5, y, x+5, y)
			page.line(x, y-5, x, y+5)
		}
	}
	page.Width, page.Height = doc.TextWidth, doc.PageHeight-typeset.MarginTop-typeset.MarginBottom
	title := say("套打测试页", "Test page for pre-printed stock")
	return &doc.Document{
		Title: title, Reference: title, PageLabel: "%d / %d",
		Sections: []doc.Section{{Name: title, Body: []doc.Block{page.Drawing}}},
	}
}

func tick(mm int) float64 {
	if mm%5 == 0 {
		return 5
	}
	return 3
}

// sheet is a drawing that fills the text of a page, and is drawn in the paper's own coordinates.
type sheet struct{ doc.Drawing }

func onPaper(x, y float64) doc.Point { return doc.Point{x - doc.MarginSide, y - typeset.MarginTop} }

func (s *sheet) line(x1, y1, x2, y2 float64) {
	s.Add(doc.Mark{Points: []doc.Point{onPaper(x1, y1), onPaper(x2, y2)}, Stroke: doc.Black})
}

func (s *sheet) label(words string, size float64, align doc.Align, x, y float64) {
	s.Add(doc.Mark{Points: []doc.Point{onPaper(x, y)}, Label: words, Size: size, Align: align})
}
