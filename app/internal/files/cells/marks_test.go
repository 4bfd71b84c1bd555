package cells

import (
	"encoding/base64"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/simplifiedchinese"
)

// described lists a sheet's cells, with what is struck through in brackets, and then its notes.
func described(sheet *Sheet) (all []string) {
	for c := range sheet.All() {
		shown := c.Text
		if c.Runs != nil {
			shown = ""
		}
		for _, run := range c.Runs {
			shown += map[bool]string{true: "[" + run.Text + "]", false: run.Text}[run.Struck]
		}
		if c.Formula != nil && c.Formula.Result != nil {
			shown += "→" + c.Formula.Result.Text
		}
		if c.Width*c.Height > 1 {
			shown += fmt.Sprintf(" %d×%d", c.Height, c.Width)
		}
		all = append(all, c.Name()+"="+shown+map[bool]string{true: " hidden"}[c.Hidden])
	}
	for _, note := range sheet.Notes {
		all = append(all, note.Name()+" note "+note.Text)
	}
	return all
}

func wantCells(t *testing.T, sheet *Sheet, want ...string) {
	t.Helper()
	if got := described(sheet); !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

// marks.xlsx stores no formula's result. LibreOffice made marks.xls from it, and worked them out.
func TestMarksInBothKindsOfWorkbook(t *testing.T) {
	for name, formulas := range map[string][]string{
		"marks.xlsx": {"B5==ROUND(A5/PI(),1)→1.6", "C4==SUM(A4:A7)*2+'附 件'!A1→47"},
		"marks.xls":  {"B5=1.6", "C4=47"},
	} {
		sheet := must(Read(must(os.ReadFile("testdata/" + name)))).Sheets[0]
		got := described(sheet)
		for _, want := range append(formulas,
			"A1=[1479]", "B1=[1479] 1497", "D1=6 hidden", "A2=5 hidden", "A3=7",
			"A3 note 另有加热盘管 200 L", "F10 note 立柱 8 根",
		) {
			if !slices.Contains(got, want) {
				t.Errorf("%s lacks %q: %q", name, want, got)
			}
		}
		if f := sheet.At(6, 1).Formula; f.Text != "ROUND(A7/PI(),1)" || !f.Derives {
			t.Errorf("%s: B7 has %+v", name, f)
		}
		if sum, typed := sheet.At(3, 2), sheet.At(4, 2); len(sum.Inputs()) != 5 || typed.Formula.Derives {
			t.Errorf("%s: C4 has %+v, and C5 %+v", name, sum.Formula, typed.Formula)
		}
		if width := sheet.Widths[1]; width < 19 || width > 21 || sheet.At(5, 2).Text != "" {
			t.Errorf("%s: B is %v wide, and C6 holds %q", name, width, sheet.At(5, 2).Text)
		}
	}
}

func TestFormulasAreChecked(t *testing.T) {
	wantCells(t, must(Read(withSheet(t, `<row r="1"><c r="A1"><v>2</v></c>
		<c r="B1"><f>A1+2.1</f><v>0</v></c><c r="C1"><f>B1*2</f><v>8.2</v></c>
		<c r="D1"><f>IF(A1="","",4.1)</f><v></v></c><c r="E1" t="str"><f>IFERROR(Z1,"")</f><v></v></c>
		<c r="F1"><f>TODAY()</f><v>7</v></c><c r="G1"><f>G1+1</f><v>3</v></c>
		<c r="H1"><f>SUM(A2:XFD999999)</f><v>9</v></c>
		<c r="I1" t="str"><f>_xlfn.DISPIMG("ID_1",1)</f><v>=DISPIMG("ID_1",1)</v></c></row>`))).Sheets[0],
		"A1=2", "B1=0→4.1", "C1=8.2", `D1==IF(A1="","",4.1)→4.1`, "F1=7", "G1=3", "H1=9")
}

func TestEmptyFormattedCellsTakeNoRoom(t *testing.T) {
	rows := `<row r="1" ht="0"><c r="A1"><v>1</v></c></row>`
	for row := 2; row < 300; row++ {
		rows += fmt.Sprintf(`<row r="%d"><c r="XFD%[1]d" s="1"/></row>`, row)
	}
	rows += `<row r="1048576"><c r="A1048576" s="1" t="n"></c></row>`
	wantCells(t, must(Read(withSheet(t, rows))).Sheets[0], "A1=1 hidden")
}

const examplePage = `<html><head><meta charset=gb2312>
<style>.gone {display: none} .x {text-decoration:line-through}</style>
<body><h1>示例 记录</h1><table><tr><td><table>
<tr><th rowspan=2>圈板<th colspan=2>高度&nbsp;
<tr><td x:num="1497.25">1,497<td><s>1479</s> 1462
<tr class=gone><td>2<td class=x>5
</table></table><p>另有 200 L</body>`

func TestWebPages(t *testing.T) {
	gbk := must(simplifiedchinese.GBK.NewEncoder().String(examplePage))
	archive := "MIME-Version: 1.0\r\nContent-Type: multipart/related; boundary=\"b\"\r\n\r\n--b\r\n" +
		"Content-Type: text/html\r\nContent-Transfer-Encoding: base64\r\n\r\n" +
		base64.StdEncoding.EncodeToString([]byte(gbk)) + "\r\n--b--\r\n"
	single := "MIME-Version: 1.0\nContent-Type: text/html\nContent-Transfer-Encoding: quoted-printable\n\n" +
		strings.ReplaceAll(examplePage, "=", "=3D")
	for _, file := range []string{examplePage, gbk, archive, single} {
		wantCells(t, must(Read([]byte(file))).Sheets[0], "A1=示例 记录", "A2=圈板 2×1", "B2=高度 1×2", "B3=1497.25",
			"C3=[1479] 1462", "A4=2 hidden", "B4=[5] hidden", "A7=另有 200 L")
	}
}

func TestSpreadsheetML(t *testing.T) {
	book := must(Read([]byte(must(simplifiedchinese.GBK.NewEncoder().String(`<?xml version="1.0" encoding="GB2312"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
<Styles><Style ss:ID="x"><Font ss:StrikeThrough="1"/></Style></Styles>
<Worksheet ss:Name="罐体"><Table><Column ss:Index="4" ss:Hidden="1"/>
<Row><Cell ss:MergeAcross="1"><Data ss:Type="String">总高</Data></Cell>
<Cell ss:StyleID="x"><Data ss:Type="Number">2</Data><Comment><ss:Data><B>见</B> 3</ss:Data></Comment></Cell>
<Cell><Data ss:Type="DateTime">2026-06-15T00:00:00.000</Data></Cell></Row>
<Row ss:Index="3"><Cell ss:Index="2" ss:Formula="=R[-2]C[1]*R1C3"><Data ss:Type="Number">0</Data></Cell>
<Cell><ss:Data ss:Type="String"><S>1</S>2</ss:Data></Cell></Row></Table></Worksheet>
<Worksheet ss:Name="旧"><WorksheetOptions><Visible>SheetHidden</Visible></WorksheetOptions></Worksheet></Workbook>`)))))
	wantCells(t, book.Sheets[0], "A1=总高 1×2", "C1=[2]", "D1=2026-06-15 hidden", "B3=0→4", "C3=[1]2", "C1 note 见 3")
	if book.Sheets[0].Name != "罐体" || !book.Sheets[1].Hidden {
		t.Error("the sheets are not 罐体 and a hidden one")
	}
}
