package gauging

import (
	"math"
	"slices"
	"time"

	"tankcert/engine"
	"tankcert/engine/capacity"
	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/ship"
	"tankcert/engine/text"
	"tankcert/engine/working"
)

// Tank is a capacity table with what its certificate says about using it. What could not be had is unknown.
type Tank struct {
	Type Type
	// Origin says where the table came from.
	Origin        text.Text
	CertificateNo string
	ValidUntil    time.Time
	// Capacity is the tank's when full, and Uncertainty the table's in per cent.
	Capacity, Uncertainty      field.Number
	Expansion, ReferenceHeight field.Number
	Roof                       *Roof
	// Upright is the table, and for a ship that on an even keel. It is nil if it is not known.
	Upright *capacity.Table

	record *TankRecord
	// at is the field that names the source.
	at field.Ref
	// rows are those of a table that was typed or imported.
	rows []capacity.Row
	// ship is set for a ship's tank whose record is at hand.
	ship       *ship.Tank
	pressure   *capacity.Table
	pressureAt field.Ref
	// floor is the level under which the certificate forbids gauging.
	floor float64
}

// Roof is a floating roof, and the zone of levels in which it lifts.
type Roof struct{ Mass, From, To field.Number }

// Lifting reports whether a level is in the zone, its ends included. The roof may be nil.
func (r *Roof) Lifting(level float64) bool { return r != nil && level >= r.From.N && level <= r.To.N }

// Afloat reports whether the roof floats freely at a level. The roof may be nil.
func (r *Roof) Afloat(level float64) bool { return r != nil && level > r.To.N }

// Zone prints the zone.
func (r *Roof) Zone() text.Text {
	return text.New("%s～%s mm", "%s to %s mm").With(decimal.Short(r.From.N, 0), decimal.Short(r.To.N, 0))
}

const mildSteelExpansion = 0.000012 // 1/℃

// Open finds a tank's table. Whether it may be used for the job is judged under the clause given.
func Open(w working.Scope, sources engine.Sources, job *engine.Job, record *TankRecord, clause string) *Tank {
	unknown := field.Unknown()
	t := &Tank{Type: record.Type, Capacity: unknown, Uncertainty: unknown, Expansion: unknown, ReferenceHeight: unknown, record: record}
	given, _ := record.sources()
	switch {
	case len(given) == 0:
		w.Reject(record.At.Key("certificate"), text.New("缺少容量表；请填写档案中的证书编号，或选择记录文件、容量表文件，或键入容量表",
			"there is no capacity table; give a certificate in the archive, a record file or a table file, or type its rows"))
		return t
	case len(given) > 1:
		w.Reject(record.At.Key(given[1]), text.New("容量表只能有一个来源；请只保留 %s 和 %s 中的一个", "the table can have only one source; keep either %s or %s").With(given[0], given[1]))
		return t
	}
	if t.at = record.At.Key(given[0]); record.Computed() {
		t.openComputed(w, sources, job, clause)
	} else {
		t.openCopied(w, sources)
	}
	switch {
	case t.ValidUntil.IsZero():
	case job.Date.IsZero():
		w.Note(clause, job.At.Key("date"), text.New("未填日期，无法核对容量表是否仍在有效期（至 %s）内", "With no date, it cannot be checked that the table, valid until %s, is still in force").
			With(t.ValidUntil.Format(field.DateLayout)))
	case job.Date.After(t.ValidUntil):
		w.Remeasure(clause, t.at, text.New("容量表的有效期已于 %s 届满；请改用在有效期内的证书", "The capacity table expired on %s; use a certificate that is in force").
			With(t.ValidUntil.Format(field.DateLayout)))
	}
	return t
}

