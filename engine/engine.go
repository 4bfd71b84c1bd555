// Package engine computes tank records under China's metrological regulations.
//
// Each regulation is a package below this one, which defines an [Edition]. All of them are pure: they touch no file,
// clock, database or screen.
package engine

import (
	"encoding/json"
	"reflect"
	"slices"
	"strconv"

	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/engine/uncertainty"
	"tankcert/engine/working"
)

// currentFormat is the version of the record format that this program writes.
const currentFormat = 1

// Record is the envelope around one regulation's measurements.
type Record[D any] struct {
	Format     field.Number   `key:"format,whole,stays" label:"格式版本|Format" range:"1..1"`
	Kind       string         `key:"kind,stays" label:"记录类型|Kind of record"`
	Regulation string         `key:"regulation,stays" label:"依据规程|Regulation"`
	Job        Job            `key:"job" label:"基本信息|Job"`
	Data       D              `key:"data"`
	LastPeriod LastPeriod     `key:"last_period" label:"上周期|Last period"`
	Stated     []Stated       `key:"stated,optional" most:"50000" label:"原记录的计算值|Figures from the field book" item:"计算值 %d|Figure %d" hint:"只用于与本程序的结果比对，不参与计算；可以删除|Only compared with this program's results, and never used; they may be removed"`
	Carried    []Carried      `key:"carried,optional" most:"50000" label:"沿用的读数|Readings carried over" item:"沿用 %d|Carried %d" hint:"由程序在沿用上周期读数时填写|Filled in when a reading of the last period is carried over"`
	Unread     []Unread       `key:"unread,optional" most:"50000" label:"未读入的数值|Numbers not read" item:"未读入 %d|Not read %d" hint:"由程序在导入时填写；每一行都是存疑项，须写明理由后才可不采用|Filled in on import; each row is a doubt until it is set aside with a reason"`
	Struck     []Struck       `key:"struck,optional" most:"50000" label:"原记录的划改|Struck through in the field book" item:"划改 %d|Amendment %d" hint:"由程序在导入时填写|Filled in on import"`
	Confirmed  []Confirmation `key:"confirmed,optional" most:"50000" label:"已确认的存疑项|Doubts confirmed" item:"确认 %d|Confirmation %d" hint:"由程序在确认存疑项时填写；删除一行即撤回该确认|Filled in when a doubt is confirmed; remove a row to withdraw it"`
}

// Citation identifies an edition of a regulation.
type Citation struct {
	// Kind and Code are a record's "kind" and "regulation".
	Kind, Code string
	Title      text.Text
	// Subject is what the regulation verifies.
	Subject text.Text
	// Caveat is what a lab must know about this edition before it issues under it.
	Caveat text.Text
	// Ticket marks work that measures goods and verifies nothing. Its job does without a certificate's particulars.
	Ticket bool
	// Calibrating says whether a job may be a calibration. By default it may not.
	Calibrating Calibrating
}

// Edition is one edition of a regulation, ready to compute.
type Edition struct {
	Citation
	Declarations
	// Decl declares the whole record, envelope included.
	Decl *field.Decl
	// Tabulates is whether its results have capacity tables.
	Tabulates bool

	read    func(field.Tree) (Job, field.Reading)
	compute func(*Result) uncertainty.Trial
}

// Outcome is what a regulation's package computes, in its own type.
type Outcome interface {
	// Period is the longest that the certificate may run. It is zero for work that is not certified for a period.
	Period() Period
}

// Period is a verification interval and the clause that sets it.
type Period struct {
	Months int
	Clause string
}

// Define makes an edition from the type that declares its data and the function that computes it.
// That function is called for faulty records too, and must cope with unknown numbers and empty lists.
func Define[D any, O Outcome](citation Citation, compute func(w working.Scope, job *Job, data *D) O) *Edition {
	return DefineWith(citation, func(w working.Scope, _ Sources, job *Job, data *D) O { return compute(w, job, data) })
}

