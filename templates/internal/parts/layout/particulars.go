package layout

import (
	"cmp"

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
	validUntil := ""
	if p.Certified() {
		validUntil = Day(p.ValidUntil)
	}
	title := p.certificateTitle()
	list := doc.Particulars{
		Named("title", "文件名称", "Title", inline(title)),
		Named("certificate_no", "证书编号", "Certificate no.", job.CertificateNo),
		Named("replacement", "更正声明", "Replacement", p.replacement()),
		Named("client", "送检单位", "Client", job.Client),
		Named("instrument", "计量器具名称", "Instrument", cmp.Or(job.Instrument, inline(p.Edition.Subject))),
		Named("model", "型号/规格", "Model", cmp.Or(job.Model, c.Model)),
		{Key: "tank_no", Label: c.NumberLabel, Value: job.TankNo},
		Named("maker", "制造单位", "Maker", job.Maker),
		Named("basis", "检定依据", "Regulation", p.regulation()),
		Named("verification", "检定类别", "Kind", inline(field.LabelOf(job.Verification))),
		Named("conclusion", "检定结论", "Conclusion", inline(p.Conclusion())),
		Named("date", "检定日期", "Date", Day(job.Date.Time)),
		Named("valid_until", "有效期至", "Valid until", validUntil),
		Named("place", "地点", "Place", job.Place),
		Named("temperature", "温度", "Temperature", reading(env.Temperature, " ℃")),
		Named("humidity", "相对湿度", "Humidity", reading(env.Humidity, " %")),
		Named("wind_force", "风力", "Wind force", reading(env.WindForce, " 级")),
		{Key: "standards", Label: text.New("检定使用的计量标准器具", "Standards used"), Table: p.standardsTable()},
		Named("statement", "声明", "Statement", p.statement()),
		Named("lab_name", "检定单位", "Laboratory", lab.Name),
		Named("lab_authorisation_no", "计量授权证书号", "Authorisation", lab.AuthorisationNo),
		Named("lab_address", "地址", "Address", lab.Address),
		Named("lab_phone", "电话", "Tel.", lab.Phone),
		Named("approver", "批准人", "Approved by", issue.Approver.Name),
		Named("checker", "核验员", "Checked by", issue.Checker.Name),
		Named("verifier", "检定员", "Verified by", issue.Verifier.Name),
		pictured("approver_signature", "批准人签名", "Approver's signature", issue.Approver.Picture),
		pictured("checker_signature", "核验员签名", "Checker's signature", issue.Checker.Picture),
		pictured("verifier_signature", "检定员签名", "Verifier's signature", issue.Verifier.Picture),
		pictured("seal", "检定专用章", "Seal", issue.Seal),
		pictured("logo", "机构标志", "Logo", issue.Logo),
	}
	list = append(list, c.Results...)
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

func (p Print) statement() string {
	return p.Worded(p.Stacked("检定结果只对本次受检的计量器具有效。复制本文件时须完整复制；摘用部分内容，须事先取得检定单位的书面同意。",
		"The results hold only for what was verified. "+
			"Copy this document whole; an extract needs the laboratory's written consent."))
}

func (p Print) standardsTable() *doc.Table {
	header := doc.WordsRow(p.Stacked("名称", "Name"), p.Stacked("编号", "Serial no."),
		p.Stacked("测量范围", "Range"), p.Stacked("准确度等级或\n最大允许误差", "Class or MPE"),
		p.Stacked("溯源证书编号", "Certificate no."), p.Stacked("有效期至", "Valid until"))
	used := &doc.Table{
		Widths: []float64{26, 18, 24, 30, 30, 22}, HeaderRows: 1,
		RowHeight: 10, Size: 9, Before: 1.5, Rows: []doc.Row{header},
	}
	for _, s := range p.Job.Standards {
		until := ""
		if !s.ValidUntil.IsZero() {
			until = s.ValidUntil.Format(field.DateLayout)
		}
		used.Rows = append(used.Rows, doc.WordsRow(s.Name, s.SerialNo, s.Range, s.Accuracy, s.CertificateNo, until))
	}
	const leastRows = 4 // with the header, so that a draft has lines to fill in
	for len(used.Rows) < leastRows {
		used.Rows = append(used.Rows, doc.Row{})
	}
	return used
}
