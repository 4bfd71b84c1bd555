package fieldbook

import (
	"encoding/json"
	"os"
	"slices"
	"testing"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/intake"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/fixture"
	"tankcert/engine/vertical"
	"tankcert/templates"
)

// drum is the record of a kind of tank that no package here knows.
type drum struct {
	Job  engine.Job `key:"job" label:"任务|Job"`
	Data struct {
		Length field.Readings `key:"length_mm" label:"筒体长度|Length" aka:"筒长" range:"500..30000"`
		Head   struct {
			Depth field.Number `key:"depth_mm" label:"封头高度|Depth" range:"0..3000"`
		} `key:"head" label:"封头|Head"`
		Rings []struct {
			Girth field.Readings `key:"girth_mm" label:"外周长|Girth" range:"1000..20000"`
			Wall  field.Number   `key:"wall_mm" label:"壁厚|Wall" range:"1..50"`
		} `key:"rings" label:"筒节|Rings"`
		Fixtures []fixture.Fixture `key:"fixtures,optional" label:"附件|Fixtures"`
	} `key:"data" label:"数据|Data"`
}

func TestAFormWithNoCodeOfItsOwn(t *testing.T) {
	edition := *vertical.Edition2005
	edition.Decl, edition.Forms = field.Declare[drum](), []string{"a drum's form"}
	book := parseSample("-- 记录\n卧式罐记录（单位：cm）\n罐号|W-1|实测筒长|600|600.1\n\n封头\n高度|50\n\n" +
		"外围长|628|629\n壁厚(mm)|8|6\n\n名称|直径|长度|起点|止点\n人孔|50|10|190|200\n").book
	draft := must(Recognise(book, append(templates.Editions(), &edition), nil))
	if draft == nil || draft.Edition != &edition {
		t.Fatal("the book is not taken for a drum's")
	}
	if err := Read(book, draft); err != nil {
		t.Fatal(err)
	}
	edition.Decl.Tidy(draft.Record)
	want := `{"fixtures":[{"diameter_mm":500,"effect":"adds","from_mm":1900,"length_mm":100,"name":"人孔",` +
		`"shape":"cylinder","to_mm":2000}],"head":{"depth_mm":500},"length_mm":[6000,6001],` +
		`"rings":[{"girth_mm":6280,"wall_mm":8},{"girth_mm":6290,"wall_mm":6}]}`
	if got := string(must(json.Marshal(draft.Record.Get(data)))); got != want || len(draft.Questions) > 0 {
		t.Errorf("got %s with %d questions, want %s", got, len(draft.Questions), want)
	}
}

func TestWhatIsTaughtIsLeftAlone(t *testing.T) {
	book := must(cells.Read(must(os.ReadFile("testdata/example.xlsx"))))
	draft := intake.New(book, vertical.Edition2005, nil)
	first, last := book.Sheets[0], book.Sheets[4]
	draft.Put(shell.Key("total_height_mm"), first.At(8, 3), "") // the reference height's cell
	draft.Use(last.Row(3)...)                                   // the lower manhole
	if err := Read(book, draft); err != nil {
		t.Fatal(err)
	}
	for at, want := range map[field.Ref]string{
		shell.Key("total_height_mm"): "15839", "/data/reference_height/height_mm": "",
		"/data/fixtures/0/name": "上人孔", "/data/fixtures/1": "", courses.Index(9).Key("height_mm").Index(0): "1497",
	} {
		if got := draft.Record.Text(at); got != want {
			t.Errorf("%s is %q, want %q", at, got, want)
		}
	}
	if len(draft.Questions) > 0 || !slices.Contains(draft.Ignored(), first.At(8, 1)) {
		t.Errorf("the book's own total height must be left, with no question; %d are asked", len(draft.Questions))
	}
}
