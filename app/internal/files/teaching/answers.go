package teaching

import (
	"regexp"
	"slices"
	"strings"

	"tankcert/app/internal/files/intake"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Answer is an answer that holds for every book of a form.
type Answer struct {
	// About is what the question is about, which is the same in every book.
	About string `json:"about"`
	Value string `json:"value"`
	// Question and Chosen say the same in words.
	Question text.Text `json:"question"`
	Chosen   text.Text `json:"chosen"`
}

// leaveOut is the answer that some numbers are no part of the record.
const leaveOut = "ignore"

// voidRow begins the subject of a hidden row that says that it is void, and so is known by that word alone.
const voidRow = "hidden row "

var (
	voidWord   = regexp.MustCompile(`\S*(?:作废|无效|废弃|(?i:\bvoid\b))\S*`)
	hiddenRows = regexp.MustCompile(`!(\d+):(\d+)$`)
)

func isOneRow(id string) bool {
	ends := hiddenRows.FindStringSubmatch(id)
	return ends != nil && ends[1] == ends[2]
}

// about returns what a question is about, or "" if its answer belongs to one book: a typed value, a choice between
// its cells, or one about its numbered parts, its formulas or its count of stations.
func about(q *intake.Question) string {
	topic, _, _ := strings.Cut(q.ID, ".")
	switch {
	case q.Options == nil, slices.Contains([]string{WhichID, "stations", "formulas", "twice"}, topic):
		return ""
	case topic == "hidden" && strings.Contains(q.ID, "!"):
		_, held, _ := strings.Cut(q.Message.EN, ": ") // rows are known by what they hold, wherever they are
		if word := voidWord.FindString(held); word != "" && isOneRow(q.ID) {
			return voidRow + word
		}
		return "hidden " + held
	case topic == "hidden", topic == wordTopic:
		return q.ID
	case strings.ContainsAny(q.ID, "0123456789!"):
		return ""
	}
	return q.ID
}

// Replay returns the template's answers to those of a draft's questions that are open.
func (a *Applied) Replay() (answers []intake.Answer) {
	t := a.Template
	for _, q := range a.draft.Open() {
		if kept := a.answerTo(q); kept != nil {
			answers = append(answers, intake.Answer{ID: q.ID, Value: kept.Value})
		} else if t.expectsTwice(q) {
			answers = append(answers, intake.Answer{ID: q.ID, Value: "both"})
		}
	}
	return answers
}

// answerTo returns the template's answer to a question, unless this book may say otherwise.
func (a *Applied) answerTo(q *intake.Question) *Answer {
	if q.Needs == field.Ref(verification) && a.restatesVerification() {
		return nil
	}
	return a.Template.AnswerTo(q)
}

// expectsTwice reports whether a question is about a table that is like one on another sheet, in a form that has a
// sheet for each item. Sister tanks are alike. A whole sheet that is there twice is still asked about.
func (t *Template) expectsTwice(q *intake.Question) bool {
	isTable := strings.HasPrefix(q.ID, "twice.") && strings.Contains(q.ID, "!")
	return isTable && !strings.Contains(q.Options[0].Label.EN, " "+q.Cell.Sheet.Name+"!") &&
		slices.ContainsFunc(t.Lessons, func(l Lesson) bool { return l.levelsBy(BySheet) != nil })
}

// AnswerTo returns the template's answer to a question, or nil.
func (t *Template) AnswerTo(q *intake.Question) *Answer {
	subject := about(q)
	if i := slices.IndexFunc(t.Answers, func(a Answer) bool { return a.About == subject }); i >= 0 && subject != "" {
		return &t.Answers[i]
	}
	return nil
}

// Keeps reports whether a question's answer would be kept in a template.
func Keeps(q *intake.Question) bool { return about(q) != "" || leavesOut(q) }

func leavesOut(q *intake.Question) bool { return len(q.Options) == 1 && q.Options[0].Value == leaveOut }

// Learn returns the template as it is to be kept: with its form's labels, and with those of the answers given that
// hold for the whole form. Numbers that were left out become lessons, so that they are found again by their labels.
func (a *Applied) Learn(name string) *Template {
	t := a.Template.clone()
	t.Format, t.Name = Format, strings.TrimSpace(name)
	t.learnLabels(a.book, a.draft)
	for _, q := range a.draft.Questions {
		chosen := slices.IndexFunc(q.Options, func(o field.Option) bool { return o.Value == q.Answer })
		if subject := about(q); strings.HasPrefix(subject, voidRow) && q.Answer != leaveOut {
			continue // that one void row was wanted says nothing of the next
		} else if chosen >= 0 && subject != "" {
			t.Answers = slices.DeleteFunc(t.Answers, func(a Answer) bool { return a.About == subject })
			t.Answers = append(t.Answers, Answer{subject, q.Answer, q.Message, q.Options[chosen].Label})
		} else if chosen >= 0 && leavesOut(q) {
			t.Lessons = append(t.Lessons, a.asideFor(q)...)
		}
	}
	return t
}

func (t *Template) clone() *Template {
	c := *t
	c.Lessons, c.Fixed, c.Answers = slices.Clone(t.Lessons), slices.Clone(t.Fixed), slices.Clone(t.Answers)
	return &c
}
