package cli

import (
	"context"
	"fmt"

	"tankcert/app/internal/files/records"
	"tankcert/app/internal/jobs"
	"tankcert/app/internal/store/archive"
)

// tellImported says if a book is already in the archive. A command needs no archive, so none at hand is no fault.
func (p *program) tellImported(file *records.File) {
	if file.Draft == nil {
		return // JSON is the record itself, which programs compute again and again
	}
	dir, err := p.archiveDir()
	if err != nil {
		return
	}
	store, err := archive.Consult(context.Background(), dir)
	if err != nil {
		return
	}
	defer store.Close()
	// An archive that has not been upgraded yet has no past work to ask about, and still tells of its jobs.
	found, _ := archive.Read(context.Background(), store, func(tx *archive.Tx) ([]jobs.Imported, error) {
		return jobs.ImportedBefore(tx, file, p.Lang)
	})
	for _, imported := range found {
		fmt.Fprintln(p.Stderr, imported.Message)
	}
}
