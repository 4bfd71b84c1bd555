package field

import "reflect"

// Shifted returns a copy of something that Read filled, with an amount added to each number that has one.
// The sums are not held to the fields' ranges.
func Shifted[T any](value *T, amounts map[Ref]float64) *T {
	shifted := *value
	shift(reflect.ValueOf(&shifted).Elem(), amounts)
	return &shifted
}

// shift replaces what v shares with its original as it goes.
func shift(v reflect.Value, amounts map[Ref]float64) {
	if !v.CanSet() {
		return
	}
	switch v.Kind() {
	case reflect.Struct:
		if n, ok := v.Addr().Interface().(*Number); ok {
			n.N += amounts[n.From]
			return
		}
		for i := range v.NumField() {
			shift(v.Field(i), amounts)
		}
	case reflect.Slice:
		v.Set(reflect.AppendSlice(reflect.MakeSlice(v.Type(), 0, v.Len()), v))
		for i := range v.Len() {
			shift(v.Index(i), amounts)
		}
	case reflect.Pointer:
		if !v.IsNil() {
			own := reflect.New(v.Type().Elem())
			own.Elem().Set(v.Elem())
			v.Set(own)
			shift(own.Elem(), amounts)
		}
	default:
	}
}
