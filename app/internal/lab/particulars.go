package lab

import (
	"cmp"
	"slices"

	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Particular is something that a certificate customarily states, and that a lab may require. It is its place in a
// record, below the job.
type Particular string

// particulars are in the order that signers are told of them.
var particulars = []field.Option{
	field.Choose[Particular]("apparatus", "计量标准装置", "Measurement standard"),
	field.Choose[Particular]("record_no", "原始记录编号", "Field record no."),
	field.Choose[Particular]("serial_no", "出厂编号", "Serial no."),
	field.Choose(clientAddress, "客户地址", "Client's address"),
	field.Choose(received, "接收日期", "Date of receipt"),
	field.Choose[Particular]("lab/postcode", "机构的邮政编码", "The lab's postcode"),
	field.Choose[Particular]("lab/fax", "机构的传真", "The lab's fax"),
	field.Choose[Particular]("lab/email", "机构的电子邮箱", "The lab's e-mail"),
	field.Choose(remarks, "证书备注", "Remarks"),
}

const clientAddress, received, remarks Particular = "client_address", "calibration/received", "remarks"

// Options lists the particulars.
func (Particular) Options() []field.Option { return particulars }

func (p Particular) unknown() bool { return field.LabelOf(p).IsZero() }

// Lack is a particular that a certificate would go without.
type Lack struct {
	// At is empty for one that the profile gives.
	At       field.Ref
	Name     text.Text
	Required bool
}

// Lacks lists the particulars that a record leaves out. Most certificates have no remarks, so those count only if the
// lab requires them.
func (p Profile) Lacks(edition *engine.Edition, record field.Tree) (lacks []Lack) {
	if edition.Ticket {
		return nil
	}
	calibration := record.Text(engine.VerificationAt) == string(engine.Calibration)
	for _, option := range particulars {
		particular, at := Particular(option.Value), field.Ref("/job/"+option.Value)
		if own := field.Ref("/data/" + option.Value); record.Text(at) == "" && edition.Decl.Find(own) != nil {
			at = own // the edition's record has its own place for it
		}
		required := slices.Contains(p.Required, particular)
		switch {
		case record.Text(at) != "" && len(field.Items(record.Get(at))) > 0:
		case particular == remarks && !required:
		case (particular == clientAddress || particular == received) && !calibration:
		case at.Within(labAt):
			lacks = append(lacks, Lack{"", option.Label, required})
		default:
			lacks = append(lacks, Lack{at, option.Label, required})
		}
	}
	return lacks
}

const labAt field.Ref = "/job/lab"

// Details are what a certificate prints of the lab, by their keys in a record.
func (p Profile) Details() map[string]string {
	return map[string]string{
		"name": p.Name, "authorisation_no": p.AuthorisationNo, "address": p.Address, "phone": p.Phone,
		"postcode": orBlank(p.Postcode), "fax": orBlank(p.Fax), "email": orBlank(p.Email),
	}
}

// Into returns a copy of a record that is made out in the lab's name.
func (p Profile) Into(edition *engine.Edition, record field.Tree) field.Tree {
	details := map[string]any{}
	for key, value := range p.Details() {
		details[key] = value
	}
	record = record.Clone()
	record.Set(labAt, details)
	edition.Decl.Tidy(record)
	return record
}

// PatternFor returns the pattern that numbers a kind of work.
func (p Profile) PatternFor(work engine.Verification) string {
	if work == engine.Calibration {
		return cmp.Or(orBlank(p.CalibrationPattern), p.Pattern)
	}
	return p.Pattern
}

func orBlank(s *string) string { return *cmp.Or(s, new("")) }
