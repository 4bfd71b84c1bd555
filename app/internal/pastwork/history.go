package pastwork

import (
	"cmp"
	"encoding/json"
	"slices"

	"tankcert/app/internal/files/records"
	"tankcert/app/internal/jobs"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// History keeps a lab's past work in the archive, where its tanks' next jobs find it.
type History struct{ *lab.Session }

// Brought says what came of bringing a study's books in.
type Brought struct {
	Summary string `json:"summary"`
	// Remarks name each book that was left out, or that should be looked at.
	Remarks []string `json:"remarks"`
}

// Bring files each book that could be computed. One that is there already is left, unless it now has its issued table.
func (h History) Bring(c lab.Caller, s *Study) (brought Brought, err error) {
	remark := func(b *book, what text.Text) {
		brought.Remarks = append(brought.Remarks, text.New("%s：%s", "%s: %s").With(b.Path, what).In(c.Lang))
	}
	err = h.Update(c, archive.Computer, func(tx *archive.Tx) error {
		var added, renewed, had, left int
		for _, b := range s.books {
			past, content, err := b.asPastWork(c.Lang)
			if err != nil {
				left++
				remark(b, text.New("没有存入；%s", "left out; %s").With(err))
				continue
			}
			known, err := tx.PastWorkFrom(past.BookDigest, past.Readings)
			if err != nil {
				return err
			}
			switch i := slices.IndexFunc(known, past.SameWork); {
			case i < 0:
				added++
			case past.HasTable && !sameContent(tx, known[i], content):
				renewed++
			default:
				had++
				continue
			}
			if err := tx.KeepPastWork(past, content); err != nil {
				return err
			}
			if !past.HasTable && slices.ContainsFunc(s.Comparisons, b.isBeyond) {
				remark(b, text.New("已存入，但复算的总容量与原发的不符；下一周期将与复算结果比对",
					"brought in, but our total is not the issued one, and the next period will be compared with ours"))
			}
		}
		brought.Summary = text.New("往期资料：新存入 %d 份，更新容量表 %d 份，原已存在 %d 份，没有存入 %d 份。",
			"Past work brought in: %d; with a new table: %d; there already: %d; left out: %d.").
			With(added, renewed, had, left).In(c.Lang)
		if added+renewed == 0 {
			return nil
		}
		return tx.Log(archive.Job{}, archive.PastWorkChanged, archive.Detail{Text: s.Name + " " + brought.Summary})
	})
	return brought, err
}

func sameContent(tx *archive.Tx, known archive.PastWork, content []byte) bool {
	kept, err := tx.PastContent(known.Name)
	return err == nil && slices.Equal(kept, content)
}

func (b *book) isBeyond(c *Comparison) bool { return c.book == b && c.Grade() == Beyond }

// asPastWork returns a book as the archive keeps it, or says why it cannot be a tank's history.
func (b *book) asPastWork(lang text.Lang) (archive.PastWork, []byte, error) {
	if b.result == nil {
		return archive.PastWork{}, nil, &text.Error{Message: field.LabelOf(b.Fate)}
	}
	known := b.identity()
	if _, whole := daysApart(known.date, known.date); !whole || known.tankNo == "" {
		return archive.PastWork{}, nil, text.Errorf("缺少罐号或检定日期；可写在记录中，或在清单中随文件名和总容量一起给出",
			"it lacks a tank number or a date; give them in the book, or in a list beside its file name and total")
	} else if len(records.NamedFiles(b.result.Fields)) > 0 {
		return archive.PastWork{}, nil, text.Errorf("它依赖测点文件或其他附带的文件", "it depends on point files or other files")
	}
	past := records.Past{Record: b.result.Record.Clone(), Tables: map[string][][2]float64{}}
	past.Record.Set("/job/tank_no", known.tankNo)
	past.Record.Set("/job/date", known.date)
	for _, tank := range b.tanks {
		if table, _ := b.issued(tank.Name, true); table != nil {
			for _, row := range table.rows {
				past.Tables[tank.Name] = append(past.Tables[tank.Name], [2]float64{row.Level, row.Volume})
			}
		}
	}
	content, err := json.Marshal(past)
	name := jobs.FileName(engine.Job{TankNo: known.tankNo + " " + known.date},
		text.New("往期资料", "Past work").In(lang), archive.PastEnding(content))
	return archive.PastWork{
		Kind: b.result.Edition.Kind, Client: b.client, TankNo: known.tankNo, Date: known.date,
		CertificateNo: known.certificateNo, Book: b.Path, BookDigest: b.Digest, Readings: b.readings,
		HasTable: len(past.Tables) > 0, Name: name,
	}, content, err
}

// identity is the book's clues, with any that it lacks taken from the figures that were paired with it.
func (b *book) identity() clues {
	known := b.clues
	for _, c := range b.claims {
		known.tankNo = cmp.Or(known.tankNo, c.tankNo)
		known.date = cmp.Or(known.date, c.date)
		known.certificateNo = cmp.Or(known.certificateNo, c.certificateNo)
	}
	return known
}

// Page is a part of the archive's past work.
type Page struct {
	Works []archive.PastWork `json:"works"`
	More  bool               `json:"more"`
}

// Search lists the past work that has some words in its client, tank number, certificate number or date.
func (h History) Search(c lab.Caller, words string, offset int) (Page, error) {
	return archive.Read(c, h.Archive, func(tx *archive.Tx) (Page, error) {
		works, err := tx.PastWorks(words, offset)
		return Page{works, len(works) == archive.PageSize}, err
	})
}

// Remove takes past work out of the history, as when the wrong book was brought in.
func (h History) Remove(c lab.Caller, name string) error {
	return h.Update(c, archive.Computer, func(tx *archive.Tx) error {
		if _, err := tx.PastContent(name); err != nil {
			return err
		} else if err := tx.RemovePastWork(name); err != nil {
			return err
		}
		removed := text.New("移除 %s", "Removed %s").With(name).In(c.Lang)
		return tx.Log(archive.Job{}, archive.PastWorkChanged, archive.Detail{Text: removed})
	})
}
