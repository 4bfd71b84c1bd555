package jobs

import (
	"maps"
	"slices"

	"tankcert/app/internal/lab"
	"tankcert/app/internal/lab/instrument"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/engine/field"
)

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

// addCorrections adds to a view what the register of instruments says of the record.
func (w *Workspace) addCorrections(c lab.Caller, r *engine.Result, v *View) error {
	register, err := archive.Read(c, w.Archive, (*archive.Tx).Instruments)
	for _, used := range instrument.Used(r.Job, register) {
		v.Instruments = append(v.Instruments, used.UID)
	}
	for _, found := range instrument.Corrections(r, register) {
		correction := Correction{
			Place: placeOf(c.Lang, r, found.At), Basis: found.Basis.In(c.Lang),
			Due: found.Value != nil && !found.Entered, Entered: found.Entered,
		}
		if decl := r.Edition.Decl.Find(found.At); decl.Numeric() {
			correction.Given, correction.Held = decl.Show(found.Value, c.Lang), r.Record.Text(found.At)
		}
		v.Corrections = append(v.Corrections, correction)
	}
	return err
}

// UseInstruments puts some of the register's instruments among a job's standards, and enters the corrections of all
// its standards. That is an edit like any other: it shows in the record and the trail, and can be undone.
func (e Editor) UseInstruments(c lab.Caller, v Version, uids []string) (View, error) {
	register, err := archive.Read(c, e.Archive, (*archive.Tx).Instruments)
	if err != nil {
		return View{}, err
	}
	return e.revise(c, v, func(o *OpenJob) (field.Tree, error) {
		record, listed := o.File.Record.Clone(), o.Result().Job.Traceable()
		for _, uid := range uids {
			i := slices.IndexFunc(register, func(i instrument.Instrument) bool { return i.UID == uid })
			if i < 0 {
				return nil, lab.ErrNoInstrument
			}
			list := register[i].List()
			row := list.Index(len(field.Items(record.Get(list))))
			isIt := func(s engine.Standard) bool { return s.At.Within(list) && register[i].Is(s) }
			if found := slices.IndexFunc(listed, isIt); found >= 0 {
				row = listed[found].At
			}
			fields := register[i].Standard()
			if o.File.Edition.Tabulates && register[i].Use != instrument.Apparatus {
				maps.Copy(fields, register[i].Fields())
			}
			for key, value := range fields {
				record.Set(row.Key(key), value)
			}
		}
		o.File.Edition.Decl.Tidy(record)
		revised := o.File
		revised.Record = record.Clone()
		for _, found := range instrument.Corrections(revised.Compute(), register) {
			if found.Value != nil && !found.Entered {
				record.Set(found.At, found.Value)
			}
		}
		return record, nil
	})
}
