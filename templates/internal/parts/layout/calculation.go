package layout

import (
	"slices"
	"strconv"

	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/engine/working"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/review"
)

// Calculation is the layout of the calculation sheet: the results, the findings, the review's plots and every step.
var Calculation = Layout{
	Key: CalculationKey, Title: text.New("计算书", "Calculation sheet"), Build: runningOn(calculation),
}

// Marks that follow a value or a clause on the calculation sheet.
const (
	OverrideMark = '*'
	derivedMark  = " †"
)

func calculation(p Print) (*doc.Document, error) {
	d := p.Document(p.T("%s计算书", "%s: calculation sheet", p.Edition.Subject))
	first := p.RecordSheet(d.Title)
	first.Name, first.Body = p.T("结果", "Results"), slices.Concat(p.results(), p.findings())
	d.Sections = []doc.Section{first}
	for _, spec := range p.Panels {
		if spec.ScreenOnly {
			continue
		}
		panel := spec.Panel(p.Result, p.Lang, nil)
		if body := panelBlocks(panel.Blocks); len(body) > 0 {
			section := doc.Section{Name: panel.Title, Head: []doc.Block{Title(panel.Title), doc.Space(2)}, Body: body}
			d.Sections = append(d.Sections, section)
		}
	}
	title := p.T("计算过程", "Working")
	legend := p.T("† 规程文本未给出或有误，此式为推导所得。* 此值经人工改写，或依赖于改写值。[n] 取自第 n 步。",
		"† Derived, where the regulation's text is silent or faulty. "+
			"* Overridden, or resting on an override. [n] From step n.")
	foot := doc.Paragraph{Size: 8, Before: 1, Text: doc.Plain(legend)}
	steps := p.steps()
	last := doc.Section{Name: title, Head: []doc.Block{Title(title), doc.Space(2)}, Body: []doc.Block{steps, foot}}
	if len(steps.Rows) > fewLines { // the legend then stands on each of its pages
		last.Body, last.Foot = last.Body[:1], last.Body[1:]
	}
	d.Sections = append(d.Sections, last)
	return d, p.Context.Err()
}

func (p Print) results() []doc.Block {
	var values []field.Number
	for _, f := range p.Summary {
		values = append(values, f.Value)
	}
	b := review.Builder{Result: p.Result, Lang: p.Lang}
	results := b.Figures(values...)
	if p.Edition.Ticket { // a transfer has the same figures at two gauges
		for i, f := range results {
			results[i].Label = p.Describe(f.Ref).In(p.Lang)
		}
	}
	figures := append([]review.Figure{
		{Label: p.T("依据", "Regulation"), Cell: review.Words(p.Edition.Code)},
		{Label: p.T("结论", "Verdict"), Cell: review.Words(p.Conclusion().In(p.Lang))},
	}, results...)
	return []doc.Block{Heading(p.T("结果", "Results")), figuresTable(figures)}
}

func (p Print) findings() []doc.Block {
	heading := Heading(p.T("检查发现", "Findings"))
	if len(p.Findings) == 0 {
		return []doc.Block{heading, doc.Paragraph{Text: doc.Plain(p.T("无。", "None."))}}
	}
	header := doc.WordsRow(p.T("类别", "Severity"), p.T("条款", "Clause"), p.T("位置", "Place"), p.T("内容", "Finding"))
	t := doc.Table{
		Widths: []float64{24, 16, 44, 90}, HeaderRows: 1, RowHeight: 6, Size: 8.5, Before: 1, Rows: []doc.Row{header},
	}
	for _, f := range p.Findings {
		t.Rows = append(t.Rows, doc.RowOf(
			doc.Words(field.LabelOf(f.Severity).In(p.Lang)), doc.Words(f.Clause),
			doc.Words(p.Describe(f.At).In(p.Lang)).Aligned(doc.Left),
			doc.Words(f.Message.In(p.Lang)).Aligned(doc.Left)))
	}
	return []doc.Block{heading, t}
}

func (p Print) steps() doc.Table {
	header := doc.WordsRow(p.T("步", "No."), p.T("量", "Quantity"), p.T("条款", "Clause"),
		p.T("公式与代入", "Formula and the numbers put in"), p.T("结果", "Value"), p.T("单位", "Unit"))
	t := doc.Table{
		Widths: []float64{9, 35, 20, 78, 21, 12}, HeaderRows: 1, RowHeight: 5, Size: 7.5, Before: 2,
		Rows: []doc.Row{header},
	}
	numbers, explained := map[field.Ref]int{}, map[text.Text]bool{}
	for i, step := range p.Steps {
		numbers[step.ID] = i + 1
		clause := step.Clause
		if step.Number != "" {
			clause += " (" + step.Number + ")"
		}
		if step.Derived {
			clause += derivedMark
		}
		shownAs := working.InWords(step.Symbolic()+"\n"+p.Substituted(step), p.Lang)
		formula := doc.Join(doc.Math(shownAs), doc.Plain(sources(step, numbers)))
		if !step.Remark.IsZero() && !explained[step.Remark] {
			formula, explained[step.Remark] = doc.Join(formula, doc.Plain("\n"+step.Remark.In(p.Lang))), true
		}
		if o := step.Override; o != nil && o.Reason != "" {
			override := p.T("\n计算值 %s 已改写。理由：%s", "\nThe computed %s is overridden. Reason: %s",
				step.Quantity(o.Computed), o.Reason)
			formula = doc.Join(formula, doc.Plain(override))
		}
		shown := review.Cell{Text: step.Format(step.Value), IsNumber: true, Overridden: len(step.RestsOn) > 0}
		t.Rows = append(t.Rows, doc.RowOf(
			doc.Number(float64(i+1), 0).Aligned(doc.Centre), doc.Words(step.Title().In(p.Lang)).Aligned(doc.Left),
			doc.Words(clause), doc.Cell{Text: formula, Align: doc.Left},
			printedCell(shown), doc.Words(step.UnitAfter())))
	}
	return t
}

// sources lists the earlier steps that a step takes its inputs from.
func sources(step working.Step, numbers map[field.Ref]int) string {
	var used []int
	for _, input := range step.Inputs {
		for _, n := range input.Values {
			if number, ok := numbers[n.From]; ok && !slices.Contains(used, number) {
				used = append(used, number)
			}
		}
	}
	var s string
	for _, number := range used {
		s += " [" + strconv.Itoa(number) + "]"
	}
	return s
}
