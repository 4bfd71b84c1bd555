// Package issued reads back what an archive has issued. That is data: a certificate's figures and tables stand,
// whatever a later program computes from its record.
package issued

import (
	"cmp"
	"encoding/json"
	"errors"
	"time"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/files/records"
	"tankcert/app/internal/signing/seal"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/engine/capacity"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates"
)

// Certificate is all that issuing froze.
type Certificate struct {
	archive.Certificate

	validUntil time.Time
	results    results
	// sealed is its PDF. It is nil if that cannot be opened. damage says why, or what else of it is damaged.
	sealed *seal.Sealed
	damage error
}

// results are what the archive keeps of a calculation.
type results struct {
	seal.Results
	Steps map[field.Ref]float64 `json:"steps"`
	// Figures say how the summary's single values were shown, by their keys. Version 1.0.0 kept none.
	Figures map[string]figure `json:"figures,omitempty"`
}

type figure struct {
	Name   text.Text `json:"name"`
	Unit   string    `json:"unit"`
	Places int       `json:"places"`
}

// Freeze returns a result as it is kept with its certificate.
func Freeze(r *engine.Result) (string, error) { return freeze(seal.ResultsOf(r), r) }

// FreezeSealed is Freeze for a certificate of which only the PDF is left. That holds no steps, so they are taken from
// computing its record again, if that gives the same results.
func FreezeSealed(sealed seal.Results, again seal.Recomputation) (string, error) {
	if again.Result == nil || len(again.Differences) > 0 {
		return freeze(sealed, &engine.Result{})
	}
	return freeze(sealed, again.Result)
}

func freeze(sealed seal.Results, r *engine.Result) (string, error) {
	frozen := results{sealed, map[field.Ref]float64{}, map[string]figure{}}
	for _, f := range r.Summary {
		if step, ok := r.Step(f.Value.From); ok {
			frozen.Figures[f.Key] = figure{step.Title(), step.Unit, step.Places}
		}
	}
	for _, step := range r.Steps {
		frozen.Steps[step.ID] = step.Value
	}
	encoded, err := json.Marshal(frozen)
	return string(encoded), err
}

// Load reads a job's record with its files.
func Load(tx *archive.Tx, job int64) (file records.File, err error) {
	if file.Record, err = tx.Record(job); err != nil {
		return file, err
	}
	if file.Edition, err = engine.Select(templates.Editions(), file.Record); err != nil {
		return file, err
	}
	file.Files, err = tx.Attachments(job)
	return file, err
}

// Read reads the certificate with a number.
func Read(tx *archive.Tx, number string) (*Certificate, error) {
	listed, err := tx.Certificate(number)
	if err != nil {
		return nil, err
	}
	c := &Certificate{Certificate: listed}
	job, err := tx.Job(c.Job)
	if err != nil {
		return nil, err
	}
	c.validUntil, _ = time.Parse(field.DateLayout, job.ValidUntil) // it is empty if no period was certified
	parts, err := frozenParts(tx, number)
	if errors.Is(err, archive.ErrDamaged) {
		c.damage = err
	} else if err != nil {
		return nil, err
	}
	if pdf := parts[archive.PDFPart]; pdf != nil {
		if c.sealed, err = seal.Open(pdf); err != nil {
			c.damage = err
		} else {
			c.results.Results = c.sealed.Results // all that is left to show, should the results be damaged
		}
	}
	if frozen := parts[archive.ResultsPart]; frozen != nil {
		c.results = results{}
		return c, json.Unmarshal(frozen, &c.results)
	}
	return c, nil
}

// frozenParts returns those of a certificate's parts that are sound, and the error of the first that is not.
func frozenParts(tx *archive.Tx, number string) (parts map[archive.Part][]byte, err error) {
	parts = map[archive.Part][]byte{}
	for _, part := range []archive.Part{archive.PDFPart, archive.ResultsPart, archive.RecordPart} {
		content, failure := tx.Frozen(part, number)
		parts[part], err = content, cmp.Or(err, failure)
	}
	return parts, err
}

func (c *Certificate) stated(tanks []capacity.Tank) *engine.Issued {
	return &engine.Issued{Verdict: c.Verdict, ValidUntil: c.validUntil, Steps: c.results.Steps, Tanks: tanks}
}

// replay works through the record with each step held at its issued value.
func replay(file records.File, stated *engine.Issued) *engine.Result {
	options := engine.Options{Sources: file.Sources(), Budget: true, Issued: stated}
	return file.Edition.ComputeWith(file.Record, options)
}

// tanks returns the certificate's tables, if it has any.
//
// Version 1.0.0 sealed only their digests. Its tables are built again from the issued steps, and must fit those.
func (c *Certificate) tanks(file records.File) ([]capacity.Tank, error) {
	switch {
	case c.damage != nil:
		return nil, c.damage
	case c.sealed.Tables != "":
		return c.sealed.Tanks()
	case len(c.sealed.Results.Tables) == 0 || !c.Verdict.Usable():
		return nil, nil
	}
	rebuilt := replay(file, c.stated(nil))
	why := rebuilt.Err()
	if why == nil {
		differences := c.sealed.Results.Differences(rebuilt)
		if len(differences) == 0 {
			tanks, err := seal.TanksOf(rebuilt)
			for _, tank := range tanks {
				tank.Terms.Expansion = seal.PrintedExpansion(file.Record)
			}
			return tanks, err
		}
		why = &text.Error{Message: differences[0]}
	}
	return nil, fault.Unavailable.Errorf(
		"证书 %s 由 %s 版程序签发，其 PDF 中没有容量表的数据，本程序也无法还原该表。证书仍然有效，请照其页面键入容量表（%s）",
		"version %[2]s sealed no table's data in certificate %[1]s, and this program cannot build the table again. "+
			"The certificate stands; type the rows from its pages (%[3]s)", c.Number, c.Version, why)
}
