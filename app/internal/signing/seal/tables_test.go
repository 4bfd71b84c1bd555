package seal

import (
	"encoding/json"
	"fmt"
	"testing"

	"tankcert/engine/capacity"
)

func TestADraftWithOtherTablesIsNotTheSameFile(t *testing.T) {
	draft := sealed(t, example("vertical-appendix-e"), nil)
	for name, c := range map[string]struct {
		change func(*capacity.Tank)
		same   bool
	}{
		"untouched":         {func(*capacity.Tank) {}, true},
		"without its terms": {func(tank *capacity.Tank) { tank.Terms = nil }, false},
		"of another type":   {func(tank *capacity.Tank) { tank.Terms.Type = "sphere" }, false},
	} {
		s := must(Open(draft))
		tanks := must(s.Tanks())
		c.change(&tanks[0])
		s.Tables = s.attached.add(must(json.Marshal(tablesFile{tanks})))
		attachments := s.attachments(must(json.MarshalIndent(s.Manifest, "", "  ")), s.attached)
		s = must(Open(must(appendSeal(pagesOf(draft), attachments, checksum{}))))
		if same := must(s.Reprints(t.Context(), must(s.Recompute()))); same != c.same {
			t.Errorf("with the table %s, it is the same file: %v", name, same)
		}
	}
}

func TestADifferenceInTrimOrListHasItsSize(t *testing.T) {
	column := func(litres, correction, rise float64) []capacity.Column {
		return []capacity.Column{{
			Levels: []float64{0, 100}, Volumes: []float64{0, litres},
			Corrections: []*float64{nil, &correction}, Rise: rise,
		}}
	}
	was, blank := column(600, -40, 90), column(600, -40, 90)
	blank[0].Corrections[1] = nil
	wantAll(t, fmt.Sprint(columnDifferences(was, column(607, -40, 90))), "by up to +7 L")
	wantAll(t, fmt.Sprint(columnDifferences(was, column(600, -43, 90))), "by up to −3 mm")
	wantAll(t, fmt.Sprint(columnDifferences(was, blank)), "other rows or columns")
	if found := columnDifferences(was, column(600, -40, 91)); len(found) > 0 {
		t.Errorf("the rise is not printed, but: %v", found)
	}
}
