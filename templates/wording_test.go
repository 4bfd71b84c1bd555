package templates_test

import (
	"strings"
	"testing"

	"tankcert/templates"
	"tankcert/templates/internal/page/typeset"
)

func TestWhatACalibrationSays(t *testing.T) {
	for _, c := range []struct {
		example     string
		says, omits []string
	}{
		{
			"ship-coastal",
			[]string{"No.1C.O.T(P)与其对称舱的形状差异", "计量器具有效。校准证书及容量表的复印件无效。"},
			[]string{"完整复制", "此舱", "记录中没有", "只记录了"},
		},
		{"sphere-laser", []string{"相对扩展不确定度：", "完整复制"}, []string{"舱", "已抵消", "复印件无效"}},
		{"vertical-single-deck", []string{"相对扩展不确定度："}, []string{"舱"}},
	} {
		example, result := edited(t, c.example, "/job/verification", `"calibration"`)
		document, err := example.Document(t.Context(), result, templates.Certificate)
		if err != nil {
			t.Fatal(err)
		}
		book, err := typeset.Set(document)
		if err != nil {
			t.Fatal(err)
		}
		var printed string
		for _, page := range book.Pages {
			printed += strings.ReplaceAll(textOn(t, book, page), " ", "")
		}
		for _, words := range c.says {
			if !strings.Contains(printed, words) {
				t.Errorf("%s does not say %s", c.example, words)
			}
		}
		for _, words := range c.omits {
			if strings.Contains(printed, words) {
				t.Errorf("%s says %s", c.example, words)
			}
		}
	}
}
