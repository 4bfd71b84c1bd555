package layout

import (
	"cmp"
	"strconv"
	"strings"

	"tankcert/engine"
	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/engine/working"
	"tankcert/templates/internal/doc"
)

// Cover holds what differs between the regulations' covers.
type Cover struct {
	// NumberLabel names the job's tank_no: 罐号 or 船名.
	NumberLabel string
	// Model stands in if the job gives none.
	Model string
}

// CertificateLayout returns the layout of a certificate.
func CertificateLayout(build func(Print) (*doc.Document, error)) Layout {
	return Layout{Key: CertificateKey, Title: text.New("证书", "Certificate"), Build: func(p Print) (*doc.Document, error) { return build(p.InChinese()) }}
}

// Certificate returns a certificate's cover and its page of standards and conditions, for a regulation to add its
// results and tables to. A tank that fails gets a notice in its place.
func (p Print) Certificate(cover Cover) *doc.Document {
	title := "检定证书"
	switch {
	case p.Verdict() == engine.Nonconforming:
		title = "检定结果通知书"
	case p.Job.Verification == engine.InUse:
		title = "使用中检验报告"
	}
	d := p.Document(title)
	d.Watermark = "草稿 DRAFT"
	d.Sections = []doc.Section{p.cover(title, cover), p.standards()}
	return d
}

// Certified reports whether the document certifies the tank for a period, which a notice does not.
func (p Print) Certified() bool {
	return p.Verdict() != engine.Nonconforming && p.Outcome.Period().Months > 0
}

// Validity returns the last day as the foot of a table states it.
func (p Print) Validity() string {
	if !p.Certified() {
		return "—"
	}
	return Day(p.ValidUntil)
}

func (p Print) cover(title string, c Cover) doc.Section {
	job := p.Job
	centred := func(s string, size float64, bold bool, before float64) doc.Paragraph {
		return doc.Paragraph{Text: doc.Plain(s), Size: size, Bold: bold, Align: doc.Centre, Before: before}
	}
	particulars := lines([]float64{38, 100}, 16, 10,
		"送检单位", job.Client,
		"计量器具名称", cmp.Or(job.Instrument, p.Edition.Subject.ZH),
		"型号/规格", cmp.Or(job.Model, c.Model),
		c.NumberLabel, job.TankNo,
		"制造单位", job.Maker,
		"检定依据", p.Edition.Code+"《"+p.Edition.Title.ZH+"》",
		"检定结论", field.LabelOf(p.Verdict()).ZH)
	particulars.Before = 10
	dates := []string{"检定日期", Day(job.Date.Time)}
	if p.Certified() {
		dates = append(dates, "有效期至", Day(p.ValidUntil))
	}
	return doc.Section{
		Name: "封面",
		Body: []doc.Block{
			doc.Space(6), centred(cmp.Or(job.Lab.Name, "（检定单位名称）"), 20, true, 0), centred(title, 32, true, 5),
			centred(p.Document("").Reference, 12, false, 4), particulars,
		},
		Foot: []doc.Block{signatures(), doc.Space(6), lines([]float64{24, 56}, 46, 9, dates...), doc.Space(9), labDetails(job.Lab)},
	}
}

// lines returns labels, each with its value on a line to be filled.
func lines(widths []float64, inset, height float64, pairs ...string) doc.Table {
	t := doc.Table{Widths: widths, Inset: inset, RowHeight: height, Size: 12, Rules: doc.NoRules}
	for i := 0; i < len(pairs); i += 2 {
		t.Rows = append(t.Rows, doc.RowOf(doc.Words(pairs[i]).Aligned(doc.Left), doc.Cell{Text: doc.Plain(cmp.Or(pairs[i+1], "/")), Underlined: true}))
	}
	return t
}

func signatures() doc.Table {
	t := doc.Table{Widths: []float64{70, 20, 48}, Inset: 16, RowHeight: 13, Size: 12, Rules: doc.NoRules}
	for _, role := range []string{"批准", "核验", "检定"} {
		t.Rows = append(t.Rows, doc.RowOf(doc.Words(role).Aligned(doc.Left), doc.Cell{Underlined: true}))
	}
	t.Rows[0].Cells = append([]doc.Cell{doc.Words("（检定专用章）").Spanning(1, 3)}, t.Rows[0].Cells...)
	return t
}

func labDetails(lab engine.Lab) doc.Paragraph {
	var details []string
	for _, pair := range [][2]string{{"计量授权证书号：", lab.AuthorisationNo}, {"地址：", lab.Address}, {"电话：", lab.Phone}} {
		if pair[1] != "" {
			details = append(details, pair[0]+pair[1])
		}
	}
	return doc.Paragraph{Text: doc.Plain(strings.Join(details, "\u3000\u3000")), Size: 9, Align: doc.Centre}
}

