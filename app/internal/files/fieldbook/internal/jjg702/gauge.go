package jjg702

import (
	"math"
	"regexp"
	"strings"

	"tankcert/app/internal/files/fieldbook/internal/layout"
	"tankcert/app/internal/files/fieldbook/internal/reading"
	"tankcert/app/internal/files/fieldbook/internal/wording"
	"tankcert/app/internal/files/intake"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// symbols are the labels of format four, which stand under 上部基准点 or 下部基准点.
const symbols = tanks + "/symbols"

var gaugeTerms = []layout.Term{layout.Figures(symbols, "mm", "X", "Y", "Z", "H", "H0")}

// symbolKeys holds the field that each symbol names under each title. The regulation tells H from h by its case.
var symbolKeys = map[string]map[string]string{
	"":  {"H0": "inner_height_mm", "h0": "inner_height_mm"},
	"上": {"x": "upper_x_mm", "y": "upper_y_mm", "H": "reference_height_mm", "h": "upper_height_mm"},
	"下": {"x": "x_mm", "y": "y_mm", "z": "z_mm", "H": "reference_height_mm"},
}

var (
	// gaugeBoxes matches a title with a box for each sort of gauge point: 计量管/口测量（☑计量管 □计量口）.
	gaugeBoxes  = regexp.MustCompile(`\((.?计量[管口].{1,2}计量[管口].?)\)$`)
	pipeOrHatch = &field.Decl{Kind: field.KindText, Options: []field.Option{
		field.Choose("pipe", "计量管", "Pipe"), field.Choose("hatch", "计量口", "Hatch"),
	}}
)

func readGauge(r *reading.Reader, gauge field.Ref) {
	r.Entry(gauge.Key("pipe"))
	for _, title := range r.Titles {
		if boxes := gaugeBoxes.FindStringSubmatch(wording.Plain(title.Text)); boxes != nil && r.Sees(title) {
			if isPipe := reading.Choose(pipeOrHatch, boxes[1]); isPipe != nil {
				r.Assume(gauge.Key("pipe"), isPipe == "pipe")
			}
		}
	}
	for _, e := range r.Entries(symbols) {
		symbol := e.Name
		if strings.HasPrefix(symbol, "h") && strings.ContainsAny(e.Cell.Text, "HＨ") {
			symbol = strings.ToUpper(symbol)
		}
		key := symbolKeys[""][symbol]
		for _, title := range r.Over(e.Cell) {
			if point, _, isPoint := strings.Cut(wording.Plain(title.Text), "基准点"); isPoint && key == "" {
				key = symbolKeys[strings.TrimSuffix(point, "部")][symbol]
				break
			}
		}
		if key != "" && r.Applies(gauge.Key(key)) && !r.IsTaught(gauge.Key(key)) {
			r.Take(gauge.Key(key), []*layout.Entry{e})
		}
	}
	readBoxL(r, gauge)
}

// readBoxL reads format four's box L. The regulation does not define it, but it stands where 7.4.2.1 has the upper
// height h. It is taken for h where it is H less H₀, and is otherwise asked about.
func readBoxL(r *reading.Reader, gauge field.Ref) {
	const agree = 30 // mm: the deck's plate, and the scatter of three readings
	at := gauge.Key("upper_height_mm")
	term := layout.Term{At: layout.Bare(at), Decl: r.Edition.Decl.Find(at)}
	for _, label := range r.Ignored() {
		symbol, number, _ := strings.Cut(wording.Plain(label.Text), ":")
		above := wording.Plain(label.Sheet.At(label.Row-1, label.Col).Text)
		if symbol != "l" || !strings.HasPrefix(above, "y") || !r.Sees(label) || r.Has(at) {
			continue
		}
		cell := label.Sheet.At(label.Row, label.End())
		v := layout.Value{Term: term, Cell: cell, Whole: cell}
		if number != "" {
			v.Cell, v.Whole = layout.Part(label, number), label
		}
		if !intake.IsNumber(v.Cell) {
			continue
		}
		rest := r.NumberAt(gauge.Key("reference_height_mm")) - r.NumberAt(gauge.Key("inner_height_mm"))
		message := text.New("“L”（%s）是上部高 h 吗？", "Is “L” (%s) the upper height h?").With(v.Text())
		if math.Abs(rest-r.Figure(v)) <= agree || r.Ask(v.Cell.Address(), v.Cell, message,
			field.Choose("h", "是上部高 h", "It is h"), field.Choose("ignore", "不用", "Leave out")) == "h" {
			r.Use(label)
			r.Put(at, v)
		}
	}
}
