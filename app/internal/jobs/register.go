package jobs

import (
	"errors"
	"io"
	"time"

	"github.com/xuri/excelize/v2"

	"tankcert/app/internal/lab"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates"
)

// registerColumns are the register's columns, with their widths in characters.
var registerColumns = []struct {
	title text.Text
	width float64
	value func(archive.Registered) text.Text
}{
	{text.New("证书编号", "Certificate no."), 20, certificateNo},
	{text.New("状态", "State"), 14, func(r archive.Registered) text.Text { return field.LabelOf(r.State) }},
	{text.New("客户", "Client"), 32, func(r archive.Registered) text.Text { return text.Plain(r.Client) }},
	{text.New("罐号（船名）", "Tank or ship"), 16, func(r archive.Registered) text.Text { return text.Plain(r.TankNo) }},
	{text.New("类型", "Kind"), 24, func(r archive.Registered) text.Text { return citationOf(r).Subject }},
	{text.New("依据规程", "Regulation"), 22, regulation},
	{text.New("检定日期", "Date of work"), 13, func(r archive.Registered) text.Text { return text.Plain(r.Date) }},
	{text.New("结论", "Conclusion"), 14, conclusion},
	{text.New("有效期至", "Valid until"), 20, validUntil},
	{text.New("签发日期", "Issued on"), 13, issuedOn},
	{field.LabelOf(archive.Computer), 12, signedBy(archive.Computer)},
	{field.LabelOf(archive.Checker), 12, signedBy(archive.Checker)},
	{field.LabelOf(archive.Approver), 12, signedBy(archive.Approver)},
	{text.New("代替的证书", "Replaces"), 20, func(r archive.Registered) text.Text { return text.Plain(r.Replaces) }},
	{text.New("被何证书代替", "Replaced by"), 20, func(r archive.Registered) text.Text { return text.Plain(r.ReplacedBy) }},
}

// issuedOnly leaves out a number that was only typed into a draft.
func issuedOnly(r archive.Registered, value string) text.Text {
	if !r.State.Frozen() {
		return text.Text{}
	}
	return text.Plain(value)
}

func citationOf(r archive.Registered) engine.Citation {
	for _, e := range templates.Editions() {
		if e.Kind == r.Kind && e.Code == r.Regulation {
			return e.Citation
		}
	}
	return engine.Citation{Subject: text.Plain(r.Kind)}
}

func certificateNo(r archive.Registered) text.Text { return issuedOnly(r, r.CertificateNo) }

func conclusion(r archive.Registered) text.Text {
	return citationOf(r).Conclusion(engine.Verdict(r.Verdict))
}

// regulation and validUntil say that a calibration only refers to the one, and only recommends the other.
func regulation(r archive.Registered) text.Text {
	return ofCalibration(r, text.New("%s（参考）", "%s (reference)"), r.Regulation)
}

func validUntil(r archive.Registered) text.Text {
	return ofCalibration(r, text.New("%s（建议）", "%s (advised)"), r.ValidUntil)
}

func ofCalibration(r archive.Registered, qualified text.Text, value string) text.Text {
	if value == "" || engine.Verdict(r.Verdict) != engine.Calibrated {
		return text.Plain(value)
	}
	return qualified.With(value)
}

func issuedOn(r archive.Registered) text.Text {
	at, _ := time.Parse(time.RFC3339, r.IssuedAt) // only a job that is not issued has none
	return issuedOnly(r, at.Local().Format(field.DateLayout))
}

func signedBy(role archive.Role) func(archive.Registered) text.Text {
	return func(r archive.Registered) text.Text { return text.Plain(r.Signers[role]) }
}

// Register writes all that a search finds as a workbook, and returns a name for its file. Every cell is text.
func (h Home) Register(c lab.Caller, out io.Writer, search archive.Search) (name string, err error) {
	var lines []archive.Registered
	err = h.Archive.View(c, func(tx *archive.Tx) error {
		return tx.Register(search, func(r archive.Registered) { lines = append(lines, r) })
	})
	if err != nil {
		return "", err
	}
	title := text.New("证书登记簿", "Register of certificates").In(c.Lang)
	book := excelize.NewFile()
	defer book.Close()
	sheet, err := startRegister(book, title, c.Lang)
	for i := 0; i < len(lines) && err == nil; i++ {
		row := make([]any, len(registerColumns))
		for j, column := range registerColumns {
			row[j] = column.value(lines[i]).In(c.Lang)
		}
		cell, _ := excelize.CoordinatesToCellName(1, i+2) // SetRow refuses what this does
		err = errors.Join(sheet.SetRow(cell, row), c.Err())
	}
	if err != nil {
		return "", err
	} else if err := sheet.Flush(); err != nil {
		return "", err
	}
	return title + ".xlsx", book.Write(out)
}

func startRegister(book *excelize.File, title string, lang text.Lang) (*excelize.StreamWriter, error) {
	if err := book.SetSheetName(book.GetSheetName(0), title); err != nil {
		return nil, err
	}
	underline := []excelize.Border{{Type: "bottom", Color: "000000", Style: 1}}
	bold, err := book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}, Border: underline})
	if err != nil {
		return nil, err
	}
	sheet, err := book.NewStreamWriter(title)
	if err != nil {
		return nil, err
	}
	var headings []any
	for i, column := range registerColumns {
		headings = append(headings, excelize.Cell{StyleID: bold, Value: column.title.In(lang)})
		err = errors.Join(err, sheet.SetColWidth(i+1, i+1, column.width))
	}
	frozen := &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}
	return sheet, errors.Join(err, sheet.SetPanes(frozen), sheet.SetRow("A1", headings))
}
