package api_test

import (
	"bytes"
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"image"
	"image/png"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"software.sslmate.com/src/go-pkcs12"

	"tankcert/app/internal/api"
	"tankcert/app/internal/instrument"
	"tankcert/app/internal/workstation"
)

func TestOnlyAnAdministratorKeepsTheLab(t *testing.T) {
	o := newOffice(t)
	person := func(uid, name, password string, roles ...string) body {
		return body{"uid": uid, "name": name, "roles": roles, "newPassword": password, "password": passwordOf(o.user)}
	}
	o.refuses("person/save", person("", "示例赵六", "short", "checker"), "at least 8 characters")
	o.refuses("person/save", person("", li, "long enough", "checker"), "already someone called")
	o.refuses("person/save", person("", "示例赵六", "long enough", "king"), "no such role")
	o.refuses("person/save", person(o.uidOf(zhang), zhang, "", "checker"), "must have an administrator")
	o.refuses("person/save", body{"name": "示例赵六", "roles": []string{"checker"}, "newPassword": "long enough"}, "password is wrong")
	o.do("person/save", person(o.uidOf(wang), wang, ""))
	o.refuses("person/sign-in", body{"person": o.uidOf(wang), "password": passwordOf(wang)}, "no longer active")

	o.signIn(li)
	const reason = "needs the role “Administrator”"
	o.refuses("person/save", person(o.uidOf(li), li, "", "administrator"), reason)
	o.refuses("lab/save", body{"name": "x", "pattern": "{N}"}, reason)
	o.refuses("lab/key", body{"password": passwordOf(li)}, reason)
	o.refuses("instrument/save", tape(""), reason)
}

func TestPasswordsAndTheLabsKey(t *testing.T) {
	o := newOffice(t)
	key := ask[workstation.Lab](o, "lab/key", body{"password": passwordOf(zhang)}).Key
	id := o.start("quantity-receipt")
	o.toApprover(id)
	o.refuses("person/password", body{"password": "not the old one", "newPassword": "a new password"}, "password is wrong")
	o.do("person/password", body{"password": passwordOf(wang), "newPassword": "a new password"})
	o.refuses("job/approve", o.signed(id), "password is wrong")
	o.do("job/approve", o.latest(id, "password", "ａ new password")) // with a full-width letter

	o.signIn(zhang) // wang forgets it, and gets a new key
	o.do("person/save", body{"uid": o.uidOf(wang), "name": wang, "roles": []string{"approver"}, "newPassword": passwordOf(wang), "password": passwordOf(zhang)})
	o.issue(o.start("quantity-receipt"))
	same(t, "the old signature holds", o.standing(id).Signatures[2].Holds, true)
	same(t, "the lab's key", *ask[workstation.Lab](o, "lab", body{}).Key, *key)

	stored, err := os.ReadFile(filepath.Join(o.dir, "archive.db"))
	for _, secret := range []string{"PRIVATE KEY", passwordOf(zhang), "new password"} {
		if err != nil || bytes.Contains(stored, []byte(secret)) {
			t.Errorf("the archive shows %q (%v)", secret, err)
		}
	}
}

func tape(table string) body {
	return body{
		"use": "tape", "name": "钢卷尺", "serialNo": "5529", "certificateNo": "示例-9", "validFrom": "2026-01-01", "validUntil": "2026-07-01",
		"lengthM": 30, "table": table,
	}
}

func TestATapesCorrectionIsEnteredInTheOpen(t *testing.T) {
	o := newOffice(t)
	o.refuses("instrument/save", tape("10 1\n5 2"), "line 2")
	o.refuses("instrument/save", tape("10000 1"), "readings are in metres")
	o.do("instrument/save", tape("10\t0.5\r\n20\t1\r\n30\t3\r\n"))
	uid := ask[[]instrument.Instrument](o, "instruments", body{})[0].UID
	same(t, "soon out of date", len(ask[workstation.Agenda](o, "jobs/agenda", body{}).Instruments), 1)

	id := o.start(tank)
	const correctionAt = "/data/shell/base_circle/tape_correction_mm"
	o.do("job/edit", o.setting(id, girthAt+"/0", "53499"))
	o.do("job/edit", o.setting(id, girthAt+"/1", "53501"))
	found := ask[workstation.View](o, "job/use-instruments", o.latest(id, "instruments", []string{uid})).Corrections[0]
	// One whole tape gives 3 mm, and the other 23.5 m give 1 + 0.35 × 2.
	same(t, "correction", fmt.Sprint(found.At, " ", found.Held, " ", found.Entered), correctionAt+" 4.7 true")
	same(t, "in the trail", strings.Contains(fmt.Sprint(ask[[]workstation.Event](o, "job/history", body{"job": id})[0].Changes), "4.7"), true)

	found = ask[workstation.View](o, "job/edit", o.setting(id, correctionAt, "2")).Corrections[0]
	same(t, "a typed value stays, and is pointed out", fmt.Sprint(found.Held, " ", found.Given, " ", found.Due), "2 4.7 true")
	o.do("job/edit", o.setting(id, correctionAt, ""))
	o.refuses("job/submit", o.signed(id), "none is entered")

	short := tape("10 0.5\n20 1")
	short["uid"] = uid
	o.do("instrument/save", short)
	found = ask[workstation.View](o, "job/use-instruments", o.latest(id)).Corrections[0]
	same(t, "nothing is extrapolated", found.Held == "" && strings.Contains(found.Basis, "do not reach 53.5 m"), true)
}

