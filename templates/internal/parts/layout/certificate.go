package layout

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"tankcert/engine"
	"tankcert/engine/text"
	"tankcert/templates/internal/page/doc"
)

// TankNo is what most covers call the job's tank_no.
var TankNo = text.New("罐号", "Tank no.")

// Cover holds what differs between the regulations' covers.
type Cover struct {
	// NumberLabel names the job's tank_no: 罐号 or 船名.
	NumberLabel text.Text
	// Model stands in if the job gives none.
	Model string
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

// labelled returns the labels and values of some particulars, in turn.
func (p Print) labelled(list doc.Particulars, keys ...string) (pairs []string) {
	for _, key := range keys {
		particular := list.Of(key)
		pairs = append(pairs, p.Stacked(particular.Label.ZH, particular.Label.EN), particular.Value)
	}
	return pairs
}

func (p Print) cover(list doc.Particulars) doc.Section {
	job, title := p.Job, p.certificateTitle()
	centred := func(s string, size float64, bold bool, before float64) doc.Paragraph {
		return doc.Paragraph{Text: doc.Plain(s), Size: size, Bold: bold, Align: doc.Centre, Before: before}
	}
	particulars := lines([]float64{38, 100}, 16, 10,
		p.labelled(list, "client", "instrument", "model", "tank_no", "maker", "basis", "conclusion")...)
	particulars.Before = 10
	dates := p.labelled(list, "date")
	if p.Certified() {
		dates = p.labelled(list, "date", "valid_until")
	}
	body := p.logo()
	if body == nil {
		body = []doc.Block{doc.Space(6)}
	}
	lab := centred(cmp.Or(job.Lab.Name, "（检定单位名称）"), labNameSize(job.Lab.Name), true, 0)
	body = append(body, lab, centred(title.ZH, 32, true, 5))
	if p.Bilingual {
		body = append(body, centred(title.EN, 16, true, 0))
		particulars.Before = 4
	}
	roles := [3]string{p.Stacked("批准", "Approved"), p.Stacked("核验", "Checked"), p.Stacked("检定", "Verified")}
	signatures := p.Signatures(p.Stacked("（检定专用章）", "(Seal)"), roles)
	reference := centred(p.Document("").Reference, 12, false, 4)
	return doc.Section{
		Name: p.Inline("封面", "Cover"),
		Body: slices.Concat(body, []doc.Block{reference}, p.Replacement(), []doc.Block{particulars}),
		Foot: []doc.Block{
			signatures, doc.Space(6), lines([]float64{24, 56}, 46, 9, dates...), doc.Space(9), p.labDetails(list),
		},
	}
}

// lines returns labels, each with its value on a line to be filled.
func lines(widths []float64, inset, height float64, pairs ...string) doc.Table {
	t := doc.Table{Widths: widths, Inset: inset, RowHeight: height, Size: 12, Rules: doc.NoRules}
	for i := 0; i < len(pairs); i += 2 {
		value := doc.Cell{Text: doc.Plain(cmp.Or(pairs[i+1], "/")), Underlined: true}
		t.Rows = append(t.Rows, doc.RowOf(doc.Words(pairs[i]).Aligned(doc.Left), value))
	}
	return t
}

func (p Print) labDetails(list doc.Particulars) doc.Paragraph {
	var details []string
	for _, key := range []string{"lab_authorisation_no", "lab_address", "lab_phone"} {
		if detail := list.Of(key); detail.Value != "" {
			details = append(details, p.Inline(detail.Label.ZH, detail.Label.EN)+"："+detail.Value)
		}
	}
	return doc.Paragraph{Text: doc.Plain(strings.Join(details, "\u3000\u3000")), Size: 9, Align: doc.Centre}
}

func (p Print) standards(list doc.Particulars) doc.Section {
	row := func(keys ...string) (r doc.Row) {
		for _, words := range p.labelled(list, keys...) {
			r.Cells = append(r.Cells, doc.Words(cmp.Or(words, "/")))
		}
		if len(keys) == 1 {
			r.Cells[1] = r.Cells[1].Aligned(doc.Left).Spanning(5, 1)
		}
		return r
	}
	table := func(rows ...doc.Row) doc.Table {
		return doc.Table{Widths: doc.Even(6), RowHeight: 10, Before: 1.5, Rows: rows}
	}
	basis, used := table(row("basis"), row("verification")), *list.Of("standards").Table
	conditions := table(row("place"), row("temperature", "humidity", "wind_force"))
	notice := list.Of("statement").Value
	return doc.Section{Name: p.Inline("计量标准与环境", "Standards"), Body: []doc.Block{
		Title(p.Stacked("检定依据、计量标准及环境条件", "Regulation, Standards and Conditions")),
		Heading(p.Inline("检定依据", "Basis")), basis,
		Heading(p.Inline("检定使用的计量标准器具", "Standards used")), used,
		Heading(p.Inline("检定地点及环境条件", "Place and conditions")), conditions,
		doc.Paragraph{Text: doc.Plain(notice), Size: 9, Before: 6},
	}}
}

// labNameSize shrinks a long name to one line, as far as it can while it still reads as a heading.
func labNameSize(name string) float64 {
	const largest, least, lineInPoints = 20, 14, 480
	return max(least, min(largest, float64(lineInPoints/max(utf8.RuneCountInString(name), 1))))
}
