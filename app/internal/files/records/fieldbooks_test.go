package records

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tankcert/app/internal/files/intake"
	"tankcert/engine/field"
)

// Labs' books of each kind open with no question, but for the way that the scale runs.
func TestLabsOwnBooksOpen(t *testing.T) {
	books, err := filepath.Glob("../fieldbook/testdata/book-*.xlsx")
	if err != nil || len(books) == 0 {
		t.Fatal("no books", err)
	}
	for _, book := range books {
		file, err := Open(book, intake.Answer{ID: "reading_rises", Value: "outward"})
		if err != nil {
			t.Error(err)
			continue
		}
		var expected struct{ Reads map[field.Ref]json.RawMessage }
		content, err := os.ReadFile(strings.TrimSuffix(book, ".xlsx") + ".expected.json")
		if err != nil || json.Unmarshal(content, &expected) != nil || len(expected.Reads) == 0 {
			t.Fatal("nothing is expected of", book, err)
		}
		for at, want := range expected.Reads {
			got, _ := json.Marshal(file.Record.Get(at))
			if string(got) != strings.Join(strings.Fields(string(want)), "") {
				t.Errorf("%s: %s is %s, want %s", book, at, got, want)
			}
		}
	}
}
