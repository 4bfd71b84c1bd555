package cli_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestProvingAFolderAndBringingItIn(t *testing.T) {
	folder, data := t.TempDir(), t.TempDir()
	in := func(name string) string { return filepath.Join(folder, name) }
	write := func(name string, content []byte) {
		if err := os.WriteFile(in(name), content, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	want := func(status int, says string, args ...string) {
		t.Helper()
		got, stdout, stderr := command(t, append(args, "--data", data)...)
		if got != status || !strings.Contains(stdout+stderr, says) {
			t.Errorf("%v: status %d, want %d and %q in\n%s%s", args, got, status, says, stdout, stderr)
		}
	}
	book, err := os.ReadFile("../files/fieldbook/testdata/example.xlsx")
	if err != nil {
		t.Fatal(err)
	}
	write("book.xlsx", book)
	want(1, "Nothing to compare with", "prove", folder, "-o", in("report.xlsx"), "--list", in("list.xlsx"))
	want(2, "another name", "prove", folder, "-o", in("report.xlsx"), "--list", in("list.xlsx"))
	want(2, "overwrite", "prove", folder, "-o", in("book.xlsx"))
	want(1, "no folder", "prove", in("book.xlsx"), "-o", in("report.xlsx"))
	write("totals.csv", []byte("罐号,总容量/m³\nG-101,3300.0\n"))
	want(3, "Beyond the uncertainty", "prove", folder, "-o", in("report.xlsx"))
	write("totals.csv", []byte("罐号,总容量/m³\nG-101,3354.7\n"))
	want(0, "brought in: 1;", "prove", folder, "-o", in("report.xlsx"), "--bring-in")
	want(0, "there already: 1;", "prove", folder, "-o", in("report.xlsx"), "--bring-in")
	want(0, "This file has been imported before", "compute", in("book.xlsx"))
}
