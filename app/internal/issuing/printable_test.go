package issuing_test

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"tankcert/app/internal/api"
	"tankcert/app/internal/files/report"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/labtest"
	"tankcert/app/internal/signing/seal"
	"tankcert/app/internal/signing/verify"
)

// rare is a character that the built-in fonts lack, and that Go's own font has.
const rare = "☻"

func addFont(o *labtest.Office) { o.Do("font/add", labtest.Body{"input": o.Bring(goregular.TTF)}) }

func TestAMissingCharacterStopsTheFirstSignatureUntilAFontIsAdded(t *testing.T) {
	o := labtest.New(t)
	id := o.Start("vertical-in-use")
	o.Do("job/edit", o.Setting(id, "/job/client", "示例"+rare+"油库"))
	isMarked := func() bool {
		return slices.ContainsFunc(o.View(id).Findings, func(f report.Finding) bool {
			return f.At == "/job/client" && strings.Contains(f.Message, "U+263B")
		})
	}
	typed := func() string { return labtest.Ask[api.Printing](o, "font/check", labtest.Body{"text": rare}).Fault }
	labtest.Same(t, "marked", isMarked(), true)
	labtest.Same(t, "said where typed", strings.Contains(typed(), "U+263B"), true)
	o.Refuses("job/submit", o.Signed(id), "U+263B")

	o.Refuses("font/add", labtest.Body{"input": o.Bring([]byte("示例"))}, "not a sound font")
	addFont(o)
	labtest.Same(t, "marked", isMarked(), false)
	labtest.Same(t, "said where typed", typed(), "")
	draft := o.PDF(id)
	o.Issue(id)

	o.SignIn(labtest.Zhang)
	fonts := labtest.Ask[[]lab.Font](o, "fonts", labtest.Body{})
	o.Do("font/remove", labtest.Body{"digest": fonts[0].Digest})
	labtest.Same(t, "said once the font has gone", strings.Contains(typed(), "U+263B"), true)
	o.Verifies(o.PDF(id), verify.Valid, "")

	sealed, err := seal.Open(draft)
	if err != nil {
		t.Fatal(err)
	}
	again, err := sealed.Recompute()
	if err != nil {
		t.Fatal(err)
	}
	if same, err := sealed.Reprints(t.Context(), again); !same || err != nil {
		t.Errorf("without the lab's font, the draft is not made again: %v", err)
	}
}

func TestTheProfileAndTheSignersNamesAreTriedBeforeTheFirstSignature(t *testing.T) {
	for says, spoil := range map[string]func(*labtest.Office){
		"profile": func(o *labtest.Office) {
			o.Do("lab/save", labtest.Body{"name": "示例计量所", "address": rare, "pattern": "{NNN}"})
		},
		"name for the role": func(o *labtest.Office) {
			o.Do("person/save", labtest.Body{
				"uid": o.UIDOf(labtest.Wang), "name": "示例" + rare, "roles": []string{"approver"},
				"password": labtest.PasswordOf(labtest.Zhang),
			})
		},
	} {
		o := labtest.New(t)
		id := o.Start("vertical-in-use")
		spoil(o)
		o.Refuses("job/submit", o.Signed(id), says)
		addFont(o)
		o.Do("job/submit", o.Signed(id))
	}
}
