package engine

import (
	"time"

	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/engine/uncertainty"
	"tankcert/engine/working"
)

// Job is what every record says about the work, apart from its measurements.
type Job struct {
	field.Here
	CertificateNo string       `key:"certificate_no,optional" label:"证书编号|Certificate no." aka:"检定证书编号|校准证书编号"`
	RecordNo      string       `key:"record_no,optional" label:"原始记录编号|Field record no."`
	Client        string       `key:"client,issuing,stays" label:"客户名称|Client" aka:"申检单位|送检单位|使用单位|委托单位|客户|委托方|受检单位|用户单位|用户|船东|业主单位|委托人|被检单位"`
	ClientAddress string       `key:"client_address,optional,stays" label:"客户地址|Client's address" aka:"委托单位地址|送检单位地址"`
	TankNo        string       `key:"tank_no,issuing,stays" label:"罐号（船名）|Tank no. or ship" aka:"罐号|球罐编号|船名|油罐编号|储罐编号|罐位号|设备位号|船舶名称|位号|储罐位号|储罐号"`
	Date          field.Date   `key:"date,issuing" label:"检定日期|Date of the work" aka:"标定日期|作业日期|测量时间|检验日期"`
	Verification  Verification `key:"verification,stays" label:"检定类别|Kind of verification" aka:"检定性质|检定类型|类别|业务类型|业务类别|检定种类|任务类型"`
	Instrument    string       `key:"instrument,optional,stays" label:"计量器具名称|Instrument" hint:"不填则采用规程中的名称|If left out, the regulation's name for it is used"`
	Model         string       `key:"model,optional,stays" label:"型号/规格|Model" aka:"规格型号|型号规格"`
	SerialNo      string       `key:"serial_no,optional,stays" label:"出厂编号|Serial no."`
	Maker         string       `key:"maker,optional,stays" label:"制造单位|Maker" aka:"制造厂|制造厂家|生产厂家|建造单位"`
	Place         string       `key:"place,issuing,stays" label:"检定地点|Place of the work" aka:"地点|测量地点|作业地点|检测地点|校准地点|安装地点"`
	ValidUntil    field.Date   `key:"valid_until,optional" label:"有效期至|Valid until" hint:"不填则按规程的最长周期计算。校准不定周期，只在客户要求给出建议时填写|If left out, the regulation's longest period is used. A calibration has none, so give a date only if the client asks for a recommendation"`
	Remarks       string       `key:"remarks,optional" label:"证书备注|Remarks on the certificate"`
	Commission    Commission   `key:"calibration" label:"校准|Calibration" when:"verification=calibration"`
	Environment   Environment  `key:"environment" label:"环境条件|Environment"`
	Lab           Lab          `key:"lab,stays" label:"检定机构|Laboratory"`
	People        People       `key:"people" label:"人员|People"`
	Apparatus     []Apparatus  `key:"apparatus,optional" most:"20" label:"计量标准装置|Measurement standards" item:"装置 %d|Measurement standard %d"`
	Standards     []Standard   `key:"standards,issuing" label:"计量标准器具|Standards used" aka:"标准器|计量标准|标准器具|主要设备|仪器设备" item:"标准器 %d|Standard %d"`
}

// Verification is the kind of metrological control.
type Verification string

// The kinds of control.
const (
	First      Verification = "first"
	Subsequent Verification = "subsequent"
	InUse      Verification = "in_use"
	// Calibration is no legal control: it reports what was measured, and passes no verdict.
	Calibration Verification = "calibration"
)

// Options lists the kinds of control.
func (Verification) Options() []field.Option {
	return []field.Option{
		field.Choose(First, "首次检定", "First verification", "初检", "首次", "首检", "初次检定"),
		field.Choose(Subsequent, "后续检定", "Subsequent verification", "复检", "后续", "周期检定", "定期检定", "周检"),
		field.Choose(InUse, "使用中检验", "In-use inspection", "使用中检查"),
		field.Choose(Calibration, "校准", "Calibration"),
	}
}

// Environment is the weather during the work.
type Environment struct {
	field.Here
	Temperature   field.Number `key:"temperature_c,issuing" label:"环境温度|Air temperature" aka:"温度|气温|大气温度" range:"-60..60"`
	Humidity      field.Number `key:"humidity_percent,issuing" label:"相对湿度|Relative humidity" aka:"湿度|环境湿度|空气湿度" range:"0..100"`
	WindForce     field.Number `key:"wind_force,optional,whole" label:"风力（级）|Wind force" aka:"风力|风力等级" range:"0..17"`
	Precipitation bool         `key:"precipitation,optional" label:"雨雪|Rain or snow"`
}

// Lab is the body that signs the certificate.
type Lab struct {
	Name            string `key:"name,optional" label:"检定单位|Laboratory's name"`
	AuthorisationNo string `key:"authorisation_no,optional" label:"计量授权证书号|Authorisation no."`
	Address         string `key:"address,optional" label:"地址|Address"`
	Phone           string `key:"phone,optional" label:"电话|Telephone"`
	Postcode        string `key:"postcode,optional" label:"邮政编码|Postcode"`
	Fax             string `key:"fax,optional" label:"传真|Fax"`
	Email           string `key:"email,optional" label:"电子邮箱|E-mail"`
}

