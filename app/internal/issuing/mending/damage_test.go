package mending_test

import (
	"bytes"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"tankcert/app/internal/api"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/labtest"
	"tankcert/app/internal/signing/verify"
	"tankcert/app/internal/store/archive"
)

// alter changes the database behind the program's back, past the triggers that freeze it.
func alter(o *labtest.Office, statement string, args ...any) {
	o.Helper()
	db := o.Database()
	var drop, create string
	err := db.QueryRow(`SELECT group_concat('DROP TRIGGER ' || name, ';'), group_concat(sql, ';')
		FROM sqlite_schema WHERE type = 'trigger'`).Scan(&drop, &create)
	if err == nil {
		_, err = db.Exec(drop+";"+statement+";"+create, args...)
	}
	if err != nil {
		o.Fatal(err)
	}
}

func flipped(content []byte) []byte {
	content = slices.Clone(content)
	content[len(content)/2] ^= 1
	return content
}

func pdfRequest(id int64) body { return body{"job": id, "document": "certificate", "format": "pdf"} }

// attachedFile returns the path and the content of a job's only file.
func attachedFile(o *labtest.Office, id int64) (path string, content []byte) {
	for _, held := range o.FilesOf(id) {
		content = []byte(held)
	}
	return filepath.Join(o.Dir, "files", archive.Digest(content)), content
}

func TestADamagedAttachmentIsNeverUsed(t *testing.T) {
	o := labtest.New(t)
	id := o.Start("ship-coastal")
	path, sound := attachedFile(o, id)
	o.BackUp()
	o.Do("job/submit", o.Signed(id))
	o.SignIn(labtest.Li)
	o.TickAll(id)
	info, _ := os.Stat(path)
	for _, spoil := range []func(){
		func() { write(t, sound[:len(sound)/2], path) },
		func() { os.Remove(path) },
		func() { // neither its size nor its date shows this, and the job's result is in memory
			write(t, flipped(sound), path)
			_ = os.Chtimes(path, info.ModTime(), info.ModTime())
		},
	} {
		spoil()
		o.Refuses("job/check", o.Signed(id), "is damaged or missing")
		labtest.Same(t, "what the job's screen lists", len(labtest.Ask[[]api.Damaged](o, "damage", body{"job": id})), 1)
		says(t, o.Fails("exchange/send", body{"job": id}), "is damaged or missing")
		says(t, done(o, "damage/mend", body{}), "the attached file")
	}
	o.Do("job/check", o.Signed(id))

	o.SignIn(labtest.Wang)
	write(t, flipped(sound), path)
	o.Refuses("job/approve", o.Signed(id), "is damaged or missing")
	o.Refuses("damage/mend", body{"input": o.Bring(sound[1:])}, "no sound copy")
	o.Do("damage/mend", body{"input": o.Bring(sound)})
	labtest.Same(t, "the job's problems", len(o.View(id).Problems), 0)
	wantSound(o)
}

func TestABackupChecksBothCopiesOfAFile(t *testing.T) {
	o := labtest.New(t)
	path, sound := attachedFile(o, o.Start("ship-coastal"))
	pooled := filepath.Join(o.Dir, "backups", "files", filepath.Base(path))
	o.BackUp()
	zipped := o.Download("backup/download", body{})

	write(t, flipped(sound), pooled)
	labtest.Same(t, "the caution", labtest.Ask[api.BackupMade](o, "backup/make", body{}).Caution, "")
	labtest.Same(t, "the backups' copy is made again", bytes.Equal(read(t, pooled), sound), true)

	write(t, flipped(sound), path)
	says(t, labtest.Ask[api.BackupMade](o, "backup/make", body{}).Caution, "the attached file")
	labtest.Same(t, "the backups' copy stays sound", bytes.Equal(read(t, pooled), sound), true)

	os.Remove(pooled)
	labtest.Same(t, "mended with no copy here", done(o, "damage/mend", body{}), "")
	says(t, done(o, "damage/mend", body{"input": o.Bring(zipped)}), "the attached file")
	wantSound(o)
}