// openCopied takes a table from a file or from typed rows, and the rest from the record.
func (t *Tank) openCopied(w working.Scope, sources engine.Sources) {
	r := t.record
	t.CertificateNo, t.ValidUntil = r.CertificateNo, r.ValidUntil.Time
	t.Uncertainty, t.ReferenceHeight, t.Expansion = r.Uncertainty, r.ReferenceHeight, r.Expansion.Or(field.Constant(mildSteelExpansion))
	t.Capacity = r.Capacity
	if r.File == "" { // typed rows may be a mere part of the table, so their last says nothing of the capacity
		t.Origin, t.rows = text.New("键入的容量表", "Typed rows"), typedRows(r.Table)
		t.Upright = tableOf(w, t.at, t.rows)
	} else if rows, ok := sources.Table.Fetch(w, t.at, r.File); ok {
		t.Origin, t.rows = text.New("容量表文件 %s", "Table file %s").With(r.File), rows
		t.Upright = tableOf(w, t.at, rows)
		t.Capacity = r.Capacity.Or(lastRow(t.Upright))
	}
	if t.Capacity.N < decimal.Round(lastRow(t.Upright).N, 0) {
		t.Capacity = w.Reject(r.Capacity.From, text.New("总容量小于容量表最后一行的容量；请核对，单位是升", "the total capacity is less than the table's last row; check it, in litres"))
	}
	if len(r.Pressure) > 0 {
		t.pressureAt = r.At.Key("static_pressure")
		if t.pressure = tableOf(w, t.pressureAt, typedRows(r.Pressure)); t.pressure == nil {
			t.Upright = nil
		}
	}
	if r.Roof != nil {
		t.Roof = &Roof{r.Roof.Mass, r.Roof.From, r.Roof.To}
		if t.Roof.To.N <= t.Roof.From.N {
			t.Roof.To = w.Reject(r.Roof.To.From, text.New("非计量区域的止点必须高于起点", "the zone must end above its start"))
		}
	}
}

func lastRow(table *capacity.Table) field.Number {
	if table == nil {
		return field.Unknown()
	}
	litres, _ := table.Volume(table.Highest) // the highest level is in the table
	return field.Constant(litres)
}

func typedRows[R TableRow | PressureRow](typed []R) []capacity.Row {
	rows := make([]capacity.Row, len(typed))
	for i, row := range typed {
		rows[i] = capacity.Row{Level: TableRow(row).Level.N, Volume: TableRow(row).Volume.N}
	}
	return rows
}

// tableOf returns nil for rows that make no table. A gap in a typed row is already a problem of its own.
func tableOf(w working.Scope, at field.Ref, rows []capacity.Row) *capacity.Table {
	if slices.ContainsFunc(rows, func(r capacity.Row) bool { return math.IsNaN(r.Level + r.Volume) }) {
		return nil
	}
	table, err := capacity.FromRows(rows)
	if err != nil {
		w.Reject(at, text.Of(err))
	}
	return table
}

// noteSparseRows says so if a level falls between copied rows that are further apart than any certificate's.
func (t *Tank) noteSparseRows(w working.Scope, level field.Number, at field.Ref) {
	const decimetre = 100
	for i := 1; i < len(t.rows) && t.Upright != nil; i++ {
		low, high := min(t.rows[i-1].Level, t.rows[i].Level), max(t.rows[i-1].Level, t.rows[i].Level)
		if low < level.N && level.N < high && high-low > decimetre {
			w.Note("47", at, text.New("%s mm 处的容量由相距较远的两行（%s mm 和 %s mm）内插而得；请补入邻近的行", "The volume at %s mm is interpolated between rows far apart, at %s and %s mm; add the rows next to it").
				With(decimal.Short(level.N, 0), decimal.Exact(low), decimal.Exact(high)))
		}
	}
}

// Table gives the volume at a level. It is nil where the table is not known.
type Table func(level float64) (float64, error)

// Table returns the tank's table, and for a ship that on an even keel.
func (t *Tank) Table() Table {
	if t.Upright == nil {
		return nil
	}
	return t.Upright.Volume
}

// NoteNoStaticPressure says so if a vertical tank's copied table comes without the one that 49 calls for.
func (t *Tank) NoteNoStaticPressure(w working.Scope) {
	if t.Type == Vertical && t.Upright != nil && t.pressure == nil {
		w.Note("49", t.record.At.Key("static_pressure"), text.New("未给出静压力修正表，未作静压力修正", "No static pressure table is given, so the shell's swell is not allowed for"))
	}
}

// referenceHeight is H in (1).
func (t *Tank) referenceHeight(w working.Scope) field.Number {
	if t.record.Computed() && t.Upright != nil && !t.ReferenceHeight.Known() {
		return w.Reject(t.at, text.New("该证书没有参照高度，不能用测空法", "this certificate has no reference height, so an ullage cannot be used"))
	}
	return w.Need(t.ReferenceHeight)
}
