package workstation

import (
	"slices"
	"strings"

	"tankcert/app/internal/archive"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// group is the steps under one of the calculation's outermost headings, which a checker ticks off together.
type group struct {
	key   string
	title text.Text
	steps []field.Number
}

var errNoGroup = text.Errorf("计算中没有这一组值", "the calculation has no such group of values")

func groupsOf(r *engine.Result) (groups []group) {
	for _, step := range r.Steps {
		title := text.New("总体", "Overall")
		if !step.Heading.IsZero() {
			title.ZH, _, _ = strings.Cut(step.Heading.ZH, " › ")
			title.EN, _, _ = strings.Cut(step.Heading.EN, " › ")
		}
		i := slices.IndexFunc(groups, func(g group) bool { return g.title == title })
		if i < 0 {
			i, groups = len(groups), append(groups, group{key: title.EN, title: title})
		}
		groups[i].steps = append(groups[i].steps, field.Number{N: step.Value, From: step.ID})
	}
	return groups
}

// GroupValues returns one group of a job's intermediate values.
func (w *Workstation) GroupValues(c Caller, job int64, key string) (values []Quantity, err error) {
	_, r, err := w.Computed(c, job)
	if err != nil {
		return nil, err
	}
	for _, g := range groupsOf(r) {
		if g.key != key {
			continue
		}
		for _, step := range g.steps {
			q := c.quantity(r, step)
			q.Name = strings.TrimPrefix(q.Name, g.title.In(c.Lang)+" › ")
			values = append(values, q)
		}
		return values, nil
	}
	return nil, errNoGroup
}

// Tick sets or clears the checker's tick on a group.
func (w *Workstation) Tick(c Caller, v Version, key string, ticked bool) (View, error) {
	return w.act(c, v, archive.Checker, func(tx *archive.Tx, s *dossier) error {
		if err := s.barred(archive.Checker); err != nil {
			return err
		} else if !slices.ContainsFunc(groupsOf(s.result), func(g group) bool { return g.key == key }) {
			return errNoGroup
		}
		return tx.Tick(s.job.ID, s.me.UID, key, ticked)
	})
}
