package teaching

import (
	"math"
	"slices"
	"strings"

	"tankcert/engine/field"
	"tankcert/engine/text"
)

// This file gives a shape to each fixture of a taught table. Labs list sizes and volumes, and seldom name a shape.

// solids are the shapes that some sizes make. Each has just those sizes.
var solids = map[string]string{
	"diameter_mm length_mm":                 "cylinder",
	"diameter_mm wall_mm length_mm":         "pipe",
	"diameter_mm top_diameter_mm height_mm": "cone",
	"length_mm width_mm height_mm":          "box",
}

var sizes = []string{"diameter_mm", "top_diameter_mm", "wall_mm", "length_mm", "width_mm", "height_mm"}

// shapeItems settles the shape of each item whose sizes or volume a lesson has read.
func (a *Applied) shapeItems() {
	seen := map[field.Ref]bool{}
	for _, taken := range a.draft.Taken() {
		item := taken.At.Parent()
		decl := a.record().Find(item.Key("shape"))
		if decl != nil && decl.Default == "volume" && !seen[item] && a.draft.Record.Get(item.Key("shape")) == nil {
			seen[item] = true
			a.shape(item)
		}
	}
}

// shape keeps either an item's sizes or its volume. Where it has both and they disagree, the user is asked which.
func (a *Applied) shape(item field.Ref) {
	const bySizes, byVolume = "sizes", "volume"
	record, volume := a.draft.Record, item.Key("volume_l")
	given := slices.DeleteFunc(slices.Clone(sizes), func(key string) bool { return record.Get(item.Key(key)) == nil })
	solid := solids[strings.Join(given, " ")]
	if record.Get(volume) != nil {
		holds := byVolume
		if solid == "cylinder" && a.isCylindersVolume(item) {
			holds = bySizes
		} else if cell := a.draft.Origin(volume); solid == "cylinder" && cell != nil {
			holds = a.draft.Ask("size."+cell.Address(), cell,
				text.New("体积 %s 与按直径、长度算得的不符；采用哪一个？",
					"The volume, %s, is not what the diameter and the length give; which holds?").With(cell.Text),
				field.Choose(byVolume, "所写的总体积", "The total volume as written"),
				field.Choose(bySizes, "按直径和长度计算", "The diameter and the length"))
		}
		if holds != bySizes {
			for _, key := range given {
				record.Set(item.Key(key), nil)
			}
			return
		}
		record.Set(volume, nil)
	}
	if solid != "" {
		record.Set(item.Key("shape"), solid)
	}
}

// isCylindersVolume reports whether an item's volume is the lab's own arithmetic for one of its cylinders, or for all.
func (a *Applied) isCylindersVolume(item field.Ref) bool {
	const slipShare, roundingLitres, mm3PerLitre = 0.05, 0.5, 1e6
	number := func(key string) float64 {
		n, _ := field.ParseNumber(a.draft.Record.Text(item.Key(key))) // a fault agrees with nothing
		return n
	}
	each := math.Pi / 4 * number("diameter_mm") * number("diameter_mm") * number("length_mm") / mm3PerLitre
	return slices.ContainsFunc([]float64{each, each * number("count")}, func(litres float64) bool {
		return litres > 0 && math.Abs(number("volume_l")-litres) <= slipShare*litres+roundingLitres
	})
}
