package backdrop

import (
	"bytes"
	"fmt"
	"image"
	"image/jpeg"
	"image/png"
	"math"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
)

// handMade returns a PDF of some objects, of which the first is its catalogue.
func handMade(trailer string, objects ...string) []byte {
	file, table := "%PDF-1.7\n", fmt.Sprintf("xref\n0 %d\n0000000000 65535 f \n", len(objects)+1)
	for i, object := range objects {
		table += fmt.Sprintf("%010d 00000 n \n", len(file))
		file += fmt.Sprintf("%d 0 obj\n%s\nendobj\n", i+1, object)
	}
	return fmt.Appendf(nil, "%s%strailer\n<</Root 1 0 R %s>>\nstartxref\n%d\n%%%%EOF", file, table, trailer, len(file))
}

func streamOf(entries, data string) string {
	return fmt.Sprintf("<<%s /Length %d>>\nstream\n%s\nendstream", entries, len(data), data)
}

func onePage(catalogue, page string, more ...string) []byte {
	return handMade("", append([]string{
		"<</Type/Catalog/Pages 2 0 R " + catalogue + ">>", "<</Type/Pages/Kids[3 0 R]/MediaBox[0 0 595.3 841.9]>>",
		"<</Type/Page/Parent 2 0 R " + page + ">>",
	}, more...)...)
}

func clean(t *testing.T, content []byte) (Cleaned, *file) {
	t.Helper()
	cleaned, err := Clean(content)
	if err != nil {
		t.Fatal(err)
	}
	f, err := open(cleaned.PDF)
	if err != nil {
		t.Fatal(err)
	}
	return cleaned, f
}

