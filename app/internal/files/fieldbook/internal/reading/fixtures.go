package reading

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/fieldbook/internal/layout"
	"tankcert/app/internal/files/fieldbook/internal/wording"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

func isFixtures(list *field.Decl) bool { return layout.IsTable(list) && list.Field("effect") != nil }

// FixtureTable describes the table of any edition's fixtures.
func FixtureTable(list field.Ref) *layout.TableSpec {
	return &layout.TableSpec{
		Of: list,
		Terms: []layout.Term{
			layout.Figure(list.Key("each"), "L", "单件体积", "单个体积", "单体体积", "每件体积"),
			layout.Words(list.Key("formula"), "计算公式"),
			layout.Words(list.Key("sizes"), "几何尺寸", "规格", "规格尺寸", "尺寸", "外形尺寸"),
			layout.Figure(list.Key("bore"), "mm", "内径"),
			layout.Figure(list.Key("span"), "mm", "起止高度", "起止点", "起止点高度", "高度范围"),
		},
		Needs: []string{"name from_mm", "name from_staff_mm", "name span"},
	}
}

// Signs says what the sign of a fixture's volume means in a form.
type Signs int

// The meanings of a sign. A note in the book overrules the form.
const (
	SignsUnknown      Signs = 0
	NegativeDisplaces Signs = 1
	NegativeAdds      Signs = -1
)

var (
	// nozzle matches the fixtures that stand out from the wall, and solid those that stand in the liquid.
	nozzle = regexp.MustCompile(`人孔|清扫孔|排污孔|清扫口|排污口`)
	solid  = regexp.MustCompile(`加热|盘管|立柱|支柱|支架|支座|搅拌|梯|导向|量油管|肋|桁|纵骨|扶强|横梁|肘板`)

	// span matches a fixture's two ends in one cell: 400～1000.
	span = regexp.MustCompile(`^(-?[\d.]+)[~〜至-]([\d.]+)$`)
	// cylinderSizes matches a diameter and a length: Φ600×200.
	cylinderSizes = regexp.MustCompile(`^[φø⌀ф]([\d.]+)(?:mm)?[×x*](?:l=?)?([\d.]+)(?:mm)?$`)
	// fromZero matches a caption that counts heights from the datum.
	fromZero = regexp.MustCompile(`为零|为0|起算|算起|自.{2,8}起`)

	// signWords matches, in its four groups, a plus, a minus, adding and displacing.
	signWords = regexp.MustCompile(`([为填记取写作]正|正[值号数体为表]|\+[:为表号])|(负|-[:为表号])|(增加)|(扣除|扣减|减少|占去|占用)`)
	noSigns   = strings.NewReplacer("修正", "", "改正", "", "负责", "")

	effectWord = regexp.MustCompile(`^(?:\p{Han}{2}\()?(?:(\+|[增加]|增加(?:容[量积])?)|[减扣]|(?:扣除|减少|占用|占去)(?:容[量积])?)\)?$`)
	effects    = Clues{"adds": regexp.MustCompile(`增|附加|外凸|[正负±+]`), "displaces": regexp.MustCompile(`扣除|占用|占去|排开`)}
)

// notedSigns returns what a note on a sheet says that signs mean, or else what they usually do. A note names each sign
// next to its meaning, before or after it. One that cannot be followed leaves the signs unknown.
func (r *Reader) notedSigns(sheet *cells.Sheet, usual Signs) Signs {
	for cell := range sheet.All() {
		if !wording.HasHan(cell.Text) {
			continue
		}
		var signs, meanings []bool // true for a plus, and for adding
		for _, word := range signWords.FindAllStringSubmatch(noSigns.Replace(wording.Plain(cell.Text)), -1) {
			if word[1]+word[2] != "" {
				signs = append(signs, word[1] != "")
			} else {
				meanings = append(meanings, word[3] != "")
			}
		}
		if signs == nil || meanings == nil {
			continue
		}
		r.UseWords(cell)
		switch signs, meanings = slices.Compact(signs), slices.Compact(meanings); {
		case len(signs) != len(meanings):
			return SignsUnknown
		case signs[0] == meanings[0]:
			return NegativeDisplaces
		}
		return NegativeAdds
	}
	return usual
}

// Fixtures reads a list of fixtures.
func (r *Reader) Fixtures(list field.Ref, spec *layout.TableSpec, signs Signs) {
	rows := r.Lines(spec)
	first := r.FirstItem(list, rows)
	noted, signed := map[*layout.Table]Signs{}, map[*layout.Table]bool{}
	for _, row := range rows {
		if _, known := noted[row.Table]; !known {
			noted[row.Table] = r.notedSigns(row.First().Sheet, signs)
			signed[row.Table] = r.notedSigns(row.First().Sheet, SignsUnknown) != SignsUnknown
		}
		signed[row.Table] = signed[row.Table] || r.Figure(volumeOf(row)) < 0 ||
			noted[row.Table] == NegativeAdds
	}
	for i, row := range rows {
		f := fixture{r, list.Index(first + i), row, fmt.Sprintf("%s.%d", questionPrefix(list), first+i+1)}
		f.staffHeights()
		r.Item(f.at, row, "name", "effect")
		f.effect(noted[row.Table], signed[row.Table])
		f.size()
		r.Item(f.at, row, "from_mm", "to_mm", "datum_staff_mm", "from_staff_mm", "to_staff_mm",
			"x_mm", "x_end_mm", "y_mm", "y_end_mm")
		if ends := span.FindStringSubmatch(wording.Plain(row.Value("span").Text())); ends != nil {
			r.Put(f.at.Key("from_mm"), row.Value("span").With(ends[1]))
			r.Put(f.at.Key("to_mm"), row.Value("span").With(ends[2]))
		}
	}
}

