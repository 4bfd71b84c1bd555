package jjg168

import (
	"regexp"
	"strings"

	"tankcert/app/internal/files/fieldbook/internal/wording"
)

const courseNouns = `圈板|壁板|带板|层板|板圈|圈|层|节|带`

var (
	courseNumbers = wording.NumberingOf(courseNouns + `|c`)
	// endMark is a word beside a course's number that says which end of the tank it is at: 1（底）, 顶圈 10.
	endMark = regexp.MustCompile(`\(?(?:最?(顶|底)|最(上|下))(?:部|` + courseNouns + `)?\)?`)
)

// courseLabel is a course as a book names it.
type courseLabel struct {
	// number is 0 if the label has none.
	number int
	// end is "top" or "bottom" if the label says so.
	end string
}

func readCourse(label string) courseLabel {
	plain, c := wording.Plain(label), courseLabel{}
	if mark := endMark.FindStringSubmatch(plain); mark != nil {
		c.end = map[string]string{"顶": "top", "上": "top", "底": "bottom", "下": "bottom"}[mark[1]+mark[2]]
		plain = strings.Replace(plain, mark[0], "", 1)
	}
	const most = 99
	if n, _ := courseNumbers.Read(plain); n > 0 && n <= most {
		c.number = n
	}
	return c
}

// level is where on its course a circle lies.
type level int

const (
	unplaced level = iota
	lower
	upper
)

// circle is a circle of offsets as a book names it.
type circle struct {
	course int
	level  level
	isBase bool
}

var (
	levelEnding = regexp.MustCompile(`[-_(]?(?:([上下])[部圈]?\(?(?:[13]/4|[lu])?|([13])/4h?\(?[上下]?)处?\)?处?$`)
	baseLabel   = regexp.MustCompile(`^基圆(?:读数|处|\(.*\))?$|\(基圆\)$`)
	fractions   = strings.NewReplacer("⁄", "/")
)

// plainLabel returns a label without its unit. A fraction is set apart first, or 2¼ would fold to 21/4.
func plainLabel(label string) string {
	return fractions.Replace(wording.Parse(strings.NewReplacer("¼", "_1/4", "¾", "_3/4").Replace(label)).Text)
}

// cutLevel takes the level off the end of a plain label.
func cutLevel(plain string) (rest string, l level) {
	if plain == "0.25" || plain == "0.75" {
		return "", map[string]level{"0.25": lower, "0.75": upper}[plain]
	}
	parts := levelEnding.FindStringSubmatch(plain)
	if parts == nil {
		return plain, unplaced
	}
	return strings.TrimSuffix(plain, parts[0]),
		map[string]level{"下": lower, "1": lower, "上": upper, "3": upper}[parts[1]+parts[2]]
}
