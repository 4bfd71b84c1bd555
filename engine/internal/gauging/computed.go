package gauging

import (
	"cmp"
	"math"
	"strings"
	"time"

	"tankcert/engine"
	"tankcert/engine/capacity"
	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/engine/working"
)

// openComputed takes everything from an issued certificate or a tank's record.
func (t *Tank) openComputed(w working.Scope, sources engine.Sources, job *engine.Job, clause string) {
	result := t.fetch(w, sources, clause)
	if result == nil {
		return
	}
	if err := result.Err(); err != nil {
		w.Reject(t.at,
			text.New("%s本身有误，请先改正：%s", "%s has faults of its own, to be mended first: %s").With(t.Origin, err))
		return
	}
	tank, err := result.Tank(t.record.Name)
	if err != nil {
		t.rejectName(w, result, err)
		return
	} else if !t.suits(w, tank.Terms, result.Edition) {
		return
	}
	t.Upright = tank.Table
	t.judge(w, result, job, clause)
	id := strings.ReplaceAll(strings.TrimPrefix(string(t.record.At), "/data/"), "/", ".")
	t.copyTerms(w.In(id, text.New("罐证书", "Tank's certificate")), tank.Terms, clause)
}

// rejectName says why a result has no table under the record's name. The wrong kind of tank is the likelier cause.
func (t *Tank) rejectName(w working.Scope, result *engine.Result, why error) {
	tanks, _ := result.Tanks() // why covers a result that has none
	switch {
	case len(tanks) > 0 && !t.suits(w, tanks[0].Terms, result.Edition):
	case t.Type == Ship && result.Edition.Tabulates:
		w.Reject(t.record.At.Key("name"), text.Of(why))
	default:
		w.Reject(t.at, text.Of(why))
	}
}

// suits reports whether a table has terms of use, and is for the kind of tank that the record says.
func (t *Tank) suits(w working.Scope, terms *capacity.Terms, edition *engine.Edition) bool {
	switch {
	case terms == nil:
		w.Reject(t.at, text.New("%s（%s）没有说明其容量表的使用条件（浮顶、静压力、罐壁膨胀等），不能用于计量",
			"%s (%s) does not state its table's terms of use, such as a roof or the wall's expansion, "+
				"so nothing can be gauged by it").With(t.Origin, edition.Code))
	case t.Type == Type(terms.Type):
		return true
	case t.Type != "":
		w.Reject(t.record.At.Key("type"), text.New("罐型与容量表不符：%s是“%s”的",
			"this is not the table's kind of tank: %s is for “%s”").With(t.Origin, edition.Subject))
	}
	return false
}

func (t *Tank) fetch(w working.Scope, sources engine.Sources, clause string) *engine.Result {
	r := t.record
	if r.Record != "" {
		result, ok := sources.TankRecord.Fetch(w, t.at, r.Record)
		if ok {
			t.Origin = result.Job.Verification.WordedText(text.New("检定记录 %s", "Record %s")).With(r.Record)
			t.CertificateNo, t.ValidUntil = result.Job.CertificateNo, result.ValidUntil
		}
		return result
	}
	certificate, ok := sources.Certificate.Fetch(w, t.at, r.Certificate)
	if ok {
		t.Origin = text.New("证书 %s", "Certificate %s").With(r.Certificate)
		t.CertificateNo, t.ValidUntil = r.Certificate, certificate.ValidUntil
	}
	if certificate.ReplacedBy != "" {
		w.Remeasure(clause, t.at, text.New(
			"证书 %s 已被 %s 代替；请改用新证书",
			"Certificate %s has been replaced by %s; use that one",
		).With(r.Certificate, certificate.ReplacedBy))
	}
	return certificate.Result
}

