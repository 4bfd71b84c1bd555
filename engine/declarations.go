package engine

import (
	"slices"

	"tankcert/engine/capacity"
	"tankcert/engine/field"
)

// Declarations are what shared code needs to know of an edition, so that it never asks which one it has.
//
// Two more are made elsewhere. An outcome states its tables' terms of use by being [Gaugeable], and a record's
// fields say by their tags which of them stay for the next period, and what else the trade calls them.
type Declarations struct {
	// Printed lists the keys of the summary's figures that the certificate prints. If it is nil, all are printed.
	Printed []string
	// Forms names the paper record forms that can be imported as this edition's records.
	Forms []string
}

// Declare adds declarations to an edition that has just been defined, and returns it.
func (e *Edition) Declare(d Declarations) *Edition {
	e.Declarations = d
	return e
}

// Prints reports whether the certificate prints the summary's figure with a key.
func (d Declarations) Prints(key string) bool {
	return d.Printed == nil || slices.Contains(d.Printed, key)
}

// NextPeriod returns the record that the same tank's next job starts from. It has what belongs to the tank, and
// nothing that was read or judged at the last visit.
func (e *Edition) NextPeriod(last field.Tree) field.Tree {
	next := e.Decl.Staying(last)
	if next.Text(VerificationAt) == string(First) {
		next.Set(VerificationAt, string(Subsequent))
	}
	return next
}

// Gaugeable is an Outcome whose tables state their terms of use. No other can be gauged by.
type Gaugeable interface {
	Tabulator
	// Terms is asked only of a sound record, for a tank that has a table.
	Terms(tank string) capacity.Terms
}

// Tank returns a tank's even-keel table, with its terms of use if the outcome states them.
// A record's only tank need not be named.
func (r *Result) Tank(name string) (capacity.Tank, error) {
	if r.hasIssuedTables() {
		return r.issued.tank(name)
	} else if r.issued != nil && r.issued.TanksLost != nil {
		return capacity.Tank{}, r.issued.TanksLost
	}
	if err := r.Err(); err != nil {
		return capacity.Tank{}, err
	}
	tank, err := tankOf(r.Outcome, name)
	// The budgets are in the tables' order, and a record's only tank need not be named.
	if i := max(slices.Index(r.TableNames(), name), 0); tank.Terms != nil && i < len(r.stated) {
		tank.Terms.Uncertainty = r.stated[i].N
	}
	return tank, err
}

func tankOf(outcome Outcome, name string) (capacity.Tank, error) {
	table, err := tableOf(outcome, capacity.Query{Tank: name})
	if err != nil {
		return capacity.Tank{}, err
	}
	tank := capacity.Tank{Name: name, Table: table}
	if gaugeable, ok := outcome.(Gaugeable); ok {
		tank.Terms = new(gaugeable.Terms(name))
	}
	return tank, nil
}

// Tanks returns the tables that the result's certificate has: none for a notice, or for an inspection in use.
func (r *Result) Tanks() ([]capacity.Tank, error) {
	switch {
	case r.hasIssuedTables():
		return r.issued.Tanks, nil
	case r.Err() != nil:
		return nil, r.Err()
	case r.Verdict() == Nonconforming || r.Job.Verification == InUse:
		return nil, nil
	case r.CheckTables() != nil:
		return nil, r.CheckTables()
	}
	var tanks []capacity.Tank
	for _, name := range r.TableNames() {
		tank, err := r.Tank(name)
		if err != nil {
			return nil, err
		}
		tanks = append(tanks, tank)
	}
	return tanks, nil
}