func TestAGaugingRecordGetsWholeTables(t *testing.T) {
	o := newOffice(t)
	dip := tape("1 0.7\n2 -0.3")
	dip["use"] = "dip_tape"
	o.do("instrument/save", dip)
	id := o.start("quantity-receipt")
	o.do("job/use-instruments", o.latest(id, "instruments", []string{ask[[]instrument.Instrument](o, "instruments", body{})[0].UID}))
	var entered []string
	for _, change := range ask[[]workstation.Event](o, "job/history", body{"job": id})[0].Changes {
		if change.At.Within("/data/corrections/tape") && change.To != "" {
			entered = append(entered, change.To)
		}
	}
	same(t, "table", strings.Join(entered, " "), "0.7 1000 -0.3 2000")
}

func (o *office) uploaded(name string, content []byte) string {
	var input api.Input
	if err := json.Unmarshal(o.request(http.MethodPost, "/api/input/upload?name="+name, bytes.NewReader(content)).Body.Bytes(), &input); err != nil {
		o.Fatal(err)
	}
	return input.ID
}

func TestTheLabsPicturesReachTheCertificate(t *testing.T) {
	o := newOffice(t)
	picture := func(width int) string {
		var file bytes.Buffer
		if err := png.Encode(&file, image.NewGray(image.Rect(0, 0, width, 40))); err != nil {
			t.Fatal(err)
		}
		o.refuses("picture/add", body{"input": o.uploaded("cut.png", file.Bytes()[:50])}, "sound PNG or JPEG")
		return ask[workstation.Picture](o, "picture/add", body{"input": o.uploaded("whole.png", file.Bytes())}).Digest
	}
	o.refuses("lab/save", body{"name": "示例", "pattern": "{N}", "seal": "unknown"}, "no such picture")
	o.do("lab/save", body{"name": "示例", "pattern": "{N}", "logo": picture(101), "seal": picture(102)})
	o.do("person/save", body{"uid": o.uidOf(wang), "name": wang, "roles": []string{"approver"}, "picture": picture(103), "password": passwordOf(zhang)})
	id := o.start("sphere-theodolite")
	o.issue(id)
	pdf := o.pdf(id)
	for _, width := range []string{"101", "102", "103"} {
		same(t, "the picture of width "+width, bytes.Contains(pdf, []byte("/Width "+width)), true)
	}
}

func TestTheLabsOwnKeyFile(t *testing.T) {
	o := newOffice(t)
	private, err := rsa.GenerateKey(rand.Reader, 2048)
	if err != nil {
		t.Fatal(err)
	}
	template := &x509.Certificate{Subject: pkix.Name{CommonName: "示例签名证书"}, NotAfter: time.Now().AddDate(1, 0, 0)}
	der, _ := x509.CreateCertificate(rand.Reader, template, template, private.Public(), private)
	certificate, _ := x509.ParseCertificate(der)
	file, err := pkcs12.Modern.Encode(private, certificate, nil, "the file's")
	if err != nil {
		t.Fatal(err)
	}
	in := body{"password": passwordOf(zhang), "input": o.uploaded("lab.p12", file), "filePassword": "another"}
	o.refuses("lab/key", in, "password")
	in["filePassword"] = "the file's"
	same(t, "holder", ask[workstation.Lab](o, "lab/key", in).Key.Subject, "示例签名证书")
	id := o.start("quantity-receipt")
	o.issue(id)
	same(t, "the signature holds its certificate", bytes.Contains(bytes.ToLower(o.pdf(id)), []byte(hex.EncodeToString(der))), true)
}
