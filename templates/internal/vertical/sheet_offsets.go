package vertical

import (
	"fmt"
	"strconv"

	"tankcert/engine/field"
	"tankcert/engine/vertical"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/layout"
)

// offsets is 径向偏差记录. The rail instrument's two sides each get their own pages.
func (s sheets) offsets() []doc.Section {
	shell := &s.data.Shell
	of := func(suffix string) func(vertical.Circle) field.Ref {
		return func(c vertical.Circle) field.Ref {
			switch {
			case c.Base:
				return shell.BaseCircle.Offsets.At
			case c.Upper:
				return shell.Courses[c.Course].At.Key("upper_" + suffix)
			}
			return shell.Courses[c.Course].At.Key("lower_" + suffix)
		}
	}
	var pages []doc.Table
	side := "外"
	switch {
	case len(s.tank.Circles) == 0:
	case shell.Method == vertical.Rail:
		pages = append(s.offsetPages("右侧", of("right_mm"), false), s.offsetPages("左侧", of("left_mm"), true)...)
	case shell.Method == vertical.Optical:
		pages = s.offsetPages("测量点", of("offsets_mm"), true)
		if shell.OffsetsSide == vertical.Inside || shell.OffsetsSide == "" && shell.BaseCircle.Side == vertical.Inside {
			side = "内"
		}
	}
	return s.sheet("立式金属罐径向偏差（"+side+"）测记录", layout.OnePerPage(pages)...)
}

// offsetPages sets ten stations to a page. The sums and means stand on the last, if it is the last of all.
func (s sheets) offsetPages(corner string, place func(vertical.Circle) field.Ref, last bool) []doc.Table {
	const across = 10
	stations := s.Blanks(across)
	for _, c := range s.tank.Circles {
		stations = max(stations, len(s.texts(place(c))))
	}
	var pages []doc.Table
	for first := 0; first < stations; first += across {
		end := min(first+across, stations)
		header := []string{"位置 \\ " + corner}
		for i := first; i < end; i++ {
			header = append(header, strconv.Itoa(i+1))
		}
		t, summed := headed(2.3, header...), last && end == stations
		t.RowHeight = 8
		if summed {
			t.Widths = append(t.Widths, 1.4, 1.4)
			t.Rows[0].Cells = append(t.Rows[0].Cells, doc.WordsRow("合计", "平均").Cells...)
		}
		for i, c := range s.tank.Circles {
			name := fmt.Sprintf("%d 圈板下", c.Course+1)
			if c.Upper {
				name = fmt.Sprintf("%d 圈板上", c.Course+1)
			}
			row := titled(name, s.series(place(c), stations)[first:end])
			if c.Base && s.data.Shell.Method == vertical.Rail {
				row = titled(name, []doc.Cell{doc.Words("基圆，读数复零").Spanning(end-first, 1)})
			}
			if summed {
				row.Cells = append(row.Cells, s.sums(i)...)
			}
			t.Rows = append(t.Rows, row)
		}
		pages = append(pages, t)
	}
	return pages
}

// sums returns what stands to the right of a circle's readings. A course's mean spans both its circles.
func (s sheets) sums(i int) []doc.Cell {
	circles := s.tank.Circles
	c := circles[i]
	if s.data.Shell.Method == vertical.Rail {
		return []doc.Cell{{}, s.value(railMean(s.Result, c))}
	}
	mean := s.value(courseStep(s.Result, c.Course, "mean_sum"))
	switch {
	case !c.Upper:
		return []doc.Cell{s.value(c.Sum), mean.Spanning(1, 2)}
	case i > 0 && circles[i-1].Course == c.Course:
		return []doc.Cell{s.value(c.Sum)}
	}
	return []doc.Cell{s.value(c.Sum), mean}
}
