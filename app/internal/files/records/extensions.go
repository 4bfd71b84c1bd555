package records

import (
	"path/filepath"
	"slices"
	"strings"
)

// Extensions are those of the files in a folder that are taken for records.
var Extensions = []string{".json", ".xlsx", ".xlsm", ".xls", ".et", ".csv", ".tsv"}

// HasExtension reports whether a file's name ends in one of the [Extensions].
func HasExtension(name string) bool {
	return slices.Contains(Extensions, strings.ToLower(filepath.Ext(name)))
}
