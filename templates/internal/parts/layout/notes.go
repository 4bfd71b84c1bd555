package layout

import (
	"strconv"

	"tankcert/engine"
	"tankcert/engine/working"
	"tankcert/templates/internal/page/doc"
)

// Notes numbers the paragraphs of a results page.
type Notes struct {
	Blocks []doc.Block
	// Bilingual sets English beside the headings and faults.
	Bilingual bool
	// Work is the kind of work, which words the title.
	Work engine.Verification
	// part and note are the last numbers used.
	part, note int
}

// Part begins a numbered part.
func (n *Notes) Part(title string) {
	n.part, n.note = n.part+1, 0
	n.Blocks = append(n.Blocks, doc.Paragraph{
		Text: doc.Plain(title), Label: strconv.Itoa(n.part), Indent: 9, Bold: true, Size: 12, Before: 4, Heading: true,
	})
}

// Note adds a numbered paragraph.
func (n *Notes) Note(texts ...doc.Text) {
	n.note++
	label := strconv.Itoa(n.part) + "." + strconv.Itoa(n.note)
	n.Blocks = append(n.Blocks, doc.Paragraph{Text: doc.Join(texts...), Label: label, Indent: 9, Before: 1.6})
}

// Line adds a paragraph that goes on from the one before.
func (n *Notes) Line(texts ...doc.Text) {
	n.Blocks = append(n.Blocks, doc.Paragraph{Text: doc.Join(texts...), Indent: 9, Before: 0.3})
}

// English adds the translation of the last paragraph, if the notes are bilingual.
func (n *Notes) English(en doc.Text) {
	if n.Bilingual {
		n.Blocks = append(n.Blocks, doc.Paragraph{Text: en, Indent: 9, Size: 9, Translation: true})
	}
}

// Formula adds a formula on a line of its own.
func (n *Notes) Formula(formula string) {
	n.keepWithNext()
	n.Blocks = append(n.Blocks, doc.Paragraph{Text: doc.Math(formula), Align: doc.Centre, Before: 0.6})
}

// keepWithNext keeps the last paragraph on one page with the formula that it leads to.
func (n *Notes) keepWithNext() {
	if last, ok := n.Blocks[len(n.Blocks)-1].(doc.Paragraph); ok {
		last.Heading = true
		n.Blocks[len(n.Blocks)-1] = last
	}
}

// Faults adds the items that the tank failed, those to be measured again and the open doubts, each as a part.
func (n *Notes) Faults(r *engine.Result) {
	for _, part := range []struct {
		severity working.Severity
		zh, en   string
	}{
		{working.Nonconforming, "不合格项目", "Items failed"},
		{working.Remeasure, "须复测的项目（复测之前不得签发）", "To be remeasured before issue"},
	} {
		for i, f := range r.With(part.severity) {
			if i == 0 {
				n.Part(withEnglish(n.Bilingual, part.zh, " ", part.en))
			}
			zh := f.Message.ZH + "（规程 " + f.Clause + "）。"
			en := f.Message.EN + " (clause " + f.Clause + ")."
			n.Note(doc.Plain(withEnglish(n.Bilingual, zh, "\n", en)))
		}
	}
	for i, f := range r.OpenDoubts() {
		if i == 0 {
			n.Part(withEnglish(n.Bilingual, "存疑的读数（改正或确认之前不得提交）", " ", "Doubts to be mended or confirmed"))
		}
		place := r.Describe(f.At)
		n.Note(doc.Plain(withEnglish(n.Bilingual, place.ZH+"："+f.Message.ZH+"。", "\n", place.EN+": "+f.Message.EN+".")))
	}
}

// Section returns the results page.
func (n *Notes) Section() doc.Section {
	title := n.Work.Worded(withEnglish(n.Bilingual, "检定结果及说明", " ", "Results and Notes"))
	head := []doc.Block{Title(title), doc.Space(3)}
	return doc.Section{Name: title, Notes: true, Head: head, Body: n.Blocks}
}
