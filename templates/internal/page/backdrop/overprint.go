package backdrop

import (
	"fmt"
	"strings"

	"tankcert/engine/text"
)

const stockPrefix = "Stock"

// Overprint returns the pages of one of our PDFs without the backgrounds that the paper already bears, and moved right
// and down by some millimetres. Nothing is laid out again, so an issued certificate's copy says just what it says.
func Overprint(pdf []byte, right, down float64) ([]byte, error) {
	f, err := open(pdf)
	if err != nil {
		return nil, err
	}
	const madeHere reference = -1 // no file has such an object
	const nothing, shift = madeHere, madeHere - 1
	f.objects[nothing] = asXObject(&stream{dictionary: dictionary{}}, array{0, 0, 1, 1}, nil)
	f.objects[shift] = &stream{data: fmt.Appendf(nil, "1 0 0 1 %.3f %.3f cm", right*pointsPerMM, -down*pointsPerMM)}
	pages, preprinted := f.pages(), false
	for i, page := range pages {
		drawn := f.dictionary(f.dictionary(page["Resources"])["XObject"])
		for key := range drawn {
			if strings.HasPrefix(string(key), stockPrefix) {
				drawn[key], preprinted = nothing, true
			}
		}
		pages[i] = dictionary{
			"MediaBox": page["MediaBox"], "Resources": page["Resources"],
			"Contents": append(array{shift}, f.list(page["Contents"])...),
		}
	}
	if f.err == nil && !preprinted {
		return nil, text.Errorf("这份文件没有用带预印页的机构表单，不能套打",
			"this document is not on a form with pre-printed pages, so there is nothing to print onto")
	}
	return document(f, pages)
}