func (p Print) standards() doc.Section {
	job := p.Job
	used := doc.Table{Widths: []float64{26, 18, 24, 30, 30, 22}, HeaderRows: 1, RowHeight: 10, Size: 9, Before: 1.5, Rows: []doc.Row{
		doc.WordsRow("名称", "编号", "测量范围", "准确度等级或\n最大允许误差", "溯源证书编号", "有效期至"),
	}}
	for _, s := range job.Standards {
		until := ""
		if !s.ValidUntil.IsZero() {
			until = s.ValidUntil.Format(field.DateLayout)
		}
		used.Rows = append(used.Rows, doc.WordsRow(s.Name, s.SerialNo, s.Range, s.Accuracy, s.CertificateNo, until))
	}
	for len(used.Rows) < 4 {
		used.Rows = append(used.Rows, doc.Row{})
	}
	reading := func(n field.Number, unit string) doc.Cell {
		if !n.Known() {
			return doc.Words("/")
		}
		return doc.Words(decimal.Exact(n.N) + unit)
	}
	env := job.Environment
	pair := func(label, value string) doc.Row {
		return doc.RowOf(doc.Words(label), doc.Words(cmp.Or(value, "/")).Aligned(doc.Left).Spanning(5, 1))
	}
	table := func(rows ...doc.Row) doc.Table {
		return doc.Table{Widths: doc.Even(6), RowHeight: 10, Before: 1.5, Rows: rows}
	}
	return doc.Section{Name: "计量标准与环境", Body: []doc.Block{
		Title("检定依据、计量标准及环境条件"),
		Heading("检定依据"),
		table(pair("检定规程", p.Edition.Code+"《"+p.Edition.Title.ZH+"》"), pair("检定类别", field.LabelOf(job.Verification).ZH)),
		Heading("检定使用的计量标准器具"), used,
		Heading("检定地点及环境条件"),
		table(pair("地点", job.Place), doc.RowOf(
			doc.Words("温度"), reading(env.Temperature, " ℃"), doc.Words("相对湿度"), reading(env.Humidity, " %"), doc.Words("风力"), reading(env.WindForce, " 级"))),
		doc.Paragraph{Text: doc.Plain("检定结果只对本次受检的计量器具有效。复制本文件时须完整复制；摘用部分内容，须事先取得检定单位的书面同意。"), Size: 9, Before: 6},
	}}
}

// Notes numbers the paragraphs of a results page.
type Notes struct {
	Blocks []doc.Block
	// part and note are the last numbers used.
	part, note int
}

// Part begins a numbered part.
func (n *Notes) Part(title string) {
	n.part, n.note = n.part+1, 0
	n.Blocks = append(n.Blocks, doc.Paragraph{Text: doc.Plain(title), Label: strconv.Itoa(n.part), Indent: 9, Bold: true, Size: 12, Before: 4, Heading: true})
}

// Note adds a numbered paragraph.
func (n *Notes) Note(texts ...doc.Text) {
	n.note++
	n.Blocks = append(n.Blocks, doc.Paragraph{Text: doc.Join(texts...), Label: strconv.Itoa(n.part) + "." + strconv.Itoa(n.note), Indent: 9, Before: 1.6})
}

// Line adds a paragraph that goes on from the one before.
func (n *Notes) Line(texts ...doc.Text) {
	n.Blocks = append(n.Blocks, doc.Paragraph{Text: doc.Join(texts...), Indent: 9, Before: 0.3})
}

// Formula adds a formula on a line of its own.
func (n *Notes) Formula(formula string) {
	n.Blocks = append(n.Blocks, doc.Paragraph{Text: doc.Math(formula), Align: doc.Centre, Before: 0.6})
}

// Faults adds the items that the tank failed, and those to be measured again, each as a part of its own.
func (n *Notes) Faults(r *engine.Result) {
	for _, part := range []struct {
		severity working.Severity
		title    string
	}{{working.Nonconforming, "不合格项目"}, {working.Remeasure, "须复测的项目（复测之前不得签发）"}} {
		for i, f := range r.With(part.severity) {
			if i == 0 {
				n.Part(part.title)
			}
			n.Note(doc.Plain(f.Message.ZH + "（规程 " + f.Clause + "）。"))
		}
	}
}

// Section returns the results page.
func (n *Notes) Section() doc.Section {
	end := doc.Paragraph{Text: doc.Plain("以下空白"), Size: 9, Align: doc.Centre, Before: 5}
	return doc.Section{Name: "检定结果及说明", Head: []doc.Block{Title("检定结果及说明"), doc.Space(3)}, Body: append(n.Blocks, end)}
}
