package templates

import (
	"cmp"
	"io/fs"
	"strings"
	"sync"

	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates/internal/page/doc"
	"tankcert/templates/internal/page/fonts"
	"tankcert/templates/internal/page/typeset"
)

// Font is a font that a lab adds, for the characters that the built-in ones lack.
type Font struct{ file *fonts.File }

// ReadFont reads a TrueType or OpenType font, or a collection. It refuses one whose maker forbids embedding.
func ReadFont(data []byte) (*Font, error) {
	file, err := fonts.Read(data)
	if err != nil {
		return nil, err
	}
	return &Font{file}, nil
}

// Name returns the font's family, which may be empty.
func (f *Font) Name() string { return f.file.Name }

// Fonts returns a lab's fonts, in the order in which they are tried. It is called only when one is needed.
type Fonts func() ([]*Font, error)

// BorrowedFont is the name of the font that [Request.Borrowed] is given.
const BorrowedFont = "added-characters.ttf"

// once returns the fonts as the typesetter takes them. If they cannot be had, it puts the reason in failure.
func (f Fonts) once(failure *error) func() []*fonts.File {
	return sync.OnceValue(func() (files []*fonts.File) {
		if f == nil {
			return nil
		}
		added, err := f()
		for _, font := range added {
			files = append(files, font.file)
		}
		*failure = err
		return files
	})
}

// Check returns why a text cannot be printed with the built-in fonts and these, or nil.
func (f Fonts) Check(s string) error {
	var failure error
	err := typeset.Check(s, f.once(&failure))
	return cmp.Or(failure, err)
}

// Unprintable lists the texts in a result's record that cannot be printed.
func (f Fonts) Unprintable(result *engine.Result) (problems []field.Problem) {
	var failure error
	added := f.once(&failure)
	eachText(result.Fields, func(at field.Ref, s string) {
		if err := typeset.Check(s, added); err != nil {
			problems = append(problems, field.Problem{At: at, Message: text.Of(cmp.Or(failure, err))})
		}
	})
	return problems
}

// eachText visits the texts that a record uses, but for the names of files, which no certificate needs to print.
func eachText(n *field.Node, visit func(field.Ref, string)) {
	unusual := func(r rune) bool { return r < ' ' || r > '~' }
	s, _ := n.Raw.(string)
	if n.Applies && n.Kind == field.KindText && !n.File && strings.ContainsFunc(s, unusual) {
		visit(n.At, s)
	}
	for _, child := range n.Children {
		eachText(child, visit)
	}
}

// fonts returns the request's own, or else the one that was enclosed with its files.
func (r Request) fonts() Fonts {
	if r.Fonts != nil || r.Files == nil {
		return r.Fonts
	}
	return func() ([]*Font, error) {
		data, err := fs.ReadFile(r.Files, BorrowedFont)
		if err != nil {
			return nil, nil //nolint:nilerr // there is none, and the character is reported as lacking
		}
		font, err := ReadFont(data)
		if err != nil {
			return nil, err
		}
		return []*Font{font}, nil
	}
}

// minding returns the request with what it must know of a record's texts, which it sees only as parts of lines.
func (r Request) minding(result *engine.Result) Request {
	eachText(result.Fields, func(_ field.Ref, s string) { r.disorder = cmp.Or(r.disorder, fonts.CheckOrder(s)) })
	return r
}

// typeset lays a document out, with the characters that it must borrow.
func (r Request) typeset(document *doc.Document) (*typeset.Book, error) {
	var failure error
	book, err := typeset.SetWith(document, r.Form, r.fonts().once(&failure))
	if err = cmp.Or(failure, err); err != nil {
		return nil, err
	}
	borrowed, err := book.Metrics.Cut()
	if borrowed == nil {
		return book, err
	}
	if r.Borrowed != nil {
		r.Borrowed(borrowed)
	}
	return book, r.disorder
}
