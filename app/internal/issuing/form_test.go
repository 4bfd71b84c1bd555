package issuing_test

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tankcert/app/internal/cli"
	"tankcert/app/internal/exchange"
	"tankcert/app/internal/issuing"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/lab/trail"
	"tankcert/app/internal/labtest"
	"tankcert/app/internal/signing/seal"
	"tankcert/app/internal/signing/verify"
	"tankcert/engine/text"
	"tankcert/templates"
)

// shortCertificate is an example whose certificate has no tables.
const shortCertificate = "htg-hand-gauging"

// designOnWritersPages brings the PDF that LibreOffice Writer exported, and puts the example's boxes on it.
func designOnWritersPages(o *labtest.Office) (design templates.FormDesign) {
	o.Helper()
	const folder = "../../../templates/testdata/form/"
	exported, err := os.ReadFile(folder + "example.pdf")
	if err != nil {
		o.Fatal(err)
	}
	brought := labtest.Body{"input": o.Bring(exported)}
	design.Pages = labtest.Ask[lab.FormBackground](o, "form/add-background", brought).Pages
	if boxes, err := os.ReadFile(folder + "design.json"); err != nil || json.Unmarshal(boxes, &design) != nil {
		o.Fatal("the design cannot be read", err)
	}
	return design
}

func putInUse(o *labtest.Office, design templates.FormDesign) lab.KeptForm {
	o.Helper()
	o.SignIn(labtest.Zhang)
	kept := labtest.Ask[lab.KeptForm](o, "form/save", design)
	o.Do("form/use", labtest.Body{"digest": kept.Digest, "inUse": true})
	return kept
}

func formSealedIn(t *testing.T, pdf []byte) seal.Form {
	t.Helper()
	sealed, err := seal.Open(pdf)
	if err != nil {
		t.Fatal(err)
	} else if sealed.Form == nil {
		return seal.Form{}
	}
	return *sealed.Form
}

func anySays(obstacles []issuing.Obstacle, words string) bool {
	return slices.ContainsFunc(obstacles, func(o issuing.Obstacle) bool { return strings.Contains(o.Message, words) })
}

func TestACertificateIsIssuedAndVerifiedOnAFormFromWriter(t *testing.T) {
	t.Setenv("XDG_CONFIG_HOME", t.TempDir())
	t.Setenv("AppData", t.TempDir())
	o, client := labtest.New(t), labtest.Open(t, t.TempDir())
	kept := putInUse(o, designOnWritersPages(o))
	id := o.Start(labtest.Tank)
	client.Verifies(o.PDF(id), verify.Draft, "from the attached record and form, it is the same file")

	o.Issue(id)
	pdf := o.PDF(id)
	labtest.Same(t, "the sealed form", formSealedIn(t, pdf), seal.Form{Name: "示例表单", Version: 1, Digest: kept.Digest})
	labtest.Same(t, "the job's form", *o.Standing(id).Form, kept.FormID)
	labtest.Same(t, "the form's fonts are in the file", bytes.Contains(pdf, []byte("NotoSerifCJK")), true)
	o.Verifies(pdf, verify.Valid, "nothing has changed since it was signed")
	client.Verifies(pdf, verify.Doubtful, "An unknown signer")
	found := labtest.Ask[verify.Verification](client, "verify", labtest.Body{"input": client.Bring(pdf)})
	if !slices.Contains(found.Particulars, verify.Particular{Label: "Form", Value: "示例表单 (version 1)"}) {
		t.Errorf("verifying does not name the form: %v", found.Particulars)
	}

	o.Refuses("stock/save-offset", labtest.Body{"right": 16, "down": 0}, "within ±15 mm")
	o.Do("stock/save-offset", labtest.Body{"right": 2.54, "down": 0})
	overprint := o.Download("stock/print", labtest.Body{"job": id})
	if bytes.Contains(overprint, []byte("NotoSerifCJK")) || !bytes.Contains(overprint, []byte("1 0 0 1 7.200 ")) {
		t.Error("the copy for pre-printed stock has the background, or lacks the offset")
	}
	labtest.Same(t, "faults in the trail", len(o.Audit().Faults), 0)
}

