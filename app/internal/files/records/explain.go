package records

import (
	"slices"
	"strings"

	"tankcert/app/internal/files/intake"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// unanswered lists open questions, each with its cell and the way to answer it on the command line.
func unanswered(name string, questions []*intake.Question) error {
	const listed = 20 // it keeps the message short; the count tells of the rest
	heading := text.New("%s 有 %d 处需要确认；请修改文件，或用 --answer 回答：",
		"%s leaves %d open question(s); mend the file, or answer with --answer:")
	lines := []text.Text{heading.With(name, len(questions))}
	for _, q := range questions[:min(len(questions), listed)] {
		lines = append(lines, text.New("%s：%s", "%s: %s").With(q.Cell.Address(), q.Message))
		for _, option := range q.Options {
			lines = append(lines, text.Plain("    --answer %s  %s").With(argument(q.ID+"="+option.Value), option.Label))
		}
		if q.Options == nil {
			lines = append(lines, text.Plain("    --answer %s").With(argument(q.ID+"=…")))
		}
	}
	return &text.Error{Message: text.Join(lines, text.Plain("\n"))}
}

// argument quotes what a shell would otherwise split or expand.
func argument(s string) string {
	if strings.ContainsAny(s, " !()&") {
		return "'" + s + "'"
	}
	return s
}

// Err returns a result's problems as [engine.Result.Err] does, each with the cell that it was read from.
func (f *File) Err(result *engine.Result) error {
	if f.Draft == nil {
		return result.Err()
	}
	located := *result
	located.Problems = slices.Clone(result.Problems)
	for i, p := range located.Problems {
		if cell := f.Draft.Origin(p.At); cell != nil {
			located.Problems[i].Message = text.New("%s：%s", "%s: %s").With(cell.Address(), p.Message)
		}
	}
	return located.Err()
}

// Unread names the places of the field book whose numbers were not read, or says nothing if there are none.
func (f *File) Unread() text.Text {
	var places []text.Text
	for i := range field.Items(f.Record.Get(engine.UnreadAt)) {
		places = append(places, text.Plain(f.Record.Text(engine.UnreadAt.Index(i).Key("source"))))
	}
	if places == nil {
		return text.Text{}
	}
	return text.New("有 %d 处数值没有读入：%s", "numbers in %d place(s) were not read: %s").With(len(places), text.List(places))
}
