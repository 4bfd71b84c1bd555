package selftest

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"tankcert/engine"
	"tankcert/engine/text"
	"tankcert/engine/working"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/parts/layout"
)

// Program says what was tested, and when.
type Program struct {
	Version, Build, System string
	// Checksum is the SHA-256 of the program's file.
	Checksum string
	Tested   time.Time
}

// Report is the validation report.
type Report struct {
	Program  Program
	Editions []*engine.Edition
	Trials   []Trial
	// Others are results that are not checked, but whose steps show more of the derived readings.
	Others []*engine.Result
}

// printer lays out a report in a language.
type printer struct {
	Report
	layout.Print
}

// Document lays the report out.
func (r Report) Document(lang text.Lang) *doc.Document {
	p := printer{r, layout.Print{Lang: lang}}
	title := p.T("容量表计算软件验证报告", "Software Validation Report")
	d := &doc.Document{
		Title: title, Reference: "tankcert " + r.Program.Version, PageLabel: p.PageLabel(), Date: r.Program.Tested,
		Footer:   "SHA-256 " + r.Program.Checksum,
		Sections: []doc.Section{p.front(title), p.readings(), p.checks(), p.sweep()},
	}
	if Count(r.Trials...).Failed > 0 {
		d.Watermark = p.T("未通过", "FAILED")
	}
	return d
}

func left(s string) doc.Cell { return doc.Words(s).Aligned(doc.Left) }

func right(s string) doc.Cell { return doc.Words(s).Aligned(doc.Right) }

func small(s string) doc.Paragraph { return doc.Paragraph{Text: doc.Plain(s), Size: 8.5, Before: 1.5} }

func (p printer) verdict(passed bool) doc.Cell {
	if passed {
		return doc.Words(p.T("通过", "Pass"))
	}
	return doc.Cell{Text: doc.Plain(p.T("未通过", "FAIL")), Bold: true, Shaded: true}
}

func (p printer) front(title string) doc.Section {
	tally := Count(p.Trials...)
	conclusion := p.T("通过：%d 个算例的 %d 项比对全部在允差之内。",
		"Passed: in %d cases, all %d comparisons are within their tolerances.", len(p.Trials), tally.Checks)
	if tally.Failed > 0 {
		conclusion = p.T("未通过：%d 项比对中有 %d 项不符。不得使用此程序出具证书。",
			"FAILED: of %d comparisons, %d disagree. Issue no certificate with this program.",
			tally.Checks, tally.Failed)
	}
	particulars := doc.Table{Widths: []float64{32, 142}, RowHeight: 7, Size: 9, Before: 5}
	clauses := p.T("JJG 168-2005 第 7.5.2 条，JJG 642-2007 第 7.3.5.2 条", "JJG 168-2005, 7.5.2; JJG 642-2007, 7.3.5.2")
	for _, pair := range [][2]string{
		{p.T("软件及版本", "Program"), p.T("tankcert 罐容证书工作站 %s", "tankcert %s", p.Program.Version)},
		{p.T("程序文件 SHA-256", "Its file's SHA-256"), p.Program.Checksum},
		{p.T("构建", "Build"), p.Program.Build},
		{p.T("运行环境", "System"), p.Program.System},
		{p.T("验证时间", "Tested"), p.Program.Tested.Format("2006-01-02 15:04 -07:00")},
		{p.T("验证依据", "Required by"), clauses},
	} {
		particulars.Rows = append(particulars.Rows, doc.RowOf(left(pair[0]), left(pair[1])))
	}
	inBold := doc.Cell{Text: doc.Plain(conclusion), Align: doc.Left, Bold: true}
	particulars.Rows = append(particulars.Rows, doc.RowOf(left(p.T("结论", "Conclusion")), inBold))
	method := p.T("每个算例是一份完整的记录，由本程序按处理实际记录的同一途径计算，再与预期值比较。"+
		"“已发表”的预期值印在规程或公开的教材中。"+
		"“合成”的预期值取自真实形状的解析解或另一套独立的计算，未经任何机构确认。",
		"Each case is a whole record, which this program computes as it does any other. "+
			"A published expected value stands in a regulation or in public training material. "+
			"A synthetic one comes from the closed form of the true shape or from a separate calculation, "+
			"and no authority has confirmed it.")
	scope := p.T("本报告只适用于校验和如上的程序文件。升级之后应重新验证。签字之前，请对照纸质规程核对下一部分所列的推导。",
		"The report holds only for the file with the checksum above; run it again after an upgrade. "+
			"Before signing, check the derived readings that follow against printed copies of the regulations.")
	return doc.Section{Name: title, Foot: []doc.Block{p.signatures()}, Body: []doc.Block{
		layout.Title(title), particulars, layout.Heading(p.T("所验证的规程及版本", "The editions covered")), p.editions(),
		small(method), small(scope),
	}}
}

func (p printer) trialsOf(edition *engine.Edition) []Trial {
	return slices.DeleteFunc(slices.Clone(p.Trials), func(t Trial) bool {
		return t.Result == nil || t.Result.Edition != edition
	})
}

