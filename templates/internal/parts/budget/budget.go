// Package budget shows a tank's uncertainty budget, for any regulation that has one.
package budget

import (
	"math"
	"slices"
	"strings"

	"tankcert/engine"
	"tankcert/engine/decimal"
	"tankcert/engine/text"
	"tankcert/engine/uncertainty"
	"tankcert/templates/internal/parts/review"
)

const key = "uncertainty"

var title = text.New("不确定度评定", "Uncertainty budget")

// Screen returns the review screen, which shows a ship's tanks one at a time.
func Screen(r *engine.Result) []review.Spec {
	if !r.Edition.Tabulates || r.Job.Verification == engine.InUse {
		return nil
	}
	return []review.Spec{{Key: key, Title: title, ScreenOnly: true, Build: screen}}
}

// Printed returns the calculation sheet's pages, which show every tank.
func Printed(r *engine.Result) []review.Spec {
	return []review.Spec{{Key: key, Title: title, Build: func(b *review.Builder) {
		if len(r.Budgets) > 1 {
			b.Add(overview(b))
		}
		for _, budget := range r.Budgets {
			show(b, budget, review.Block{})
		}
	}}}
}

func screen(b *review.Builder) {
	switch len(b.Budgets) {
	case 0:
		note := b.T("记录填写完整、没有错误之后才能评定。", "It is evaluated once the record is complete and sound.")
		b.Add(review.Block{Title: title.In(b.Lang), Note: note})
	case 1:
		show(b, b.Budgets[0], review.Block{})
	default:
		var names []string
		for _, budget := range b.Budgets {
			names = append(names, budget.Name.In(b.Lang))
		}
		var first review.Block
		show(b, b.Budgets[b.Choose(&first, "tank", b.T("液舱", "Tank"), names...)], first)
		b.Add(overview(b))
	}
}

func overview(b *review.Builder) review.Block {
	table := &review.Table{Headings: []string{
		b.T("液舱", "Tank"), b.T("容量/L", "Capacity/L"), b.T("评定值/%", "Evaluated/%"),
		b.T("规程/%", "Class/%"), b.T("最大的分量", "Greatest component"),
	}}
	for _, budget := range b.Budgets {
		evaluated := b.Cell(budget.Expanded)
		evaluated.Marked = budget.OverClass()
		table.Add(review.Words(budget.Name.In(b.Lang)), b.Cell(budget.Total), evaluated,
			b.Cell(budget.Class), review.Words(budget.Components[0].Name.In(b.Lang)))
	}
	note := b.T("结果中的评定值是各舱中最大的一个，而不是全船总容量的不确定度。",
		"The figure among the results is the worst tank's, and not that of the ship's total.")
	return review.Block{
		Title: b.T("各舱的扩展不确定度（k=2）", "Each tank's expanded uncertainty (k = 2)"), Table: table, Note: note,
	}
}

// show adds one tank's budget. Its first block may already hold controls.
func show(b *review.Builder, budget *uncertainty.Budget, first review.Block) {
	named := func(zh, en string) string { return text.Trail(budget.Name, text.New(zh, en)).In(b.Lang) }
	first.Title = named("总容量的不确定度", "Uncertainty of the total capacity")
	first.Figures = b.Figures(budget.Total, budget.Combined, budget.Expanded)
	if stated := b.StatedUncertainty(budget.Class); b.Job.Verification == engine.Calibration {
		first.Figures = append(first.Figures, b.Figures(stated, budget.Class)...)
	} else {
		class := b.T("规程规定、证书所载（k=2）", "The class, as certified (k = 2)")
		first.Figures = append(first.Figures, review.Figure{Label: class, Unit: "%", Cell: b.Cell(stated)})
	}
	first.Table = components(b, budget)
	first.Note = b.T("u 为标准不确定度，各读数不同时给出范围。"+
		"贡献是把读数按 u 改变后重新计算所得的容量变化；同一器具的误差同时作用于它的全部读数。",
		"u is the standard uncertainty, as a range if it differs between readings. "+
			"A contribution is the change in capacity when the readings are moved by u and all is computed again. "+
			"An instrument's error moves all its readings at once.")
	if len(budget.Omissions) > 0 {
		leftOut := text.Join(budget.Omissions, text.New("；", "; "))
		first.Note += text.New("未计入的因素：%s。", " Left out: %s.").With(leftOut).In(b.Lang)
	}
	b.Add(first)
	if drawing := chart(b, budget); drawing != nil {
		note := b.T("这是容量表本身的不确定度，不含使用时测量液位的误差。规程的要求只针对总容量。",
			"This is the table's own uncertainty, without that of gauging a level. "+
				"The regulation's class is for the total capacity alone.")
		b.Add(review.Block{Title: named("不确定度随液位的变化", "Uncertainty against level"), Drawing: drawing, Note: note})
	}
}

func components(b *review.Builder, budget *uncertainty.Budget) *review.Table {
	table := &review.Table{Headings: []string{
		b.T("分量", "Component"), "u", b.T("贡献/L", "Effect/L"), b.T("占比/%", "Share/%"), b.T("类别及依据", "Type and basis"),
	}}
	for _, c := range budget.Components {
		u := slices.Compact([]string{twoFigures(c.Least), twoFigures(c.Most)})
		basis := b.T("%s 类。%s", "%s. %s", c.Type, c.Basis)
		table.Add(review.Words(c.Name.In(b.Lang)), review.Words(strings.Join(u, b.T("～", "–"))+" "+c.Unit),
			review.Number(c.Litres, 2), review.Number(c.Share, 2), review.Words(basis))
	}
	return table
}

func twoFigures(u float64) string {
	const mostPlaces = 4
	if math.IsNaN(u) {
		return "—"
	}
	return decimal.Short(u, int(min(max(1-math.Floor(math.Log10(u)), 0), mostPlaces)))
}
