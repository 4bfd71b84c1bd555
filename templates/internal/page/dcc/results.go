package dcc

import (
	"slices"
	"strings"

	"tankcert/engine"
	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/engine/uncertainty"
	"tankcert/engine/working"
)

// units are those of D-SI. A percentage is written as a plain ratio.
var units = map[string]string{
	"": `\one`, "%": `\one`, "°": `\degree`,
	"mm": `\milli\metre`, "m": `\metre`, "m²": `\metre\tothe{2}`, "L": `\litre`,
	"℃": `\degreecelsius`, "kg": `\kilogram`, "kg/m³": `\kilogram\metre\tothe{-3}`, "kPa": `\kilo\pascal`,
}

// reviewersOnly are the summary's figures that a certificate does not state as they stand.
var reviewersOnly = []string{"uncertainty_percent", "tank_uncertainties_percent"}

func (c Certificate) results() (*element, error) {
	var results []*element
	for _, figure := range c.Summary {
		if figure.Rows != nil || slices.Contains(reviewersOnly, figure.Key) {
			continue
		}
		result, err := c.figure(figure)
		if err != nil {
			return nil, err
		}
		results = append(results, result)
	}
	tables, err := c.tables()
	if err != nil {
		return nil, err
	}
	if len(results) == 0 { // An inspection may measure nothing, and the schema wants one result at least.
		conclusion := words("text", c.Conclusion())
		results = append(results, group("result", named("检定结论", "Conclusion"), group("data", conclusion)))
	}
	method := group("usedMethod", words("name", c.Edition.Title),
		words("description", field.LabelOf(c.Job.Verification)), leaf("norm", c.Edition.Code))
	methods := []*element{method}
	if c.Calibration() {
		own := c.Job.Commission
		methods[0] = group("usedMethod", words("name", text.Plain(orNotGiven(own.MethodTitle))),
			words("description", c.label("basis")), leaf("norm", own.MethodCode))
	}
	if reference := c.stated("reference"); reference != "" {
		methods = append(methods,
			group("usedMethod", words("name", text.Plain(reference)), words("description", c.label("reference"))))
	}
	return group("measurementResult",
		words("name", text.Plain(c.Printed.Title)),
		group("usedMethods", methods...),
		c.standards(), c.conditions(), group("results", append(results, tables...)...)), nil
}

func (c Certificate) figure(figure working.Figure) (*element, error) {
	numbers := figure.List
	if numbers == nil {
		numbers = figure.Value.All()
	}
	var quantities []*element
	var name text.Text
	for _, n := range numbers {
		n = c.StatedUncertainty(n)
		shown, unit := c.Show(n), ""
		if step, ok := c.Step(n.From); ok {
			name, unit = step.Name, step.Unit
		} else if decl := c.Edition.Decl.Find(n.From); n.From.InRecord() && decl != nil {
			name, unit = decl.Label, decl.Unit
		}
		if _, ok := units[unit]; !ok {
			return nil, text.Errorf("“%s”的单位 %s 无法写入数字证书",
				"the unit of “%s”, %s, cannot be written in a digital certificate", name, unit)
		}
		quantity := group("quantity", words("name", c.Describe(n.From)), measure(shown, unit, c.class(n)))
		quantities = append(quantities, quantity)
	}
	if name.IsZero() {
		name = text.Plain(figure.Key)
	}
	key := figure.Key
	if len(numbers) > 0 && c.StatedUncertainty(numbers[0]).From != numbers[0].From { // it is no longer the class
		key = "evaluated_uncertainty"
	}
	return group("result", words("name", name), group("data", quantities...)).tagged(key), nil
}

// measure returns a number, written as the certificate prints it, with its unit.
func measure(shown, unit string, expanded *element) *element {
	if percent, err := field.ParseNumber(shown); err == nil && unit == "%" {
		_, fraction, _ := strings.Cut(shown, ".")
		shown = decimal.Fixed(percent/100, len(fraction)+2)
	}
	return group("si:real", leaf("si:value", shown), leaf("si:unit", units[unit]), expanded)
}

// class returns the stated expanded uncertainty in litres, if n is a tank's capacity.
func (c Certificate) class(n field.Number) *element {
	measured, ok := c.Outcome.(uncertainty.Measured)
	if !ok {
		return nil
	}
	tanks := measured.Measurands()
	for _, tank := range tanks {
		if tank.Total == n || len(tanks) == 1 && n == c.Figure("total_l") {
			litres := n.N * c.StatedUncertainty(tank.Class).N / 100
			return group("si:expandedUnc", leaf("si:uncertainty", decimal.Fixed(litres, 0)),
				leaf("si:coverageFactor", "2"), leaf("si:coverageProbability", "0.95"))
		}
	}
	return nil
}

func (c Certificate) standards() *element {
	var all []*element
	for _, s := range c.Job.Traceable() {
		numbers := group("identifications",
			identification("calibrationLaboratory", s.SerialNo, text.New("编号", "Serial no.")),
			identification("other", s.CertificateNo, text.New("溯源证书编号", "Its certificate")))
		all = append(all, group("measuringEquipment", words("name", text.Plain(orNotGiven(s.Name))),
			words("description", particulars(s)), numbers))
	}
	return group("measuringEquipments", all...)
}

func particulars(s engine.Standard) text.Text {
	parts := []text.Text{text.Plain(s.Range), text.Plain(s.Accuracy)}
	if !s.ValidUntil.IsZero() {
		parts = append(parts, text.New("有效期至 %s", "valid until %s").With(s.ValidUntil.Format(field.DateLayout)))
	}
	return text.Join(parts, text.New("；", "; "))
}

func (c Certificate) conditions() *element {
	condition := func(name *element, content *element) *element {
		if content == nil {
			return nil
		}
		return group("influenceCondition", name, group("data", content))
	}
	reading := func(n field.Number, unit string) *element {
		if !n.Known() {
			return nil
		}
		return group("quantity", measure(decimal.Exact(n.N), unit, nil))
	}
	air := c.Job.Environment
	return group("influenceConditions",
		condition(named("地点", "Place"), words("text", text.Plain(c.Job.Place))),
		condition(named("环境温度", "Air temperature"), reading(air.Temperature, "℃")),
		condition(named("相对湿度", "Relative humidity"), reading(air.Humidity, "%")),
		condition(named("风力（级）", "Wind force"), reading(air.WindForce, "")))
}
