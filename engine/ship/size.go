package ship

import "tankcert/engine/field"

// PrintedCells reckons the numbers in all the tanks' tables, and names the step that accounts for more of them.
func (s *Ship) PrintedCells() (cells float64, at field.Ref) {
	const (
		formatFourColumns, readingColumns = 4, 2
		// sealedShare is the cost, in printed numbers, of each millimetre's volume that a PDF holds as data.
		sealedShare = 0.2
	)
	tables := s.Data.Tables
	var volumes, corrections, sealed float64
	for _, t := range s.Tanks {
		height, sheets := t.Top.N, 2.0
		if t.Gauge.Pipe {
			sheets = 1
		}
		across := func(columns []Column) float64 { return sheets*float64(len(columns)) + readingColumns }
		width := float64(formatFourColumns)
		if t.Geometric() {
			corrections += height / tables.CorrectionStep.N * (across(s.Trims) + across(s.Lists))
			if tables.Format == FormatFive {
				width = across(s.VolumeTrims)
			}
		}
		volumes, sealed = volumes+height/tables.Step.N*width, sealed+height*sealedShare
	}
	if at = tables.Step.From; corrections > volumes {
		at = tables.CorrectionStep.From
	}
	return volumes + corrections + sealed, at
}
