package engine

import (
	"strings"
	"unicode"

	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/engine/working"
)

// Unread is an entry, a table or a remark of the field book whose numbers were not read into the record.
// It is a doubt until a person sets it aside.
type Unread struct {
	Source string `key:"source" label:"出处|Where it stands"`
	Label  string `key:"label,optional" label:"原记录中的名称|The book's label"`
	Values string `key:"values" label:"内容|What is written"`
}

// Struck is something that the field book has struck through, with what was written in its place, if anything.
type Struck struct {
	Source string `key:"source" label:"出处|Where it stands"`
	Label  string `key:"label,optional" label:"原记录中的名称|The book's label"`
	Was    string `key:"was" label:"划掉的内容|Struck through"`
	Now    string `key:"now,optional" label:"改为|Replaced by"`
}

// The record's lists of what its field book holds besides its readings.
const (
	UnreadAt field.Ref = "/unread"
	StruckAt field.Ref = "/struck"
)

// accountForBook doubts each part of the field book that was not read, and notes each that was struck through.
func accountForBook(w working.Scope, unread []Unread, struck []Struck) {
	for i, u := range unread {
		w.Doubt(working.Doubt{
			Key: "unread", At: UnreadAt.Index(i),
			Message: text.New("原记录 %s的数值没有读入，未参与计算：%s",
				"The field book's %s was not read, and is not in the result: %s",
			).With(placeInBook(u.Source, u.Label), quoted(u.Values)),
		})
	}
	for i, s := range struck {
		message := text.New("原记录 %s有划改：%s 已划掉，未采用", "The field book's %s has %s struck through, which is not used").
			With(placeInBook(s.Source, s.Label), quoted(s.Was))
		if s.Now != "" {
			message = text.New("%s；改为 %s", "%s; %s takes its place").With(message, quoted(s.Now))
		}
		w.Note("", StruckAt.Index(i), message)
	}
}

func placeInBook(source, label string) text.Text {
	if label == "" {
		return text.New("%s ", "%s").With(quoted(source))
	}
	return text.New("%s（%s）", "%s (%s)").With(quoted(source), quoted(label))
}

// quoted returns a book's words for a message of a few lines. It has none of the pictographs that a document's font
// may lack, since no one can edit them away. The record has the words whole.
func quoted(written string) string {
	const longest = 120
	written = strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.So, unicode.C, unicode.Mn) && r != '°' && r != '℃' {
			return '?'
		}
		return r
	}, written)
	if letters := []rune(written); len(letters) > longest {
		return string(letters[:longest]) + "…"
	}
	return written
}
