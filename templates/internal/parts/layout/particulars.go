package layout

import (
	"cmp"
	"strings"

	"tankcert/engine"
	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates/internal/page/doc"
)

// particulars lists what a certificate states. Our own pages print from it, and so does a lab's form.
// A kind's list has the same keys whatever the job, and a key is never renamed.
func (p Print) particulars(c Cover) doc.Particulars {
	job, lab, env := p.Job, p.Job.Lab, p.Job.Environment
	issue := cmp.Or(p.Issue, &Issue{})
	inline := func(t text.Text) string { return p.Inline(t.ZH, t.EN) }
	var validUntil, conclusion, reference, traceability string
	if p.Certified() && (!p.Calibration() || !p.ValidUntil.IsZero()) {
		validUntil = Day(p.ValidUntil)
	}
	basis, received := p.regulation(), ""
	if p.Calibration() {
		basis, traceability = p.method(), p.traceability()
		if p.Edition.Calibrating != engine.CalibrationOnly {
			reference = p.reference()
		}
		if day := job.Commission.Received; !day.IsZero() {
			received = Day(day.Time)
		}
	} else {
		conclusion = inline(p.Conclusion())
	}
	title := p.certificateTitle()
	list := doc.Particulars{
		Named("title", "文件名称", "Title", inline(title)),
		Named("certificate_no", "证书编号", "Certificate no.", job.CertificateNo),
		Named("replacement", "更正声明", "Replacement", p.replacement()),
		Named("correction_reason", "更正理由", "Reason", issue.Reason),
		Named("correction_changes", "更正内容", "Changes", p.changes(issue)),
		Named("record_no", "原始记录编号", "Record no.", job.RecordNo),
		Named("client", "送检单位", "Client", job.Client),
		Named("client_address", "客户地址", "Client's address", job.ClientAddress),
		Named("instrument", "计量器具名称", "Instrument", cmp.Or(job.Instrument, inline(p.Edition.Subject))),
		Named("model", "型号/规格", "Model", cmp.Or(job.Model, c.Model)),
		{Key: "tank_no", Label: c.NumberLabel, Value: job.TankNo},
		Named("serial_no", "出厂编号", "Serial no.", cmp.Or(job.SerialNo, c.SerialNo)),
		Named("maker", "制造单位", "Maker", job.Maker),
		Named("basis", "检定依据", "Basis", basis),
		Named("reference", "技术参考", "Reference", reference),
		Named("verification", "检定类别", "Kind", inline(field.LabelOf(job.Verification))),
		Named("conclusion", "检定结论", "Conclusion", conclusion),
		Named("received", "接收日期", "Received", received),
		Named("date", "检定日期", "Date", Day(job.Date.Time)),
		Named("issue_date", "签发日期", "Issued", Day(issue.Date)),
		Named("valid_until", "有效期至", "Valid until", validUntil),
		Named("place", "地点", "Place", job.Place),
		Named("temperature", "温度", "Temperature", reading(env.Temperature, " ℃")),
		Named("humidity", "相对湿度", "Humidity", reading(env.Humidity, " %")),
		Named("wind_force", "风力", "Wind force", reading(env.WindForce, " 级")),
		{Key: "apparatus", Label: text.New("检定使用的计量标准装置", "Measurement standard"), Table: p.apparatusTable()},
		{Key: "standards", Label: text.New("检定使用的计量标准器具", "Standards used"), Table: p.standardsTable()},
		Named("traceability", "溯源说明", "Traceability", traceability),
		{Key: "checks", Label: text.New("外观及一般性能检查", "Visual checks"), Table: p.checksTable(c.Checks)},
		Named("remarks", "备注", "Remarks", job.Remarks),
		Named("statement", "声明", "Statement", p.statement(c)),
		Named("lab_name", "检定单位", "Laboratory", lab.Name),
		Named("lab_authorisation_no", "计量授权证书号", "Authorisation", lab.AuthorisationNo),
		Named("lab_address", "地址", "Address", lab.Address),
		Named("lab_phone", "电话", "Tel.", lab.Phone),
		Named("lab_postcode", "邮政编码", "Postcode", lab.Postcode),
		Named("lab_fax", "传真", "Fax", lab.Fax),
		Named("lab_email", "电子邮箱", "E-mail", lab.Email),
		Named("approver", "批准人", "Approved by", issue.Approver.Name),
		Named("checker", "核验员", "Checked by", issue.Checker.Name),
		Named("verifier", "检定员", "Verified by", issue.Verifier.Name),
		pictured("approver_signature", "批准人签名", "Approver's signature", issue.Approver.Picture),
		pictured("checker_signature", "核验员签名", "Checker's signature", issue.Checker.Picture),
		pictured("verifier_signature", "检定员签名", "Verifier's signature", issue.Verifier.Picture),
		pictured("seal", "检定专用章", "Seal", issue.Seal),
		pictured("qr_code", "二维码", "QR code", p.code()),
		pictured("logo", "机构标志", "Logo", issue.Logo),
	}
	for _, result := range c.Results {
		result.Restated = true
		list = append(list, result)
	}
	for i := range list {
		list[i].Label = job.Verification.WordedText(list[i].Label)
	}
	return list
}

