package teaching

import (
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Extension ends the name of an exported template.
const Extension = "tanktemplate"

// MaxFileSize is the most bytes that a template's file may have. Real ones have some tens of kilobytes.
const MaxFileSize = 4 << 20

// Write writes a template's file.
func (t *Template) Write(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", " ")
	return encoder.Encode(t)
}

// Title names a template for the trail. Its digest tells one saving from another, whatever they are called.
func (t *Template) Title() string {
	unnamed, digest := *t, sha256.New()
	unnamed.Name = ""
	_ = unnamed.Write(digest) // a hash takes all that it is given
	return strings.TrimSpace(fmt.Sprintf("%s #%.4x", t.Name, digest.Sum(nil)))
}

// Renamed returns the template under another name, if one is given.
func (t *Template) Renamed(name string) *Template {
	renamed := *t
	renamed.Name = cmp.Or(strings.TrimSpace(name), t.Name)
	return &renamed
}

// Parse reads a template's file, and checks it.
func Parse(data []byte, editions []*engine.Edition) (*Template, error) {
	var t Template
	err := json.Unmarshal([]byte(strings.TrimPrefix(string(data), "\ufeff")), &t)
	switch {
	case t.Format > Format:
		return nil, text.Errorf("此模板的格式版本为 %d，由较新的程序写成；请升级本程序",
			"this template has format %d, written by a newer program; upgrade this one", t.Format)
	case t.Format < 1:
		return nil, text.Errorf("这不是本程序导出的模板文件", "this is not a template that this program exported")
	case err != nil:
		return nil, text.Errorf("模板文件已损坏：%s", "the template's file is damaged: %s", err)
	}
	if err := CheckName(t.Name); err != nil {
		return nil, err
	}
	_, err = t.Edition(editions)
	return &t, err
}

// CheckName says why a template cannot have a name, or returns nil.
func CheckName(name string) error {
	const longest = 60
	if name == "" || name != strings.TrimSpace(name) || utf8.RuneCountInString(name) > longest ||
		strings.ContainsFunc(name, unicode.IsControl) {
		return text.Errorf("模板的名称应为一行文字，不超过 %d 个字", "a template's name is one line of at most %d letters", longest)
	}
	return nil
}

// Edition returns the edition that a template is for, once it has checked the template against it.
// No other method may be called on a template that fails.
func (t *Template) Edition(editions []*engine.Edition) (*engine.Edition, error) {
	const mostLessons = 1000
	edition, err := engine.Select(editions, field.Tree{"kind": t.Kind, "regulation": t.Regulation})
	if err != nil {
		return nil, err
	} else if len(t.Lessons) > mostLessons {
		return nil, text.Errorf("一个模板最多 %d 条", "a template has at most %d lessons", mostLessons)
	}
	for i, l := range t.Lessons {
		if !l.isSound(edition.Decl) {
			return nil, text.Errorf("模板的第 %d 条有误，或用到了本程序没有的项目",
				"the template's lesson %d is faulty, or names a field that this program does not have", i+1)
		}
	}
	for _, fixed := range t.Fixed {
		if !isTaught(fixed.Field, edition.Decl) {
			return nil, text.Errorf("模板给定了本程序没有的项目 %s", "the template fixes %s, which is no field", fixed.Field)
		}
	}
	return edition, nil
}

func (l *Lesson) isSound(record *field.Decl) bool {
	const deepest = 8
	within := func(limit int, numbers ...int) bool {
		return !slices.ContainsFunc(numbers, func(n int) bool { return n < 0 || n > limit })
	}
	a, e := l.Anchor, l.Entries
	if len(l.Tracks) == 0 || !within(deepest, l.Depth) ||
		!within(mostItems, a.Lead+mostItems/2, a.Side+mostItems/2, a.Span, e.Skip, e.Count, e.Gap, len(l.Tracks)) ||
		!within(max(a.Twins, 1)-1, a.Nth) {
		return false
	}
	for _, level := range l.Levels {
		if !within(mostItems, level.First) || field.LabelOf(level.By).IsZero() {
			return false
		}
	}
	return !slices.ContainsFunc(l.Tracks, func(t Track) bool {
		return !t.isSound(record) || !within(mostItems, t.Back) || !within(max(t.Twins, 1)-1, t.Nth)
	})
}

func (m Meaning) isSound(record *field.Decl) bool {
	switch m.Use {
	case Reading:
		isStranger := func(s Sort) bool { return !slices.Contains(kinOf(m.Field, record), s.Field) }
		return isTaught(m.Field, record) && !slices.ContainsFunc(m.Sorts, isStranger) &&
			(m.Sign == nil || slices.Contains(signsOf(m.Field, record), m.Sign.Field))
	case Result:
		return m.Step != "" && strings.Count(m.Step, "*") == len(m.Field.lists())
	}
	return m.Use == "" || m.Use == Label || m.Use == Aside
}

// isTaught reports whether a pattern is that of a field which a book can give.
func isTaught(p Pattern, record *field.Decl) bool { return slices.Contains(Fields(record), p) }
