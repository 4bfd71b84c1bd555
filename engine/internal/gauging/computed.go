package gauging

import (
	"strings"

	"tankcert/engine"
	"tankcert/engine/capacity"
	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/ship"
	"tankcert/engine/sphere"
	"tankcert/engine/text"
	"tankcert/engine/vertical"
	"tankcert/engine/working"
)

// openComputed takes everything from an issued certificate or a tank's record.
func (t *Tank) openComputed(w working.Scope, sources engine.Sources, job *engine.Job, clause string) {
	result := t.fetch(w, sources, clause)
	if result == nil {
		return
	}
	if err := result.Err(); err != nil {
		w.Reject(t.at, text.New("%s本身有误，请先改正：%s", "%s has faults of its own, to be mended first: %s").With(t.Origin, err))
		return
	}
	if result.Edition.Tabulates && t.Type != Type(result.Edition.Kind) {
		if t.Type != "" {
			w.Reject(t.record.At.Key("type"), text.New("罐型与容量表不符：%s是“%s”的", "this is not the table's kind of tank: %s is for “%s”").With(t.Origin, result.Edition.Subject))
		}
		return
	}
	table, err := result.Table(capacity.Query{Tank: t.record.Name})
	if err != nil {
		at := t.at
		if t.Type == Ship && result.Edition.Tabulates {
			at = t.record.At.Key("name")
		}
		w.Reject(at, text.Of(err))
		return
	}
	t.Upright = table
	t.judge(w, result, job, clause)
	t.adopt(w.In(strings.ReplaceAll(strings.TrimPrefix(string(t.record.At), "/data/"), "/", "."), text.New("罐证书", "Tank's certificate")), result, clause)
}

func (t *Tank) fetch(w working.Scope, sources engine.Sources, clause string) *engine.Result {
	r := t.record
	if r.Record != "" {
		result, ok := sources.TankRecord.Fetch(w, t.at, r.Record)
		if ok {
			t.Origin, t.CertificateNo, t.ValidUntil = text.New("检定记录 %s", "Record %s").With(r.Record), result.Job.CertificateNo, result.ValidUntil
		}
		return result
	}
	certificate, ok := sources.Certificate.Fetch(w, t.at, r.Certificate)
	if ok {
		t.Origin, t.CertificateNo, t.ValidUntil = text.New("证书 %s", "Certificate %s").With(r.Certificate), r.Certificate, certificate.ValidUntil
	}
	if certificate.ReplacedBy != "" {
		w.Remeasure(clause, t.at, text.New("证书 %s 已被 %s 代替；请改用新证书", "Certificate %s has been replaced by %s; use that one").With(r.Certificate, certificate.ReplacedBy))
	}
	return certificate.Result
}

// judge asks whether the table is fit for use, and is this tank's.
func (t *Tank) judge(w working.Scope, result *engine.Result, job *engine.Job, clause string) {
	if verdict := result.Verdict(); verdict != engine.Conforming {
		w.Remeasure(clause, t.at, text.New("%s的结论是“%s”，其容量表不得用于计量", "%s comes to “%s”, so its table must not be used for gauging").With(t.Origin, field.LabelOf(verdict)))
	}
	if ours, theirs := job.TankNo, result.Job.TankNo; ours != "" && theirs != "" && !strings.EqualFold(ours, theirs) {
		w.Note(clause, t.at, text.New("容量表是“%s”的，而本记录的罐号是“%s”；请核对", "The table is for “%s”, but this job is for “%s”; check it").With(theirs, ours))
	}
	if !job.Date.IsZero() && job.Date.Before(result.Job.Date.Time) {
		w.Note(clause, t.at, text.New("该罐于 %s 检定，晚于本记录的日期；请核对", "The tank was verified on %s, after this job's date; check it").With(result.Job.Date.Format(field.DateLayout)))
	}
}

// adopt copies what each kind of certificate says about using its table.
func (t *Tank) adopt(w working.Scope, result *engine.Result, clause string) {
	quote := func(f working.Formula, symbol string, value float64) field.Number {
		f.Clause, f.Expr, f.Rounded = clause, symbol+" = {"+symbol+"}", false
		f.Remark = text.New("取自%s。", "From: %s.").With(t.Origin)
		return w.Step(f, value, field.Constant(value))
	}
	level := func(key, zh, en, symbol string, value field.Number) field.Number {
		return quote(Length(key, zh, en, "", "", "").Round(0), symbol, value.N)
	}
	expansion, reference, uncertainty := mildSteelExpansion, field.Unknown(), field.Unknown()
	switch tank := result.Outcome.(type) {
	case *vertical.Tank:
		expansion, reference, uncertainty = tank.Expansion(), tank.ReferenceHeight, tank.Uncertainty
		t.pressure = capacity.New(tank.Table.Lowest, tank.Table.Highest, tank.PressureGain)
		if tank.Data.Bottom.CarriedOver {
			t.floor = tank.Bottom.Top.N
		}
		if roof := tank.Roof; roof != nil {
			t.Roof = &Roof{
				Mass: quote(Kilograms("roof_mass", "浮顶质量", "Roof's mass", "", "", ""), "m_f", decimal.Round(roof.Mass.N, 0)),
				From: level("zone_from", "非计量区域起点", "No-gauging zone from", "H", roof.From),
				To:   level("zone_to", "非计量区域止点", "No-gauging zone to", "H", roof.To),
			}
		}
	case *sphere.Tank:
		expansion, uncertainty = tank.Expansion(), tank.Uncertainty
	case *ship.Ship:
		t.ship, _ = tank.Tank(t.record.Name) // its table has been found by this name
		expansion, reference, uncertainty = ship.Expansion, t.ship.Gauge.Height, t.ship.Uncertainty
	}
	t.Capacity = quote(Litres("capacity", "总容量", "Total capacity", "", "", ""), "V", decimal.Round(lastRow(t.Upright).N, 0))
	t.Uncertainty = quote(working.Formula{Key: "uncertainty", Name: text.New("容量表的不确定度", "Table's uncertainty"), Unit: "%", Places: 2}, "U", uncertainty.N)
	t.ReferenceHeight = level("reference_height", "参照高度", "Reference height", "H", reference)
	t.Expansion = quote(working.Formula{Key: "expansion", Name: text.New("罐壁线膨胀系数", "Wall's expansion"), Unit: "1/℃", Places: 7}, "α", expansion)
}