// Named returns a particular that is a value.
func Named(key, zh, en, value string) doc.Particular {
	return doc.Particular{Key: key, Label: text.New(zh, en), Value: value}
}

func pictured(key, zh, en string, picture []byte) doc.Particular {
	return doc.Particular{Key: key, Label: text.New(zh, en), Pictured: true, Picture: picture}
}

func reading(n field.Number, unit string) string {
	if !n.Known() {
		return ""
	}
	return decimal.Exact(n.N) + unit
}

func (p Print) certificateTitle() text.Text {
	switch {
	case p.Verdict() == engine.Nonconforming:
		return text.New("检定结果通知书", "Notice of Verification Results")
	case p.Job.Verification == engine.InUse:
		return text.New("使用中检验报告", "In-use Inspection Report")
	}
	return p.Job.Verification.WordedText(text.New("检定证书", "Verification Certificate"))
}

// regulation cites the edition.
func (p Print) regulation() string {
	return p.Stacked(p.Edition.Code+"《"+p.Edition.Title.ZH+"》", p.Edition.Title.EN)
}

// method cites the lab's own document, which a calibration follows.
func (p Print) method() string {
	c := p.Job.Commission
	if c.MethodTitle == "" {
		return c.MethodCode
	}
	return c.MethodCode + "《" + strings.Trim(c.MethodTitle, "《》") + "》"
}

// reference cites the edition as a calibration does. A draft is called one.
func (p Print) reference() string {
	if p.Edition.Calibrating != engine.CalibrationAdvised {
		return p.regulation()
	}
	return p.Stacked(p.Edition.Code+"《"+p.Edition.Title.ZH+"》（草案）", p.Edition.Title.EN+" (draft)")
}

func (p Print) traceability() string {
	return p.Stacked("本次校准的量值通过以上计量标准及其所列证书溯源。",
		"The results are traced through the standards above and their certificates.")
}

func (p Print) changes(issue *Issue) string {
	lines := make([]string, len(issue.Changes))
	for i, change := range issue.Changes {
		lines[i] = p.Stacked(change.ZH, change.EN)
	}
	return strings.Join(lines, "\n")
}

// NoCopies is what a certificate and its tables say where the regulation allows no copy.
var NoCopies = text.New("检定证书及容量表的复印件无效。", "Copies are not valid.")

func (p Print) statement(c Cover) string {
	copies := text.New("复制本文件时须完整复制；摘用部分内容，须事先取得检定单位的书面同意。",
		"Copy this document whole; an extract needs the laboratory's written consent.")
	if c.NoCopies {
		copies = NoCopies
	}
	zh, en := "检定结果只对本次受检的计量器具有效。"+copies.ZH, "The results hold only for what was verified. "+copies.EN
	if p.Calibration() {
		zh = "本证书只报告测量结果，不作符合性判定。" + zh
		en = "This certificate reports measurements, and passes no verdict. " + en
		if !p.ValidUntil.IsZero() {
			zh += "建议复校日期应客户要求给出，复校间隔由客户自行决定。"
			en += " The date for recalibration is a recommendation that the client asked for."
		}
	}
	return p.Worded(p.Stacked(zh, en))
}
