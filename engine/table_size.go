package engine

import (
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Voluminous is an Outcome whose record chooses how long its printed tables are.
type Voluminous interface {
	// PrintedCells reckons the numbers in all the certificate's tables, and gives the field that would make them fewer.
	PrintedCells() (cells float64, at field.Ref)
}

// mostPrintedCells fill about 11,000 pages. Only many tanks need more: 120 at steps of 1 cm take 12,500 pages.
func mostPrintedCells(tanks int) int {
	const manyTanks = 100
	if tanks >= manyTanks {
		return 7_500_000
	}
	return 6_500_000
}

// CheckTables refuses a certificate whose tables are too long to make. The record can still be computed and gauged by.
func (r *Result) CheckTables() error {
	outcome, ok := r.Outcome.(Voluminous)
	if !ok || r.Verdict() == Nonconforming || r.Job.Verification == InUse {
		return nil
	}
	most := mostPrintedCells(len(r.TableNames()))
	if cells, at := outcome.PrintedCells(); cells > float64(most) {
		return text.Errorf("%s（%s）：各表合计约有 %.0f 个数值，超过了 %d 个的上限；请加大间隔、减少列数，或分成几份证书",
			"%s (%s): the tables would hold about %.0f numbers, over the limit of %d; "+
				"widen the step, use fewer columns, or make several certificates",
			r.Describe(at), at, cells, most)
	}
	return nil
}
