package templates_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"tankcert/engine"
	"tankcert/engine/decimal"
	"tankcert/engine/text"
	"tankcert/engine/working"
	"tankcert/templates"
)

// calibrated is edited, for an example that is switched to a calibration.
func calibrated(t *testing.T, name string, changes ...string) (templates.Example, *engine.Result) {
	t.Helper()
	return edited(t, name, slices.Concat([]string{
		"/job/verification", `"calibration"`,
		"/job/calibration", `{"method_code": "示例-FF-01", "method_title": "示例方法", "received": "2026-01-05"}`,
	}, changes)...)
}

// pagesOf prints a document, and returns the text of each page without its spaces.
func pagesOf(t *testing.T, e templates.Example, r *engine.Result, document string, issue *templates.Issue) []string {
	t.Helper()
	var file bytes.Buffer
	request := templates.Request{Document: document, Format: templates.PDF, Files: e.Files, Issue: issue}
	if err := templates.Render(t.Context(), &file, r, request); err != nil {
		t.Fatal(err)
	}
	command := exec.CommandContext(t.Context(), "pdftotext", "-raw", "-", "-")
	command.Stdin = &file
	out, err := command.Output()
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(strings.NewReplacer(" ", "", "\n", "").Replace(string(out)), "\f")
}

func wantPrinted(t *testing.T, page string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(page, strings.ReplaceAll(phrase, " ", "")) {
			t.Errorf("%q is not in %.1500q", phrase, page)
		}
	}
}

// ofVerification finds the words that a calibration must not use.
var ofVerification = regexp.MustCompile(`.{0,12}(检定|合格|有效日期|[Vv]erif).{0,12}`)

func TestACalibrationSaysNothingOfVerifying(t *testing.T) {
	for name, changes := range map[string][]string{
		"vertical-appendix-e": {"/data/tilt/pairs_mm/0/0", "1250", "/data/checks/dip_plate", `"fail"`},
		"vertical-inside":     {"/data/table_layout", `"appendix_h"`},
		"sphere-theodolite":   {"/data/checks/surface", `"fail"`},
		"ship-coastal":        {"/data/tables/step_mm", "500", "/data/tables/correction_step_mm", "2000"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			example, result := calibrated(t, name, append(changes, "/job/lab/name", `"示例计量检定所"`)...)
			if result.Verdict() != engine.Calibrated || len(result.Unissuable)+len(result.Unused) > 0 {
				t.Fatalf("%s: %v, needs %v, unused %v",
					result.Verdict(), result.Err(), result.Unissuable, result.Unused)
			}
			for _, document := range templates.Documents(result) {
				all := strings.Join(pagesOf(t, example, result, document.Key, &templates.Issue{Number: "1"}), "")
				all = strings.ReplaceAll(all+document.Title.ZH, "示例计量检定所", "")
				if found := ofVerification.FindAllString(all, 9); found != nil || strings.Contains(all, "计量校准所") {
					t.Errorf("the %s says %q, or rewords the lab's name", document.Key, found)
				}
			}
			var digital bytes.Buffer
			request := templates.Request{Document: templates.Certificate, Format: templates.XML, Files: example.Files}
			if err := templates.Render(t.Context(), &digital, result, request); err != nil {
				t.Fatal(err)
			}
			xml := strings.ReplaceAll(digital.String(), "示例计量检定所", "")
			if found := ofVerification.FindAllString(xml, 9); found != nil || strings.Contains(xml, "conformity") {
				t.Errorf("the digital certificate says %q, or passes a verdict", found)
			}
			wantPrinted(t, xml, "示例-FF-01", "receiptDate>2026-01-05", "evaluated_uncertainty")
		})
	}
}

func TestACalibrationReportsAFailedLimitWithItsTable(t *testing.T) {
	example, result := calibrated(t, "vertical-appendix-e", "/data/tilt/pairs_mm/0/0", "1250",
		"/data/checks/dip_plate", `"fail"`, "/job/client_address", `"示例路 1 号"`)
	pages := pagesOf(t, example, result, templates.Certificate,
		&templates.Issue{Number: "1", Date: time.Date(2026, 7, 2, 0, 0, 0, 0, time.UTC)})
	wantPrinted(t, pages[0], "校准证书", "示例路 1 号", "校准依据 示例-FF-01《示例方法》", "校准员",
		"接收日期 2026 年 1 月 5 日", "签发日期 2026 年 7 月 2 日")
	wantPrinted(t, pages[1], "技术参考 JJG 168-2005", "计量板 有异常", "溯源")
	wantPrinted(t, pages[2], "罐体倾斜度为 1.27°，超过限值 1°", "计量板：检查发现异常")
	if all := strings.Join(pages, ""); strings.Contains(all, "复校日期") || !result.ValidUntil.IsZero() {
		t.Error("a period is given, though none was asked for")
	}
	if tanks, err := result.Tanks(); len(tanks) != 1 || len(pages) < 8 || len(result.With(working.Nonconforming)) > 0 {
		t.Errorf("%d tables (%v) on %d pages, with findings %v", len(tanks), err, len(pages), result.Findings)
	}
}

func TestACalibrationStatesEachTanksEvaluatedUncertainty(t *testing.T) {
	for _, name := range []string{"vertical-appendix-e", "sphere-laser", "ship-coastal"} {
		example, result := calibrated(t, name)
		tanks, err := result.Tanks()
		if err != nil || len(tanks) != len(result.Budgets) {
			t.Fatalf("%s: %d tables and %d budgets: %v", name, len(tanks), len(result.Budgets), err)
		}
		certificate, err := example.Certificate(t.Context(), result)
		if err != nil {
			t.Fatal(err)
		}
		printed := numbersOn(certificate, "")
		for i, tank := range tanks {
			stated, evaluated := tank.Terms.Uncertainty, result.Budgets[i].Expanded.N
			digits := strings.TrimLeft(decimal.Exact(stated), "0.")
			if stated < evaluated || stated > 1.1*evaluated || len(digits) > 2 {
				t.Errorf("%s %s: %v %% is stated for %v %%", name, tank.Name, stated, evaluated)
			}
			if !slices.Contains(printed, stated) {
				t.Errorf("%s %s: %v %% is not printed", name, tank.Name, stated)
			}
		}
	}
}

