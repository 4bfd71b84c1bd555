package jobs_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/intake"
	"tankcert/app/internal/files/records"
	"tankcert/app/internal/jobs"
	"tankcert/app/internal/lab"
	"tankcert/engine/text"
)

func TestInspectionNamesTheCells(t *testing.T) {
	const book = "总高,3000,3001,车牌,示例\n圈板序号,圈板外（内）高,圈板厚度\n1,15OO,6\n"
	file, err := records.Inspect("book.csv", []byte(book), intake.Answer{ID: "verification", Value: "first"})
	if err != nil {
		t.Fatal(err)
	}
	got := jobs.Inspect(lab.Caller{Context: t.Context(), Lang: text.English}, file)
	want := jobs.Line{Cell: "B1:C1", Place: "Shell › Total height", Text: "3000, 3001 mm"}
	if !slices.Contains(got.Read.Lines, want) {
		t.Errorf("%v is not among %v", want, got.Read.Lines)
	}
	if want := []jobs.Line{{Cell: "D1", Text: "车牌"}, {Cell: "E1", Text: "示例"}}; !slices.Equal(got.Ignored.Lines, want) {
		t.Errorf("%v are ignored, want %v", got.Ignored.Lines, want)
	}
	if first := got.Missing.Lines[0]; first.Cell != "B3" || !strings.Contains(first.Text, "not a number") {
		t.Errorf("the first fault is %v", first)
	}
	asksTheKind := func(q jobs.Question) bool { return q.ID == "verification" && len(q.Options) == 4 }
	if !slices.ContainsFunc(got.Questions, asksTheKind) {
		t.Errorf("the kind of verification is not among %v", got.Questions)
	}
}

func TestTablesKeepTheirPlaces(t *testing.T) {
	book, err := cells.Read([]byte(",a\n\nb,,c\n"))
	if err != nil {
		t.Fatal(err)
	}
	tables, err := jobs.Tables(book)
	want := []jobs.Table{{Rows: [][]string{{"", "a", ""}, {"", "", ""}, {"b", "", "c"}}}}
	if err != nil || !reflect.DeepEqual(tables, want) {
		t.Errorf("got %v, %v", tables, err)
	}
}
