package templates_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"os/exec"
	"runtime"
	"testing"

	"tankcert/templates"
)

// issuedPDF prints an example as it is issued, on a form or in our own design.
func issuedPDF(t *testing.T, name string, issue templates.Issue, form *templates.LabForm) (pdf []byte, digest string) {
	t.Helper()
	example, result := computed(t, name)
	var file bytes.Buffer
	err := templates.Render(t.Context(), &file, result, templates.Request{
		Document: templates.Certificate, Format: templates.PDF, Files: example.Files, Issue: &issue, Form: form,
	})
	if err != nil {
		t.Fatal(err)
	}
	return file.Bytes(), templates.ShortDigest(result.Edition.Decl.Format(result.Record))
}

func piped(t *testing.T, input []byte, program string, args ...string) []byte {
	t.Helper()
	command := exec.CommandContext(t.Context(), program, args...)
	command.Stdin = bytes.NewReader(input)
	out, err := command.Output()
	if err != nil {
		t.Fatal(program, err)
	}
	return out
}

func TestTheQRCodeHoldsTheNumberAndTheDigest(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("zbarimg is not installed there")
	}
	issue := templates.Issue{Number: "示例-2026-0001", QRCode: true}
	// The example form has no box for the code, which therefore flows onto its first continuation page.
	for page, form := range map[string]*templates.LabForm{"1": nil, "3": exampleForm(t)} {
		pdf, digest := issuedPDF(t, "vertical-appendix-e", issue, form)
		picture := piped(t, pdf, "pdftoppm", "-f", page, "-l", page, "-r", "150", "-gray")
		got := piped(t, picture, "zbarimg", "-q", "--raw", "--oneshot", "-Sdisable", "-Sqr.enable", "-Sbinary", "-")
		if want := "证书编号：示例-2026-0001\n记录摘要：" + digest; string(got) != want {
			t.Errorf("page %s reads %q, want %q", page, got, want)
		}
	}
}

// The seal is a red square that grows bluer to the right, so a strip's colour tells which part of it that is.
func TestThePagesEdgesMakeOneSeal(t *testing.T) {
	const side, sealMM, pixelsPerMM = 240, 40.0, 2
	seal := image.NewNRGBA(image.Rect(0, 0, side, side))
	for i := range side * side {
		seal.Set(i%side, i/side, color.NRGBA{R: 255, B: uint8(i % side), A: 255})
	}
	var file bytes.Buffer
	if err := png.Encode(&file, seal); err != nil {
		t.Fatal(err)
	}
	issue := templates.Issue{Number: "示例-1", Seal: file.Bytes(), EdgeSeal: true}
	pdf, _ := issuedPDF(t, "vertical-strapped", issue, nil)
	pages := len(wordsOn(t, pdf))
	stripMM := sealMM / float64(pages)
	for i := range pages {
		number := fmt.Sprint(i + 1)
		page, err := png.Decode(bytes.NewReader(piped(t, pdf, "pdftoppm", "-f", number, "-l", number, "-png",
			"-r", fmt.Sprint(25.4*pixelsPerMM))))
		if err != nil {
			t.Fatal(err)
		}
		red, green, blue, _ := page.At(int((210-5-stripMM/2)*pixelsPerMM), 90*pixelsPerMM).RGBA()
		share := side / float64(pages)
		want := (float64(i) + 0.5) * share
		if red>>8 < 250 || green>>8 > 5 || math.Abs(float64(blue>>8)-want) > share/2 {
			t.Errorf("page %d has %d, %d, %d at its edge; want 255, 0, %.0f", i+1, red>>8, green>>8, blue>>8, want)
		}
	}
}
