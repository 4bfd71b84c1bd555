// Package trail puts the archive's record of who changed what into words.
package trail

import (
	"encoding/json"
	"slices"
	"strings"

	"tankcert/app/internal/store/archive"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Event is an entry of the trail, as it is shown.
type Event struct {
	At       string       `json:"at"`
	Name     string       `json:"name"`
	Action   string       `json:"action"`
	Revision int          `json:"revision"`
	Text     string       `json:"text"`
	Changes  []Difference `json:"changes"`
	// Kind is the action as it is stored, for a program to tell events apart by.
	Kind string `json:"kind"`
}

// Difference is a value before and after.
type Difference struct {
	At   field.Ref `json:"at"`
	Name string    `json:"name"`
	From string    `json:"from"`
	To   string    `json:"to"`
	Unit string    `json:"unit"`
}

// Events words some entries, the latest first. decl declares the values that they change, and describe names the
// place that a comment is about.
func Events(lang text.Lang, entries []archive.Entry, decl *field.Decl, describe func(field.Ref) text.Text) []Event {
	var events []Event
	for _, e := range slices.Backward(entries) {
		words := text.Plain(e.Detail.Text)
		if e.Detail.About != "" {
			words = text.New("%s：%s", "%s: %s").With(describe(e.Detail.About), words)
		} else if e.Action == archive.Signed && e.Detail.Signature != nil {
			words = field.LabelOf(e.Detail.Signature.Role)
		}
		events = append(events, Event{
			At: e.At, Name: e.Name, Action: field.LabelOf(e.Action).In(lang), Revision: e.Revision,
			Text: words.In(lang), Changes: Differences(lang, decl, e.Detail.Changes), Kind: string(e.Action),
		})
	}
	return events
}

// Differences words the changes to a record, one for each value.
func Differences(lang text.Lang, record *field.Decl, changes []field.Change) (differences []Difference) {
	for _, change := range field.Itemised(changes) {
		decl := record.Find(change.At)
		if decl == nil {
			decl = &field.Decl{}
		}
		show := func(value any) string { return decl.Show(value, lang) }
		switch list := change.At.Parent().Parent(); list.Key(decl.Key) {
		case "/confirmed/readings": // a digest, which tells a person nothing
			continue
		case "/confirmed/doubt", "/carried/at":
			show = func(value any) string { return placeIn(lang, record, decl.Show(value, lang)) }
		}
		differences = append(differences, Difference{
			At: change.At, Name: record.Describe(change.At).In(lang),
			From: show(change.From), To: show(change.To), Unit: decl.Unit,
		})
	}
	return differences
}

// placeIn names the place in the record that a stored key ends with. Any other key stays as it is.
func placeIn(lang text.Lang, record *field.Decl, key string) string {
	at := field.Ref(key[strings.LastIndex(key, " ")+1:])
	if !at.InRecord() {
		return key
	}
	return record.Describe(at).In(lang)
}

// Changes compares two plain structs or maps by their JSON.
func Changes(before, after any) []field.Change {
	tree := func(value any) (t field.Tree) {
		encoded, _ := json.Marshal(value) // plain structs, which encode as objects
		t, _ = field.ParseJSON(encoded)
		return t
	}
	return field.Diff(tree(before), tree(after))
}
