package fieldbook

import (
	"tankcert/app/internal/files/fieldbook/internal/reading"
	"tankcert/engine/field"
)

// Choose returns the option that a cell's words name or tick, as a record holds it, or nil if that is not certain.
func Choose(decl *field.Decl, words string) any { return reading.Choose(decl, words) }