// questionPrefix tells apart the fixtures of a record that has several tanks.
func questionPrefix(list field.Ref) string {
	if tank := list.Parent(); tank.IndexBelow(math.MaxInt) {
		return fmt.Sprintf("tank.%d.fixture", wording.Ordinal(string(tank[len(tank.Parent())+1:]))+1)
	}
	return "fixture"
}

func volumeOf(row layout.Row) layout.Value {
	if row.Has("volume_l") || !row.Has("each") {
		return row.Value("volume_l")
	}
	return row.Value("each")
}

// fixture is one row while it is read.
type fixture struct {
	*Reader
	at  field.Ref
	row layout.Row
	// id begins the IDs of its questions and its steps.
	id string
}

// staffHeights deals with ends that are headed 标高. A staff reads less at the top, so figures that grow upward under a
// caption that names their zero are heights.
func (f fixture) staffHeights() {
	from, to := f.row.Value("from_staff_mm"), f.row.Value("to_staff_mm")
	switch {
	case f.row.Has("from_mm") || !from.Filled():
	case f.Figure(from) < f.Figure(to) && fromZero.MatchString(wording.Plain(f.row.Table.Caption())):
		f.Put(f.at.Key("from_mm"), from)
		f.Put(f.at.Key("to_mm"), to)
	default:
		f.Assume(f.at.Key("heights"), "staff")
	}
}

// markedEffect reads a word or a sign for the effect, whatever its column's heading. A dash is a minus only in a column
// that has a plus.
func (f fixture) markedEffect() (effect string, mark *cells.Cell) {
	for _, cell := range f.row.Cells() {
		plain := wording.Plain(wording.Chinese(cell.Text))
		hasPlus := func(row layout.Row) bool {
			return slices.ContainsFunc(row.Cells(), func(c *cells.Cell) bool {
				return wording.Plain(c.Text) == "+" && (c.Col == cell.Col || c.Row == cell.Row)
			})
		}
		if word := effectWord.FindStringSubmatch(plain); word != nil && word[1] != "" {
			return "adds", cell
		} else if word != nil || plain == "-" && slices.ContainsFunc(f.row.Table.Rows, hasPlus) {
			return "displaces", cell
		}
	}
	return "", nil
}

// effect reads whether a fixture adds or displaces: by a mark in its row, its volume's sign, its table's caption, or
// else by what its name says that it is.
// An unsigned volume counts as positive only in a table that does use signs, or under a note that explains them.
func (f fixture) effect(signs Signs, signed bool) {
	at, name, volume := f.at.Key("effect"), f.row.Value("name"), volumeOf(f.row)
	n, plain := f.Figure(volume), wording.Plain(name.Text())
	negatives := solid // the fixtures that should have had a minus
	if signs == NegativeAdds {
		negatives = nozzle
	}
	isPositive := n > 0 && (strings.HasPrefix(wording.Plain(volume.Text()), "+") ||
		signed && !negatives.MatchString(plain))
	switch marked, mark := f.markedEffect(); {
	case f.Has(at):
	case marked != "":
		f.Set(at, marked, mark)
	case f.row.Has("effect"):
	case signs != SignsUnknown && (n < 0 || isPositive):
		f.Set(at, map[bool]string{true: "adds", false: "displaces"}[n*float64(signs) > 0], volume.Cell)
	case !signed && effects.One(f.row.Table.Caption()) == "displaces":
		f.Assume(at, "displaces")
	case nozzle.MatchString(plain):
		f.Set(at, "adds", name.Cell)
	case solid.MatchString(plain) && (!(n > 0) || signs != NegativeDisplaces):
		f.Set(at, "displaces", name.Cell)
	}
	f.Need(f.id+".effect", at, cmp.Or(name.Cell, f.row.First()))
}

// A typed volume that is within this share of the cylinder's, plus the rounding to a whole litre, is taken to be the
// lab's own arithmetic for that cylinder.
const slipShare, slipLitres = 0.05, 0.5

var sizeKeys = []string{"diameter_mm", "top_diameter_mm", "wall_mm", "length_mm", "width_mm", "height_mm", "count"}

