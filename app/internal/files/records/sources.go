package records

import (
	"errors"
	"io/fs"
	"path"
	"path/filepath"

	"tankcert/app/internal/files/tablefile"
	"tankcert/engine"
	"tankcert/engine/capacity"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Certificates finds issued certificates.
type Certificates interface {
	// Certificate returns the one with a number, or an error for the user if there is none.
	Certificate(number string) (engine.Certificate, error)
}

// Compute works through the record, with whatever it points to, and evaluates its uncertainty.
func (f *File) Compute() *engine.Result {
	return f.Edition.ComputeWith(f.Record, engine.Options{Sources: f.Sources(), Budget: true})
}

// CheckSize refuses a record that a user brings if it is over a limit.
func (f *File) CheckSize() error { return f.Edition.Decl.CheckSize(f.Record) }

// Sources returns what the record can point to.
func (f *File) Sources() engine.Sources {
	var sources engine.Sources
	if f.Files != nil {
		sources.TankRecord, sources.Table = f.tankRecord, f.table
		sources.Scans, sources.Attached = scans{f.Files, f.Watch}, true
	}
	if f.Certificates != nil {
		sources.Certificate = f.Certificates.Certificate
	}
	return sources
}

// tankRecord computes a tank's record. That record can name no other in turn, so there is never a cycle.
func (f *File) tankRecord(name string) (*engine.Result, error) {
	data, err := f.named(name)
	if err != nil {
		return nil, err
	}
	if isPast(data) {
		return PastAsIssued(data)
	}
	tank, err := Parse(filepath.Base(name), data)
	if err != nil {
		return nil, err
	}
	if err := tank.CheckSize(); err != nil {
		return nil, text.Errorf("%s：%s", "%s: %s", name, err)
	}
	if !tank.Edition.Tabulates {
		return nil, text.Errorf("%s 是“%s”的记录，没有容量表；请选择罐或船舱的检定记录",
			"%s is a record of the kind “%s”, which has no capacity table; choose a tank's or a ship's record",
			name, tank.Edition.Subject)
	}
	tank.Files = subfolder{f.Files, path.Dir(filepath.ToSlash(name))}
	tank.Watch = f.Watch
	delete(tank.Record, "last_period") // only its own table is wanted
	sources := tank.Sources()
	sources.TankRecord = nil
	return tank.Edition.ComputeWith(tank.Record, engine.Options{Sources: sources}), nil
}

func (f *File) table(name string) ([]capacity.Row, error) {
	data, err := f.named(name)
	if err != nil {
		return nil, err
	}
	rows, err := tablefile.Parse(data)
	if err != nil {
		return nil, text.Errorf("%s：%s", "%s: %s", name, err)
	}
	return rows, nil
}

// named reads a file that the record names.
func (f *File) named(name string) ([]byte, error) {
	file, err := f.Files.Open(name)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, missing(name)
	}
	if err != nil {
		return nil, unreadable(err)
	}
	defer file.Close()
	return ReadContent(name, file, MaxFileSize)
}

// subfolder opens the paths in a record that lies in another folder. Unlike fs.Sub, it lets them lead out of it.
type subfolder struct {
	files fs.FS
	dir   string
}

func (s subfolder) Open(name string) (fs.File, error) {
	if !filepath.IsAbs(name) {
		name = filepath.ToSlash(filepath.Join(s.dir, name))
	}
	return s.files.Open(name)
}

// NamedFiles lists the files that a part of a record names.
func NamedFiles(n *field.Node) (names []string) {
	if name, ok := n.Raw.(string); ok && n.File {
		return []string{name}
	}
	for _, child := range n.Children {
		names = append(names, NamedFiles(child)...)
	}
	return names
}