func TestWhatACalibrationKeepsAndRefuses(t *testing.T) {
	const tank = "vertical-appendix-e"
	for _, c := range []struct {
		name, at, value string
		want            engine.Verdict
	}{
		{tank, "/job/environment/wind_force", "6", engine.Remeasure},
		{tank, "/data/conditions/water_test_percent", "50", engine.Remeasure},
		{tank, "/job/calibration/received", `"2031-01-01"`, engine.Incomplete},
		{tank, "/job/valid_until", `"2001-01-01"`, engine.Incomplete},
		{tank, "/job/valid_until", `"2040-01-01"`, engine.Calibrated},
		{"htg-hand-gauging", "/job/place", `"示例"`, engine.Incomplete},
		{"quantity-rail-car", "/job/place", `"示例"`, engine.Incomplete},
	} {
		if _, result := calibrated(t, c.name, c.at, c.value); result.Verdict() != c.want {
			t.Errorf("%s with %s at %s is %s, want %s: %v",
				c.name, c.value, c.at, result.Verdict(), c.want, result.Err())
		}
	}
	_, result := calibrated(t, tank, "/job/valid_until", `"2040-01-01"`)
	next := result.NextPeriod()
	kept := fmt.Sprint(next.Get("/job/calibration"), next.Get(engine.VerificationAt), next.Get("/job/valid_until"))
	if kept != "map[method_code:示例-FF-01 method_title:示例方法]calibration<nil>" {
		t.Errorf("the next period starts with %s", kept)
	}
}

func TestOnlyAJobThatWouldCiteADraftIsAdvisedToCalibrate(t *testing.T) {
	_, ship := edited(t, "ship-coastal")
	_, tank := edited(t, "vertical-appendix-e")
	_, switched := calibrated(t, "ship-coastal")
	if !strings.Contains(ship.Advice().ZH, "JJG 702-20XX") || !tank.Advice().IsZero() || !switched.Advice().IsZero() {
		t.Errorf("the advice is %q, %q and %q", ship.Advice(), tank.Advice(), switched.Advice())
	}
}

// crowded gives a job long names, every particular and a dozen standards.
func crowded() []string {
	quoted := func(value any) string { encoded, _ := json.Marshal(value); return string(encoded) }
	var standards []map[string]string
	for i := range 12 {
		standards = append(standards, map[string]string{
			"name": "示例超声波测厚仪", "serial_no": fmt.Sprint("SL-2026-", 100+i), "range": "（1.2～225）mm",
			"accuracy": "MPE：±（0.1 mm + 0.5 %）", "certificate_no": fmt.Sprint("示例字第 202600", 100+i, " 号"),
			"valid_until": "2027-03-31",
		})
	}
	return []string{
		"/job/client", `"示例石油化工股份有限公司示例省示例市石油分公司示例港区成品油储运中心"`,
		"/job/client_address", `"示例省示例市示例经济技术开发区示例港区石化大道 1888 号示例储运中心"`,
		"/job/maker", `"示例石油天然气第一建设工程有限公司示例压力容器制造安装分公司"`,
		"/job/record_no", `"示例-2026-0615"`, "/job/serial_no", `"SL-0098"`, "/job/remarks", `"示例备注。"`,
		"/job/valid_until", `"2028-01-31"`, "/job/standards", quoted(standards),
		"/job/apparatus", `[{"name": "示例立式金属罐容量标准装置", "range": "（20～150000）m³",
			"accuracy": "U = 0.1 %（k = 2）", "certificate_no": "示例量标证字第 001 号", "valid_until": "2029-05-31"}]`,
		"/job/lab", `{"name": "示例省示例市计量测试技术研究院（示例大容量计量站）", "authorisation_no": "（示）法计（2026）00001 号",
			"address": "示例省示例市示例高新技术产业开发区示例路 100 号", "postcode": "000000", "phone": "0000-00000000",
			"fax": "0000-00000001", "email": "lab@example.org"}`,
	}
}

func TestTheCoverHoldsEveryParticularOnOnePage(t *testing.T) {
	issue := &templates.Issue{
		Number: "示例2026-0002", Replaces: "示例2026-0001", Reason: "示例理由", Changes: []text.Text{text.Plain("示例改动")},
	}
	for _, name := range []string{"vertical-appendix-e", "ship-coastal"} {
		for _, work := range []string{`"subsequent"`, `"calibration"`} {
			changes := append(crowded(), "/job/verification", work)
			if name == "ship-coastal" {
				changes = append(changes, "/data/tables",
					`{"language": "zh_en", "step_mm": 1000, "correction_step_mm": 2000}`)
			}
			example, result := calibrated(t, name, changes...)
			pages := pagesOf(t, example, result, templates.Certificate, issue)
			wantPrinted(t, pages[0], "SL-0098", "批准人", "核验员", "签发日期", "000000", "0000-00000001", "lab@example.org")
			wantPrinted(t, pages[1], "示例理由", "示例改动", "示例-2026-0615", "示例量标证字第 001 号", "SL-2026-100")
			wantPrinted(t, pages[1]+pages[2], "SL-2026-111", "示例备注。")
			if strings.Contains(pages[1], "批准人") {
				t.Errorf("%s, %s: the cover runs over", name, work)
			}
		}
	}
}
