package pastwork

import (
	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Overview is a study as the window and the terminal show it.
type Overview struct {
	Summary     string       `json:"summary"`
	Differences []Difference `json:"differences"`
	// Files are those that were not compared, or that have something to be said of them.
	Files []Remarked `json:"files"`
	// Lacking counts the books that had nothing to be compared with, and Computed all that were computed.
	Lacking  int `json:"lacking"`
	Computed int `json:"computed"`
}

// Difference is a [Comparison] in words and printed figures.
type Difference struct {
	Path    string `json:"path"`
	Title   string `json:"title"`
	Date    string `json:"date"`
	Theirs  string `json:"theirs"`
	Ours    string `json:"ours"`
	Litres  string `json:"litres"`
	Percent string `json:"percent"`
	Class   string `json:"class"`
	// WorstLitres and WorstLevel are empty without a table.
	WorstLitres string   `json:"worstLitres"`
	WorstLevel  string   `json:"worstLevel"`
	Grade       Grade    `json:"grade"`
	GradeName   string   `json:"gradeName"`
	Remarks     []string `json:"remarks"`
	Pairing     []string `json:"pairing"`
}

// Remarked is a [File] in words.
type Remarked struct {
	Path     string   `json:"path"`
	Fate     Fate     `json:"fate"`
	FateName string   `json:"fateName"`
	Notes    []string `json:"notes"`
}

// Overview puts the study in a language.
func (s *Study) Overview(lang text.Lang) Overview {
	in := func(texts []text.Text) (lines []string) {
		for _, t := range texts {
			lines = append(lines, t.In(lang))
		}
		return lines
	}
	o := Overview{Summary: s.Summary().In(lang), Lacking: s.Count(Alone), Computed: s.Count(Alone) + s.Count(Compared)}
	for _, c := range s.Comparisons {
		d := Difference{
			Path: c.Path, Title: c.Title, Date: c.Date,
			Theirs: decimal.Fixed(c.Total.Theirs, 0), Ours: decimal.Fixed(c.Total.Ours, 0),
			Litres: signed(c.Total.Litres(), 0), Percent: signed(c.Percent(c.Total), 3),
			Class: decimal.Short(c.Class, 3), Grade: c.Grade(), GradeName: field.LabelOf(c.Grade()).In(lang),
			Remarks: in(c.Remarks()), Pairing: in(c.Pairing),
		}
		if c.Worst != nil {
			d.WorstLitres, d.WorstLevel = signed(c.Worst.Litres(), 0), decimal.Exact(c.Worst.Level)
		}
		o.Differences = append(o.Differences, d)
	}
	for _, f := range s.ByFate() {
		if f.Notes != nil || f.Fate != Compared && f.Fate != Paired {
			o.Files = append(o.Files, Remarked{f.Path, f.Fate, field.LabelOf(f.Fate).In(lang), in(f.Notes)})
		}
	}
	return o
}

// signed prints a difference to some places, with a sign unless it rounds to nothing.
func signed(n float64, places int) string {
	if n = decimal.Round(n, places); n > 0 {
		return "+" + decimal.Fixed(n, places)
	}
	return decimal.Fixed(n, places)
}
