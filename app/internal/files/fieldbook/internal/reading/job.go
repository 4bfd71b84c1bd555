package reading

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"tankcert/app/internal/files/fieldbook/internal/layout"
	"tankcert/app/internal/files/fieldbook/internal/wording"
	"tankcert/app/internal/files/intake"
	"tankcert/engine/field"
)

// The places of the job that need more than copying.
const (
	Verification field.Ref = "/job/verification"
	standards    field.Ref = "/job/standards"
	signingDate  field.Ref = "/job/signed"
	weather      field.Ref = "/job/weather"
)

var (
	// jobTerms are words of any form. Knowing them keeps them from being taken for a neighbour's value.
	jobTerms = []layout.Term{
		{At: signingDate, Decl: &field.Decl{Kind: field.KindDate, Aka: []string{"日期"}}},
		layout.Words("/job/sketch", "简图", "筒图", "示意图", "剖面示意图"),
		layout.Words(weather, "温湿度", "温度/湿度", "环境条件", "环境温湿度", "天气", "天气情况"),
	}
	// The lab's particulars come from its profile, and the only 有效期至 in a book is a standard's.
	jobOmitted = []field.Ref{"/job/lab", "/job/valid_until"}

	// verifications are stated alone in a cell, in brackets, or in the name of the form.
	verifications = Clues{
		"first":      regexp.MustCompile(`(?:^|[(:])(?:首次检定|初检)(?:$|\))|首次检定(?:原始)?记录`),
		"subsequent": regexp.MustCompile(`(?:^|[(:])(?:(?:后续|周期)检定|复检)(?:$|\))|(?:后续|周期)检定(?:原始)?记录`),
	}
	weatherParts = map[string]*regexp.Regexp{
		"temperature_c":    regexp.MustCompile(`(?:^|[^-~〜至\d.])(-?[\d.]+)°c(?:$|[^-~〜至])`),
		"humidity_percent": regexp.MustCompile(`(?:^|[^-~〜至\d.])([\d.]+)%(?:$|[^-~〜至])`),
		"wind_force":       regexp.MustCompile(`风力?:?(\d+)级`),
	}

	standardsTable = &layout.TableSpec{
		Of:    standards,
		Terms: []layout.Term{layout.Words(standards.Key("model"), "型号", "型号规格", "规格型号", "型号/规格")},
		Needs: []string{"name range", "name accuracy", "name certificate_no", "name valid_until", "name serial_no"},
		Accepts: func(l *layout.Layout, t *layout.Table) bool {
			return t.Column("range") != nil || t.Column("accuracy") != nil || t.Column("certificate_no") != nil ||
				t.Column("valid_until") != nil || l.Names(t.Caption(), standards) > 0
		},
	}
)

// InUse reports whether the job is an inspection in use, which measures little.
func (r *Reader) InUse() bool { return r.Record.Text(Verification) == "in_use" }

func (r *Reader) job() {
	for _, term := range layout.Leaves("/job", r.Edition.Decl.Find("/job")) {
		if !r.IsTaught(term.At) {
			isAside := func(e *layout.Entry) bool { return r.isAside(term, e) }
			r.Take(term.At, slices.DeleteFunc(r.Entries(term.At), isAside))
		}
	}
	if !r.Has("/job/date") { // a bare 日期 may be only the day that a sheet was signed
		r.EntryAs("/job/date", signingDate)
	}
	for _, ticked := range r.Ticked("初检", "复检", "首次检定", "后续检定", "使用中检验", "使用中检查") {
		r.Put(Verification, ticked)
	}
	r.Infer(Verification, verifications)
	r.weather()
	r.List(standards)
	for _, title := range r.Titles {
		if strings.Contains(wording.Plain(title.Text), "使用中检") && !hasTicks(title.Text) && r.IsUnderstood(title) {
			r.Assume(Verification, "in_use")
		}
	}
}

// weather reads the figures of an entry such as “温湿度：20.4 ℃ / 42 %RH”.
func (r *Reader) weather() {
	for _, v := range r.All(weather) {
		for _, key := range slices.Sorted(maps.Keys(weatherParts)) {
			at := field.Ref("/job/environment").Key(key)
			if parts := weatherParts[key].FindStringSubmatch(wording.Plain(v.Text())); parts != nil && !r.Has(at) {
				r.Put(at, v.With(parts[1]))
			}
		}
	}
}

// isAside reports whether one of the job's entries is best left unread.
func (r *Reader) isAside(term layout.Term, e *layout.Entry) bool {
	v := firstFilled(e.Values)
	switch {
	case !v.Filled():
		return false
	case term.Decl.Numeric(): // the weather is often a range, which must not stop the calculation
		return !intake.IsNumber(v.Cell)
	case term.At.Within("/job/people"): // each sheet is signed, and not always by the same people
		return strings.TrimSpace(r.First(term.At).Text()) != strings.TrimSpace(v.Text())
	}
	// These may be a standard's, and not the tank's.
	return slices.Contains([]string{"certificate_no", "serial_no", "model", "maker", "instrument"}, term.Decl.Key) &&
		r.IsIn(e.Cell, standards)
}
