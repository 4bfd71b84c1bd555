package jobs

import (
	"strings"

	"tankcert/app/internal/files/records"
	"tankcert/app/internal/files/teaching"
	"tankcert/app/internal/lab"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// LessonPlan is a selection as it would be taught, for the user to correct or accept.
type LessonPlan struct {
	Across  bool           `json:"across"`
	Columns []LessonColumn `json:"columns"`
	Levels  []LessonLevel  `json:"levels"`
	// Alike counts the other blocks that look like the selection, and Continues says whether they carry it on.
	Alike     int             `json:"alike"`
	Continues teaching.Source `json:"continues,omitempty"`
	// Short is set if the table runs on past the selection, and ToEnd if the lesson follows it.
	Short bool `json:"short"`
	ToEnd bool `json:"toEnd"`
	// Template is the one that accepting gives. It is nil while there is a Fault, or nothing has been chosen.
	Template *teaching.Template `json:"template,omitempty"`
	Fault    string             `json:"fault,omitempty"`
	// Marks are the cells that it would read or set aside, Read words the first and the last of its values, and
	// Cautions say which are impossible.
	Marks    []BookMark `json:"marks"`
	Read     []Line     `json:"read"`
	Cautions []Line     `json:"cautions"`
}

// LessonColumn is a column of the selection, or a row of one that is read across.
type LessonColumn struct {
	Heading string `json:"heading"`
	// Shape is the same for columns whose headings differ only in their numbers.
	Shape  string   `json:"shape"`
	Cell   string   `json:"cell"`
	Sample string   `json:"sample"`
	Key    string   `json:"key"`
	Likely []string `json:"likely"`
	Unit   string   `json:"unit"`
	Units  []string `json:"units"`
	Piece  string   `json:"piece"`
	// Strange are the words in it that must be explained, and Words the explanations so far.
	Strange []string          `json:"strange"`
	Words   map[string]string `json:"words,omitempty"`
	Sign    *teaching.Sign    `json:"sign,omitempty"`
	// Sorts give the field for each word that tells an item's entries apart, and Kin those that it could be.
	Sorts []teaching.Sort    `json:"sorts"`
	Kin   []teaching.Pattern `json:"kin"`
}

// LessonLevel is how the items of one list are told apart.
type LessonLevel struct {
	teaching.Level
	// Name names the items, and Item the first of them.
	Name       string            `json:"name"`
	Item       string            `json:"item"`
	Sources    []teaching.Source `json:"sources"`
	HasNumbers bool              `json:"hasNumbers"`
}

// PlanLesson works out what a selection of a book would teach. The book must have been read by a template.
func PlanLesson(c lab.Caller, file *records.File, choices teaching.Choices) LessonPlan {
	plan := file.Taught.Plan(choices, file.Edition.Compute(file.Record))
	p := LessonPlan{Across: plan.Across, Alike: plan.Alike, Continues: plan.Continues, Short: plan.Short,
		ToEnd: plan.ToEnd}
	for _, column := range plan.Columns {
		p.Columns = append(p.Columns, columnOf(column))
	}
	for _, level := range plan.Levels {
		first := level.First + 1
		if level.Numbered {
			first = 1
		}
		name, item := level.Name.In(c.Lang), level.Item.With(first).In(c.Lang)
		p.Levels = append(p.Levels, LessonLevel{level.Level, name, item, level.Sources, level.HasNumbers})
	}
	if plan.Fault != nil {
		p.Fault = text.Of(plan.Fault).In(c.Lang)
	} else if plan.Lessons != nil {
		p.Template = file.Taught.Teach(plan)
		p.preview(c.Lang, file, file.Taught.Try(plan.Lessons))
	}
	return p
}

func columnOf(c *teaching.Column) LessonColumn {
	const sampled = 3
	column := LessonColumn{
		Heading: c.Heading, Shape: c.Shape, Key: c.Key, Likely: c.Likely, Unit: c.Unit, Units: c.Units,
		Piece: c.Piece, Strange: c.Strange, Words: c.Words, Sign: c.Sign, Sorts: c.Sorts, Kin: c.Kin,
	}
	var sample []string
	for _, cell := range c.Cells[:min(len(c.Cells), sampled)] {
		sample = append(sample, strings.TrimSpace(cell.Text))
	}
	if column.Sample = strings.Join(sample, ", "); len(c.Cells) > sampled {
		column.Sample += " …"
	}
	if len(c.Cells) > 0 {
		column.Cell = c.Cells[0].Name()
	}
	return column
}

// preview shows what some lessons read by themselves.
func (p *LessonPlan) preview(lang text.Lang, file *records.File, trial *teaching.Applied) {
	const eachEnd, mostCautions = 2, 2
	draft := trial.Draft()
	result := file.Edition.Compute(draft.Record)
	p.Marks = marksOf(lang, result, draft, trial)
	runs := runsOf(file.Edition.Decl, draft.Taken())
	for i, run := range runs {
		if i < eachEnd || i >= len(runs)-eachEnd {
			p.Read = append(p.Read, lineOf(lang, result, run))
		}
	}
	for _, taken := range draft.Taken() {
		decl := file.Edition.Decl.Find(taken.At)
		n, err := field.ParseNumber(draft.Record.Text(taken.At))
		isKept := draft.Record.Get(taken.At) != nil
		if isKept && decl.Numeric() && (err != nil || n < decl.Min || n > decl.Max) && len(p.Cautions) < mostCautions {
			caution := text.New("%s 不可能是此项的值；请核对项目和单位", "%s is not possible here; check the field and the unit").
				With(strings.TrimSpace(draft.Record.Text(taken.At) + " " + decl.Unit))
			p.Cautions = append(p.Cautions,
				Line{taken.Cell.Name(), result.Describe(taken.At).In(lang), caution.In(lang)})
		}
	}
	for _, lost := range file.Taught.Displaced(trial) {
		name := teaching.PatternOf(lost.At).Describe(file.Edition.Decl)
		caution := text.New("现在读作“%s”；指认后将不再读入该项", "is now read as “%s”, and will no longer be").With(name)
		p.Cautions = append(p.Cautions, Line{lost.Cell.Name(), name.In(lang), caution.In(lang)})
	}
}