// DefineWith is [Define] for records that point to files or certificates.
func DefineWith[D any, O Outcome](
	citation Citation, compute func(w working.Scope, sources Sources, job *Job, data *D) O,
) *Edition {
	e := &Edition{Citation: citation, Decl: field.Declare[Record[D]]()}
	citation.Calibrating.declare(e.Decl)
	if e.Decl.Find("/data/serial_no") != nil { // a form asks for it once
		e.Decl.Find("/job/serial_no").Spare = true
	}
	if citation.Ticket {
		declareTicket(e.Decl.Field("job"))
		e.Decl.Field("last_period").Spare = true
	}
	e.Tabulates = reflect.TypeFor[O]().Implements(reflect.TypeFor[Tabulator]())
	if !e.Tabulates {
		spareRatings(e.Decl.Find("/job/standards"))
		for _, f := range e.Decl.Field("last_period").Fields {
			f.Spare = f.Key != "certificate"
		}
	}
	e.read = func(record field.Tree) (Job, field.Reading) {
		read, reading := field.Read[Record[D]](e.Decl, record)
		return read.Job, reading
	}
	e.compute = func(r *Result) uncertainty.Trial { return computeRecord(r, compute) }
	return e
}

// Blank returns a record with nothing filled in.
func (e *Edition) Blank() field.Tree {
	blank := field.Tree{"format": json.Number(strconv.Itoa(currentFormat)), "kind": e.Kind, "regulation": e.Code}
	if e.Calibrating == CalibrationOnly {
		blank.Set(VerificationAt, string(Calibration))
	}
	return blank
}

// Read checks a record against its declarations, and computes nothing.
func (e *Edition) Read(record field.Tree) field.Reading {
	_, reading := e.read(record)
	return reading
}

// Compute works through a self-contained record, as far as its faults allow. [Result.Err] reports them.
func (e *Edition) Compute(record field.Tree) *Result { return e.ComputeWith(record, Options{}) }

// ComputeWith is [Edition.Compute] with options.
func (e *Edition) ComputeWith(record field.Tree, options Options) *Result {
	r := &Result{Edition: e, Record: record, Sources: options.Sources, issued: options.Issued}
	r.Unrounded, r.Declared = options.Unrounded, e.Decl
	if r.issued != nil {
		r.Pinned = r.issued.Steps
	}
	r.keyReadings = &memo[field.Ref, KeyReadings]{}
	trial := e.compute(r)
	w := working.On(&r.Sheet)
	r.ValidUntil = r.Job.validUntil(w, r.Outcome.Period())
	calibration := r.Job.Verification == Calibration
	if calibration {
		r.calibrate(w)
	}
	if r.issued != nil {
		r.ValidUntil = r.issued.ValidUntil
		r.Findings = slices.DeleteFunc(r.Findings, r.issued.contradicts)
	}
	r.noteUnused(w)
	r.noteUnproven(w)
	if options.Budget || calibration {
		r.assess(trial)
	}
	if calibration {
		r.stateUncertainties(w)
	}
	return r
}

// Select returns the edition that a record names.
func Select(editions []*Edition, record field.Tree) (*Edition, error) {
	if format, err := strconv.Atoi(record.Text("/format")); err == nil && format > currentFormat {
		return nil, text.Errorf("此记录的格式版本（format）为 %d，由较新的程序写成；请升级本程序",
			"this record has format %d, written by a newer program; upgrade this one", format)
	}
	kind, code := record.Text("/kind"), record.Text("/regulation")
	var offered []text.Text
	for _, e := range editions {
		if e.Kind == kind && e.Code == code {
			return e, nil
		}
		offered = append(offered, text.Plain(e.Kind+" / "+e.Code))
	}
	return nil, text.Errorf("不支持记录类型（kind）“%s”与规程（regulation）“%s”；可用的有：%s",
		"the kind “%s” under the regulation “%s” is not supported; these are: %s", kind, code, text.List(offered))
}
