package issuing

import (
	"math"
	"slices"
	"strings"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/jobs"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/store/archive"
	"tankcert/engine/field"
)

// allRetyped is stored among a checker's ticks once every key reading has matched. So is each match, and all are
// voided with the other ticks.
const allRetyped = KeyGroup + " retyped"

func (r *readiness) retypedTick(at field.Ref) string {
	return allRetyped + " " + string(at) + " " + r.result.Record.Text(at)
}

func (r *readiness) hasRetyped(at field.Ref) bool { return slices.Contains(r.ticks, r.retypedTick(at)) }

// isBlind reports whether the key readings are kept from the signed-in person, who may come to check the job.
func (r *readiness) isBlind() bool {
	return r.profile.Retypes() && r.job.State == archive.Submitted && r.authors.Bar(r.me.Actor(), r.signatures).IsZero()
}

// hasTicked reports whether the signed-in person's tick on a group counts. One on the key readings does not, if the
// lab has asked since for them to be retyped.
func (r *readiness) hasTicked(key string) bool {
	lacking := key == KeyGroup && r.profile.Retypes() && !slices.Contains(r.ticks, allRetyped)
	return slices.Contains(r.ticks, key) && !lacking
}

// mustRetype reports whether the signed-in person has yet to finish retyping.
func (r *readiness) mustRetype() bool { return r.isBlind() && !slices.Contains(r.ticks, allRetyped) }

var errRetypeFirst = fault.NotReady.Errorf("请先复录并核对关键读数；其他各组会透露它们的值",
	"retype and tick off the key readings first, since the other groups would give them away")

// Retype compares what a checker read in the field book with a key reading. A mismatch goes into the trail.
func (w *Workflow) Retype(c lab.Caller, v jobs.Version, at field.Ref, typed string) (matches bool, err error) {
	err = w.withKeys(c, v, func(tx *archive.Tx, r *readiness, cells []field.Ref) error {
		if !slices.Contains(cells, at) {
			return fault.NotFound.Errorf("这不是关键读数", "that is not a key reading")
		}
		if _, err := r.readingOf(at, typed); err != nil {
			return err
		}
		if matches = r.isReading(at, typed); matches {
			return tx.Tick(r.job.ID, r.me.UID, r.retypedTick(at), true)
		}
		return tx.Log(r.job, archive.Mistyped, archive.Detail{About: at, Text: strings.TrimSpace(typed)})
	})
	return matches, err
}

// finishRetyping refuses unless every key reading has matched, and otherwise notes that all have.
func (w *Workflow) finishRetyping(c lab.Caller, v jobs.Version) error {
	return w.withKeys(c, v, func(tx *archive.Tx, r *readiness, cells []field.Ref) error {
		if left := slices.DeleteFunc(cells, r.hasRetyped); len(left) > 0 {
			return fault.NotReady.Errorf("还有 %d 个关键读数未复录，或与记录不符",
				"key readings still to be retyped, or that do not match: %d", len(left))
		}
		return tx.Tick(r.job.ID, r.me.UID, allRetyped, true)
	})
}

// withKeys finds a version's key readings, and only then opens the transaction for the checker's work on them.
func (w *Workflow) withKeys(
	c lab.Caller, v jobs.Version, work func(*archive.Tx, *readiness, []field.Ref) error,
) error {
	found, err := w.keysOf(c, v.Job)
	if err != nil {
		return err
	}
	return w.Update(c, archive.Checker, func(tx *archive.Tx) error {
		r, err := w.readinessOf(tx, v.Job, found.result)
		if err != nil {
			return err
		} else if found.revision != v.Revision || r.job.Revision != v.Revision {
			return jobs.ErrStale
		} else if err := r.checkTurn(archive.Checker); err != nil {
			return err
		}
		return work(tx, r, found.cells())
	})
}

// mistyped gives what checkers have typed amiss for each reading of this version. It is empty for someone who must
// retype them, but for their own.
func (r *readiness) mistyped(tx *archive.Tx) (map[field.Ref][]string, error) {
	entries, err := tx.Trail(r.job.UID)
	typed := map[field.Ref][]string{}
	for _, e := range entries {
		if e.Action == archive.Mistyped && e.Revision == r.job.Revision && (!r.isBlind() || e.Person == r.me.UID) {
			typed[e.Detail.About] = append(typed[e.Detail.About], e.Detail.Text)
		}
	}
	return typed, err
}

// readingOf reads a text as the record would at a place.
func (r *readiness) readingOf(at field.Ref, written string) (float64, error) {
	if r.result.Edition.Decl.Find(at).Kind != field.KindAngle {
		return field.ParseNumber(written)
	}
	notation := ""
	for around := at; around != "" && notation == ""; around = around.Parent() {
		notation = r.result.Record.Text(around.Key("angle_notation"))
	}
	return field.ParseAngle(written, field.AngleNotation(notation))
}

// isReading reports whether a text spells the number or the angle that the record has at a place.
func (r *readiness) isReading(at field.Ref, written string) bool {
	const roundOff = 1e-12 // of an angle's minutes and seconds, put into degrees
	x, errA := r.readingOf(at, written)
	y, errB := r.readingOf(at, r.result.Record.Text(at))
	return errA == nil && errB == nil && math.Abs(x-y) <= roundOff*math.Abs(y)
}
