package engine

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/engine/working"
)

// Calibrating says whether an edition's work may be certified as a calibration.
type Calibrating uint8

// The choices.
const (
	// NoCalibration refuses a record that asks for one.
	NoCalibration Calibrating = iota
	CalibrationOffered
	// CalibrationAdvised is for a text that was never published, which a verification cannot properly cite.
	CalibrationAdvised
	// CalibrationOnly is for work that follows no regulation, and so cites none.
	CalibrationOnly
)

// VerificationAt is where a record gives its kind of work.
const VerificationAt field.Ref = "/job/verification"

// Commission is what only a calibration states.
type Commission struct {
	field.Here
	MethodCode  string     `key:"method_code,issuing,stays" label:"校准方法文件编号|Method document's no." hint:"本机构自己的校准方法文件；规程只作为技术参考|The lab's own method document; the regulation is only a technical reference"`
	MethodTitle string     `key:"method_title,issuing,stays" label:"校准方法文件名称|Method document's title"`
	Received    field.Date `key:"received,optional" label:"接收日期|Date of receipt" aka:"受理日期|委托日期"`
}

// declare leaves a record's kind of work only the choices that suit the edition.
func (c Calibrating) declare(record *field.Decl) {
	kind := record.Find(VerificationAt)
	kind.Options = slices.DeleteFunc(kind.Options, func(o field.Option) bool {
		if o.Value == string(Calibration) {
			return c == NoCalibration
		}
		return c == CalibrationOnly
	})
	if c == NoCalibration {
		record.Find("/job/calibration").Spare = true
	}
}

// Advice recommends a calibration for a job that would otherwise be verified under a draft. It is empty for others.
func (r *Result) Advice() text.Text {
	kind := r.Job.Verification
	if r.Edition.Calibrating != CalibrationAdvised || kind == Calibration || kind == InUse || r.issued != nil {
		return text.Text{}
	}
	return text.New("%s 是未发布的草案，不宜作为检定依据。建议改出校准证书：依据本机构的校准方法，草案只作技术参考。",
		"%s is an unpublished draft, which a verification should not cite. A calibration certificate is recommended: "+
			"it follows the lab's own method, with the draft only as a technical reference.").With(r.Edition.Code)
}

// calibrate turns what would fail the tank into measurements to report. Field tolerances are left as they are.
func (r *Result) calibrate(w working.Scope) {
	for i, f := range r.Findings {
		if f.Severity != working.Nonconforming {
			continue
		}
		if r.Record.Text(f.At) == string(Failed) {
			f.Message = text.New("%s：检查发现异常", "%s: a fault was seen").With(r.Edition.Decl.Find(f.At).Label)
		}
		f.Severity, f.Reported = working.Note, true
		r.Findings[i] = f
	}
	r.Unissuable = slices.DeleteFunc(r.Unissuable, r.forNewTanks)
	if received := r.Job.Commission.Received; !r.Job.Date.IsZero() && received.After(r.Job.Date.Time) {
		w.Reject(r.Job.Commission.At.Key("received"),
			text.New("接收日期不能晚于校准日期", "the date of receipt cannot be after the date of the work"))
	}
}

// forNewTanks reports whether a field is a first verification's. A calibration judges it if it is given, but does not
// need it, since its tank need not be new.
func (r *Result) forNewTanks(at field.Ref) bool {
	return slices.ContainsFunc(r.Edition.Decl.Find(at).When, func(t field.Term) bool {
		return !t.Negate && slices.Contains(t.Values, string(First))
	})
}

// stateUncertainties gives each tank the figure that its calibration certificate states in place of the class.
func (r *Result) stateUncertainties(w working.Scope) {
	for i, b := range r.Budgets {
		if !(b.Expanded.N > 0) {
			w.Reject(VerificationAt, text.New("校准证书须给出评定的不确定度，而此记录无法评定；请核对处于极限的读数",
				"a calibration certificate states the evaluated uncertainty, and this record's cannot be evaluated; "+
					"check the readings that stand at a limit"))
			return
		}
		percent, places := roundedUp(b.Expanded.N)
		f := working.Formula{
			Key: "stated", Name: text.New("证书所载的不确定度（k=2）", "Uncertainty as certified (k = 2)"),
			Expr: "U_rel = {U}", Informal: true, Unit: "%", Places: places,
		}.Explain("至多保留两位有效数字，只进不舍。", "Rounded up to at most two significant figures.")
		scope := w.In("uncertainty."+strconv.Itoa(i+1), b.Name)
		r.stated = append(r.stated, scope.Record(f, percent, working.In{"U": b.Expanded}))
		if class := slices.IndexFunc(r.Steps, func(s working.Step) bool { return s.ID == b.Class.From }); class >= 0 {
			r.Steps[class].Name = text.New("规程的不确定度限值（仅供参考）", "The regulation's class (for reference)")
		}
	}
}

// roundedUp keeps two significant figures of an uncertainty, but no more decimals than it was evaluated to.
func roundedUp(percent float64) (rounded float64, places int) {
	const mostPlaces = 3
	places = min(max(1-int(math.Floor(math.Log10(percent))), 0), mostPlaces)
	rounded = decimal.Round(percent, places)
	if decimal.Exceeds(percent, rounded) {
		rounded = decimal.Round(rounded+math.Pow10(-places), places)
	}
	return rounded, places
}

// StatedUncertainty returns what the certificate states for the tank that has a class: the class itself, or for a
// calibration the evaluated uncertainty.
func (r *Result) StatedUncertainty(class field.Number) field.Number {
	for i, stated := range r.stated {
		if r.Budgets[i].Class.From == class.From {
			return stated
		}
	}
	return class
}

// calibrationWords turns a verification's words into a calibration's. The longer phrases come first, and those that
// speak of an instrument's own certificate are kept from meaning something else.
var calibrationWords = strings.NewReplacer(
	"证书有效期至", "证书有效期至", "检定有效期", "有效期", "有效期至", "建议复校日期", "有效日期", "建议复校日期",
	"检定规程", "规程", "检定类别", "业务类别", "送检单位", "委托单位", "受检", "被校", "检定", "校准",
	"gauge's verification", "gauge's certificate", "Kind of verification", "Kind of work",
	"Valid until", "Recalibrate by", "Verification", "Calibration", "verification", "calibration",
	"Verified", "Calibrated", "verified", "calibrated", "Verifier", "Calibrator", "verifier", "calibrator",
)

// Worded returns the program's own words, which are written for a verification, as this kind of work has them.
// Nothing that a user typed and no cited title may go through it.
func (v Verification) Worded(s string) string {
	if v != Calibration {
		return s
	}
	return calibrationWords.Replace(s)
}

// WordedText is Worded in both languages.
func (v Verification) WordedText(t text.Text) text.Text {
	return text.New(v.Worded(t.ZH), v.Worded(t.EN))
}