// size reads a cylinder where the row has a diameter and one length, the volume alone where it has one, and otherwise
// the shape that it names or that its sizes make.
func (f fixture) size() {
	row, shape := f.row, f.at.Key("shape")
	named := Choose(f.Edition.Decl.Find(shape), row.Value("shape").Text())
	lengths := slices.DeleteFunc([]string{"length_mm", "width_mm", "height_mm"}, func(key string) bool {
		return !row.Has(key)
	})
	isRound := len(lengths) == 1 && f.diameter().Filled() && !row.Has("top_diameter_mm")
	written := f.writtenSizes()
	switch hasVolume := volumeOf(row).Filled(); {
	case f.IsTaught(shape):
		f.Item(f.at, row, append(sizeKeys, "volume_l")...)
	case isRound && !row.Has("wall_mm") && (named == nil || named == "cylinder") && f.isCylinder(lengths[0]):
		f.Assume(shape, "cylinder")
		f.Put(f.at.Key("diameter_mm"), f.diameter())
		f.Item(f.at, row, "count")
		f.Put(f.at.Key("length_mm"), row.Value(lengths[0]))
		f.Understand(row.Value("each"))
		f.State(f.id+".volume", math.Abs(f.Figure(row.Value("volume_l"))), row.Value("volume_l"))
	case !hasVolume && len(lengths) == 0 && written != nil && (named == nil || named == "cylinder"):
		f.Assume(shape, "cylinder")
		f.Put(f.at.Key("diameter_mm"), written[0])
		f.Put(f.at.Key("length_mm"), written[1])
		f.Item(f.at, row, "count")
	case hasVolume || named == "volume" || named == nil && len(lengths) < 3 && !isRound:
		f.TypedVolume(f.at, row)
	default:
		if named == nil && !isRound {
			named = "box"
		}
		f.Assume(shape, named)
		f.Need(f.id+".shape", shape, row.First(), "cylinder", "pipe")
		f.Item(f.at, row, sizeKeys...)
	}
	if named != nil {
		f.Understand(row.Value("shape"))
	}
}

// diameter returns the row's diameter. A bore serves where it is the only one, as a nozzle's is.
func (f fixture) diameter() layout.Value {
	if f.row.Has("diameter_mm") || f.row.Has("wall_mm") || f.Record.Text(f.at.Key("effect")) == "displaces" {
		return f.row.Value("diameter_mm")
	}
	return f.row.Value("bore")
}

// writtenSizes returns the diameter and the length in text such as Φ600×200, or nil. Φ219×6 is a pipe and its wall.
func (f fixture) writtenSizes() (sizes []layout.Value) {
	const thickestWall = 40 // mm
	v := f.row.Value("sizes")
	parts := cylinderSizes.FindStringSubmatch(wording.Plain(v.Text()))
	if parts == nil {
		return nil
	}
	v.Term, v.Peers = layout.Figure(v.At, "mm", "规格"), nil
	if sizes = []layout.Value{v.With(parts[1]), v.With(parts[2])}; f.Figure(sizes[1]) > thickestWall {
		return sizes
	}
	return nil
}

// isCylinder asks about a volume that is far from the cylinder's. The fixture may be an open pipe.
func (f fixture) isCylinder(lengthKey string) bool {
	volume, diameter := volumeOf(f.row), f.Figure(f.diameter())
	ours := math.Pi / 4 * diameter * diameter * f.Figure(f.row.Value(lengthKey)) * 1e-6
	if count := f.Figure(f.row.Value("count")); !math.IsNaN(count) && f.row.Has("volume_l") {
		ours *= count
	}
	if nozzle.MatchString(f.row.Value("name").Text()) ||
		!(math.Abs(ours-math.Abs(f.Figure(volume))) > slipShare*ours+slipLitres) {
		return true
	}
	message := text.New("总体积 %s 与按圆柱算得的 %.1f L 相差很大；采用哪一个？",
		"The volume %s is far from the %.1f L of a cylinder of these sizes; which is to be used?")
	return f.Ask(f.id+".shape", volume.Cell, message.With(volume.Text(), ours),
		field.Choose("volume", "所填的总体积", "The volume given"),
		field.Choose("cylinder", "按圆柱计算", "The cylinder's")) == "cylinder"
}

// TypedVolume reads a fixture's total volume, without its sign. Its sizes are then only the lab's working.
func (r *Reader) TypedVolume(at field.Ref, row layout.Row) {
	volume := volumeOf(row)
	litres := r.Figure(volume)
	switch {
	case !row.Has("volume_l") && row.Has("count") && !math.IsNaN(litres):
		r.SetNumber(at.Key("volume_l"), math.Abs(litres)*r.Figure(row.Value("count")), volume)
	case litres < 0:
		r.SetNumber(at.Key("volume_l"), -litres, volume)
	default:
		r.Put(at.Key("volume_l"), volume)
	}
	if !volume.Filled() {
		return
	}
	// A bare 体积 beside a count may be each one's, so the count is left for a person to see.
	isPlain := row.Has("each") || r.Figure(row.Value("count")) == 1 ||
		strings.ContainsAny(wording.Plain(row.Table.Column("volume_l").Heading().Text), "总合")
	for _, key := range append(sizeKeys, "each", "formula", "sizes", "bore") {
		if key != "count" || isPlain {
			r.Understand(row.Values(key)...)
		}
	}
}