// People are those named at the foot of a record sheet.
type People struct {
	Leader   string `key:"leader,optional" label:"检定负责人|In charge"`
	Verifier string `key:"verifier,optional" label:"检定员|Verified by" aka:"检定人|检定人员|检定|主检|检测|检测人|检测员|标定人|测量人|测量员"`
	Recorder string `key:"recorder,optional" label:"记录人|Recorded by" aka:"记录员|记录"`
	Computer string `key:"computer,optional" label:"计算人|Computed by" aka:"计算员"`
	Reviewer string `key:"reviewer,optional" label:"审核人|Reviewed by" aka:"核验员|核验人|复核人|核验|审核|复核|校核|审核员|校核人"`
}

// Standard is an instrument that the work was done with.
type Standard struct {
	field.Here
	Name          string     `key:"name" label:"名称|Name" aka:"设备名称|仪器名称|器具名称|仪器|标准器名称"`
	SerialNo      string     `key:"serial_no,optional" label:"编号|Serial no." aka:"出厂编号|设备编号|仪器编号|器具编号|管理编号"`
	Range         string     `key:"range,optional" label:"测量范围|Range" aka:"量程|范围"`
	Accuracy      string     `key:"accuracy,optional" label:"准确度等级或最大允许误差|Class or permissible error" aka:"准确度等级|准确度等级/最大允许误差|准确度|最大允许误差|不确定度|不确定度/准确度等级/最大允许误差|精度|等级|允差|允差/等级"`
	CertificateNo string     `key:"certificate_no,issuing" label:"溯源证书编号|Its certificate" aka:"证书编号|检定证书编号|检定/校准证书编号|溯源证书|证书"`
	ValidUntil    field.Date `key:"valid_until,issuing" label:"证书有效期至|Certificate valid until" aka:"有效期至|有效期|有效至|有效日期"`
	uncertainty.Rating
}

// Apparatus is a measurement standard as the lab has had it approved: the whole set that its instruments belong to.
type Apparatus struct {
	field.Here
	Name          string     `key:"name" label:"装置名称|Name"`
	Range         string     `key:"range,optional" label:"测量范围|Range" aka:"量程"`
	Accuracy      string     `key:"accuracy,optional" label:"不确定度或准确度等级|Uncertainty or class"`
	CertificateNo string     `key:"certificate_no,issuing" label:"计量标准证书编号|Its certificate"`
	ValidUntil    field.Date `key:"valid_until,issuing" label:"证书有效期至|Certificate valid until" aka:"有效期至|有效期"`
}

// Traceable lists all that the work is traced through: the measurement standards, and then the instruments.
func (j Job) Traceable() []Standard {
	var all []Standard
	for _, a := range j.Apparatus {
		all = append(all, Standard{
			Here: a.Here, Name: a.Name, Range: a.Range, Accuracy: a.Accuracy,
			CertificateNo: a.CertificateNo, ValidUntil: a.ValidUntil,
		})
	}
	return append(all, j.Standards...)
}

// spareRatings keeps a form from asking for what only a capacity's uncertainty budget uses.
func spareRatings(standards *field.Decl) {
	for _, rated := range field.Declare[uncertainty.Rating]().Fields {
		standards.Field(rated.Key).Spare = true
	}
}

// Check is the result of a visual check.
type Check string

// The results of a check.
const (
	Passed Check = "pass"
	Failed Check = "fail"
)

// Options lists the results.
func (Check) Options() []field.Option {
	return []field.Option{
		field.Choose(Passed, "符合", "Passes", "合格", "√"),
		field.Choose(Failed, "不符合", "Fails", "不合格", "×"),
	}
}

// Judge records that the tank is nonconforming if the check of what failed.
func (c Check) Judge(w working.Scope, clause string, at field.Ref, what text.Text) {
	if c == Failed {
		w.Find(working.Nonconforming, clause, at, text.New("%s不符合要求", "%s does not meet the requirement").With(what))
	}
}

// validUntil returns the certificate's last day: the job's own, or the day before the period has run.
// A calibration has no period, and only the day that is recommended for the next one, if any is.
func (j Job) validUntil(w working.Scope, period Period) time.Time {
	if j.Verification == Calibration {
		if !j.ValidUntil.IsZero() && !j.ValidUntil.After(j.Date.Time) {
			w.Reject(j.At.Key("valid_until"),
				text.New("建议复校日期必须晚于校准日期", "the next calibration must be after the date of the work"))
		}
		return j.ValidUntil.Time
	}
	if j.Date.IsZero() || period.Months == 0 {
		return time.Time{}
	}
	anniversary := j.Date.AddDate(0, period.Months, 0)
	if anniversary.Day() != j.Date.Day() { // the month is too short, and AddDate ran over into the next
		anniversary = anniversary.AddDate(0, 0, 1-anniversary.Day())
	}
	latest := anniversary.AddDate(0, 0, -1)
	switch at := j.At.Key("valid_until"); {
	case j.ValidUntil.IsZero():
		return latest
	case !j.ValidUntil.After(j.Date.Time):
		w.Reject(at, text.New("有效期必须晚于检定日期", "the certificate must be valid until after the date of the work"))
	case j.ValidUntil.After(latest):
		w.Note(period.Clause, at, text.New(
			"所填有效期超过了规程的检定周期（至 %s）",
			"The validity given is longer than the regulation's period, which ends on %s",
		).With(latest.Format(field.DateLayout)))
	}
	return j.ValidUntil.Time
}
