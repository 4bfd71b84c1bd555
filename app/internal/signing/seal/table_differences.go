package seal

import (
	"cmp"
	"math"
	"slices"

	"tankcert/engine/capacity"
	"tankcert/engine/decimal"
	"tankcert/engine/text"
	"tankcert/engine/working"
)

func tankDifferences(was, is capacity.Tank) []text.Text {
	found := tableDifferences(text.New("容量表", "The capacity table"), was.Table, is.Table)
	if was.Terms == nil {
		return found
	}
	before, after := was.Terms, cmp.Or(is.Terms, &capacity.Terms{})
	roofWas, roofIs := cmp.Or(before.Roof, &capacity.Roof{}), cmp.Or(after.Roof, &capacity.Roof{})
	for _, term := range []struct {
		name    text.Text
		unit    string
		places  int
		was, is float64
	}{
		{wallExpansion, "/℃", typedPlaces, before.Expansion, after.Expansion},
		{text.New("不确定度", "Uncertainty"), "%", 3, before.Uncertainty, after.Uncertainty},
		{text.New("参照高度", "Reference height"), "mm", 0, before.ReferenceHeight, after.ReferenceHeight},
		{text.New("最低计量液位", "Lowest gauged level"), "mm", 0, before.LowestGauged, after.LowestGauged},
		{text.New("浮顶质量", "Roof's mass"), "kg", 0, roofWas.Mass, roofIs.Mass},
		{text.New("非计量区域起点", "No-gauging zone from"), "mm", 0, roofWas.From, roofIs.From},
		{text.New("非计量区域止点", "No-gauging zone to"), "mm", 0, roofWas.To, roofIs.To},
	} {
		shown := working.Formula{Unit: term.unit, Places: term.places}
		if shown.Format(term.was) != shown.Format(term.is) {
			name := text.Trail(text.New("使用条件", "Terms of use"), term.name)
			found = append(found, sized(name, shown, term.was, term.is))
		}
	}
	pressure := text.New("静压力修正表", "The static pressure table")
	found = append(found, tableDifferences(pressure, before.StaticPressure, after.StaticPressure)...)
	return append(found, columnDifferences(columnsOf(before), columnsOf(after))...)
}

func tableDifferences(name text.Text, was, is *capacity.Table) (found []text.Text) {
	if was == nil && is == nil {
		return nil
	} else if was == nil || is == nil {
		return []text.Text{text.New("%s只见于证书或复算之一", "%s is only on the certificate, or only recomputed").With(name)}
	}
	span := func(t *capacity.Table) text.Text {
		return text.New("%s～%s mm", "%s to %s mm").With(decimal.Short(t.Lowest, 1), decimal.Short(t.Highest, 1))
	}
	if span(was) != span(is) {
		found = append(found, differs.With(name, span(was), span(is)))
	}
	greatest, at := 0.0, 0
	for level, litres := range was.Rows(1) {
		if now, err := is.Volume(float64(level)); err == nil && math.Abs(now-litres) > math.Abs(greatest) {
			greatest, at = now-litres, level
		}
	}
	if greatest != 0 {
		found = append(found, text.New("%s最多相差 %s L（液位 %d mm 处）", "%s differs by up to %s L, at %d mm").
			With(name, decimal.Signed(greatest, 0), at))
	}
	return found
}

func columnsOf(terms *capacity.Terms) (columns []capacity.Column) {
	if terms.Inclination != nil {
		columns, _ = terms.Inclination.Columns() // those that have been decoded are at hand
	}
	return columns
}

func columnDifferences(was, is []capacity.Column) (found []text.Text) {
	if !slices.EqualFunc(was, is, sameRows) {
		return []text.Text{text.New("纵倾和横倾修正表的行或列不同", "The tables for trim and list have other rows or columns")}
	}
	volumesWere, correctionsWere := entriesOf(was)
	volumes, corrections := entriesOf(is)
	if gap := greatestGap(volumesWere, volumes); gap != 0 {
		found = append(found, text.New("纵倾和横倾修正表不同，容量最多相差 %s L",
			"The tables for trim and list differ, by up to %s L").With(decimal.Signed(gap, 0)))
	}
	if gap := greatestGap(correctionsWere, corrections); gap != 0 {
		found = append(found, text.New("纵倾和横倾修正表不同，修正值最多相差 %s mm",
			"The corrections for trim and list differ, by up to %s mm").With(decimal.Signed(gap, 0)))
	}
	return found
}

// sameRows reports whether two columns are for one attitude, and have their entries at the same levels.
func sameRows(a, b capacity.Column) bool {
	blankAlike := func(x, y *float64) bool { return (x == nil) == (y == nil) }
	return a.Attitude == b.Attitude && a.DryRows == b.DryRows && slices.Equal(a.Levels, b.Levels) &&
		slices.EqualFunc(a.Corrections, b.Corrections, blankAlike)
}

func entriesOf(columns []capacity.Column) (volumes, corrections []float64) {
	for _, c := range columns {
		volumes = append(volumes, c.Volumes...)
		for _, mm := range c.Corrections {
			if mm != nil {
				corrections = append(corrections, *mm)
			}
		}
	}
	return volumes, corrections
}
