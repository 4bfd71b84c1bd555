package field

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"strconv"
	"strings"

	"tankcert/engine/text"
)

// Declare returns the declaration that T's tags make. It panics on a faulty tag, which is the programmer's error.
func Declare[T any]() *Decl {
	root := &Decl{Kind: KindGroup}
	var err error
	if root.Fields, err = declareFields(reflect.TypeFor[T]()); err == nil {
		err = resolveConditions([]*Decl{root})
	}
	if err != nil {
		panic(fmt.Sprintf("field: declaring %v: %v", reflect.TypeFor[T](), err))
	}
	return root
}

func declareFields(group reflect.Type) ([]*Decl, error) {
	var decls []*Decl
	for _, f := range reflect.VisibleFields(group) {
		if _, tagged := f.Tag.Lookup("key"); !tagged {
			continue
		}
		d, err := declareField(f)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", f.Name, err)
		}
		if zh, en, lent := strings.Cut(group.Field(f.Index[0]).Tag.Get("sheet"), "|"); lent && d.Sheet.IsZero() {
			d.Sheet = text.New(zh, en)
		}
		decls = append(decls, d)
	}
	return decls, nil
}

func declareField(f reflect.StructField) (*Decl, error) {
	key, flags, _ := strings.Cut(f.Tag.Get("key"), ",")
	d := &Decl{Key: key, Default: f.Tag.Get("default"), index: f.Index}
	if aka := f.Tag.Get("aka"); aka != "" {
		d.Aka = strings.Split(aka, "|")
	}
	d.When = parseCondition(f.Tag.Get("when"))
	if err := errors.Join(d.setKind(f.Type), d.setFlags(flags), d.setTexts(f.Tag)); err != nil {
		return nil, err
	}
	var err error
	if d.most, err = strconv.Atoi(cmp.Or(f.Tag.Get("most"), "0")); err != nil {
		return nil, fmt.Errorf("most: %w", err)
	}
	d.Optional = d.Optional || d.Issuing || d.Default != ""
	d.fallback = d.Parse(d.Default)
	if !d.Numeric() {
		return d, nil
	}
	d.Unit = unitOf(key)
	least, most, _ := strings.Cut(f.Tag.Get("range"), "..")
	var minErr, maxErr, countErr error
	d.Min, minErr = strconv.ParseFloat(least, 64)
	d.Max, maxErr = strconv.ParseFloat(most, 64)
	d.Count, countErr = strconv.Atoi(cmp.Or(f.Tag.Get("count"), "2"))
	if err := errors.Join(minErr, maxErr, countErr); err != nil {
		return nil, fmt.Errorf("range or count: %w", err)
	}
	return d, nil
}

var leafKinds = map[reflect.Type]Kind{
	reflect.TypeFor[Number]():   KindNumber,
	reflect.TypeFor[Readings](): KindReadings,
	reflect.TypeFor[Series]():   KindSeries,
	reflect.TypeFor[Matrix]():   KindMatrix,
	reflect.TypeFor[Angle]():    KindAngle,
	reflect.TypeFor[Date]():     KindDate,
	reflect.TypeFor[Moment]():   KindMoment,
	reflect.TypeFor[string]():   KindText,
	reflect.TypeFor[bool]():     KindFlag,
}

func (d *Decl) setKind(t reflect.Type) (err error) {
	d.Kind = leafKinds[t]
	if d.Kind != "" {
		if d.Kind == KindFlag {
			d.Options = flagOptions
		}
		return nil
	}
	switch chooser, isChoice := reflect.Zero(t).Interface().(Chooser); {
	case isChoice:
		d.Kind, d.Options = KindChoice, chooser.Options()
	case t.Kind() == reflect.Struct:
		d.Kind = KindGroup
		d.Fields, err = declareFields(t)
	case t.Kind() == reflect.Pointer:
		d.Kind, d.Optional = KindGroup, true
		d.Fields, err = declareFields(t.Elem())
	case t.Kind() == reflect.Slice:
		d.Kind = KindList
		d.Fields, err = declareFields(t.Elem())
	default:
		err = fmt.Errorf("%v is not a field's type", t)
	}
	return err
}

var flagOptions = []Option{Choose("true", "是", "Yes", "有", "√"), Choose("false", "否", "No", "无", "×")}

func (d *Decl) setFlags(flags string) error {
	known := map[string]*bool{
		"optional": &d.Optional, "issuing": &d.Issuing, "whole": &d.Whole, "until": &d.Until, "file": &d.File,
		"spare": &d.Spare, "stays": &d.Stays, "visit": &d.Visit, "override": &d.Override,
	}
	for flag := range strings.FieldsFuncSeq(flags, func(r rune) bool { return r == ',' }) {
		if known[flag] == nil {
			return fmt.Errorf("unknown flag %q", flag)
		}
		*known[flag] = true
	}
	return nil
}

func (d *Decl) setTexts(tag reflect.StructTag) error {
	switch d.Kind {
	case KindReadings:
		d.Column = text.New("第 %d 次", "Reading %d")
	case KindSeries, KindMatrix:
		d.Column = text.New("测点 %d", "Point %d")
	}
	if d.Kind == KindList || d.Kind == KindMatrix {
		d.Item = text.New("第 %d 行", "Row %d")
	}
	targets := map[string]*text.Text{
		"label": &d.Label, "hint": &d.Hint, "witness": &d.Witness,
		"item": &d.Item, "column": &d.Column, "grid": &d.Grid, "sheet": &d.Sheet,
	}
	for name, target := range targets {
		value, given := tag.Lookup(name)
		if !given {
			continue
		}
		zh, en, both := strings.Cut(value, "|")
		if !both {
			return fmt.Errorf("%s needs both languages", name)
		}
		*target = text.New(zh, en)
	}
	if d.Label.IsZero() && d.Kind != KindGroup {
		return errors.New("no label")
	}
	return nil
}
