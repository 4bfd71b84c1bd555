package jobs

import (
	"slices"
	"strings"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/lab/trail"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Doubt is a reading that a person must answer for: one that is doubted, or that was carried over.
type Doubt struct {
	Place
	ID      string `json:"id"`
	Clause  string `json:"clause"`
	Message string `json:"message"`
	// Mend is what mending the likely slip would write. It is empty if none was found.
	Mend []trail.Difference `json:"mend"`
	// Reason is empty while the doubt is open. By is empty if the lab had no people then.
	Reason string `json:"reason"`
	By     string `json:"by"`
	// Carried holds the readings, if the doubt declares that they are the last period's.
	Carried []Reading `json:"carried"`
	// Unread is all that the field book has written, if the doubt is that this was not read.
	Unread string `json:"unread"`
}

// Reading is the text of one cell.
type Reading struct {
	At   field.Ref `json:"at"`
	Text string    `json:"text"`
}

func doubtsOf(lang text.Lang, r *engine.Result) (doubts []Doubt) {
	for _, f := range r.Findings {
		if f.Doubt == nil {
			continue
		}
		d := Doubt{
			Place: placeOf(lang, r, f.At), ID: f.Doubt.ID(), Clause: f.Clause, Reason: f.Doubt.Reason, By: f.Doubt.By,
		}
		// The reason is shown apart, with its author.
		confirmed := text.New("。已确认无误：%s", ". Confirmed: %s").With(d.Reason)
		d.Message = strings.TrimSuffix(f.Message.In(lang), confirmed.In(lang))
		if f.Doubt.Key == engine.CarriedKey {
			for _, at := range r.CarriedCells(f.At) {
				d.Carried = append(d.Carried, Reading{at, r.Record.Text(at)})
			}
		} else if f.At.Within(engine.UnreadAt) {
			d.Unread = r.Record.Text(f.At.Key("values"))
		} else if mended, err := r.Mend(d.ID); err == nil && f.Open() {
			d.Mend = trail.Differences(lang, r.Edition.Decl, field.Diff(r.Record, mended))
		}
		doubts = append(doubts, d)
	}
	return doubts
}

// struckOf words what a record's field book has struck through, for those who sign it.
func struckOf(lang text.Lang, r *engine.Result) (notes []string) {
	for _, f := range r.Findings {
		if f.At.Within(engine.StruckAt) {
			notes = append(notes, f.Message.In(lang))
		}
	}
	return notes
}

// Mend writes the values that a doubt offers, as an edit.
func (e Editor) Mend(c lab.Caller, v Version, doubt string) (View, error) {
	return e.revise(c, v, func(o *OpenJob) (field.Tree, error) { return o.Result().Mend(doubt) })
}

// Confirm gives the signed-in person's word that a doubted reading is right.
func (e Editor) Confirm(c lab.Caller, v Version, doubt, reason string) (View, error) {
	return e.declare(c, v, func(r *engine.Result, by string) (field.Tree, error) {
		return r.Confirm(doubt, reason, by)
	})
}

// Reopen withdraws a confirmation, or takes out the readings that were carried over with their declaration.
func (e Editor) Reopen(c lab.Caller, v Version, doubt string) (View, error) {
	return e.revise(c, v, func(o *OpenJob) (field.Tree, error) { return o.Result().Withdraw(doubt) })
}

// declare is revise for a change that bears the name of whoever is signed in.
func (e Editor) declare(
	c lab.Caller, v Version, next func(r *engine.Result, by string) (field.Tree, error),
) (View, error) {
	return e.revise(c, v, func(o *OpenJob) (field.Tree, error) {
		people, err := archive.Read(c, e.Archive, (*archive.Tx).People)
		if err != nil {
			return nil, err
		}
		return next(o.Result(), e.Me(people).Name)
	})
}

// The lists of a record whose rows bear a person's name.
const (
	confirmedAt field.Ref = "/confirmed"
	carriedAt   field.Ref = "/carried"
)

// keepDeclarations refuses an edit that writes a confirmation or a declaration of its own. One that leaves some out,
// as a whole new record may, leaves them standing: each lapses when its readings change.
func keepDeclarations(before, edited field.Tree) error {
	for _, list := range []field.Ref{confirmedAt, carriedAt} {
		standing := field.Items(before.Get(list))
		for _, row := range field.Items(edited.Get(list)) {
			if !holdsRow(standing, row) {
				return fault.Forbidden.Errorf("存疑项的确认和读数的沿用须由本人登录后作出，不能直接填写",
					"a confirmation or a carrying over is made by the person who is signed in, and cannot be typed in")
			}
		}
		if standing != nil {
			edited.Set(list, field.CloneValue(standing))
		}
	}
	keepBookNotes(before, edited)
	return nil
}

// keepBookNotes puts back what a field book had unread or struck through, so that no edit is a way round a doubt.
// A whole new record may add its own.
func keepBookNotes(before, edited field.Tree) {
	for _, list := range []field.Ref{engine.UnreadAt, engine.StruckAt} {
		rows := field.Items(field.CloneValue(before.Get(list)))
		for _, row := range field.Items(edited.Get(list)) {
			if !holdsRow(rows, row) {
				rows = append(rows, row)
			}
		}
		if rows != nil {
			edited.Set(list, rows)
		}
	}
}

func holdsRow(rows []any, row any) bool {
	return slices.ContainsFunc(rows, func(other any) bool {
		return len(field.Diff(field.Tree{"row": row}, field.Tree{"row": other})) == 0
	})
}

// disown takes the names out of a record that comes from a file, where anyone could have typed them. Its doubts are
// open again, and whoever brings it in answers for what it carries over.
func disown(record field.Tree, by string) {
	var carried []any
	for i := range field.Items(record.Get(carriedAt)) {
		row := carriedAt.Index(i)
		if at, reason := record.Text(row.Key("at")), record.Text(row.Key("reason")); at != "" && reason != "" {
			carried = append(carried, map[string]any{"at": at, "reason": reason, "by": by})
		}
	}
	record.Set(carriedAt, carried)
	record.Set(confirmedAt, nil)
}
