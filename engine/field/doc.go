// Package field declares a record's fields once, and reads records by those declarations.
//
// A declaration is a tagged struct:
//
//	type Course struct {
//		field.Here
//		Height field.Readings `key:"height_mm" label:"圈板外高|Outer height" range:"100..6000"`
//		Lap    field.Number   `key:"lap_mm,optional" label:"搭接高度|Lap" range:"0..300" when:"joint=lap"`
//	}
//
// The editor, the workbook, the printed record and the JSON Schema all follow from it.
//
// A field's Go type gives its [Kind]. A struct is a group, a pointer to one is a group that may be absent, a slice
// of structs is a list, and an embedded struct lends its fields. The unit is the key's ending. The tags are:
//
//	key      the JSON key, then flags:
//	           optional  may be left out
//	           issuing   may be left out, but a certificate is not issued without it
//	           whole     takes no fraction
//	           until     the reading is repeated until two agree, so there is always room for one more
//	           file      the text names a file
//	           spare     is read if it is given, but a form does not ask for it
//	           stays     belongs to the tank, with all that is inside it, and so is kept for the next period's job
//	           visit     is read anew at each visit, although it is inside something that stays
//	           override  takes the place of a computed value, and so is never carried over
//	label    "Chinese|English"
//	hint     "Chinese|English", a sentence of help
//	witness  "Chinese|English", what else a record could hold that would confirm the reading
//	aka      other spellings of the label, separated by |
//	range    "least..most", the values that are physically possible; every number needs one
//	default  the value of a field that is left out
//	when     when the field applies: "method=optical|rail & base_circle.side!=inside". A name is a choice or a
//	         flag, looked up in the field's own group and then outward.
//	item     "第 %d 圈板|Course %d", the name of a list's item or a matrix's row
//	column   "测点 %d|Station %d", the name of a number in a series or in a matrix's row
//	count    how many repeat readings, or numbers in a series or a matrix's row, a blank form has room for
//	most     how many items a list, or numbers a series, may have; by default 5000
//	sheet    "Chinese|English", the record sheet that the field stands on; by default its embedded struct's
//	         or its group's
//	grid     "Chinese|English", the title of a grid that several series share
//
// Reading never stops at a fault. A value that is missing or impossible becomes a [Problem] and an unknown [Number],
// so that an unfinished record still yields all that can be computed.
package field
