package jobs

import (
	"slices"

	"tankcert/app/internal/files/records"
	"tankcert/app/internal/store/archive"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Imported is an earlier import of a book.
type Imported struct {
	// Job is the ID of the job that it became. It is 0 if the book was brought in as past work.
	Job     int64  `json:"job"`
	Message string `json:"message"`
}

// importMark is left under each digest of a book that has become a job. It outlasts edits to the job.
type importMark struct {
	Job  string `json:"job"`
	File string `json:"file"`
	Day  string `json:"day"`
}

func importsSetting(digest string) string { return "imported " + digest }

func markImported(tx *archive.Tx, job archive.Job, name string, file *records.File) error {
	for _, digest := range []string{file.Digest, records.ReadingsDigest(file.Record)} {
		if digest == "" {
			continue
		}
		var marks []importMark
		if err := tx.Setting(importsSetting(digest), &marks); err != nil {
			return err
		}
		marks = append(marks, importMark{job.UID, name, tx.Now.Local().Format(field.DateLayout)})
		if err := tx.SetSetting(importsSetting(digest), marks); err != nil {
			return err
		}
	}
	return nil
}

var (
	sameFile     = text.New("此文件已导入过", "This file has been imported before")
	sameReadings = text.New("读数与此相同的记录已导入过", "A record with the same readings has been imported before")
)

// ImportedBefore lists the jobs and the past work that came from a file's bytes, or that have its readings.
func ImportedBefore(tx *archive.Tx, file *records.File, lang text.Lang) (found []Imported, err error) {
	add := func(job archive.Job, how text.Text) {
		if job.ID != 0 && !slices.ContainsFunc(found, func(i Imported) bool { return i.Job == job.ID }) {
			message := text.New("%s：任务“%s”，%s。", "%s: the job “%s”, %s.").
				With(how, titleOf(job.TankNo, job.Client, job.Date, job.CertificateNo), field.LabelOf(job.State))
			found = append(found, Imported{job.ID, message.In(lang)})
		}
	}
	readings := records.ReadingsDigest(file.Record)
	for _, by := range []struct {
		digest string
		how    text.Text
	}{{file.Digest, sameFile}, {readings, sameReadings}} {
		var marks []importMark
		if err := tx.Setting(importsSetting(by.digest), &marks); err != nil {
			return found, err
		}
		for _, mark := range marks {
			job, err := tx.JobByUID(mark.Job)
			if err != nil {
				return found, err
			}
			add(job, text.New("%s（%s，%s）", "%s (%s, on %s)").With(by.how, mark.File, mark.Day))
		}
	}
	// A job has no mark if it was typed in, came from another PC, or was imported by version 1.0.0.
	alike, err := jobsWithReadings(tx, file.Record, readings)
	if err != nil {
		return found, err
	}
	for _, job := range alike {
		add(job, text.New("档案中已有读数与此相同的记录", "The archive already has a record with the same readings"))
	}
	past, err := tx.PastWorkFrom(file.Digest, readings)
	for _, p := range past {
		how := sameReadings
		if p.BookDigest == file.Digest {
			how = sameFile
		}
		message := text.New("%s（%s）：往期资料“%s”。", "%s (%s): the past work “%s”.").
			With(how, p.Book, titleOf(p.TankNo, p.Client, p.Date, p.CertificateNo))
		found = append(found, Imported{Message: message.In(lang)})
	}
	return found, err
}

func jobsWithReadings(tx *archive.Tx, record field.Tree, readings string) (alike []archive.Job, err error) {
	if readings == "" {
		return nil, nil
	}
	jobs, err := tx.JobsOfTank(record)
	for _, job := range jobs {
		theirs, err := tx.Record(job.ID)
		if err != nil {
			return nil, err
		} else if records.ReadingsDigest(theirs) == readings {
			alike = append(alike, job)
		}
	}
	return alike, err
}

// titleOf names a piece of work by those of its particulars that are known.
func titleOf(particulars ...string) text.Text {
	var known []text.Text
	for _, particular := range particulars {
		if particular != "" {
			known = append(known, text.Plain(particular))
		}
	}
	if known == nil {
		return text.New("未填罐号", "no tank number")
	}
	return text.Join(known, text.Plain(" · "))
}
