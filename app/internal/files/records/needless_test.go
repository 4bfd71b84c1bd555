package records

import (
	"strings"
	"testing"

	"tankcert/app/internal/files/intake"
	"tankcert/engine/field"
)

func openIDs(t *testing.T, book string, answers ...intake.Answer) (ids []string) {
	t.Helper()
	file, err := Inspect("book.csv", []byte(book), answers...)
	if err != nil {
		t.Fatal(err)
	}
	for _, q := range file.Draft.Open() {
		ids = append(ids, q.ID)
	}
	return ids
}

func TestTwoTanksMayHaveLikeTables(t *testing.T) {
	const tank = "舱名,NAME\n\n附件\n名称,体积(L),起点,止点\n加热盘管,262,150,210\n直梯,18,0,4250\n\n"
	book := "船舶液舱容量检定记录\n" + strings.Replace(tank, "NAME", "左1舱", 1)
	if ids := openIDs(t, book+strings.Replace(tank, "NAME", "右1舱", 1)); ids != nil {
		t.Errorf("two tanks are asked %v", ids)
	}
	if ids := openIDs(t, book+strings.Replace(tank, "NAME", "左1舱", 1)); len(ids) != 1 {
		t.Errorf("one tank's table, twice, is asked %v", ids)
	}
}

func TestAnUnfamiliarBookIsAskedOneQuestion(t *testing.T) {
	book := "立式罐记录\n" + strings.Repeat("丙,311,427,539,641\n", 4) +
		"\n圈板,板高,板厚\n1,1500,6\n2,1500,5\n\n名称,起点,止点\n甲,100,200\n乙,300,400\n"
	if ids := openIDs(t, book); len(ids) != 1 || ids[0] != "unfamiliar" {
		t.Errorf("it is asked %v", ids)
	}
	if ids := openIDs(t, book, intake.Answer{ID: "unfamiliar", Value: "go_on"}); len(ids) < 4 {
		t.Errorf("going on, it is asked only %v", ids)
	}
}

func TestABaseCircleOnTheSecondCourseStaysThere(t *testing.T) {
	const book = "立式金属罐检定记录（围尺法）\n标称容量(m³),200,检定类别,后续检定\n圈板,板高,板厚,部位,外周长\n" +
		"1,1534,6,3/4,20790\n2,1531,6,1/4（基圆）,20780\n2,,,3/4,20778\n"
	file, err := Parse("book.csv", []byte(book))
	if err != nil {
		t.Fatal(err)
	}
	const courses field.Ref = "/data/shell/courses"
	first, second := courses.Index(0).Key("lower_girth_mm"), courses.Index(1).Key("lower_girth_mm")
	if file.Record.Get(first) != nil || file.Record.Text(second) != "20780" {
		t.Errorf("the courses are %v", file.Record.Get(courses))
	}
}