func example(t *testing.T, name string) []byte {
	content, err := os.ReadFile("../../../testdata/form/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func TestObjectStreamsGiveTheSamePages(t *testing.T) {
	_, plain := clean(t, example(t, "example.pdf"))
	_, packed := clean(t, example(t, "example-packed.pdf"))
	if len(plain.pages()) != 3 || len(packed.pages()) != 3 {
		t.Fatalf("got %d and %d pages, want 3", len(plain.pages()), len(packed.pages()))
	}
	for i, page := range packed.pages() {
		drawn := packed.decode(packed.contents(page))
		fonts := packed.dictionary(packed.dictionary(page["Resources"])["Font"])
		if len(drawn) == 0 || len(fonts) == 0 || !bytes.Equal(drawn, plain.decode(plain.contents(plain.pages()[i]))) {
			t.Errorf("page %d differs, or has lost its fonts", i+1)
		}
	}
}

// Word lists some objects as free in its table, and gives their places in a stream beside it.
func TestAHybridFileIsReadThroughBothTables(t *testing.T) {
	page := "<</Type/Page/MediaBox[0 0 595.3 841.9]>>"
	objects := []string{
		"<</Pages 2 0 R>>", "<</Kids[5 0 R]>>", streamOf("/Type/ObjStm/N 1/First 4", "5 0 "+page),
		streamOf("/Type/XRef/W[1 1 1]/Index[5 1]", "\x02\x03\x00"),
	}
	offset := bytes.Index(handMade("", objects...), []byte("4 0 obj"))
	if _, f := clean(t, handMade(fmt.Sprint("/XRefStm ", offset), objects...)); len(f.pages()) != 1 {
		t.Error("the page was not found")
	}
}

func TestNothingButThePagesMarksIsKept(t *testing.T) {
	cleaned, f := clean(t, onePage("/OpenAction 6 0 R/Names<</EmbeddedFiles<</Names[(a) 7 0 R]>>>>",
		"/Contents[4 0 R 5 0 R]/AA<</O 6 0 R>>/Annots[<</Subtype/Stamp/Contents(SECRET)>> <</Subtype/Link/A 6 0 R>>]"+
			"/Resources<</XObject<</X 9 0 R>>/Properties<</P<</Owner 3 0 R/Run 6 0 R/File 7 0 R>>>>>>",
		streamOf("", "1 2 m"), streamOf("", "3 4 l S"), "<</S/JavaScript/JS(SECRET)>>",
		"<</Type/Filespec/EF<</F 8 0 R>>>>", streamOf("", "SECRET"),
		streamOf("/Subtype/Form/AF[7 0 R]/Metadata 8 0 R/F(SECRET)/Name(a\\) (b))", "KEPT")))
	if bytes.Contains(cleaned.PDF, []byte("SECRET")) || !bytes.Contains(cleaned.PDF, []byte("KEPT")) {
		t.Errorf("got %q", cleaned.PDF)
	}
	if drawn := f.decode(f.contents(f.pages()[0])); string(drawn) != "1 2 m\n3 4 l S" || cleaned.Annotations != 1 {
		t.Errorf("draws %q, and left out %d annotations", drawn, cleaned.Annotations)
	}
}

func TestATurnedAndCroppedPageStandsUpright(t *testing.T) {
	// The corner of the crop box that shows at the top left, for each turn clockwise.
	for degrees, corner := range map[int][2]float64{0: {10, 820}, 90: {10, 20}, 180: {580, 20}, -90: {580, 820}} {
		_, f := clean(t, onePage("", fmt.Sprint("/CropBox[580 820 10 20]/Rotate ", degrees)))
		v := f.viewOf(f.pages()[0])
		var m [6]float64
		for i, n := range v.upright() {
			_, _ = fmt.Sscan(fmt.Sprint(n), &m[i])
		}
		height := map[bool]float64{true: 800, false: 570}[degrees%180 == 0]
		x, y := m[0]*corner[0]+m[2]*corner[1]+m[4], m[1]*corner[0]+m[3]*corner[1]+m[5]
		if x != 0 || y != height || math.Abs(v.size().Height*pointsPerMM-height) > 1e-9 {
			t.Errorf("at %d° the corner goes to %v, %v on a page of %v", degrees, x, y, v.size())
		}
	}
}

func TestPicturesFillAnA4Page(t *testing.T) {
	var upright, lying bytes.Buffer
	_ = png.Encode(&upright, image.NewNRGBA(image.Rect(0, 0, 210, 297)))
	_ = jpeg.Encode(&lying, image.NewGray(image.Rect(0, 0, 297, 210)), nil)
	const turnRight = "\xff\xe1\x00\x1eExif\x00\x00MM\x00*\x00\x00\x00\x08\x00\x01" +
		"\x01\x12\x00\x03\x00\x00\x00\x01\x00\x06\x00\x00"
	turned := []byte("\xff\xd8" + turnRight + lying.String()[2:])
	for i, c := range []struct {
		picture []byte
		width   float64
	}{{upright.Bytes(), 210}, {lying.Bytes(), 297}, {turned, 210}} {
		if _, f := clean(t, c.picture); math.Abs(f.viewOf(f.pages()[0]).size().Width-c.width) > 0.01 {
			t.Errorf("picture %d gives a page of %v", i, f.viewOf(f.pages()[0]).size())
		}
	}
}

func TestWhatCannotBeUsedIsRefusedInWords(t *testing.T) {
	var square bytes.Buffer
	_ = png.Encode(&square, image.NewGray(image.Rect(0, 0, 50, 50)))
	whole := example(t, "example.pdf")
	for _, c := range []struct {
		content []byte
		says    string
	}{
		{handMade("/Encrypt 1 0 R", "<</Filter/Standard>>"), "encrypted"},
		{whole[:len(whole)/2], "damaged"},
		{handMade("", "<</Pages 2 0 R>>", "<</Kids[2 0 R]>>"), "damaged"},
		{onePage("", "/Contents 4 0 R", streamOf("/Filter/FlateDecode", "cut")), "damaged"},
		{onePage("/OCProperties<</D<</OFF[1 0 R]>>>>", ""), "hidden layers"},
		{[]byte("PK\x03\x04"), "save a Word or WPS document as a PDF"},
		{square.Bytes(), "shape of A4"},
	} {
		if _, err := Clean(c.content); err == nil || !strings.Contains(err.Error(), c.says) {
			t.Errorf("got %v, want %q", err, c.says)
		}
	}
}

func TestADamagedFileIsRefusedOrGivesOneThatOpens(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, name := range []string{"example.pdf", "example-packed.pdf"} {
		whole := example(t, name)
		for range 60 {
			damaged := bytes.Clone(whole)
			for range 8 {
				damaged[random.IntN(len(damaged))] = "0129 /<>[]()R"[random.IntN(13)]
			}
			if cleaned, err := Clean(damaged); err == nil {
				if _, err := Sizes(cleaned.PDF); err != nil {
					t.Errorf("%s was cleaned into a file that does not open: %v", name, err)
				}
			}
		}
	}
}
