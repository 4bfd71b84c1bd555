package cells

import (
	"archive/zip"
	"bytes"
	"errors"
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
)

var source = flag.String("source", "",
	"write the workbook that testdata/values.xls is made from, with: soffice --convert-to xls values.xlsx")

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// values are cells with their number formats, and what must be read from each.
var values = []struct {
	value  any
	format string
	want   string
	places int
}{
	{1.32342, "0.00", "1.32342", 2}, {-36, "", "-36", -1}, {-0.4, "", "-0.4", -1},
	{17017.6, `0.0" mm";[Red]\-0.0`, "17017.6", 1},
	{-1234.56, "#,##0.00_ ", "-1234.56", 2}, {0.000012, "0.00E+00", "0.000012", 2},
	{600_000_000, "", "600000000", -1}, {0.1 + 0.2, "", "0.3", -1},
	{46188, `yyyy"年"m"月"d"日"`, "2026-06-15", -1},
	{46188.354166667, "yyyy-mm-dd hh:mm", "2026-06-15T08:30", -1},
	{1497, "yyyy-mm-dd", "1497", -1},
	{(61 + 26.0/60 + 22.6/3600) / 24, `[h]"°"mm"′"ss.0"″"`, "61:26:22.6", -1},
	{0.55, "0%", "55%", -1}, {12, "000", "012", -1},
	{"示例油库", "", "示例油库", -1}, {"Müller", "", "Müller", -1}, {"023076", "@", "023076", -1},
}

// longText is text that makes a legacy file's table of strings run over several records.
func longText(i int) string {
	return strings.Repeat([]string{"罐体", "shell "}[i%2], 300+i) + fmt.Sprint(i)
}

const longTexts = 12

func valuesWorkbook(t testing.TB) []byte {
	f := excelize.NewFile()
	defer f.Close()
	must(f.NewSheet("隐藏"))
	errs := []error{f.SetSheetName("Sheet1", "罐体"), f.SetSheetVisible("隐藏", false), f.SetCellValue("隐藏", "IV300", 7)}
	for i, v := range values {
		at := fmt.Sprint("A", i+1)
		errs = append(errs, f.SetCellValue("罐体", at, v.value))
		if v.format != "" {
			style := must(f.NewStyle(&excelize.Style{CustomNumFmt: &v.format}))
			errs = append(errs, f.SetCellStyle("罐体", at, at, style))
		}
	}
	for i := range longTexts {
		errs = append(errs, f.SetCellValue("罐体", fmt.Sprint("K", i+1), longText(i)))
	}
	richText := []excelize.RichTextRun{{Text: "圈板"}, {Text: "序号", Font: &excelize.Font{Bold: true}}}
	errs = append(errs,
		f.SetSheetRow("罐体", "C1", &[]any{455, -456, 4.55, 457}),
		f.SetCellValue("罐体", "C3", 809), f.MergeCell("罐体", "C3", "D5"),
		f.SetCellRichText("罐体", "C7", richText),
		f.SetCellFormula("罐体", "E7", "C1+D1"), f.SetCellFormula("罐体", "F7", `"G-"&101`),
		f.SetCellFormula("罐体", "G7", "1/0"), f.SetCellFormula("罐体", "H7", `IF(C1>0,"",1)`))
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
	return must(f.WriteToBuffer()).Bytes()
}

func wantValues(t *testing.T, book *Book) {
	t.Helper()
	sheet := book.Sheets[0]
	for i, v := range values {
		if c := sheet.At(i, 0); c.Text != v.want || c.Places != v.places {
			t.Errorf("%s is %q to %d places, want %q to %d", c.Address(), c.Text, c.Places, v.want, v.places)
		}
	}
	for i := range longTexts {
		if c := sheet.At(i, 10); c.Text != longText(i) {
			t.Errorf("%s is not the long text that was written", c.Address())
		}
	}
	for place, want := range map[[2]int]string{
		{0, 2}: "455", {0, 3}: "-456", {0, 4}: "4.55", {0, 5}: "457",
		{4, 3}: "809", {5, 3}: "", {6, 2}: "圈板序号", {6, 7}: "",
	} {
		if c := sheet.At(place[0], place[1]); c.Text != want {
			t.Errorf("%v is %q, want %q", place, c.Text, want)
		}
	}
	if hidden := book.Sheets[1]; sheet.Hidden || !hidden.Hidden || hidden.Rows[0][0].Address() != "隐藏!IV300" {
		t.Error("the second sheet alone must be hidden, and hold IV300")
	}
	if sheet.At(6, 6).Fault.IsZero() {
		t.Error("1/0 has no fault")
	}
}

