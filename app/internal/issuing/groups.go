package issuing

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"unicode"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/jobs"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// group is some steps that a checker ticks off together. They stand under one of the calculation's outermost
// headings, or under a short run of headings that differ only in their numbers.
type group struct {
	key   string
	title text.Text
	steps []field.Number
}

var errNoGroup = fault.NotFound.Errorf("计算中没有这一组值", "the calculation has no such group of values")

// tickable lists all that a checker ticks off. The key readings come first, and are no steps.
func tickable(r *engine.Result) []group {
	return append([]group{{key: KeyGroup, title: text.New("关键读数", "Key readings")}}, groupsOf(r)...)
}

func groupsOf(r *engine.Result) (groups []group) {
	var first text.Text // the first heading in the last group
	for _, g := range headingsOf(r) {
		last := len(groups) - 1
		alike := last >= 0 && unnumbered(first) == unnumbered(g.title)
		if !alike || len(groups[last].steps)+len(g.steps) > mostInARun {
			groups = append(groups, g)
			first = g.title
			continue
		}
		groups[last].title = text.New("%s 至 %s", "%s to %s").With(first, g.title)
		groups[last].steps = append(groups[last].steps, g.steps...)
	}
	return groups
}

// mostInARun bounds the values in a group made of numbered headings, such as a tank's fixtures.
const mostInARun = 40

func unnumbered(title text.Text) string {
	return strings.Join(strings.FieldsFunc(title.EN, unicode.IsDigit), "")
}

// headingsOf sorts the steps under their outermost headings. Those that have none are the totals, and come last.
func headingsOf(r *engine.Result) (groups []group) {
	overall := group{key: "Overall", title: text.New("总体", "Overall")}
	for _, step := range r.Steps {
		value := field.Number{N: step.Value, From: step.ID}
		if step.Heading.IsZero() {
			overall.steps = append(overall.steps, value)
			continue
		}
		var title text.Text
		title.ZH, _, _ = strings.Cut(step.Heading.ZH, " › ")
		title.EN, _, _ = strings.Cut(step.Heading.EN, " › ")
		i := slices.IndexFunc(groups, func(g group) bool { return g.title == title })
		if i < 0 {
			i, groups = len(groups), append(groups, group{key: string(step.ID), title: title})
		}
		groups[i].steps = append(groups[i].steps, value)
	}
	if len(overall.steps) > 0 {
		groups = append(groups, overall)
	}
	return groups
}

// GroupValues returns one group of a job's intermediate values.
func (w *Workflow) GroupValues(c lab.Caller, job int64, key string) (values []jobs.Quantity, err error) {
	if key == KeyGroup {
		return w.keyValues(c, job)
	}
	_, r, err := w.Computed(c, job)
	if err != nil {
		return nil, err
	}
	ready, err := archive.Read(c, w.Archive, func(tx *archive.Tx) (*readiness, error) {
		return w.readinessOf(tx, job, r)
	})
	if err != nil {
		return nil, err
	} else if ready.mustRetype() {
		return nil, errRetypeFirst
	}
	for _, g := range groupsOf(r) {
		if g.key != key {
			continue
		}
		for _, step := range g.steps {
			q := jobs.QuantityOf(c.Lang, r, step)
			q.Name = strings.TrimPrefix(q.Name, g.title.In(c.Lang)+" › ")
			values = append(values, q)
		}
		return values, nil
	}
	return nil, errNoGroup
}

// Tick sets or clears the checker's tick on a group.
func (w *Workflow) Tick(c lab.Caller, v jobs.Version, key string, ticked bool) (jobs.View, error) {
	profile, err := archive.Read(c, w.Archive, lab.ProfileOf)
	if err == nil && key == KeyGroup && ticked && profile.Retypes() {
		err = w.finishRetyping(c, v)
	}
	if err != nil {
		return jobs.View{}, err
	}
	view, err := w.apply(c, v, archive.Checker, func(tx *archive.Tx, r *readiness) error {
		if err := r.checkTurn(archive.Checker); err != nil {
			return err
		} else if !slices.ContainsFunc(tickable(r.result), func(g group) bool { return g.key == key }) {
			return errNoGroup
		}
		return tx.Tick(r.job.ID, r.me.UID, key, ticked)
	})
	if errors.Is(err, errNoGroup) { // a damaged file takes its groups out of the calculation
		err = cmp.Or(w.CheckSound(c, v.Job), err)
	}
	return view, err
}
