package issued

import (
	"context"
	"sync"

	"tankcert/app/internal/files/records"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/engine/text"
)

// keptResults bounds the certificates kept in memory. Each edit of a ticket asks for its tank's again.
const keptResults = 8

// Finder is a [records.Certificates] on an archive. It is safe for concurrent use.
type Finder struct {
	archive *archive.Archive

	mu      sync.Mutex
	results map[string]*engine.Result
}

// In returns the finder of an archive's certificates.
func In(a *archive.Archive) *Finder {
	return &Finder{archive: a, results: map[string]*engine.Result{}}
}

// Certificate returns a certificate with the tables that it was issued with, or else why it has none.
func (f *Finder) Certificate(number string) (engine.Certificate, error) {
	ctx := context.Background() // the engine's look-ups carry no context
	listed, err := archive.Read(ctx, f.archive, func(tx *archive.Tx) (archive.Certificate, error) {
		listed, err := tx.Certificate(number)
		if err == nil {
			err = tx.CheckNotWrittenOff(number)
		}
		if err == nil { // even for tables that are in memory, so that damage shows the same before a restart as after
			_, err = frozenParts(tx, number)
		}
		return listed, err
	})
	if err != nil {
		return engine.Certificate{}, err
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	result, known := f.results[number]
	if !known {
		if result, err = f.read(ctx, listed); err != nil {
			return engine.Certificate{}, err
		}
		if len(f.results) == keptResults {
			clear(f.results)
		}
		f.results[number] = result
	}
	return engine.Certificate{Result: result, ValidUntil: result.ValidUntil, ReplacedBy: listed.ReplacedBy}, nil
}

func (f *Finder) read(ctx context.Context, listed archive.Certificate) (*engine.Result, error) {
	var file records.File
	var c *Certificate
	err := f.archive.View(ctx, func(tx *archive.Tx) (err error) {
		if file, err = Load(tx, listed.Job); err == nil {
			c, err = Read(tx, listed.Number)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	tanks, err := c.tanks(file)
	if err != nil {
		return nil, err
	}
	stated := c.stated(tanks)
	switch {
	case len(tanks) > 0:
	case !file.Edition.Tabulates:
		stated.TanksLost = text.Errorf("%s 属于“%s”，没有容量表；请填写罐或船舱的证书编号",
			"%s is of the kind “%s”, which has no capacity table; give a tank's or a ship's certificate",
			c.Number, file.Edition.Subject)
	case !c.Verdict.Usable():
		stated.TanksLost = text.Errorf("%s 是检定结果通知书：该罐不合格，不能用于计量",
			"%s is a notice that the tank does not conform, so it cannot be gauged by", c.Number)
	default:
		stated.TanksLost = text.Errorf("%s 是使用中检验的报告，没有容量表；请填写该罐检定证书的编号",
			"%s reports an in-use inspection, and has no capacity table; give the tank's certificate", c.Number)
	}
	return file.Edition.AsIssued(file.Record, stated), nil
}
