package seal

import (
	"bytes"
	"crypto/ed25519"
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/json"
	"image"
	"image/color"
	"image/png"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"software.sslmate.com/src/go-pkcs12"

	"tankcert/app/internal/files/records"
	"tankcert/templates"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func example(name string) *records.File {
	for _, e := range templates.Examples() {
		if e.Name == name {
			return &records.File{Record: must(e.Record()), Edition: e.Edition, Files: e.Files}
		}
	}
	panic("no example " + name)
}

// ring draws a stand-in for a seal, a logo or a signature.
func ring(width, height int, ink color.NRGBA) []byte {
	picture := image.NewNRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		for x := range width {
			if r := math.Hypot(2*float64(x)/float64(width)-1, 2*float64(y)/float64(height)-1); r > 0.88 && r < 1 {
				picture.Set(x, y, ink)
			}
		}
	}
	var out bytes.Buffer
	_ = png.Encode(&out, picture)
	return out.Bytes()
}

var issuedAt = time.Date(2026, 5, 6, 7, 8, 9, 0, time.UTC)

func issueBy(key *Key) *Issue {
	public, private, _ := ed25519.GenerateKey(nil)
	return &Issue{
		Key: key, At: issuedAt,
		Statements: []Statement{{
			Role: "approve", Name: "示例丙", At: issuedAt,
			Text: "approved", Key: public, Signature: ed25519.Sign(private, []byte("approved")),
		}},
		Issue: templates.Issue{
			Number: "示例-2026-0002", Replaces: "示例-2026-0001",
			Verifier: templates.Signer{Name: "示例甲"}, Checker: templates.Signer{Name: "示例乙"},
			Approver: templates.Signer{Name: "示例丙", Picture: ring(120, 40, color.NRGBA{A: 255})},
			Logo:     ring(160, 80, color.NRGBA{B: 160, A: 255}), Seal: ring(160, 160, color.NRGBA{R: 220, A: 255}),
		},
	}
}

func sealed(t testing.TB, file *records.File, issue *Issue) []byte {
	t.Helper()
	pdf, err := PDF(t.Context(), file.Compute(), Request{Files: file.Files, Issue: issue})
	if err != nil {
		t.Fatal(err)
	}
	return pdf
}

// poppler runs one of its tools on the PDF, which is called in.pdf in the folder that is returned.
func poppler(t *testing.T, pdf []byte, tool string, args ...string) (output, dir string) {
	t.Helper()
	dir = t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "in.pdf"), pdf, 0o600); err != nil {
		t.Fatal(err)
	}
	command := exec.CommandContext(t.Context(), tool, args...)
	command.Dir = dir
	out, err := command.CombinedOutput()
	if len(out) == 0 && err != nil || bytes.Contains(out, []byte("Syntax")) {
		t.Fatalf("%s: %v\n%s", tool, err, out)
	}
	return string(out), dir
}

func wantAll(t *testing.T, got string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in:\n%.1500s", want, got)
		}
	}
}

func TestEveryRegulationIsIssued(t *testing.T) {
	key := must(NewKey("示例检定站"))
	for _, e := range firstExamples() {
		t.Run(e.Name, func(t *testing.T) {
			t.Parallel()
			pdf := sealed(t, example(e.Name), issueBy(key))
			report, _ := poppler(t, pdf, "pdfsig", "-nocert", "in.pdf")
			wantAll(t, report, "Signature is Valid", "Total document signed", "示例检定站", "SHA-256")

			_, dir := poppler(t, pdf, "pdfdetach", "-saveall", "in.pdf")
			record := must(os.ReadFile(filepath.Join(dir, recordName)))
			if err := must(records.Open(filepath.Join(dir, recordName))).Compute().Err(); err != nil {
				t.Errorf("the detached record does not compute: %v", err)
			}
			var m Manifest
			err := json.Unmarshal(must(os.ReadFile(filepath.Join(dir, manifestName))), &m)
			if err != nil || m.Status != StatusIssued || m.Record != digestOf(record) {
				t.Errorf("manifest %+v, %v", m, err)
			}

			printed, _ := poppler(t, pdf, "pdftotext", "-layout", "in.pdf", "-")
			pages := strings.Split(strings.TrimSuffix(printed, "\f"), "\f")
			wantAll(t, pages[0], "示例甲", "示例乙", "示例丙", "示例-2026-0001")
			for _, page := range pages {
				wantAll(t, page, "示例-2026-0002", templates.ShortDigest(record))
			}
			if raw, _ := poppler(t, pdf, "pdftotext", "-raw", "-l", "1", "in.pdf", "-"); strings.Contains(raw, "草") {
				t.Error("an issued certificate is marked as a draft")
			}
		})
	}
}

func TestADraftIsMarkedUnsignedAndRepeatable(t *testing.T) {
	file := example("quantity-receipt")
	pdf := sealed(t, file, nil)
	if !bytes.Equal(pdf, sealed(t, file, nil)) {
		t.Error("the same draft gave other bytes")
	}
	report, _ := poppler(t, pdf, "pdfsig", "in.pdf")
	wantAll(t, report, "does not contain any signatures")
	listed, _ := poppler(t, pdf, "pdfdetach", "-list", "in.pdf")
	wantAll(t, listed, manifestName, recordName)
	printed, _ := poppler(t, pdf, "pdftotext", "-raw", "in.pdf", "-")
	wantAll(t, printed, "草", templates.ShortDigest(file.Edition.Decl.Format(file.Record)))
}

func TestAPKCS12FileSigns(t *testing.T) {
	authority, private := must(NewKey("示例认证机构")), must(rsa.GenerateKey(rand.Reader, 2048))
	file := func(until time.Time) []byte {
		template := &x509.Certificate{
			Subject: pkix.Name{CommonName: "示例计量院"}, NotBefore: until.AddDate(-1, 0, 0), NotAfter: until,
		}
		issuer := authority.Certificate()
		der := must(x509.CreateCertificate(rand.Reader, template, issuer, private.Public(), authority.private))
		own := must(x509.ParseCertificate(der))
		return must(pkcs12.Modern.Encode(private, own, authority.chain, "口令"))
	}
	current := file(issuedAt.AddDate(0, 1, 0))
	key := must(ParseKey(must(ImportKey(current, "口令", issuedAt)).PEM()))
	report, _ := poppler(t, sealed(t, example("quantity-rail-car"), issueBy(key)), "pdfsig", "-nocert", "in.pdf")
	wantAll(t, report, "Signature is Valid", "Total document signed", "示例计量院")

	for want, c := range map[string]struct {
		file     []byte
		password string
	}{
		"not the password": {current, "x"},
		"valid only from":  {file(issuedAt.AddDate(0, -1, 0)), "口令"},
		"cannot be read":   {current[:99], "口令"},
	} {
		if _, err := ImportKey(c.file, c.password, issuedAt); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestWhatIsNotIssued(t *testing.T) {
	for want, spoil := range map[string]func(*Issue){
		"no signing key":   func(i *Issue) { i.Key = nil },
		"without a number": func(i *Issue) { i.Number = "" },
		"is not valid":     func(i *Issue) { i.Statements[0].Text += "!" },
		"picture":          func(i *Issue) { i.Seal = []byte("text") },
	} {
		issue := issueBy(must(NewKey("示例检定站")))
		spoil(issue)
		_, err := PDF(t.Context(), example("quantity-rail-car").Compute(), Request{Issue: issue})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func BenchmarkDraft(b *testing.B) {
	for _, name := range []string{"vertical-appendix-e", "ship-twelve-tanks"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				sealed(b, example(name), nil)
			}
		})
	}
}
