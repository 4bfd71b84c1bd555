package oil

import (
	"cmp"
	"encoding/json"
	"slices"

	"tankcert/engine"
	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/oil"
	"tankcert/engine/text"
	"tankcert/templates/internal/parts/review"
)

// Calculator returns the quick calculator for a tank's result, if that has a table fit for use.
func Calculator(tank *engine.Result) []review.Spec {
	_, gaugeable := tank.Outcome.(engine.Gaugeable)
	if !gaugeable || !tank.Verdict().Usable() || tank.Job.Verification == engine.InUse {
		return nil
	}
	return []review.Spec{{Key: "quantity", Title: text.New("油量速算", "Oil quantity"), ScreenOnly: true, Build: calculate}}
}

// calculator fills a gauging record from a panel's controls, so that its answer is the one that a ticket would give.
type calculator struct {
	*review.Builder
	block  review.Block
	record field.Tree
}

func calculate(b *review.Builder) {
	c := calculator{Builder: b, block: review.Block{Title: b.T("读数", "Readings")}, record: oil.Edition1989.Blank()}
	c.askAll()
	if c.block.Warning != "" {
		b.Add(c.block)
		return
	}
	own := func(string) (engine.Certificate, error) { return engine.Certificate{Result: b.Result}, nil }
	result := oil.Edition1989.ComputeWith(c.record, engine.Options{Sources: engine.Sources{Certificate: own}})
	c.report(result)
	if len(result.Problems) > 0 {
		b.Add(c.block)
		return
	}
	t, shown := ticketOf(result), &review.Builder{Result: result, Lang: b.Lang}
	g := t.Gauge
	c.block.Figures = shown.Figures(g.Mass.Net, g.Mass.NetStandard, g.Volume.Observed, g.Oil.Density)
	c.block.Note = b.T("速算不保存，也不核对证书是否仍然有效；需要计量单时，请新建油量计量任务。",
		"Nothing here is saved, and the certificate's validity is not checked; "+
			"for a ticket, start an oil quantity job.")
	working := workingBlock(shown, t)
	// The steps belong to another result, so the cells cannot link to them.
	for i := range c.block.Figures {
		c.block.Figures[i].Ref = ""
	}
	for _, row := range working.Table.Rows {
		for i := range row {
			row[i].Ref = ""
		}
	}
	b.Add(c.block, working)
}

func (c *calculator) askAll() {
	c.record.Set("/data/tank/certificate", cmp.Or(c.Job.CertificateNo, "—"))
	names, chosen := c.TableNames(), 0
	if names[0] != "" {
		chosen = c.Choose(&c.block, "tank", c.T("液舱", "Tank"), names...)
		c.record.Set("/data/tank/name", names[chosen])
	}
	tank, err := c.Tank(names[chosen])
	if err != nil {
		c.Warn(&c.block, err)
		return
	}
	// What is asked follows JJF 1014's own kinds of tank, as a ticket's form does.
	kind, level := tank.Terms.Type, field.Ref("/data/dip_mm")
	c.record.Set("/data/tank/type", kind)
	switch kind {
	case "ship":
		c.ask("/data/trim_m", "0")
		c.ask("/data/list_deg", "0")
	case "sphere":
		level = "/data/gauge_mm"
		c.record.Set("/data/gauging", string(oil.ByLevelGauge))
	}
	c.askLevel(level, kind != "sphere")
	c.ask("/data/water_mm", "0")
	c.ask("/data/oil_temperature_c", "")
	if kind != "ship" {
		c.ask("/data/air_temperature_c", "")
	}
	if kind == "vertical" {
		insulated := c.Choose(&c.block, "insulated", c.T("保温罐", "Insulated"), c.T("否", "No"), c.T("是", "Yes")) == 1
		c.record.Set("/data/insulated", insulated)
		c.choose("/data/wall_rule", "jjf1014")
	}
	c.askDensity()
}

func (c *calculator) askLevel(at field.Ref, byTape bool) {
	if !byTape || c.Choose(&c.block, "gauging", c.T("检尺方法", "Method"), c.T("测实法", "Dip"), c.T("测空法", "Ullage")) == 0 {
		c.ask(at, "")
		return
	}
	c.record.Set("/data/gauging", string(oil.ByUllage))
	c.ask("/data/held_mm", "")
	c.ask("/data/wetted_mm", "0")
}

func (c *calculator) askDensity() {
	switch {
	case c.choose("/data/oil", "product") == "other":
		c.ask("/data/density20_kg_m3", "")
		c.ask("/data/vcf", "")
	case c.Choose(&c.block, "density", c.T("密度", "Density"), c.T("视密度", "By hydrometer"), c.T("标准密度", "At 20 ℃")) == 1:
		c.ask("/data/density20_kg_m3", "")
	default:
		c.ask("/data/hydrometer/reading_kg_m3", "")
		c.ask("/data/hydrometer/temperature_c", "")
	}
}

func (c *calculator) ask(at field.Ref, initial string) {
	d := oil.Edition1989.Decl.Find(at)
	if n := c.Ask(&c.block, d.Key, d.Label.In(c.Lang), d.Unit, initial); n.Known() {
		c.record.Set(at, json.Number(decimal.Exact(n.N)))
	}
}

// choose offers a choice with one option put first, as that is what an untouched control shows.
func (c *calculator) choose(at field.Ref, first string) string {
	d := oil.Edition1989.Decl.Find(at)
	i := slices.IndexFunc(d.Options, func(o field.Option) bool { return o.Value == first })
	options := slices.Concat(d.Options[i:i+1], d.Options[:i], d.Options[i+1:])
	labels := make([]string, len(options))
	for i, o := range options {
		labels[i] = o.Label.In(c.Lang)
	}
	value := options[c.Choose(&c.block, d.Key, d.Label.In(c.Lang), labels...)].Value
	c.record.Set(at, value)
	return value
}

// report warns of wrong values, of doubts and then of other findings. Blanks only call for a prompt.
func (c *calculator) report(result *engine.Result) {
	var warnings []text.Text
	for _, p := range result.Problems {
		if p.Missing {
			c.block.Note = c.T("填齐各项读数后，此处显示油量。", "The quantity appears here once all the readings are in.")
		} else {
			label := oil.Edition1989.Decl.Find(p.At).Label
			warnings = append(warnings, text.New("%s：%s", "%s: %s").With(label, p.Message))
		}
	}
	if len(result.Problems) == 0 {
		for _, f := range result.OpenDoubts() {
			label := oil.Edition1989.Decl.Find(f.At).Label
			warnings = append(warnings, text.New("存疑（%s）：%s", "In doubt (%s): %s").With(label, f.Message))
		}
		for _, f := range result.Findings {
			if !f.Open() {
				warnings = append(warnings, f.Message)
			}
		}
	}
	c.block.Warning = text.Join(warnings, text.New("。", ". ")).In(c.Lang)
}