func TestADamagedPDFIsNeitherReprintedNorBackedUpInSilence(t *testing.T) {
	o := labtest.New(t)
	id := o.Start(labtest.QuickJob)
	o.Issue(id)
	pdf, zipped := o.PDF(id), o.Download("backup/download", body{})
	o.BackUp()
	for _, from := range []body{{}, {"input": o.Bring(pdf)}, {"input": o.Bring(zipped)}} {
		alter(o, "UPDATE certificates SET pdf = ?", flipped(pdf))
		says(t, o.Fails("job/print", pdfRequest(id)), "the PDF of certificate "+first+" is damaged")
		says(t, safety(o).Fault, first)
		says(t, labtest.Ask[api.BackupMade](o, "backup/make", body{}).Caution, "the PDF of certificate "+first)
		o.Verifies(pdf, verify.Valid, "damaged")
		o.Refuses("damage/mend", body{"input": o.Bring(flipped(pdf))}, "no sound copy")

		labtest.Same(t, "mended", done(o, "damage/mend", from), "the PDF of certificate "+first)
		labtest.Same(t, "the reprint", bytes.Equal(o.PDF(id), pdf), true)
		labtest.Same(t, "the remark on the job", o.View(id).Drift, "")
		wantSound(o)
	}
	if _, err := o.Database().Exec("UPDATE certificates SET verdict = 'x'"); err == nil {
		t.Error("a mend has left certificates unfrozen")
	}

	alter(o, "UPDATE certificates SET pdf = ?", flipped(pdf))
	o, recovery := restore(o, o.BackUp())
	labtest.Same(t, "faults, once a restore has looked in the other backups", len(recovery.Faults), 0)
	labtest.Same(t, "the reprint then", bytes.Equal(o.PDF(id), pdf), true)
}

func TestMemoryHidesNoDamageToACertificate(t *testing.T) {
	o := labtest.New(t)
	id := o.Start(labtest.Tank)
	o.Issue(id)
	o.BackUp()
	for subject, damage := range map[string]string{
		"the PDF":         "UPDATE certificates SET pdf = substr(pdf, 2)",
		"the calculation": "UPDATE certificates SET results = replace(results, '3354', '3355')",
		"the record":      "UPDATE records SET body = json_set(body, '$.job.client', 'x') WHERE job = 1",
	} {
		labtest.Same(t, "a ticket's problems", len(o.TicketOn(first).Problems), 0)
		alter(o, damage)
		says(t, o.TicketOn(first).Problems[0].Message, subject)
		o.Refuses("job/export-table", body{"job": id, "format": "csv"}, subject)
		says(t, o.View(id).Drift, subject)
		says(t, done(o, "damage/mend", body{}), subject)
		labtest.Same(t, "the remark on the job", o.View(id).Drift, "")
	}
	wantSound(o)
}

func TestADamagedPictureIsNotPrinted(t *testing.T) {
	o := labtest.New(t)
	var logo bytes.Buffer
	_ = png.Encode(&logo, image.NewGray(image.Rect(0, 0, 40, 40))) // memory takes it
	digest := labtest.Ask[lab.Picture](o, "picture/add", body{"input": o.Bring(logo.Bytes())}).Digest
	o.Do("lab/save", body{"name": "示例计量所", "authorisationNo": "示例-1", "pattern": "容{YYYY}-{NNN}", "logo": digest})
	id := o.Start(labtest.QuickJob)
	o.ToApprover(id)
	o.BackUp()
	alter(o, "UPDATE pictures SET content = CAST(content || 'x' AS BLOB)")
	o.Refuses("job/approve", o.Signed(id), "the picture")
	says(t, done(o, "damage/mend", body{}), "the picture")
	o.Do("job/approve", o.Signed(id))
}
