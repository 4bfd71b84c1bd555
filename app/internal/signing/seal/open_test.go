package seal

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"tankcert/app/internal/files/records"
	"tankcert/engine"
	"tankcert/templates"
)

func TestAnyChangedByteFails(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, issue := range []*Issue{nil, issueBy(must(NewKey("示例检定站")))} {
		pdf := sealed(t, example("quantity-rail-car"), issue)
		must(Open(pdf))
		// Every byte from the seal's mark on is tried, but for those of a signature's envelope, some of which say
		// nothing.
		mark := bytes.LastIndex(pdf, []byte(sealMark))
		envelope := mark + bytes.IndexByte(pdf[mark:], '<') + 1
		var places []int
		for at := mark; at < len(pdf); at++ {
			if issue == nil || at < envelope || at > envelope+2*len(issue.Key.Certificate().Raw)+1000 && at%20 == 0 {
				places = append(places, at)
			}
		}
		for range 200 {
			places = append(places, random.IntN(mark))
		}
		for _, at := range places {
			changed := slices.Clone(pdf)
			changed[at] ^= 1
			if _, err := Open(changed); err == nil {
				t.Fatalf("a change at %d of %d passes", at, len(pdf))
			}
			if _, err := Open(pdf[:at]); err == nil {
				t.Fatalf("the first %d bytes pass", at)
			}
		}
	}
}

func TestAnAppendedUpdateFails(t *testing.T) {
	pdf := sealed(t, example("quantity-rail-car"), issueBy(must(NewKey("示例检定站"))))
	lastTrailer := regexp.MustCompile(`/Size (\d+) /Root (\d+) 0 R /Info (\d+) 0 R /Prev .*\nstartxref\n(\d+)`)
	trailer := numbers(lastTrailer, pdf)
	u := newUpdate(slices.Clone(pdf), trailer)
	const page = "BT /F2 12 Tf 99 99 Td <0014> Tj ET"
	firstPage := numbers(regexp.MustCompile(`/Contents +(\d+) 0 R`), pdf)[0]
	u.put(firstPage, "<< /Length %d >>\nstream\n%s\nendstream", len(page), page)
	u.finish()
	if printed, _ := poppler(t, u.Bytes(), "pdftotext", "-l", "1", "in.pdf", "-"); strings.Contains(printed, "示例甲") {
		t.Fatal("the update changed no page")
	}
	report, _ := poppler(t, u.Bytes(), "pdfsig", "-nocert", "in.pdf")
	wantAll(t, report, "Signature is Valid", "Not total document signed")
	if _, err := Open(u.Bytes()); err == nil || !strings.Contains(err.Error(), "were added") {
		t.Errorf("got %v", err)
	}
}

// resealed puts a new proof over a file's pages, after changing what is attached.
func resealed(pdf []byte, p proof, change func(m *Manifest, record []byte) []byte) []byte {
	s := must(Open(pdf))
	record := change(&s.Manifest, s.RecordFile())
	attachments := s.attachments(must(json.MarshalIndent(s.Manifest, "", "  ")), s.attached)
	attachments[1].content = record
	return must(appendSeal(pagesOf(pdf), attachments, p))
}

// pagesOf returns a copy of a file as it was before it was sealed.
func pagesOf(pdf []byte) []byte {
	return slices.Clone(pdf[:bytes.Index(pdf, []byte("%%EOF\n"))+len("%%EOF\n")])
}

