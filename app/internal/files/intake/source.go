package intake

import (
	"strings"

	"tankcert/app/internal/files/cells"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Source is a book made ready for its readers: without what is cancelled, and with the answers about it applied.
type Source struct {
	// Book is what every reader and template is given. Its cells have the addresses of those that were written,
	// except that a replacement has that of the value which it replaces.
	Book *cells.Book
	// Written is the book as it stands in the file, with what is hidden and what is struck through.
	Written *cells.Book

	answers    []Answer
	queries    []query
	amendments []*amendment
}

// query is a question about the book itself, which waits for the draft that will hold it.
type query struct {
	Question
	// matters, if it is set, tells from what was read whether the question need be asked.
	matters func(*ledger) bool
}

// Prepare settles what a book says, before anything reads it. [Draft.Close] asks what that leaves open.
func Prepare(written *cells.Book, answers []Answer) *Source {
	s := &Source{Book: written.Clone(), Written: written, answers: answers}
	s.settleFormulas()
	s.settleHidden()
	s.settleStruck()
	s.settleRepeats()
	return s
}

// ask keeps a question, and returns its answer, which is empty if there is none as yet.
func (s *Source) ask(q Question, matters func(*ledger) bool) string {
	q.Answer = q.answerAmong(s.answers)
	s.queries = append(s.queries, query{q, matters})
	return q.Answer
}

// Explain adds to a reader's failure the first open question about the book, which may be its cause.
func (s *Source) Explain(failure error) error {
	for _, q := range s.queries {
		if q.Answer == "" && q.matters == nil {
			return text.Errorf("%s\n另有一处暂未读入；请修改文件，或回答问题“%s”。%s：%s",
				"%s\nA part is left out until the file is mended, or the question “%s” is answered. %s: %s",
				failure, q.ID, q.Cell.Address(), q.Message)
		}
	}
	return failure
}

// settleFormulas gives each formula that has no true stored result the value that it works out to. Where the file
// stores another value, the user is asked which holds.
func (s *Source) settleFormulas() {
	const calculated, stored = "calculated", "stored"
	for _, sheet := range s.Book.Sheets {
		var stale cells.Row
		for cell := range sheet.All() {
			if cell.Formula == nil || cell.Formula.Result == nil {
				continue
			} else if cell.Fault.IsZero() {
				stale = append(stale, cell)
				continue
			}
			takeResult(cell)
			if typed := (&Question{ID: cell.Address()}).answerAmong(s.answers); typed != "" {
				cell.Text = typed
			}
		}
		if stale == nil {
			continue
		}
		var examples []text.Text
		for _, cell := range stale[:min(len(stale), mostExamples)] {
			examples = append(examples, text.New("%s 存的是 %s，按 =%s 算得 %s", "%s stores %s, but =%s gives %s").
				With(cell.Name(), cell.Text, cell.Formula.Text, cell.Formula.Result.Text))
		}
		answer := s.ask(Question{
			ID: "formulas." + sheet.Name, Cell: stale[0],
			Message: text.New("有 %d 个公式保存的结果与重新计算的不同：%s。采用哪一个？",
				"%d formula(s) do not give the result that is stored: %s. Which holds?",
			).With(len(stale), text.Join(examples, text.New("；", "; "))),
			Options: []field.Option{
				field.Choose(calculated, "重新计算的结果", "What they give"), field.Choose(stored, "保存的结果", "What is stored"),
			},
		}, func(l *ledger) bool { return l.reliesOn(stale) })
		for _, cell := range stale {
			if answer == calculated || answer == "" && cell.Text == "0" {
				takeResult(cell)
			}
		}
		sheet.Remove(func(c *cells.Cell) bool { return c.Text == "" })
	}
}

func takeResult(cell *cells.Cell) {
	result := cell.Formula.Result
	cell.Text, cell.Places, cell.Runs, cell.Fault = result.Text, result.Places, result.Runs, text.Text{}
}

// mostExamples is how many of the cells that it is about a question spells out.
const mostExamples = 4

// excerpt quotes the beginning of some cells.
func excerpt(quoted cells.Row) string {
	const most, longest = 8, 80
	words := textOf(quoted[:min(len(quoted), most)])
	if len(quoted) > most {
		words += " …"
	}
	return cut(words, longest)
}

// textOf returns what some cells say, on one line.
func textOf(row cells.Row) string {
	var words []string
	for _, cell := range row {
		words = append(words, strings.Fields(cell.Text)...)
	}
	return strings.Join(words, " ")
}

func cut(s string, longest int) string {
	if letters := []rune(s); len(letters) > longest {
		return string(letters[:longest]) + "…"
	}
	return s
}

// rangeOf names the least range that holds some cells of one sheet: 附件!A6:H7.
func rangeOf(held cells.Row) string {
	first, last := *held[0], *held[0]
	for _, c := range held {
		first.Row, first.Col = min(first.Row, c.Row), min(first.Col, c.Col)
		last.Row, last.Col = max(last.Row, c.Row), max(last.Col, c.Col)
	}
	if first.Name() == last.Name() {
		return first.Address()
	}
	return first.Address() + ":" + last.Name()
}

// remove takes cells of one sheet out of it.
func remove(unwanted cells.Row) {
	if len(unwanted) == 0 {
		return
	}
	gone := map[*cells.Cell]bool{}
	for _, cell := range unwanted {
		gone[cell] = true
	}
	unwanted[0].Sheet.Remove(func(c *cells.Cell) bool { return gone[c] })
}
