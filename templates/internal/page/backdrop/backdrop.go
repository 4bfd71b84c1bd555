// Package backdrop takes the pages of a lab's own PDF, or its pictures, to lie behind what we print.
//
// It reads no more of the format than copying a page needs, and copies only what draws the page. The libraries that
// do this either fail on object streams, or are a whole PDF toolkit that every start of the program would pay for.
package backdrop

import (
	"bytes"
	"fmt"

	"tankcert/engine/text"
)

// Size is a page's as it is shown, in millimetres.
type Size struct{ Width, Height float64 }

// Cleaned is a PDF that holds nothing but its pages' marks.
type Cleaned struct {
	PDF []byte
	// Annotations counts the comments, stamps and fields that were left out, and so will not show.
	Annotations int
}

const mostPages = 20

// Clean reads a PDF, a PNG or a JPEG.
func Clean(content []byte) (cleaned Cleaned, err error) {
	const signatureWithin = 1024
	if !bytes.Contains(content[:min(len(content), signatureWithin)], []byte(signature)) {
		cleaned.PDF, err = pictured(content)
		return cleaned, err
	}
	f, err := open(content)
	if err != nil {
		return cleaned, err
	}
	pages := f.pages()
	layers := f.dictionary(f.dictionary(f.dictionary(f.trailer["Root"])["OCProperties"])["D"])
	if len(pages) > mostPages {
		return cleaned, text.Errorf("这个 PDF 有 %d 页，超过了 %d 页；请只导出空白表单的各页",
			"this PDF has %d pages, which is over %d; export only the pages of the blank form", len(pages), mostPages)
	} else if len(f.array(layers["OFF"])) > 0 || f.name(layers["BaseState"]) == "OFF" { // they would come to show
		return cleaned, text.Errorf("这个 PDF 含有隐藏的图层；请删去或合并图层后重新导出",
			"this PDF has hidden layers; delete or flatten them, and export it again")
	}
	for i, page := range pages {
		for _, annotation := range f.array(page["Annots"]) {
			if f.name(f.dictionary(annotation)["Subtype"]) != "Link" {
				cleaned.Annotations++
			}
		}
		v := f.viewOf(page)
		pages[i] = dictionary{
			"MediaBox": v.box(), "Rotate": 90 * v.turns,
			"Resources": page["Resources"], "Group": page["Group"], "Contents": f.contents(page),
		}
	}
	cleaned.PDF, err = document(f, pages)
	return cleaned, err
}

// Sizes returns those of a PDF's pages.
func Sizes(pdf []byte) (sizes []Size, err error) {
	f, err := open(pdf)
	if err != nil {
		return nil, err
	}
	for _, page := range f.pages() {
		sizes = append(sizes, f.viewOf(page).size())
	}
	return sizes, f.err
}

// Embedding turns a PDF's pages into form XObjects (ISO 32000-1, 8.10) of another file. They share their fonts.
type Embedding struct {
	copier *copier
	pages  []dictionary
}

// Embed begins an embedding whose objects are numbered from first.
func Embed(pdf []byte, first int) (*Embedding, error) {
	f, err := open(pdf)
	if err != nil {
		return nil, err
	}
	return &Embedding{newCopier(f, first), f.pages()}, f.err
}

// Page returns the number of an object that draws a page upright, at its own size.
// One that is seeThrough hides nothing that was drawn before it, even if it is a scan.
func (e *Embedding) Page(index int, seeThrough bool) (int, error) {
	if index < 0 || index >= len(e.pages) {
		return 0, errOdd
	}
	f, page := e.copier.from, e.pages[index]
	v, drawn := f.viewOf(page), f.contents(page)
	asXObject(drawn, v.box(), page["Resources"])
	if drawn.dictionary["Group"] = page["Group"]; seeThrough {
		drawn.dictionary["Group"] = dictionary{"S": name("Transparency"), "I": literal("true")}
		inner := e.copier.add(drawn)
		drawn = asXObject(&stream{dictionary{}, []byte("/Multiply gs /Page Do")}, v.box(), dictionary{
			"XObject":   dictionary{"Page": inner},
			"ExtGState": dictionary{"Multiply": dictionary{"BM": name("Multiply")}},
		})
	}
	drawn.dictionary["Matrix"] = v.upright()
	return int(e.copier.add(drawn)), f.err
}

// Objects returns the bodies of all the objects that the pages need, in the order of their numbers.
func (e *Embedding) Objects() [][]byte { return e.copier.objects }

func asXObject(s *stream, box array, resources value) *stream {
	if resources == nil {
		resources = dictionary{}
	}
	s.dictionary["Type"], s.dictionary["Subtype"] = name("XObject"), name("Form")
	s.dictionary["BBox"], s.dictionary["Resources"] = box, resources
	return s
}

// Name returns what one of our PDFs calls the background of a form's page. [Overprint] knows it by that.
func Name(page int, preprinted bool) string {
	if preprinted {
		return fmt.Sprint("/", stockPrefix, page)
	}
	return fmt.Sprint("/Background", page)
}
