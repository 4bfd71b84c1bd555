package intake

import "tankcert/app/internal/files/cells"

// SetAside marks cells as no part of the record, on the word of a person or a template. They count as used.
func (d *Draft) SetAside(unwanted ...*cells.Cell) { d.Use(unwanted...) }

// Close ends the reading of a source's book, and accounts for what no reader used. Nothing is read after it.
func (d *Draft) Close(*Source) { d.Edition.Decl.Tidy(d.Record) }