// judge asks whether the table is fit for use, and is this tank's.
func (t *Tank) judge(w working.Scope, result *engine.Result, job *engine.Job, clause string) {
	if verdict := result.Verdict(); !verdict.Usable() {
		w.Remeasure(clause, t.at, text.New(
			"%s的结论是“%s”，其容量表不得用于计量",
			"%s comes to “%s”, so its table must not be used for gauging",
		).With(t.Origin, field.LabelOf(verdict)))
	}
	if doubts := result.OpenDoubts(); len(doubts) > 0 {
		w.Doubt(working.Doubt{
			Key: "doubted_table", Clause: clause, At: t.at, Against: lastRow(t.Upright).All(),
			Message: text.New("%s本身有 %d 处存疑，如“%s”：%s", "%s has doubts of its own, %d in all, such as at “%s”: %s").
				With(t.Origin, len(doubts), result.Describe(doubts[0].At), doubts[0].Message),
		})
	}
	if ours, theirs := job.TankNo, result.Job.TankNo; ours != "" && theirs != "" && !strings.EqualFold(ours, theirs) {
		w.Doubt(working.Doubt{
			Key: "other_tank", Clause: clause, At: t.at, Against: lastRow(t.Upright).All(),
			Message: text.New("容量表是“%s”的，而本记录的罐号是“%s”", "The table is for “%s”, but this job is for “%s”").
				With(theirs, ours),
		})
	}
	if !job.Date.IsZero() && job.Date.Before(result.Job.Date.Time) {
		w.Note(clause, t.at, result.Job.Verification.WordedText(text.New(
			"该罐于 %s 检定，晚于本记录的日期；请核对",
			"The tank was verified on %s, after this job's date; check it",
		)).With(result.Job.Date.Format(field.DateLayout)))
	}
	if result.Job.Verification == engine.Calibration {
		t.noteCalibration(w, job, clause)
	}
}

// noteCalibration says what a calibration leaves open. The day that it recommends is no last day, and stops nothing.
func (t *Tank) noteCalibration(w working.Scope, job *engine.Job, clause string) {
	w.Note(clause, t.at, text.New("容量表出自校准，未作符合性判定；能否用于本次计量，由使用方确认",
		"The table is from a calibration, which passes no verdict; its user decides whether it serves here"))
	if !t.ValidUntil.IsZero() && job.Date.After(t.ValidUntil) {
		w.Note(clause, t.at, text.New("已过校准证书建议的复校日期 %s", "The day recommended for recalibration, %s, is past").
			With(t.ValidUntil.Format(field.DateLayout)))
	}
	t.ValidUntil = time.Time{}
}

// copyTerms copies what the certificate says about using its table.
func (t *Tank) copyTerms(w working.Scope, terms *capacity.Terms, clause string) {
	quote := func(f working.Formula, symbol string, value float64) field.Number {
		f.Clause, f.Expr = clause, symbol+" = {"+symbol+"}"
		f.Remark = text.New("取自%s。", "From: %s.").With(t.Origin)
		return w.Record(f, value, in{symbol: field.Constant(value)})
	}
	level := func(key string, name text.Text, value float64) field.Number {
		return quote(working.Formula{Key: key, Name: name, Unit: "mm"}, "H", value)
	}
	t.pressure, t.lowestGauged, t.inclination = terms.StaticPressure, terms.LowestGauged, terms.Inclination
	if roof := terms.Roof; roof != nil {
		mass := working.Formula{Key: "roof_mass", Name: text.New("浮顶质量", "Roof's mass"), Unit: "kg"}
		t.Roof = &Roof{
			Mass: quote(mass, "m_f", decimal.Round(roof.Mass, 0)),
			From: level("zone_from", text.New("非计量区域起点", "No-gauging zone from"), roof.From),
			To:   level("zone_to", text.New("非计量区域止点", "No-gauging zone to"), roof.To),
		}
	}
	t.Capacity = quote(working.Formula{Key: "capacity", Name: text.New("总容量", "Total capacity"), Unit: "L"}, "V",
		decimal.Round(lastRow(t.Upright).N, 0))
	t.Uncertainty = quote(working.Formula{
		Key: "uncertainty", Name: text.New("容量表的不确定度", "Table's uncertainty"),
		Unit: "%", Places: 3,
	}, "U", terms.Uncertainty)
	t.ReferenceHeight = level("reference_height", text.New("参照高度", "Reference height"),
		cmp.Or(terms.ReferenceHeight, math.NaN()))
	t.Expansion = quote(working.Formula{
		Key: "expansion", Name: text.New("罐壁线膨胀系数", "Wall's expansion"),
		Unit: "1/℃", Places: 7,
	}, "α", terms.Expansion)
}
