package jobs

import (
	"testing"

	"tankcert/engine/field"
)

func TestNoEditRemovesWhatWasNotRead(t *testing.T) {
	row := func(values string) any { return map[string]any{"source": "A1", "values": values} }
	before := field.Tree{"unread": []any{row("200 L")}}
	for _, edited := range []field.Tree{{}, {"unread": []any{row("0")}}, before.Clone()} {
		if err := keepDeclarations(before, edited); err != nil || edited.Text("/unread/0/values") != "200 L" {
			t.Errorf("the edit leaves %v, %v", edited, err)
		}
	}
}
