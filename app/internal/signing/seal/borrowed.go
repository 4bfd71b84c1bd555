package seal

import (
	"io/fs"
	"slices"
	"testing/fstest"

	"tankcert/templates"
)

// encloseFont takes the font of the characters that the pages borrowed for one more file that was used. A draft can
// then be made again, and so verified, where the lab's fonts are not at hand.
func (u *usage) encloseFont(font []byte) {
	u.mu.Lock()
	defer u.mu.Unlock()
	u.files = withFont{u.files, font}
	if !slices.Contains(u.opened, templates.BorrowedFont) {
		u.opened = append(u.opened, templates.BorrowedFont)
	}
}

// withFont opens a record's files, of which it may have none, and the font of the borrowed characters.
type withFont struct {
	files fs.FS
	font  []byte
}

func (w withFont) Open(name string) (fs.File, error) {
	if name == templates.BorrowedFont || w.files == nil {
		return fstest.MapFS{templates.BorrowedFont: {Data: w.font}}.Open(name)
	}
	return w.files.Open(name)
}
