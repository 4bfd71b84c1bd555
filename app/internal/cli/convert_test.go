package cli_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/simplifiedchinese"

	"tankcert/app/internal/cli"
	"tankcert/engine/text"
)

// workDir is a folder with the example field book in it, and a command line that works there.
type workDir struct{ *testing.T }

func newWorkDir(t *testing.T) workDir {
	d := workDir{t}
	book := d.read("../files/fieldbook/testdata/example.xlsx")
	t.Chdir(t.TempDir())
	d.write("book.xlsx", book)
	return d
}

func (d workDir) check(err error) {
	d.Helper()
	if err != nil {
		d.Fatal(err)
	}
}

func (d workDir) read(path string) []byte {
	d.Helper()
	data, err := os.ReadFile(path)
	d.check(err)
	return data
}

func (d workDir) write(path string, data []byte) {
	d.check(os.MkdirAll(filepath.Dir(path), 0o777))
	d.check(os.WriteFile(path, data, 0o666))
}

// run requires an exit status, and some words in what is printed.
func (d workDir) run(status int, commandLine string, words ...string) {
	d.Helper()
	var out bytes.Buffer
	got := cli.Run(d.Context(), cli.Environment{
		Args: strings.Fields(commandLine), Stdout: &out, Stderr: &out, Lang: text.English,
	})
	if got != status {
		d.Fatalf("%s: exit status %d, want %d\n%s", commandLine, got, status, &out)
	}
	for _, word := range words {
		if !strings.Contains(out.String(), word) {
			d.Errorf("%s: %q is not in\n%s", commandLine, word, &out)
		}
	}
}

func (d workDir) change(path, sheet, cell string, value any) {
	book, err := excelize.OpenFile(path)
	d.check(err)
	defer book.Close()
	d.check(book.SetCellValue(sheet, cell, value))
	d.check(book.Save())
}

func TestConvertGoesRound(t *testing.T) {
	d := newWorkDir(t)
	d.run(0, "convert book.xlsx -o a.json")
	d.run(0, "convert a.json -o b.xlsx --lang zh")
	d.run(0, "convert b.xlsx -o c.csv")
	d.run(0, "convert c.csv -o d.json")
	if !bytes.Equal(d.read("a.json"), d.read("d.json")) {
		t.Error("the record has changed on its way round")
	}
	d.run(0, "compute c.csv", "3354731", "the field book (罐体!F19) has 17017.6, but 17018.1 mm")
	gbk, err := simplifiedchinese.GBK.NewEncoder().Bytes(d.read("a.json"))
	d.check(err)
	d.write("gbk.json", gbk)
	d.run(0, "compute gbk.json", "3354731", "罐体!F19")
}

func TestQuestionsAndFaultsNameTheirCells(t *testing.T) {
	d := newWorkDir(t)
	d.change("book.xlsx", "罐体", "F3", nil)
	d.run(1, "compute book.xlsx", "径向偏差2!A1", "--answer reading_rises=outward")
	d.run(1, "compute book.xlsx --answer reading_rises=upward", "--answer reading_rises=outward")
	d.run(2, "compute book.xlsx --answer outward")
	d.change("book.xlsx", "罐体", "K20", 77)
	d.run(0, "compute book.xlsx --answer reading_rises=outward", "3354731", "In doubt", "罐体!K20 (6) was not read")
	d.change("book.xlsx", "罐底", "D7", "83五")
	d.run(1, "compute book.xlsx --answer reading_rises=outward", "Ray 3 › Ring 2", "罐底!D7: “83五” is not a number")
}

func TestBlankSheets(t *testing.T) {
	d := newWorkDir(t)
	d.run(0, "convert --blank vertical --set shell.method=strapping -o blank.xlsx")
	d.run(0, "convert blank.xlsx -o blank.json")
	if record := string(d.read("blank.json")); !strings.Contains(record, `"method": "strapping"`) {
		t.Errorf("the blank holds %s", record)
	}
	d.run(2, "convert --blank barrel -o blank.xlsx", "vertical")
	d.run(2, "convert --blank vertical --set method=guess -o blank.xlsx", "shell.method=")
	d.run(2, "convert book.xlsx -o book.pdf", ".json")
}

func TestARecordIsNeverOverwritten(t *testing.T) {
	d := newWorkDir(t)
	before := d.read("book.xlsx")
	d.run(2, "convert book.xlsx -o book.xlsx", "overwrite")
	d.run(2, "certificate book.xlsx -o ./book.xlsx", "overwrite")
	d.run(1, "certificate . -o . --format xlsx", "overwrite")
	if !bytes.Equal(d.read("book.xlsx"), before) {
		t.Error("the field book has changed")
	}
}

func TestABatchCarriesOnPastABadRecord(t *testing.T) {
	d := newWorkDir(t)
	d.write("in/a.json", []byte("{"))
	d.write("in/~$b.xlsx", []byte("a lock"))
	d.write("in/b.xlsx", d.read("book.xlsx"))
	d.run(0, "convert book.xlsx -o in/b.csv")
	d.run(1, "certificate in -o out", "[3/3]", "Records: 3; written: 2",
		"were not written:\n"+filepath.Join("in", "a.json"))
	for _, name := range []string{"out/b.pdf", "out/b (2).pdf"} {
		if !bytes.HasPrefix(d.read(name), []byte("%PDF")) {
			t.Errorf("%s is not a PDF", name)
		}
	}
	d.change("book.xlsx", "罐体", "B12", 53539)
	d.run(3, "certificate book.xlsx in/b.csv -o out", "To be remeasured, or nonconforming: book.xlsx")
	d.run(2, "certificate in -o out.pdf", "names a folder")
}
