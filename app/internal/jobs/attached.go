package jobs

import (
	"io/fs"

	"tankcert/app/internal/lab"
	"tankcert/engine"
	"tankcert/engine/field"
)

// Attached is a file that the record names, and that its certificate's PDF takes to the client.
type Attached struct {
	Place
	File  string `json:"file"`
	Bytes int64  `json:"bytes"`
	// Outside marks one that was taken from outside the record's folder.
	Outside bool `json:"outside,omitempty"`
}

// attachedTo leaves out a file that is missing, which is one of the record's problems.
func attachedTo(c lab.Caller, r *engine.Result, files fs.FS) (attached []Attached) {
	for _, n := range r.Fields.Files() {
		name := r.Record.Text(n.At)
		if info, err := fs.Stat(files, name); err == nil {
			attached = append(attached, Attached{placeOf(c.Lang, r, n.At), name, info.Size(), field.LeadsOutside(name)})
		}
	}
	return attached
}