func TestXLSX(t *testing.T) {
	data := valuesWorkbook(t)
	if *source != "" {
		if err := os.WriteFile(*source, data, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	book := must(Read(data))
	wantValues(t, book)
	if fault := book.Sheets[0].At(6, 4).Fault; !strings.Contains(fault.EN, "not stored") {
		t.Errorf("a formula that was never worked out has the fault %q", fault.EN)
	}
}

// LibreOffice wrote both files from valuesWorkbook, and worked out the formulas.
func TestFilesFromLibreOffice(t *testing.T) {
	for _, name := range []string{"values.xls", "values.xlsx"} {
		book := must(Read(must(os.ReadFile("testdata/" + name))))
		wantValues(t, book)
		number, words := book.Sheets[0].At(6, 4).Text, book.Sheets[0].At(6, 5).Text
		if number != "-1" || words != "G-101" {
			t.Errorf("%s: the formulas give %q and %q, want -1 and G-101", name, number, words)
		}
	}
}

func TestDatesFrom1904(t *testing.T) {
	if got, _ := (&Book{from1904: true}).Date(46188 - 1462); got != "2026-06-15" {
		t.Errorf("got %s", got)
	}
}

func texts(book *Book) (all []string) {
	for _, cell := range slices.Concat(book.Sheets[0].Rows...) {
		all = append(all, cell.Address()+"="+cell.Text)
	}
	return all
}

func TestDelimited(t *testing.T) {
	const content = "立式罐|\n\n油品|\"汽油,\n𠀀;\"|61°26'22.6\"\n密度||0.73\n"
	want := []string{"A1=立式罐", "A3=油品", "B3=汽油,\n𠀀;", `C3=61°26'22.6"`, "A4=密度", "C4=0.73"}
	for name, e := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "UTF-8 with a mark": unicode.UTF8BOM, "GB 18030": simplifiedchinese.GB18030,
		"UTF-16LE":             unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16LE with a mark": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":             unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-16BE with a mark": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	} {
		for _, separator := range []string{",", ";", "\t"} {
			for _, end := range []string{"\n", "\r", "\r\n"} {
				typed := strings.NewReplacer("|", separator, "\n", end).Replace(content)
				book, err := Read(must(e.NewEncoder().Bytes([]byte(typed))))
				if err != nil || !slices.Equal(texts(book), want) {
					t.Fatalf("%s with %q and %q: %v, %v", name, separator, end, book, err)
				}
			}
		}
	}
	got := texts(must(Read([]byte("a;0,5\nb;1,5\n"))))
	if !slices.Equal(got, []string{"A1=a", "B1=0,5", "A2=b", "B2=1,5"}) {
		t.Errorf("decimal commas give %v", got)
	}
}

// withSheet returns a workbook whose first sheet has the given rows.
func withSheet(t *testing.T, rows string) []byte {
	data := valuesWorkbook(t)
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for _, part := range must(zip.NewReader(bytes.NewReader(data), int64(len(data)))).File {
		content := must(io.ReadAll(must(part.Open())))
		if part.Name == "xl/worksheets/sheet1.xml" {
			const start = `<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">`
			content = []byte(start + "<sheetData>" + rows + "</sheetData></worksheet>")
		}
		must(must(w.Create(part.Name)).Write(content))
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func TestRefusals(t *testing.T) {
	var bomb bytes.Buffer
	w := zip.NewWriter(&bomb)
	must(w.CreateRaw(&zip.FileHeader{Name: "xl/sharedStrings.xml", UncompressedSize64: MaxUnzipped + 1}))
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	var wide strings.Builder
	for row := 1; row < 1000; row++ {
		fmt.Fprintf(&wide, `<row r="%d"><c r="XFD%[1]d" s="1"><v>1</v></c></row>`, row)
	}
	const unclosed = `<row r="1"><c r="A1"><v>1</v></c></row><row r="2"><c r="A2"><v>2</c></row>`
	locked := must(excelize.Encrypt(valuesWorkbook(t), &excelize.Options{Password: "example"}))
	legacy := must(os.ReadFile("testdata/values.xls"))
	for name, c := range map[string]struct {
		data []byte
		want string
	}{
		"a great unzipped size": {bomb.Bytes(), "unzips to more"},
		"far-flung cells":       {withSheet(t, wide.String()), "too large"},
		"a far row":             {withSheet(t, `<row r="900000"><c r="A900000"><v>1</v></c></row>`), "too large"},
		"broken XML":            {withSheet(t, unclosed), "damaged"},
		"too many lines":        {[]byte(strings.Repeat("1\n", MaxRows+1)), "too large"},
		"a password":            {locked, "password"},
		"half a workbook":       {valuesWorkbook(t)[:2000], "damaged"},
		"half a legacy file":    {legacy[:len(legacy)/2], "damaged"},
		"an open quote":         {[]byte("a,1\nb,\"2\nc,3\n"), "line 2"},
		"a picture":             {[]byte("\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\xff"), "not an Excel workbook"},
		"a web page":            {[]byte("<html><table>"), "web page"},
	} {
		if _, err := Read(c.data); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s gives %v, want %q", name, err, c.want)
		}
	}
}

func TestALostStringIsAFault(t *testing.T) {
	book := must(Read(withSheet(t, `<row r="1"><c r="A1" t="s"><v>999</v></c><c r="B1"><v>1</v></c></row>`)))
	if cell := book.Sheets[0].At(0, 0); cell.Fault.IsZero() {
		t.Errorf("the cell holds %q, with no fault", cell.Text)
	}
}

func TestALegacyStreamCutShortIsRefused(t *testing.T) {
	stream := bytes.TrimRight(must(workbookStream(must(os.ReadFile("testdata/values.xls")))), "\x00")
	for end := 0; end < len(stream); end += 97 {
		if _, err := readBIFF(stream[:end]); err == nil {
			t.Fatalf("the first %d of %d bytes are read as a workbook", end, len(stream))
		}
	}
}

// wantOrder checks what the readers of layouts rely on.
func wantOrder(t *testing.T, book *Book) {
	for _, sheet := range book.Sheets {
		var last *Cell
		for _, row := range sheet.Rows {
			for _, c := range row {
				inOrder := last == nil || c.Row > last.Row || c.Row == last.Row && c.Col > last.Col
				if c.Text == "" || c.Width < 1 || c.Height < 1 || !inOrder {
					t.Fatalf("%s is empty or out of order", c.Address())
				}
				last = c
			}
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(must(os.ReadFile("testdata/values.xls")))
	f.Add(must(os.ReadFile("testdata/values.xlsx")))
	f.Add([]byte("sep=;\n\"a\nb\";'=1;=\"007\"\r\n\xd3\xcd"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if book, err := Read(data); err == nil {
			wantOrder(t, book)
		}
	})
}

func FuzzBIFF(f *testing.F) {
	f.Add(must(workbookStream(must(os.ReadFile("testdata/values.xls")))))
	f.Fuzz(func(t *testing.T, stream []byte) {
		if book, err := readBIFF(stream); err == nil {
			book.checkFormulas()
			wantOrder(t, book)
		}
	})
}

func TestDamagedLegacyFiles(t *testing.T) {
	random, original := rand.New(rand.NewPCG(1, 2)), must(os.ReadFile("testdata/values.xls"))
	for range 500 {
		data := slices.Clone(original)
		for range 20 {
			data[random.IntN(len(data))] = byte(random.Uint32())
		}
		if book, err := Read(data); err == nil {
			wantOrder(t, book)
		}
	}
}
