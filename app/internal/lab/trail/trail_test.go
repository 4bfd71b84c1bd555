package trail_test

import (
	"reflect"
	"testing"

	"tankcert/app/internal/lab/trail"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

var tank = field.Declare[struct {
	Name   string       `key:"name" label:"名称|Name"`
	Height field.Number `key:"height_mm" label:"总高|Total height" range:"0..50000"`
}]()

type values = map[string]any

func TestEventsAreWordedWithTheLatestFirst(t *testing.T) {
	changes := trail.Changes(values{"name": "G-101", "height_mm": 14775}, values{"name": "G-101", "height_mm": 14757})
	zhang, li := archive.Actor{Name: "Zhang"}, archive.Actor{Name: "Li"}
	entries := []archive.Entry{
		{At: "08:00", Actor: zhang, Revision: 2, Action: archive.Edited, Detail: archive.Detail{Changes: changes}},
		{At: "09:00", Actor: li, Action: archive.Commented, Detail: archive.Detail{About: "/height_mm", Text: "why?"}},
		{
			At: "10:00", Actor: li, Action: archive.Signed,
			Detail: archive.Detail{Signature: &archive.Signature{Role: archive.Checker}},
		},
	}
	want := []trail.Event{
		{At: "10:00", Name: "Li", Action: "Signed", Kind: "signed", Text: "Checker"},
		{At: "09:00", Name: "Li", Action: "Commented", Kind: "commented", Text: "Total height: why?"},
		{At: "08:00", Name: "Zhang", Action: "Edited", Kind: "edited", Revision: 2, Changes: []trail.Difference{
			{At: "/height_mm", Name: "Total height", From: "14775", To: "14757", Unit: "mm"},
		}},
	}
	if got := trail.Events(text.English, entries, tank, tank.Describe); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v\nwant %+v", got, want)
	}
	if got := trail.Events(text.Chinese, entries, tank, tank.Describe)[1]; got.Action != "批注" || got.Text != "总高：why?" {
		t.Errorf("in Chinese the comment is %+v", got)
	}
}

func TestAValueThatIsNotDeclaredIsStillShown(t *testing.T) {
	got := trail.Differences(text.English, tank, trail.Changes(values{"colour": "red"}, values{}))
	if len(got) != 1 || got[0].At != "/colour" || got[0].From != "red" || got[0].To != "" {
		t.Errorf("got %+v, want the removal of red", got)
	}
}

func TestAConfirmationNamesItsPlaceAndNoDigest(t *testing.T) {
	record := field.Declare[engine.Record[struct {
		Height field.Number `key:"height_mm" label:"总高|Total height" range:"0..50000"`
	}]]()
	row := values{"doubt": "heights /data/height_mm", "readings": "R0123"}
	got := trail.Differences(text.English, record, trail.Changes(values{}, values{"confirmed": []any{row}}))
	if len(got) != 1 || got[0].To != "Total height" {
		t.Errorf("got %v", got)
	}
}
