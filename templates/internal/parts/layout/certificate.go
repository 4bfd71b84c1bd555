package layout

import (
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates/internal/page/doc"
)

// TankNo is what most covers call the job's tank_no.
var TankNo = text.New("罐号", "Tank no.")

// Cover holds what differs between the regulations' covers.
type Cover struct {
	// NumberLabel names the job's tank_no: 罐号 or 船名.
	NumberLabel text.Text
	// Model and SerialNo stand in if the job gives none.
	Model, SerialNo string
	// Checks is the record's group of visual checks, if it has one.
	Checks field.Ref
	// NoCopies is set if the regulation makes a copy of the certificate invalid.
	NoCopies bool
	// Results are the kind's own particulars: the figures that it found.
	Results doc.Particulars
}

// CertificateLayout returns the layout of a certificate.
func CertificateLayout(build func(Print) (*doc.Document, error)) Layout {
	inChinese := func(p Print) (*doc.Document, error) { return build(p.InChinese()) }
	return Layout{Key: CertificateKey, Title: text.New("证书", "Certificate"), Build: inChinese}
}

// Certificate returns a certificate's cover and its page of standards and conditions, for a regulation to add its
// results and tables to. A tank that fails gets a notice in its place.
func (p Print) Certificate(cover Cover) *doc.Document {
	title := p.certificateTitle()
	d := p.Document(p.Inline(title.ZH, title.EN))
	d.Particulars = p.particulars(cover)
	d.Sections = []doc.Section{p.cover(d.Particulars), p.standards(d.Particulars)}
	for i := range d.Sections {
		d.Sections[i].Front = true
	}
	return d
}

// Certified reports whether the document vouches for the tank and its tables, which a notice and an inspection do not.
func (p Print) Certified() bool {
	return p.Verdict() != engine.Nonconforming && (p.Calibration() || p.Outcome.Period().Months > 0)
}

// Calibration reports whether the work is one, and so has no verdict.
func (p Print) Calibration() bool { return p.Job.Verification == engine.Calibration }

// WallExpansion returns the coefficient that a tank's notes state, which once issued is the sealed one.
func (p Print) WallExpansion(own float64) float64 {
	if tank, err := p.Tank(p.TableNames()[0]); err == nil && tank.Terms != nil {
		own = tank.Terms.Expansion
	}
	return own
}

// Validity returns the last day as the foot of a table states it.
func (p Print) Validity() string {
	if !p.Certified() || p.Calibration() && p.ValidUntil.IsZero() {
		return "—"
	}
	return Day(p.ValidUntil)
}
