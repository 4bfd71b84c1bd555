package engine

import (
	"time"

	"tankcert/engine/capacity"
	"tankcert/engine/field"
	"tankcert/engine/scan"
	"tankcert/engine/text"
	"tankcert/engine/working"
)

// Options say how a record is computed. The zero value computes a self-contained record as its regulation says.
type Options struct {
	Sources Sources
	// Unrounded turns off the rounding that the regulation prescribes, which hides small changes in an input.
	Unrounded bool
	// Budget adds the uncertainty budgets, for which the calculation is done again some tens of times.
	// A calibration always has them.
	Budget bool
	// Issued, if it is not nil, has the result say what a certificate said: each step takes its issued value, and the
	// verdict and the tables are the issued ones.
	Issued *Issued
}

// Sources hand a calculation what its record points to, since the engine opens nothing itself.
// Each may be nil. A calculation calls one through [Source.Fetch].
type Sources struct {
	// TankRecord computes the record at a path, which must be of a kind that has a capacity table.
	TankRecord Source[*Result]
	// Certificate finds an issued certificate by its number.
	Certificate Source[Certificate]
	// Table reads the rows of a capacity table from the file at a path.
	Table Source[[]capacity.Row]
	// Scans reads point files, and keeps what was fitted to them.
	Scans scan.Library
	// Attached says that the files go to the client with the certificate. One from outside the record's folder is then
	// doubted.
	Attached bool
}

// Source finds something by the name that a record gives it. A path is relative to that record.
type Source[T any] func(name string) (T, error)

// Fetch finds what the field at a place names. If it cannot, it records why as that field's problem.
func (s Source[T]) Fetch(w working.Scope, at field.Ref, name string) (found T, ok bool) {
	if name == "" {
		w.Missing(at)
		return found, false
	}
	if s == nil {
		w.Reject(at, text.New("此处无法取得“%s”：它所在的文件夹或档案库没有随记录打开",
			"“%s” cannot be reached from here: its folder or archive was not opened with the record").With(name))
		return found, false
	}
	value, err := s(name)
	if err != nil {
		w.Reject(at, text.Of(err))
		return found, false
	}
	return value, true
}

// Certificate is one that has been issued.
type Certificate struct {
	// Result holds its tables. It is made by [Edition.AsIssued], or else computed from the record as it was frozen.
	Result *Result
	// ValidUntil is its last day. It is zero if it certifies no period.
	ValidUntil time.Time
	// ReplacedBy is the number of the certificate that replaced it, if any.
	ReplacedBy string
}
