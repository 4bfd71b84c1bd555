// Package instrument is the lab's register of instruments. It says whether one was in date, and what corrections it
// gives a record.
package instrument

import (
	"slices"
	"strings"
	"time"

	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Use says which readings an instrument's corrections are for.
type Use string

// The uses.
const (
	Tape              Use = "tape"
	DipTape           Use = "dip_tape"
	WaterRule         Use = "water_rule"
	OilThermometer    Use = "oil_thermometer"
	AirThermometer    Use = "air_thermometer"
	SampleThermometer Use = "sample_thermometer"
	Hydrometer        Use = "hydrometer"
	Other             Use = "other"
	// Apparatus is no instrument, but the approved measurement standard that some of them make up.
	Apparatus Use = "apparatus"
)

// Options lists the uses.
func (Use) Options() []field.Option {
	return []field.Option{
		field.Choose(Tape, "钢卷尺", "Strapping tape"),
		field.Choose(DipTape, "量油尺", "Dip tape"),
		field.Choose(WaterRule, "量水尺", "Water rule"),
		field.Choose(OilThermometer, "油温温度计", "Oil thermometer"),
		field.Choose(AirThermometer, "气温温度计", "Air thermometer"),
		field.Choose(SampleThermometer, "试验温度计", "Sample thermometer"),
		field.Choose(Hydrometer, "石油密度计", "Hydrometer"),
		field.Choose(Other, "其他", "Other"),
		field.Choose(Apparatus, "计量标准装置", "Measurement standard"),
	}
}

// Instrument is a line of the register: an instrument under one of its certificates.
type Instrument struct {
	UID           string `json:"uid"`
	Use           Use    `json:"use"`
	Name          string `json:"name"`
	SerialNo      string `json:"serialNo"`
	Range         string `json:"range"`
	Accuracy      string `json:"accuracy"`
	CertificateNo string `json:"certificateNo"`
	ValidFrom     string `json:"validFrom"`
	ValidUntil    string `json:"validUntil"`
	// LengthM is a strapping tape's full length, after which it is laid again. It is 0 if it is not known.
	LengthM float64 `json:"lengthM"`
	// Corrections rise by reading. A length is read in metres and corrected in millimetres.
	Corrections []Point `json:"corrections"`
	Rating
}

// Point is a line of an instrument's certificate. The correction is added to the reading.
type Point struct {
	Reading    float64 `json:"reading"`
	Correction float64 `json:"correction"`
}

// Check returns what is wrong with a line of the register, or nil.
func (i Instrument) Check() error {
	from, fromErr := time.Parse(field.DateLayout, i.ValidFrom)
	until, untilErr := time.Parse(field.DateLayout, i.ValidUntil)
	var first, last float64 // the ends of the table of corrections
	if n := len(i.Corrections); n > 0 {
		first, last = i.Corrections[0].Reading, i.Corrections[n-1].Reading
	}
	switch {
	case field.IsBlank(i.Name) || field.IsBlank(i.CertificateNo) || field.IsBlank(i.SerialNo) && i.Use != Apparatus ||
		field.LabelOf(i.Use).IsZero():
		return text.Errorf("请填写器具的名称、用途、编号和证书编号", "give the instrument's name, use, serial number and certificate")
	case fromErr != nil || untilErr != nil || until.Before(from):
		return text.Errorf("请按 2026-06-15 的形式填写检定日期和有效期，有效期不能早于检定日期",
			"give the certificate's first and last day, in that order, as in 2026-06-15")
	case i.Use == Apparatus && (i.SerialNo != "" || len(i.Corrections) > 0):
		return text.Errorf("计量标准装置没有器具编号和修正值；请把组成它的器具各登记一行",
			"a measurement standard has no serial number or corrections; give each of its instruments a line")
	case i.Use == Other && len(i.Corrections) > 0:
		return text.Errorf("用途为“其他”的器具，其修正值不会被采用；请选择用途，或清空修正值",
			"corrections are not applied for the use “Other”; choose a use, or clear them")
	case i.LengthM < 0 || i.LengthM > 0 && last > i.LengthM:
		return text.Errorf("修正表的示值超过了尺的全长；示值应以米为单位",
			"the corrections run beyond the tape's length; readings are in metres")
	case i.Use.isLength() && (first < 0 || last > longestTapeM):
		return text.Errorf("尺的示值应以米为单位，在 0～%d 之间", "a tape's readings are in metres, from 0 to %d", longestTapeM)
	}
	return i.check()
}

// longestTapeM is beyond any tape's length. It catches a table whose readings were typed in millimetres.
const longestTapeM = 300

func (u Use) isLength() bool { return u == Tape || u == DipTape || u == WaterRule }

// ParsePoints reads a table of corrections as it is typed or pasted: a reading and its correction on each line.
func ParsePoints(table string) ([]Point, error) {
	var points []Point
	for i, line := range strings.Split(table, "\n") {
		cells := strings.Fields(line)
		if len(cells) == 0 {
			continue
		}
		reading, readingErr := field.ParseNumber(cells[0])
		correction, correctionErr := field.ParseNumber(cells[len(cells)-1])
		switch {
		case len(cells) != 2 || readingErr != nil || correctionErr != nil:
			return nil, text.Errorf("修正表第 %d 行“%s”应为两个数：示值和修正值",
				"line %d of the corrections, “%s”, must be two numbers: a reading and its correction",
				i+1, strings.TrimSpace(line))
		case len(points) > 0 && reading <= points[len(points)-1].Reading:
			return nil, text.Errorf("修正表第 %d 行的示值应大于上一行",
				"the reading on line %d of the corrections must be above the one before", i+1)
		}
		points = append(points, Point{reading, correction})
	}
	return points, nil
}

// Standard returns the instrument as an item of a record's standards, or of its measurement standards.
func (i Instrument) Standard() map[string]any {
	item := map[string]any{
		"name": i.Name, "range": i.Range, "accuracy": i.Accuracy,
		"certificate_no": i.CertificateNo, "valid_until": i.ValidUntil,
	}
	if i.Use != Apparatus {
		item["serial_no"] = i.SerialNo
	}
	return item
}

// List returns the record's list that the line belongs in.
func (i Instrument) List() field.Ref {
	if i.Use == Apparatus {
		return "/job/apparatus"
	}
	return "/job/standards"
}

// Is reports whether a record's standard is this instrument, under whichever certificate.
func (i Instrument) Is(s engine.Standard) bool {
	return i.SerialNo == s.SerialNo && (i.Name == s.Name || i.CertificateNo == s.CertificateNo)
}

// isUnderCertificate reports whether a record's standard is this instrument, under this line's certificate.
func (i Instrument) isUnderCertificate(s engine.Standard) bool {
	return i.Is(s) && i.CertificateNo == s.CertificateNo
}

// Used returns the register's lines that are among a job's standards.
func Used(job engine.Job, register []Instrument) (used []Instrument) {
	for _, i := range register {
		if slices.ContainsFunc(job.Traceable(), i.isUnderCertificate) {
			used = append(used, i)
		}
	}
	return used
}

// Lapse is a standard that was not in date on the day of the work.
type Lapse struct {
	At      field.Ref
	Message text.Text
}

// Lapses checks a job's standards by the record's own dates and, for those that it holds, by the register's.
func Lapses(job engine.Job, register []Instrument) (lapses []Lapse) {
	if job.Date.IsZero() {
		return nil
	}
	day := job.Date.Format(field.DateLayout)
	for _, s := range job.Traceable() {
		name := strings.TrimSpace(s.Name + " " + s.SerialNo)
		is := func(i Instrument) bool { return i.Is(s) }
		covers := func(i Instrument) bool {
			return i.isUnderCertificate(s) && i.ValidFrom <= day && day <= i.ValidUntil
		}
		switch {
		case !s.ValidUntil.IsZero() && s.ValidUntil.Before(job.Date.Time):
			message := text.New("%s 的证书有效期至 %s，在工作日 %s 已过期",
				"The certificate of %s ran out on %s, before the work on %s").
				With(name, s.ValidUntil.Format(field.DateLayout), day)
			lapses = append(lapses, Lapse{s.At.Key("valid_until"), message})
		case slices.ContainsFunc(register, is) && !slices.ContainsFunc(register, covers):
			message := text.New("按标准器台账，%s 的证书“%s”在工作日 %s 无效",
				"By the register, %s had no valid certificate “%s” on the day of the work, %s").
				With(name, s.CertificateNo, day)
			lapses = append(lapses, Lapse{s.At.Key("certificate_no"), message})
		}
	}
	return lapses
}
