package cli

import (
	"fmt"

	"tankcert/app/internal/files/records"
	"tankcert/app/internal/signing/seal"
	"tankcert/engine/text"
)

// listAttached names the files that a PDF takes to its reader, with those that the record names only through another.
func (p *program) listAttached(file *records.File, named []seal.NamedFile) {
	folder, _ := file.Files.(records.Folder)
	for _, f := range named {
		line := text.New("PDF 中附有文件：%s（%s）", "Attached to the PDF: %s (%s)")
		if f.Attachment == "" {
			line = text.New("文件过大，PDF 中只记其名称和摘要：%s（%s）", "Too large to attach, and only named: %s (%s)")
		}
		line = line.With(f.Name, f.Bulk())
		if target, outside := folder.Outside(f.Name); outside {
			line = text.New("%s；它在记录所在的文件夹之外：%s", "%s; it lies outside the record's folder: %s").With(line, target)
		}
		fmt.Fprintln(p.Stderr, line.In(p.Lang))
	}
}