func (p printer) editions() doc.Table {
	header := doc.WordsRow(p.T("规程", "Regulation"), p.T("须知", "Caveat"), p.T("算例", "Cases"),
		p.T("已发表值", "Published"), p.T("合成值", "Synthetic"), p.T("结论", "Verdict"))
	t := doc.Table{
		Widths: []float64{42, 66, 13, 19, 19, 15}, HeaderRows: 1,
		RowHeight: 7, Size: 8.5, Before: 1.5, Rows: []doc.Row{header},
	}
	for _, e := range p.Editions {
		trials := p.trialsOf(e)
		tally := Count(trials...)
		passed := tally.Failed == 0 && tally.Checks > 0
		t.Rows = append(t.Rows, doc.RowOf(left(e.Code+"\n"+e.Title.In(p.Lang)), left(e.Caveat.In(p.Lang)),
			doc.Number(float64(len(trials)), 0), doc.Number(float64(tally.Published), 0),
			doc.Number(float64(tally.Checks-tally.Published), 0), p.verdict(passed)))
	}
	return t
}

func (p printer) signatures() doc.Table {
	t := doc.Table{Widths: []float64{28, 62, 22, 48}, Inset: 7, RowHeight: 12, Rules: doc.NoRules}
	for _, role := range []string{p.T("验证人", "Tested by"), p.T("审核人", "Reviewed by"), p.T("批准人", "Approved by")} {
		line := doc.Cell{Underlined: true}
		t.Rows = append(t.Rows, doc.RowOf(left(role), line, doc.Words(p.T("日期", "Date")), line))
	}
	return t
}

// derived lists the formulas of an edition that declare themselves derived, once for each clause and remark.
func (r Report) derived(edition *engine.Edition) []working.Formula {
	results := slices.Clone(r.Others)
	for _, t := range r.Trials {
		results = append(results, t.Result)
	}
	var found []working.Formula
	for _, result := range results {
		if result == nil || result.Edition != edition {
			continue
		}
		for _, step := range result.Steps {
			same := func(f working.Formula) bool {
				return f.Remark == step.Remark && f.Clause == step.Clause && f.Number == step.Number
			}
			if step.Derived && !slices.ContainsFunc(found, same) {
				found = append(found, step.Formula)
			}
		}
	}
	slices.SortStableFunc(found, func(a, b working.Formula) int { return strings.Compare(a.Clause, b.Clause) })
	return found
}

func (p printer) readings() doc.Section {
	title := p.T("规程文本的推导读法", "Derived readings of the texts")
	preface := p.T("所据的规程文本在以下各处有误或没有规定，程序采用的是推导所得的公式。此表取自程序在计算时记下的步骤。",
		"At these places the copies of the regulations are faulty or silent, and the program uses a derived formula. "+
			"The list is taken from the steps that the program records as it computes.")
	body := []doc.Block{small(preface)}
	for _, e := range p.Editions {
		t := doc.Table{Widths: []float64{22, 74, 78}, HeaderRows: 1, RowHeight: 6, Size: 8, Before: 1, Rows: []doc.Row{
			doc.WordsRow(p.T("条款", "Clause"), p.T("所用公式", "Formula used"), p.T("说明", "Why")),
		}}
		for _, f := range p.derived(e) {
			clause := f.Clause
			if f.Number != "" {
				clause += " (" + f.Number + ")"
			}
			name := doc.Plain(f.Name.In(p.Lang) + "\n")
			formula := doc.Cell{Text: doc.Join(name, doc.Math(working.InWords(f.Symbolic(), p.Lang))), Align: doc.Left}
			t.Rows = append(t.Rows, doc.RowOf(doc.Words(clause), formula, left(f.Remark.In(p.Lang))))
		}
		if len(t.Rows) > 1 {
			body = append(body, layout.Heading(e.Code), t)
		}
	}
	return doc.Section{Name: title, Head: []doc.Block{layout.Title(title)}, Body: body}
}

func (p printer) checks() doc.Section {
	title := p.T("比对结果", "Comparisons")
	var body []doc.Block
	for i, trial := range p.Trials {
		header := doc.WordsRow(p.T("项目", "Quantity"), p.T("预期值", "Expected"), p.T("计算值", "Computed"),
			p.T("允差 ±", "Within ±"), p.T("来源", "Origin"), p.T("结论", "Verdict"))
		t := doc.Table{
			Widths: []float64{58, 35, 35, 15, 17, 14}, HeaderRows: 1,
			RowHeight: 4.4, Size: 7.5, Before: 1, Rows: []doc.Row{header},
		}
		for _, c := range trial.Checks {
			origin := p.T("合成", "Synthetic")
			if c.Published {
				origin = p.T("已发表", "Published")
			}
			t.Rows = append(t.Rows, doc.RowOf(left(c.Name.In(p.Lang)), right(c.Expected.In(p.Lang)),
				right(c.Computed.In(p.Lang)), doc.Words(c.Within), doc.Words(origin), p.verdict(c.Passed)))
		}
		source := small(trial.Source.In(p.Lang))
		source.Heading, source.Before = true, 0.5
		body = append(body, layout.Heading(strconv.Itoa(i+1)+"  "+trial.Title.In(p.Lang)), source, t)
	}
	return doc.Section{Name: title, Head: []doc.Block{layout.Title(title)}, Body: body}
}
