package workstation

import (
	"crypto/rand"
	"maps"
	"slices"
	"strings"

	"tankcert/app/internal/archive"
	"tankcert/app/internal/instrument"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

var errNoInstrument = text.Errorf("台账中没有这件器具", "the register has no such instrument")

// Instruments returns the register.
func (w *Workstation) Instruments(c Caller) ([]instrument.Instrument, error) {
	return archive.Read(c, w.archive, (*archive.Tx).Instruments)
}

// InstrumentChange adds a line to the register, or changes the one with its UID.
type InstrumentChange struct {
	instrument.Instrument
	// Table is the corrections as they were typed or pasted, and takes the place of Corrections.
	Table string `json:"table"`
}

// SaveInstrument is for administrators.
func (w *Workstation) SaveInstrument(c Caller, change InstrumentChange) (err error) {
	i := change.Instrument
	for _, typed := range []*string{&i.Name, &i.SerialNo, &i.CertificateNo, &i.ValidFrom, &i.ValidUntil} {
		*typed = strings.TrimSpace(*typed)
	}
	if i.Corrections, err = instrument.ParsePoints(change.Table); err != nil {
		return err
	} else if err := i.Check(); err != nil {
		return err
	}
	return w.update(c, archive.Administrator, func(tx *archive.Tx) error {
		register, err := tx.Instruments()
		if err != nil {
			return err
		}
		var before instrument.Instrument
		for _, other := range register {
			if other.UID == i.UID {
				before = other
			} else if other.SerialNo == i.SerialNo && other.CertificateNo == i.CertificateNo && other.Use == i.Use {
				return text.Errorf("台账中已有编号 %s、证书 %s 的器具", "the register already has instrument %s under certificate %s", i.SerialNo, i.CertificateNo)
			}
		}
		if before.UID == "" {
			i.UID = rand.Text()
		}
		if err := tx.SaveInstrument(i); err != nil {
			return err
		}
		return logInstrument(tx, i, changesOf(before, i))
	})
}

func logInstrument(tx *archive.Tx, i instrument.Instrument, changes []field.Change) error {
	changes = slices.DeleteFunc(changes, func(c field.Change) bool { return c.At == "/uid" })
	return tx.Log(archive.Job{}, archive.InstrumentChanged, archive.Detail{Text: i.Name + " " + i.SerialNo, Changes: changes})
}

// RemoveInstrument is for administrators. Records keep their own copy of what they took from the register.
func (w *Workstation) RemoveInstrument(c Caller, uid string) error {
	return w.update(c, archive.Administrator, func(tx *archive.Tx) error {
		register, err := tx.Instruments()
		if err != nil {
			return err
		}
		i := slices.IndexFunc(register, func(i instrument.Instrument) bool { return i.UID == uid })
		if i < 0 {
			return errNoInstrument
		} else if err := tx.RemoveInstrument(uid); err != nil {
			return err
		}
		return logInstrument(tx, register[i], changesOf(register[i], instrument.Instrument{}))
	})
}

// Correction is what the register gives for a field, beside what the record has there.
type Correction struct {
	Place
	Basis string `json:"basis"`
	// Given and Held are empty for a whole table. Given is empty too if the register cannot say.
	Given string `json:"given"`
	Held  string `json:"held"`
	// Due is set if the register has a value and the record has another, or none.
	Due     bool `json:"due"`
	Entered bool `json:"entered"`
}

func (w *Workstation) noteCorrections(c Caller, r *engine.Result, v *View) error {
	register, err := w.Instruments(c)
	for _, used := range instrument.Used(r.Job, register) {
		v.Instruments = append(v.Instruments, used.UID)
	}
	for _, found := range instrument.Corrections(r, register) {
		correction := Correction{Place: c.place(r, found.At), Basis: found.Basis.In(c.Lang), Due: found.Value != nil && !found.Entered, Entered: found.Entered}
		if decl := r.Edition.Decl.Find(found.At); decl.Numeric() {
			correction.Given, correction.Held = decl.Show(found.Value, c.Lang), r.Record.Text(found.At)
		}
		v.Corrections = append(v.Corrections, correction)
	}
	return err
}

// UseInstruments puts some of the register's instruments among a job's standards, and enters the corrections of all
// its standards. That is an edit like any other: it shows in the record and the trail, and can be undone.
func (w *Workstation) UseInstruments(c Caller, v Version, uids []string) (View, error) {
	register, err := w.Instruments(c)
	if err != nil {
		return View{}, err
	}
	return w.revise(c, v, func(d *desk) (field.Tree, error) {
		const standards field.Ref = "/job/standards"
		record, listed := d.file.Record.Clone(), d.computed().Job.Standards
		for _, uid := range uids {
			i := slices.IndexFunc(register, func(i instrument.Instrument) bool { return i.UID == uid })
			if i < 0 {
				return nil, errNoInstrument
			}
			row := slices.IndexFunc(listed, register[i].Is)
			if row < 0 {
				row = len(field.Items(record.Get(standards)))
			}
			fields := register[i].Standard()
			if d.file.Edition.Tabulates {
				maps.Copy(fields, register[i].Fields())
			}
			for key, value := range fields {
				record.Set(standards.Index(row).Key(key), value)
			}
		}
		d.file.Edition.Decl.Tidy(record)
		with := d.file
		with.Record = record.Clone()
		for _, found := range instrument.Corrections(with.Compute(), register) {
			if found.Value != nil && !found.Entered {
				record.Set(found.At, found.Value)
			}
		}
		return record, nil
	})
}
