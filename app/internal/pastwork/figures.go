package pastwork

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/intake"
	"tankcert/app/internal/files/tablefile"
	"tankcert/engine/capacity"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// figure is a total or a table that the lab issued.
type figure struct {
	file *File
	// cell is where it stands.
	cell string
	clues
	// listed is set for a line of a list. bookName is the file that the line names, if any.
	listed   bool
	bookName string
	// compartment is the ship's tank that it is for, and sheet the name of its sheet, which may tell that too.
	compartment, sheet string
	total              amount
	// rows is nil for a total.
	rows []capacity.Row
}

func (f *figure) place() string { return strings.TrimSpace(f.file.Path + " " + f.cell) }

// amount is a total as it was written.
type amount struct {
	// step is the value of its last digit.
	value, step float64
	// litres is the size of its unit, or 0 if none is stated.
	litres float64
}

// heading is what a label says that its value is.
type heading int

const (
	noHeading heading = iota
	bookHeading
	tankHeading
	compartmentHeading
	clientHeading
	dateHeading
	certificateHeading
	totalHeading
	// A plain "capacity" heads the totals in a list, but in a book it is as likely to be the nominal one.
	capacityHeading
)

// headings are the trade's words, as [intake.Fold] gives them.
var headings = map[heading]string{
	bookHeading:        "文件 文件名 原始记录 记录文件 file filename book fieldbook",
	tankHeading:        "罐号 罐编号 储罐编号 油罐编号 球罐编号 位号 设备位号 船名 罐号(船名) tank tankno tank_no tanknumber ship tankno.orship",
	compartmentHeading: "舱名 舱号 液舱 舱室 compartment",
	clientHeading:      "客户 客户名称 委托单位 送检单位 申检单位 使用单位 client",
	dateHeading:        "日期 检定日期 校准日期 测量日期 检定时间 年份 年度 检定年份 date year dateofthework",
	certificateHeading: "证书编号 证书号 检定证书编号 检定证书号 certificate certificateno certificate_no certificatenumber",
	totalHeading:       "总容量 总容积 罐总容量 检定容量 检定容积 实测容量 实测容积 原发总容量 totalcapacity totalvolume issuedtotal",
	capacityHeading:    "容量 容积 total capacity volume",
}

var (
	headingByWord = func() map[string]heading {
		byWord := map[string]heading{}
		for h, words := range headings {
			for word := range strings.FieldsSeq(words) {
				byWord[word] = h
			}
		}
		return byWord
	}()
	litresIn   = map[string]float64{"l": 1, "dm3": 1, "升": 1, "m3": 1000, "kl": 1000, "立方米": 1000}
	unitEnding = regexp.MustCompile(`^(.*?)[_/(]*(?:单位:)?(dm3|m3|kl|l|升|立方米)\)?$`)
)

// splitUnit takes a unit of volume off the end of some folded text. The litres are 0 if there is none.
func splitUnit(folded string) (rest string, litres float64) {
	if parts := unitEnding.FindStringSubmatch(folded); parts != nil {
		return parts[1], litresIn[parts[2]]
	}
	return folded, 0
}

func headingOf(label string) (h heading, litres float64) {
	word := strings.Trim(intake.Fold(label), ":.")
	if h = headingByWord[word]; h == noHeading {
		word, litres = splitUnit(word)
		h = headingByWord[strings.TrimSuffix(word, "v")]
	}
	return h, litres
}

// amountOf reads a total. A unit that it has itself, or that stands in the next cell, prevails over its label's.
func amountOf(cell *cells.Cell, written string, litres float64) (amount, error) {
	if !cell.Fault.IsZero() {
		return amount{}, &text.Error{Message: cell.Fault}
	}
	digits, own := splitUnit(intake.Fold(written))
	digits = tablefile.Ungroup(digits)
	value, err := field.ParseNumber(digits)
	if err != nil || value <= 0 {
		return amount{}, text.Errorf("“%s”不是容量的数值", "“%s” is not a capacity", written)
	}
	_, decimals, _ := strings.Cut(digits, ".")
	beside := litresIn[strings.Trim(intake.Fold(cell.Sheet.At(cell.Row, cell.End()).Text), "()")]
	step := math.Pow10(-max(len(decimals), cell.Places))
	return amount{value: value, step: step, litres: cmp.Or(own, beside, litres)}, nil
}

// learn takes in what a cell says about whose figure this is.
func (f *figure) learn(h heading, cell *cells.Cell, written string) {
	if written = strings.TrimSpace(written); field.IsBlank(written) {
		return
	}
	switch h {
	case bookHeading:
		f.bookName = strings.ReplaceAll(written, `\`, "/")
	case tankHeading:
		f.tankNo = written
	case compartmentHeading:
		f.compartment = written
	case clientHeading:
		f.client = written
	case certificateHeading:
		f.certificateNo = written
	case dateHeading:
		if f.date = dateIn(written); f.date == "" {
			serial, _ := cell.Date()
			f.date = cmp.Or(dateIn(serial), written) // a date that cannot be read agrees with none
		}
	}
}

// findings are the figures in a file that is about one piece of work, and the addresses of their cells.
type findings struct {
	figures []*figure
	cells   map[string]bool
}

// figuresIn finds the tables and the labelled totals on a file's visible sheets.
func figuresIn(file *File, book *cells.Book) findings {
	found := findings{cells: map[string]bool{}}
	about := figure{file: file, clues: clues{paths: []string{file.Path}}}
	for _, sheet := range book.Sheets {
		table, err := tablefile.On(sheet)
		if sheet.Hidden {
			if table.Rows != nil {
				file.note("隐藏的工作表“%s”中的容量表没有使用", "The table on the hidden sheet “%s” was not used", sheet.Name)
			}
			continue
		}
		about.sheet, about.compartment = sheet.Name, "" // the rest holds for the sheets that follow, as a cover's does
		found.readLabels(&about, sheet)
		if err == nil && table.Rows != nil {
			_, err = capacity.FromRows(table.Rows)
		}
		if err != nil {
			file.note("容量表无法读取：%s", "A capacity table could not be read: %s", err)
		} else if table.Rows != nil {
			f := about
			f.cell, f.rows = table.Heading.Address(), table.Rows
			slices.SortFunc(f.rows, func(a, b capacity.Row) int { return cmp.Compare(a.Level, b.Level) })
			found.figures = append(found.figures, &f)
			for _, cell := range table.Cells {
				found.cells[cell.Address()] = true
			}
		}
	}
	return found
}

// readLabels reads a sheet's labelled values, each of which follows a colon or stands in the next cell.
func (found *findings) readLabels(about *figure, sheet *cells.Sheet) {
	var totals []*figure
	for _, row := range sheet.Rows {
		for i, cell := range row {
			label, written, _ := strings.Cut(strings.Replace(cell.Text, "：", ":", 1), ":")
			h, litres := headingOf(label)
			if h == noHeading {
				continue
			}
			if strings.TrimSpace(written) == "" && i+1 < len(row) {
				cell, written = row[i+1], row[i+1].Text
			}
			if next, _ := headingOf(written); next != noHeading {
				continue
			} else if h != totalHeading {
				about.learn(h, cell, written)
			} else if total, err := amountOf(cell, written, litres); err == nil {
				totals = append(totals, &figure{file: about.file, cell: cell.Address(), total: total})
				found.cells[cell.Address()] = true
			}
		}
	}
	for _, f := range totals {
		f.clues, f.compartment, f.sheet = about.clues, about.compartment, about.sheet
	}
	found.figures = append(found.figures, totals...)
}