func TestWhatWasSignedIsIssuedThoughTheFormChanges(t *testing.T) {
	o := labtest.New(t)
	design, before := designOnWritersPages(o), o.Start(shortCertificate)
	o.ToApprover(before)
	o.Refuses("form/save", design, "Administrator")
	first, signed := putInUse(o, design), o.Start(shortCertificate)
	labtest.Same(t, "the version saved again unchanged", putInUse(o, design).Version, 1)
	o.ToApprover(signed)
	design.Pages[0].Boxes[0].Bold = true
	labtest.Same(t, "the next version", putInUse(o, design).Version, 2)

	o.SignIn(labtest.Wang)
	for id, digest := range map[int64]string{before: "", signed: first.Digest} {
		labtest.Same(t, "a warning", anySays(o.Standing(id).Warnings, "now uses version 2 of the form"), true)
		o.Do("job/approve", o.Signed(id))
		labtest.Same(t, "the issued form", formSealedIn(t, o.PDF(id)).Digest, digest)
	}
	o.SignIn(labtest.Zhang)
	design.Name = "示例表单乙"
	rival := labtest.Ask[lab.KeptForm](o, "form/save", design)
	o.Refuses("form/use", labtest.Body{"digest": rival.Digest, "inUse": true}, "first stop using it")
	labtest.Same(t, "an inspection's form", o.Standing(o.Start("vertical-in-use")).Form, nil)
	latest := labtest.Ask[[]trail.Event](o, "lab/history", labtest.Body{})[0]
	labtest.Same(t, "the trail", latest.Changes[0].To, "表单“示例表单乙”第 1 版")
}

func TestABoxTooSmallForALaterSignerStopsTheFirst(t *testing.T) {
	o := labtest.New(t)
	putInUse(o, designOnWritersPages(o))
	id := o.Start(shortCertificate)
	labtest.Same(t, "obstacles", len(o.Standing(id).Obstacles), 0)
	o.AddPerson("示例很长很长的批准人姓名", "approver")
	o.Refuses("job/submit", o.Signed(id), "“示例很长很长的批准人姓名” does not fit")
}

func TestAFormTravelsToAnotherPCAndToTheTerminal(t *testing.T) {
	o, other := labtest.New(t), labtest.New(t)
	kept, id := putInUse(o, designOnWritersPages(o)), o.Start(shortCertificate)
	o.Do("job/submit", o.Signed(id))
	arrived := other.Receive(o.Send(id), exchange.Unknown).ID
	const lacking = "this archive lacks version 1 of the form"
	labtest.Same(t, "without the form", anySays(other.Standing(arrived).Obstacles, lacking), true)
	file := o.Download("form/export", labtest.Body{"digest": kept.Digest})
	other.Refuses("form/import", labtest.Body{"input": other.Bring(file[:len(file)/2])}, "damaged")
	other.Do("form/import", labtest.Body{"input": other.Bring(file)})
	labtest.Same(t, "with the form", anySays(other.Standing(arrived).Obstacles, lacking), false)
	labtest.Same(t, "the checker's draft", formSealedIn(t, other.PDF(arrived)).Digest, kept.Digest)
	changed := bytes.Replace(file, []byte(`"size":12`), []byte(`"size":11`), 1)
	other.Refuses("form/import", labtest.Body{"input": other.Bring(changed)}, "already, and it differs")

	path, output := filepath.Join(t.TempDir(), "example.tankform"), filepath.Join(t.TempDir(), "draft.pdf")
	if err := os.WriteFile(path, file, 0o600); err != nil {
		t.Fatal(err)
	}
	for _, form := range []string{path, "archive"} {
		var said bytes.Buffer
		record := "../../../templates/internal/htg/examples/" + shortCertificate + ".json"
		args := []string{"certificate", record, "--form", form, "--data", o.Dir, "-o", output}
		if cli.Run(t.Context(), cli.Environment{Args: args, Stdout: &said, Stderr: &said, Lang: text.English}) != 0 {
			t.Fatal(&said)
		}
		pdf, _ := os.ReadFile(output)
		labtest.Same(t, "the form of --form "+form, formSealedIn(t, pdf).Digest, kept.Digest)
	}
}

func TestTheDesignerShowsAnExampleAsItsTypeOfDocument(t *testing.T) {
	o := labtest.New(t)
	design := designOnWritersPages(o)
	design.Type = "calibration"
	trial := issuing.FormTrial{Design: design, Example: labtest.Tank}
	fitting := labtest.Ask[templates.FormFitting](o, "form/fit", trial)
	says(t, "the fields", fitting.Fields, "校准证书", "示例校准方法", "示例计量所")
	says(t, "the cover", fitting.Pages[0].Boxes, "容2026-0010", labtest.Wang)
	trial.Design.Type = "" // as a new form's is
	says(t, "no type", labtest.Ask[templates.FormFitting](o, "form/fit", trial).Fault, "choose the form's type")
	trial.Example = labtest.QuickJob
	o.Refuses("form/fit", trial, "a ticket takes no form")
}