func TestWhatIsSealedAgain(t *testing.T) {
	file := example("vertical-appendix-e")
	draft, issued := sealed(t, file, nil), sealed(t, example("quantity-rail-car"), issueBy(must(NewKey("示例检定站"))))
	untouched := func(_ *Manifest, record []byte) []byte { return record }
	lengthened := func(_ *Manifest, record []byte) []byte { return append(record, ' ') }
	for name, pdf := range map[string][]byte{
		"an issued file under a checksum": resealed(issued, checksum{}, untouched),
		"an issued file under a new key":  resealed(issued, signature{must(NewKey("示例检定站")), time.Now()}, untouched),
		"another record":                  resealed(draft, checksum{}, lengthened),
	} {
		if _, err := Open(pdf); err == nil || !strings.Contains(err.Error(), "sealed again") {
			t.Errorf("%s: got %v", name, err)
		}
	}
	newer := resealed(draft, checksum{}, func(m *Manifest, record []byte) []byte { m.Format++; return record })
	if _, err := Open(newer); err == nil || !strings.Contains(err.Error(), "newer") {
		t.Errorf("a newer format: got %v", err)
	}
	const oneLitreLess = "Total capacity: 3354713 L on the certificate, 3354712 L recomputed (−1 L"
	for want, change := range map[string]func(*Manifest, []byte) []byte{
		oneLitreLess: func(m *Manifest, record []byte) []byte {
			m.Results.Summary["total_l"] = fmt.Append(nil, numbersIn(m.Results.Summary["total_l"])[0]+1)
			return record
		},
		"capacity table differs by up to −": func(m *Manifest, _ []byte) []byte {
			changed := file.Record.Clone()
			changed.Set("/data/shell/courses/3/thickness_mm", json.Number("20"))
			record := file.Edition.Decl.Format(changed)
			m.Record = digestOf(record)
			return record
		},
	} {
		r := must(must(Open(resealed(draft, checksum{}, change))).Recompute())
		wantAll(t, fmt.Sprint(r.Differences), want)
	}
}

type certificates map[string]engine.Certificate

func (c certificates) Certificate(number string) (engine.Certificate, error) { return c[number], nil }

// ticketOn is a gauging ticket that takes its table from elsewhere.
func ticketOn(key, name string) *records.File {
	ticket := example("quantity-receipt")
	ticket.Record.Set("/data/tank", map[string]any{key: name, "type": "vertical"})
	return ticket
}

func TestATicketRecomputesWithoutWhatItNames(t *testing.T) {
	tank := example("vertical-appendix-e")
	byFile, byNumber := ticketOn("record", "tanks/罐.json"), ticketOn("certificate", "示例-1")
	byFile.Files = fstest.MapFS{"tanks/罐.json": {Data: tank.Edition.Decl.Format(tank.Record)}}
	byNumber.Certificates = certificates{"示例-1": {Result: tank.Compute(), ValidUntil: tank.Compute().ValidUntil}}
	for _, ticket := range []*records.File{byFile, byNumber} {
		s := must(Open(sealed(t, ticket, nil)))
		if r := must(s.Recompute()); r.Result == nil || len(r.Differences) > 0 || !must(s.Reprints(t.Context(), r)) {
			t.Errorf("got %+v", r)
		}
	}
}

func TestALargeFileIsNamedByItsDigest(t *testing.T) {
	tank, ticket := example("vertical-appendix-e"), ticketOn("record", "tank.json")
	large := append(tank.Edition.Decl.Format(tank.Record), bytes.Repeat([]byte("\n"), attachedBytes)...)
	ticket.Files = fstest.MapFS{"tank.json": {Data: large}}
	s := must(Open(sealed(t, ticket, nil)))
	want := NamedFile{Name: "tank.json", Digest: digestOf(large), Size: int64(len(large))}
	if !slices.Equal(s.Files, []NamedFile{want}) {
		t.Errorf("got %+v", s.Files)
	}
	other := fstest.MapFS{"tank.json": {Data: append(slices.Clone(large[:len(large)-1]), ' ')}}
	if r := must(s.Recompute(other)); r.Result != nil || !strings.Contains(fmt.Sprint(r.Lacking), "tank.json") {
		t.Errorf("with another file of that name: %+v", r)
	}
	if r := must(s.Recompute(other, ticket.Files)); r.Result == nil || len(r.Lacking)+len(r.Differences) > 0 {
		t.Errorf("with the file: %+v", r)
	}
}

func TestADraftOfEachRegulationReprints(t *testing.T) {
	for _, e := range firstExamples() {
		t.Run(e.Name, func(t *testing.T) {
			t.Parallel()
			s := must(Open(sealed(t, example(e.Name), nil)))
			if r := must(s.Recompute()); len(r.Differences) > 0 || !must(s.Reprints(t.Context(), r)) {
				t.Errorf("it does not: %v", r.Differences)
			}
		})
	}
}

func firstExamples() []templates.Example {
	return slices.CompactFunc(templates.Examples(), func(a, b templates.Example) bool { return a.Edition == b.Edition })
}
