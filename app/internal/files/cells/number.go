package cells

import (
	"fmt"
	"math"
	"regexp"
	"strings"
	"time"

	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// builtInFormat returns a format code that stands for one of Excel's numbered formats, the Chinese dates among them.
func builtInFormat(id int) string {
	switch {
	case id == 1, id == 3, id == 37, id == 38:
		return "0"
	case id == 2, id == 4, id == 39, id == 40:
		return "0.00"
	case id == 9, id == 10:
		return "0%"
	case id >= 18 && id <= 21, id >= 32 && id <= 35, id >= 45 && id <= 47, id == 55, id == 56:
		return "h:mm"
	case id >= 14 && id <= 22, id >= 27 && id <= 36, id >= 50 && id <= 58:
		return "yyyy"
	}
	return ""
}

var (
	// decoration matches the parts of a format code that say nothing of the number: literals, colours and locales.
	decoration  = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]{3,}\]|general|g/通用格式|e[+-]0+`)
	fixedPlaces = regexp.MustCompile(`^[^.0]*0+(?:\.(0+))?[^0#?.]*$`)
)

const (
	// largestAngleDays is just over a full turn, kept as 360 hours or 15 days. A larger number is not an angle.
	largestAngleDays = 16
	// Only the serials from about 1954 to 2118 are dates. A smaller one is a reading in a cell that was formatted
	// by mistake.
	earliestSerial, latestSerial = 20_000, 80_000
	// daysTo1904 is the difference between the serials of Excel's two date systems.
	daysTo1904 = 1462
)

// numberCell returns a number as its format code means it.
func (b *Book) numberCell(n float64, code string) Cell {
	if math.IsNaN(n) || math.IsInf(n, 0) {
		return errorCell("#NUM!")
	}
	cell := textCell(decimal.Exact(n))
	cell.number, cell.isNumber = n, true
	if code == "" {
		return cell
	}
	code, _, _ = strings.Cut(decoration.ReplaceAllString(strings.ToLower(code), ""), ";")
	code = strings.TrimSpace(code)
	switch date, isDate := b.Date(n); {
	case strings.ContainsAny(code, "yd") && isDate:
		cell.Text = date
	case strings.ContainsAny(code, "hs") && n >= 0 && n < largestAngleDays:
		// Surveyors keep angles as elapsed hours, in the format [h]°mm′ss″.
		hundredths := int(math.Round(n * 24 * 360_000))
		seconds := decimal.Short(float64(hundredths%6000)/100, 2)
		cell.Text = fmt.Sprintf("%d:%02d:%s", hundredths/360_000, hundredths/6000%60, seconds)
	case strings.Contains(code, "%"):
		cell.Text = decimal.Exact(100*n) + "%"
	case len(code) > 1 && strings.Trim(code, "0") == "" && n >= 0 && n == math.Trunc(n):
		cell.Text = strings.Repeat("0", max(len(code)-len(cell.Text), 0)) + cell.Text
	default:
		if parts := fixedPlaces.FindStringSubmatch(code); parts != nil {
			cell.Places = len(parts[1])
		}
	}
	return cell
}

// Date returns the day, or the day and time, that a serial number stands for in this book.
func (b *Book) Date(serial float64) (string, bool) {
	if b.from1904 {
		serial += daysTo1904
	}
	if !(serial >= earliestSerial && serial < latestSerial) {
		return "", false
	}
	const minutesInDay = 24 * 60
	minutes := int(math.Round(serial * minutesInDay))
	moment := time.Date(1899, time.December, 30, 0, minutes, 0, 0, time.UTC)
	if minutes%minutesInDay == 0 {
		return moment.Format(field.DateLayout), true
	}
	return moment.Format(field.MomentLayout), true
}

// Date reads the cell as a date serial that has lost its format.
func (c *Cell) Date() (string, bool) {
	serial, err := field.ParseNumber(c.Text)
	if err != nil {
		return "", false
	}
	return c.Sheet.book.Date(serial)
}

func errorCell(code string) Cell {
	fault := text.New("公式出错（%s）；请改正，或直接填入数值", "the formula gives an error, %s; mend it, or type the value")
	return Cell{Text: code, Places: -1, Fault: fault.With(code)}
}
