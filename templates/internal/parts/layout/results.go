package layout

import (
	"slices"
	"strings"

	"tankcert/engine"
	"tankcert/engine/capacity"
	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates/internal/page/doc"
)

// SafeHeightNote warns against filling a shore tank to the end of its table.
const SafeHeightNote = "容量表的最高液位不是安全装液高度；安全装液高度以设计文件为准。"

// FailedTank opens the note on a shore tank that fails. Each regulation goes on to say what becomes of its table.
const FailedTank = "本罐不符合检定规程的要求，不得作为计量罐使用"

// DefaultMaterial is what a shell is made of if its record does not say.
const DefaultMaterial = "低碳钢"

// Capacity returns the results that every tank has: its total, and the uncertainty that is stated for its class.
func (p Print) Capacity(litres, class field.Number) doc.Particulars {
	uncertainty := text.New("扩展不确定度", "Expanded uncertainty") // as the regulations' certificates have it
	if p.Calibration() {
		uncertainty = text.New("相对扩展不确定度", "Relative expanded uncertainty")
	}
	return doc.Particulars{
		Measured("total_capacity", "总容量", "Total capacity", Thousandths(litres.N), " m³", litres),
		Measured("uncertainty", uncertainty.ZH, uncertainty.EN,
			p.Show(p.StatedUncertainty(class)), "%（k = 2）", class),
	}
}

// Measured returns a result as it is shown with its unit, or an empty one if it was not measured.
func Measured(key, zh, en, shown, unit string, n field.Number) doc.Particular {
	if !n.Known() || n.From == "" {
		return Named(key, zh, en, "")
	}
	return Named(key, zh, en, shown+unit)
}

// LeastVolume adds the note on the least volume that may be measured, which is the table's at a level in millimetres.
func (n *Notes) LeastVolume(table *capacity.Table, level float64, volumes Unit) {
	rule := "最小测量容量取 " + decimal.Exact(level/1000) + " m 液高在容量表上对应的容量"
	if table != nil {
		if litres, err := table.Volume(level); err == nil {
			rule += "，为 " + volumes.Show(litres)
		}
	}
	n.Say("%s。", rule)
}

// Results begins a results page.
func (p Print) Results() *Notes { return &Notes{Bilingual: p.Bilingual, Work: p.Job.Verification} }

// Stated adds a line of those of some results that were measured.
func (n *Notes) Stated(results doc.Particulars, keys ...string) {
	var parts []string
	for _, key := range keys {
		if result := results.Of(key); result.Value != "" {
			parts = append(parts, result.Label.ZH+"："+strings.Replace(result.Value, "k =", "$k$ =", 1))
		}
	}
	n.Line(doc.Rich(strings.Join(parts, "，")))
}

// Reservations adds what stands against the work or the tank. A calibration also says what its uncertainty covers, and
// reports what was measured beyond the regulation's limits.
func (p Print) Reservations(n *Notes) {
	if p.Calibration() && len(p.Budgets) > 0 {
		n.Line(doc.Plain(p.uncertaintyScope()))
	}
	begun := false
	for _, f := range p.Findings {
		if !f.Reported {
			continue
		} else if !begun {
			begun = true
			n.Part(p.Inline("提请注意的测量结果", "Results to be noted"))
		}
		said := text.New("%s（参见 %s 第 %s 条）。", "%s (see %s, clause %s).").With(f.Message, p.Edition.Code, f.Clause)
		if p.Edition.Calibrating == engine.CalibrationOnly { // it has no regulation to refer to
			said = text.New("%s。", "%s.").With(f.Message)
		}
		n.Note(doc.Plain(p.Stacked(said.ZH, said.EN)))
	}
	n.Faults(p.Result)
}

func (p Print) uncertaintyScope() string {
	scope := text.New("不确定度按本次测量的数据评定，以装满时的容量为基准，不含使用时测量液位的误差。",
		"The uncertainty is evaluated from this work's readings. It is relative to the full capacity, "+
			"and leaves out the error of gauging a level.")
	var omissions []text.Text
	for _, budget := range p.Budgets {
		for _, omission := range budget.Omissions {
			if !slices.Contains(omissions, omission) {
				omissions = append(omissions, omission)
			}
		}
	}
	if omissions != nil {
		scope = text.New("%s评定中未计入：%s。", "%s It also leaves out: %s.").
			With(scope, text.Join(omissions, text.New("；", "; ")))
	}
	return p.Stacked(scope.ZH, scope.EN)
}

// InspectionResults is the results page of an in-use inspection: a group of visual checks, then what was measured.
func (p Print) InspectionResults(checks field.Ref, measured ...string) doc.Section {
	var n Notes
	n.Part("检验结果")
	n.Line(doc.Plain("外观及一般性能：" + p.checksInWords(checks)))
	for _, line := range measured {
		n.Line(doc.Plain(line))
	}
	n.Faults(p.Result)
	n.Part("说明")
	n.Note(doc.Plain("使用中检验不测量容量，不另发容量表，也不改变原检定证书的有效期。"))
	return n.Section()
}

// checksInWords sums up a group of visual checks, for a results page.
func (p Print) checksInWords(group field.Ref) string {
	words := "符合要求"
	for _, check := range p.Fields.Find(group).Children {
		if check.Raw == string(engine.Failed) {
			return "不符合要求"
		} else if check.Raw == nil {
			words = "记录不全"
		}
	}
	return words
}
