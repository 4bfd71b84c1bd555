package issued

import (
	"encoding/json"
	"errors"
	"maps"
	"slices"
	"strings"

	"tankcert/app/internal/signing/seal"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/engine/working"
)

const (
	// listedChanges is how many of the record's changes a certificate lists, and how many of its results'.
	listedChanges = 8
	// longestValue, in characters, is as much of a changed text as is quoted.
	longestValue = 60
)

// Changes says how a result differs from the certificate that it is to replace: in its record, and then in the
// figures and tables that are printed.
func Changes(tx *archive.Tx, number string, now *engine.Result) ([]text.Text, error) {
	recordFile, recordErr := tx.Frozen(archive.RecordPart, number)
	resultsFile, resultsErr := tx.Frozen(archive.ResultsPart, number)
	if err := errors.Join(recordErr, resultsErr); errors.Is(err, archive.ErrDamaged) {
		return []text.Text{text.New("原件的存档已损坏，无法逐项比对", "The original is damaged, and cannot be compared")}, nil
	} else if err != nil {
		return nil, err
	}
	var was results
	record, err := field.ParseJSON(recordFile)
	if err := errors.Join(err, json.Unmarshal(resultsFile, &was)); err != nil {
		return nil, err
	}
	changes := shortened(recordChanges(record, now))
	if len(changes) == 0 {
		changes = []text.Text{text.New("记录的内容没有改动", "The record is unchanged")}
	}
	if len(now.Problems) > 0 {
		return changes, nil
	}
	return append(changes, was.changesTo(now)...), nil
}

var changed = text.New("%s：由 %s 改为 %s", "%s: from %s to %s")

func recordChanges(was field.Tree, now *engine.Result) (changes []text.Text) {
	for _, c := range field.Itemised(field.Diff(was, now.Record)) {
		decl := now.Edition.Decl.Find(c.At)
		if decl == nil || c.At == "/job/certificate_no" || !c.At.Within("/job") && !c.At.Within("/data") {
			continue
		}
		quoted := func(value any) text.Text {
			if value == nil {
				return text.New("（空）", "(blank)")
			}
			shown := text.New(cut(decl.Show(value, text.Chinese)), cut(decl.Show(value, text.English)))
			if decl.Numeric() {
				return text.Join([]text.Text{shown, text.Plain(decl.Unit)}, text.Plain(" "))
			}
			return text.Plain("“%s”").With(shown)
		}
		name := inWords(now.Describe(c.At), c.At.Within("/job"))
		changes = append(changes, changed.With(name, quoted(c.From), quoted(c.To)))
	}
	return changes
}

// inWords names on paper what the screen names by a trail, as in 板厚（罐体，第 2 圈板）. The trail to one of the job's
// particulars begins with the title of their screen, which tells a reader nothing.
func inWords(trail text.Text, particular bool) text.Text {
	word := func(trail, opening, comma, closing string) string {
		names := strings.Split(trail, " › ")
		if particular && len(names) > 1 {
			names = names[1:]
		}
		last := len(names) - 1
		if last == 0 {
			return names[0]
		}
		return names[last] + opening + strings.Join(names[:last], comma) + closing
	}
	return text.New(word(trail.ZH, "（", "，", "）"), word(trail.EN, " (", ", ", ")"))
}

// asPrinted returns a result with its unit. Volumes are worked in litres, and certificates state them in m³.
func asPrinted(step working.Step, value float64) string {
	if step.Unit == "L" {
		return decimal.Fixed(value/1000, 3) + " m³"
	}
	return step.Quantity(value)
}

func cut(s string) string {
	words := []rune(strings.Join(strings.Fields(s), " "))
	if len(words) > longestValue {
		return string(words[:longestValue]) + "…"
	}
	return string(words)
}

func (was results) changesTo(now *engine.Result) []text.Text {
	var changes []text.Text
	if was.Verdict != now.Verdict() {
		changes = append(changes, changed.With(text.New("结论", "Conclusion"),
			now.Edition.Conclusion(was.Verdict), now.Edition.Conclusion(now.Verdict())))
	}
	for _, figure := range now.Summary {
		for _, n := range append(figure.Value.All(), figure.List...) {
			step, isStep := now.Step(now.StatedUncertainty(n).From)
			before, had := was.Steps[step.ID]
			if !isStep || !had || !now.Edition.Prints(figure.Key) {
				continue
			} else if from, to := asPrinted(step, before), asPrinted(step, step.Value); from != to {
				changes = append(changes, changed.With(inWords(step.Title(), false), from, to))
			}
		}
	}
	changes = shortened(changes)
	tables := seal.ResultsOf(now).Tables
	switch {
	case len(tables) > 0 && !maps.Equal(was.Tables, tables):
		return append(changes, text.New("容量表的表值有变化，应以本件为准", "The capacity table has changed; use this one"))
	case len(changes) == 0:
		return []text.Text{text.New("测量结果没有变化", "The results are unchanged")}
	}
	return changes
}

func shortened(changes []text.Text) []text.Text {
	more := len(changes) - listedChanges
	if more <= 1 {
		return changes
	}
	return append(slices.Clip(changes[:listedChanges]), text.New("另有 %d 处改动", "and %d more changes").With(more))
}
