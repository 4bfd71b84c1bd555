package layout

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates/internal/page/doc"
)

// standards is the page after the cover: what the work rests on, and what else is to be said of it.
func (p Print) standards(list doc.Particulars) doc.Section {
	title := p.Worded(p.Stacked("检定依据、计量标准及环境条件", "Basis, Standards and Conditions"))
	var body []doc.Block
	part := func(heading text.Text, blocks ...doc.Block) {
		body = append(append(body, Heading(p.Inline(heading.ZH, heading.EN))), blocks...)
	}
	note := func(key string, before float64) {
		if words := list.Of(key).Value; words != "" {
			body = append(body, doc.Paragraph{Text: doc.Plain(words), Size: 9, Before: before})
		}
	}
	if list.Of("replacement").Value != "" {
		part(text.New("更正说明", "Correction"), p.boxed(list, row{"correction_reason"}, row{"correction_changes"}))
	}
	basis := []row{{"basis"}, {"verification", "record_no"}}
	if list.Of("reference").Value != "" {
		basis = []row{{"basis"}, {"reference"}, {"record_no"}}
	}
	part(list.Of("basis").Label, p.boxed(list, basis...))
	part(list.Of("apparatus").Label, *list.Of("apparatus").Table)
	part(list.Of("standards").Label, *list.Of("standards").Table)
	note("traceability", 1)
	part(p.Job.Verification.WordedText(text.New("检定地点及环境条件", "Place and conditions")),
		p.boxed(list, row{"place"}, row{"temperature", "humidity", "wind_force"}))
	if checks := list.Of("checks"); checks.Table != nil {
		part(checks.Label, *checks.Table)
	}
	if remarks := list.Of("remarks"); remarks.Value != "" {
		part(remarks.Label)
		note("remarks", 1)
	}
	note("statement", 4)
	head := []doc.Block{Title(title), doc.Space(2)}
	return doc.Section{Name: p.Inline("计量标准与环境", "Standards"), Head: head, Body: body}
}

// row lists the keys of the particulars that stand side by side.
type row []string

// The measures that the page's tables share.
const boxHeight, boxSize, boxBefore = 7.2, 9, 1.2

// boxed returns particulars as a table of labels and values, up to three to a row.
func (p Print) boxed(list doc.Particulars, rows ...row) doc.Table {
	const columns = 6
	t := doc.Table{Widths: doc.Even(columns), RowHeight: boxHeight, Size: boxSize, Before: boxBefore}
	for _, keys := range rows {
		var cells []doc.Cell
		for _, key := range keys {
			particular := list.Of(key)
			value := doc.Words(cmp.Or(particular.Value, "/")).Aligned(doc.Left).Spanning(columns/len(keys)-1, 1)
			cells = append(cells, doc.Words(p.labelOf(particular)), value)
		}
		t.Rows = append(t.Rows, doc.RowOf(cells...))
	}
	return t
}

// listed returns a table of rows under a header. Whatever is not given is struck out, so that it cannot be filled in.
func listed(header []string, rows [][]string) *doc.Table {
	const manyRows = 6
	t := &doc.Table{
		HeaderRows: 1, RowHeight: boxHeight, Size: boxSize, Before: boxBefore, Rows: []doc.Row{doc.WordsRow(header...)},
	}
	if len(rows) > manyRows {
		t.Size, t.RowHeight = 8, 6
	}
	if len(rows) == 0 {
		rows = [][]string{make([]string, len(header))}
	}
	for _, words := range rows {
		for i := range words {
			words[i] = cmp.Or(words[i], "/")
		}
		t.Rows = append(t.Rows, doc.WordsRow(words...))
	}
	t.Widths = widthsFor(append(rows, header), t.Size)
	return t
}

// widthsFor shares the page among some columns. Where they do not all fit, the widest give way, so that a date or a
// number is not broken for the sake of a long name.
func widthsFor(rows [][]string, size float64) []float64 {
	const mmPerPoint, narrowLetter, padding = 0.353, 0.58, 3.2
	widths := make([]float64, len(rows[0]))
	for _, words := range rows {
		for i, cell := range words {
			for line := range strings.SplitSeq(cell, "\n") {
				var ems float64
				for _, c := range line {
					if c < utf8.RuneSelf {
						ems += narrowLetter
					} else {
						ems++
					}
				}
				widths[i] = max(widths[i], ems*size*mmPerPoint+padding)
			}
		}
	}
	room := float64(doc.TextWidth)
	for i, width := range slices.Sorted(slices.Values(widths)) {
		if share := room / float64(len(widths)-i); width > share {
			for k := range widths {
				widths[k] = min(widths[k], share)
			}
			break
		}
		room -= width
	}
	return widths
}

func shortDay(d field.Date) string {
	if d.IsZero() {
		return ""
	}
	return d.Format(field.DateLayout)
}

func (p Print) apparatusTable() *doc.Table {
	var rows [][]string
	for _, a := range p.Job.Apparatus {
		rows = append(rows, []string{a.Name, a.Range, a.Accuracy, a.CertificateNo, shortDay(a.ValidUntil)})
	}
	return listed([]string{
		p.Stacked("名称", "Name"), p.Stacked("测量范围", "Range"), p.Stacked("不确定度或准确度等级", "Uncertainty or class"),
		p.Stacked("计量标准证书编号", "Certificate no."), p.Stacked("有效期至", "Valid until"),
	}, rows)
}

func (p Print) standardsTable() *doc.Table {
	var rows [][]string
	for _, s := range p.Job.Standards {
		rows = append(rows, []string{s.Name, s.SerialNo, s.Range, s.Accuracy, s.CertificateNo, shortDay(s.ValidUntil)})
	}
	return listed([]string{
		p.Stacked("名称", "Name"), p.Stacked("编号", "Serial no."), p.Stacked("测量范围", "Range"),
		p.Stacked("准确度等级或\n最大允许误差", "Class or MPE"),
		p.Stacked("溯源证书编号", "Certificate no."), p.Stacked("有效期至", "Valid until"),
	}, rows)
}

// checksTable gives the visual checks that were made, two to a row, or nil for a kind that has none.
func (p Print) checksTable(group field.Ref) *doc.Table {
	if group == "" {
		return nil
	}
	var words []string
	for _, check := range p.Fields.Find(group).Children {
		result, _ := check.Raw.(string)
		if !check.Applies || result == "" && check.Optional {
			continue
		}
		said := p.checkResult(engine.Check(result))
		words = append(words, p.Worded(p.Stacked(check.Label.ZH, check.Label.EN)), p.Stacked(said.ZH, said.EN))
	}
	words = append(words, make([]string, len(words)%4)...)
	item, result := p.Inline("项目", "Item"), p.Inline("结果", "Result")
	return listed([]string{item, result, item, result}, slices.Collect(slices.Chunk(words, 4)))
}

// checkResult words a check. A calibration says what was seen, and not whether it conforms.
func (p Print) checkResult(check engine.Check) text.Text {
	switch {
	case p.Calibration() && check == engine.Passed:
		return text.New("未见异常", "No fault seen")
	case p.Calibration() && check == engine.Failed:
		return text.New("有异常", "Fault seen")
	}
	return field.LabelOf(check)
}
