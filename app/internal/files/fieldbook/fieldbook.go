// Package fieldbook reads, unaided, the books that labs lay out for themselves or after a regulation's record forms.
//
// The work is divided among its internal packages. wording tells what a label names, layout finds entries, tables and
// grids by their structure, and reading puts them into a record by the edition's declarations. What only one
// regulation's forms need is in a package named for it, and an edition whose form has none is read without.
package fieldbook

import (
	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/fieldbook/internal/jjg168"
	"tankcert/app/internal/files/fieldbook/internal/jjg642"
	"tankcert/app/internal/files/fieldbook/internal/jjg702"
	"tankcert/app/internal/files/fieldbook/internal/reading"
	"tankcert/app/internal/files/intake"
	"tankcert/engine"
	"tankcert/engine/text"
)

// forms holds what is known of the record forms that editions declare, by their names.
var forms = map[string]reading.Form{
	"JJG 168 appendix E":         jjg168.Form,
	"JJG 642 appendices F and H": jjg642.Form,
	"JJG 702 appendix C":         jjg702.Form,
}

// Recognise starts an empty record of the edition whose record forms a book is most like.
// It returns nil for a book that is like none of them, or as like one as another.
func Recognise(book *cells.Book, editions []*engine.Edition, answers []intake.Answer) (*intake.Draft, error) {
	if err := checkSize(book); err != nil {
		return nil, err
	}
	var best reading.Likeness
	chosen, tried := "", map[string]bool{}
	for _, edition := range editions {
		for _, name := range edition.Forms {
			if tried[name] {
				continue
			}
			tried[name] = true
			if likeness := forms[name].Likeness(book, edition.Decl); likeness.Score > best.Score {
				best, chosen = likeness, name
			} else if likeness.Score == best.Score {
				chosen = ""
			}
		}
	}
	if chosen == "" {
		return nil, nil
	}
	return intake.NewFromForm(book, chosen, best.Cell, editions, answers)
}

// Read adds to a draft all that it can read unaided. It leaves alone the cells that the draft has used, and the fields
// that it has. The book need not be one that Recognise knows.
func Read(book *cells.Book, draft *intake.Draft) error {
	if err := checkSize(book); err != nil || len(draft.Edition.Forms) == 0 {
		return err
	}
	forms[draft.Edition.Forms[0]].ReadInto(draft, book)
	return nil
}

// mostCells is some fifty times what the largest tank's book has. It bounds the searches among labels.
const mostCells = 200_000

func checkSize(book *cells.Book) error {
	count := 0
	for _, sheet := range book.Sheets {
		for _, row := range sheet.Rows {
			if !sheet.Hidden {
				count += len(row)
			}
		}
	}
	if count > mostCells {
		return text.Errorf("原始记录最多 %d 个单元格；请删去无关的工作表",
			"a field book has at most %d cells; remove the sheets that are no part of it", mostCells)
	}
	return nil
}
