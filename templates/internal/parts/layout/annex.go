package layout

import (
	"tankcert/engine/capacity"
	"tankcert/templates/internal/page/doc"
)

// Decimetre is the step of a static pressure table, in millimetres.
const Decimetre = 10 * capacity.Centimetre

// StaticPressureTitle names that table where no regulation does.
const StaticPressureTitle = "静压力容量修正表（水）"

// TableFoot is the foot of each page of a capacity table: the lab and the user, the certificate and its validity.
func (p Print) TableFoot() doc.Table {
	job := p.Job
	labelled := func(label, value string) doc.Text { return doc.Plain(p.Worded(label) + "：" + value) }
	foot := Spaced(9, doc.Even(2), labelled("检定单位", job.Lab.Name), labelled("使用单位", job.Client))
	second := Spaced(9, nil, labelled("证书编号", job.CertificateNo), p.ValidityLine())
	foot.Rows = append(foot.Rows, second.Rows...)
	foot.RowHeight = 5.5
	return foot
}

// ValidityLine is the foot's statement of the period. A calibration that recommends none gives its own date.
func (p Print) ValidityLine() doc.Text {
	if p.Calibration() && p.ValidUntil.IsZero() {
		return doc.Plain("校准日期：" + Day(p.Job.Date.Time))
	}
	return doc.Plain(p.Worded("有效日期：") + p.Validity())
}
