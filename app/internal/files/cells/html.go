package cells

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

var (
	classRule  = regexp.MustCompile(`\.([\w-]+)\s*\{([^{}]*)\}`)
	styleBlock = regexp.MustCompile(`(?is)<style[^>]*>(.*?)</style>`)
	sheetEntry = regexp.MustCompile(`(?is)<x:ExcelWorksheet>.*?<x:Name>([^<]*)</x:Name>(.*?)</x:ExcelWorksheet>`)
	whiteSpace = regexp.MustCompile(`[\s\x{A0}]+`)
	tableTag   = regexp.MustCompile(`(?i)<table[\s>]`)
	framesTag  = regexp.MustCompile(`(?i)<frameset[\s>]`)
	unseen     = regexp.MustCompile(
		`display:none|visibility:(?:hidden|collapse)|(?:^|;)(?:height|width):0(?:p[tx])?(?:;|$)`)
)

// readPages reads each page that has tables as a sheet, with its tables and its other text one under another.
func readPages(pages []string) (*Book, error) {
	book, classes := &Book{}, map[string]string{}
	var entries [][]string
	for _, content := range pages {
		entries = append(entries, sheetEntry.FindAllStringSubmatch(content, MaxSheets)...)
		for _, block := range styleBlock.FindAllStringSubmatch(content, -1) {
			for _, rule := range classRule.FindAllStringSubmatch(block[1], -1) {
				classes[rule[1]] = rule[2]
			}
		}
	}
	for _, content := range pages {
		if !tableTag.MatchString(content) || framesTag.MatchString(content) {
			continue
		}
		root, err := html.Parse(strings.NewReader(content))
		if err != nil {
			return nil, damaged(err)
		}
		i := len(book.Sheets)
		sheet, err := book.addSheet("")
		if err != nil {
			return nil, err
		} else if i < len(entries) {
			sheet.Name, sheet.Hidden = html.UnescapeString(entries[i][1]), strings.Contains(entries[i][2], "Hidden")
		} else if i > 0 {
			sheet.Name = "Sheet" + strconv.Itoa(i+1)
		}
		p := &page{sheet: sheet, outline: newOutline(), classes: classes}
		p.flow(root, look{})
		p.endLine()
		if err := cmp.Or(p.err, p.outline.finish(sheet)); err != nil {
			return nil, err
		}
	}
	for _, sheet := range book.Sheets {
		if sheet.Rows != nil {
			return book, nil
		}
	}
	return nil, errNoTables
}

// page is a web page that is being read.
type page struct {
	sheet   *Sheet
	outline *outline
	// classes hold the style of each class.
	classes map[string]string
	// row is the next free one, and line the text outside tables that is to go there.
	row  int
	line []Run
	err  error
}

// look is what an element hands down to those within it.
type look struct{ hidden, struck bool }

func attribute(n *html.Node, key string) (value string, given bool) {
	for _, a := range n.Attr {
		if a.Key == key {
			return a.Val, true
		}
	}
	return "", false
}

func span(n *html.Node, key string, most int) int {
	value, _ := attribute(n, key)
	count, _ := strconv.Atoi(strings.TrimSpace(value))
	return min(max(count, 1), most)
}

func (p *page) lookOf(n *html.Node, outer look) look {
	style, _ := attribute(n, "style")
	classes, _ := attribute(n, "class")
	for class := range strings.FieldsSeq(classes) {
		style += ";" + p.classes[class]
	}
	style = strings.ToLower(strings.Join(strings.Fields(style), ""))
	_, hidden := attribute(n, "hidden")
	return look{
		hidden: outer.hidden || hidden || unseen.MatchString(style),
		struck: outer.struck || n.DataAtom == atom.S || n.DataAtom == atom.Strike || n.DataAtom == atom.Del ||
			strings.Contains(strings.ReplaceAll(style, "line-through:none", ""), "line-through"),
	}
}

// isSilent reports whether a node's text is no part of the page. Excel marks a comment's place with a link.
func isSilent(n *html.Node) bool {
	class, _ := attribute(n, "class")
	return n.DataAtom == atom.Head || n.DataAtom == atom.Script || n.DataAtom == atom.Style ||
		n.Data == "xml" && n.Type == html.ElementNode || class == "msocomanch"
}

func breaksLine(n *html.Node) bool {
	switch n.DataAtom {
	case atom.Br, atom.P, atom.Div, atom.Li, atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6, atom.Td, atom.Th:
		return true
	}
	return false
}

func holdsTable(n *html.Node) bool {
	for inner := range n.Descendants() {
		if inner.DataAtom == atom.Table {
			return true
		}
	}
	return false
}

// flow reads what stands outside the cells of tables.
func (p *page) flow(n *html.Node, outer look) {
	inner := p.lookOf(n, outer)
	switch {
	case isSilent(n):
	case n.DataAtom == atom.Table:
		p.endLine()
		p.table(n, inner)
	case n.Type == html.TextNode:
		p.line = append(p.line, Run{n.Data, inner.struck})
	default:
		if breaksLine(n) {
			p.endLine()
			defer p.endLine()
		}
		for child := range n.ChildNodes() {
			p.flow(child, inner)
		}
	}
}

func (p *page) endLine() {
	if cell := tidied(p.line); cell.Text != "" {
		p.err = cmp.Or(p.err, p.sheet.add(p.row, 0, cell))
		p.row++
	}
	p.line = nil
}

// tidied returns some runs as a cell, with white space as a browser shows it.
func tidied(runs []Run) Cell {
	cell := runsCell(runs)
	cell.Text = unguard(strings.Join(strings.Fields(cell.Text), " "))
	for i, run := range cell.Runs {
		cell.Runs[i].Text = whiteSpace.ReplaceAllString(run.Text, " ")
	}
	if last := len(cell.Runs) - 1; last >= 0 {
		cell.Runs[0].Text = strings.TrimLeft(cell.Runs[0].Text, " ")
		cell.Runs[last].Text = strings.TrimRight(cell.Runs[last].Text, " ")
	}
	return cell
}

// grid is the state of one table.
type grid struct {
	// takenTo holds, for each column, the row after the last that a cell from above covers.
	takenTo map[int]int
	hidden  map[int]bool
	columns int
}

func (p *page) table(n *html.Node, outer look) {
	g, first := &grid{takenTo: map[int]int{}, hidden: map[int]bool{}}, len(p.outline.merged)
	p.tablePart(n, g, outer)
	for i := first; i < len(p.outline.merged); i++ { // a span ends with its table
		p.outline.merged[i].bottom = min(p.outline.merged[i].bottom, p.row-1)
	}
	p.row++
}

func (p *page) tablePart(n *html.Node, g *grid, outer look) {
	for child := range n.ChildNodes() {
		switch inner := p.lookOf(child, outer); child.DataAtom {
		case atom.Col:
			for end := min(g.columns+span(child, "span", MaxColumns), MaxColumns); g.columns < end; g.columns++ {
				g.hidden[g.columns] = inner.hidden
			}
		case atom.Caption:
			p.flow(child, outer)
			p.endLine()
		case atom.Tr:
			p.tableRow(child, g, inner)
		default:
			p.tablePart(child, g, inner)
		}
	}
}

func (p *page) tableRow(n *html.Node, g *grid, outer look) {
	if holdsTable(n) { // it only lays out the page
		p.flow(n, outer)
		p.endLine()
		return
	}
	p.outline.hiddenRows[p.row] = outer.hidden
	col := 0
	for child := range n.ChildNodes() {
		if child.DataAtom != atom.Td && child.DataAtom != atom.Th {
			continue
		}
		for g.takenTo[col] > p.row {
			col++
		}
		width, height := span(child, "colspan", MaxColumns), span(child, "rowspan", MaxRows)
		cell := p.cell(child, outer)
		cell.Hidden = height == 1 && outer.hidden || p.lookOf(child, look{}).hidden || width == 1 && g.hidden[col]
		p.err = cmp.Or(p.err, p.sheet.add(p.row, col, cell))
		if cell.Text != "" && width*height > 1 {
			p.outline.merged = append(p.outline.merged, area{p.row, col, p.row + height - 1, col + width - 1})
		}
		for i := col; height > 1 && i < min(col+width, MaxColumns); i++ {
			g.takenTo[i] = p.row + height
		}
		col += width
	}
	p.row++
}

func (p *page) cell(n *html.Node, outer look) Cell {
	cell, struck := tidied(p.runs(n, outer, nil)), p.lookOf(n, outer).struck
	// Excel and LibreOffice keep the whole value of a number that is shown rounded.
	whole, given := attribute(n, "x:num")
	if !given {
		whole, _ = attribute(n, "sdval")
	}
	_, notShown := strconv.ParseFloat(strings.ReplaceAll(cell.Text, ",", ""), 64)
	if number, err := strconv.ParseFloat(cmp.Or(whole, cell.Text), 64); err == nil && notShown == nil {
		if whole != "" {
			_, decimals, _ := strings.Cut(cell.Text, ".")
			struck = struck || cell.Runs != nil
			cell = p.sheet.book.numberCell(number, "")
			cell.Places = len(decimals)
			cell.strike(Run{cell.Text, struck})
		}
		cell.number, cell.isNumber = number, true
	}
	if formula, _ := attribute(n, "x:fmla"); formula != "" {
		cell.Formula = &Formula{Text: strings.TrimPrefix(formula, "="), style: style{struck: struck}}
	}
	return cell
}

// runs adds the text within a node.
func (p *page) runs(n *html.Node, outer look, runs []Run) []Run {
	inner := p.lookOf(n, outer)
	value, _ := attribute(n, "value")
	switch kind, _ := attribute(n, "type"); {
	case isSilent(n):
		return runs
	case n.Type == html.TextNode:
		return append(runs, Run{n.Data, inner.struck})
	case n.DataAtom == atom.Input && (kind == "" || kind == "text" || kind == "number"):
		return append(runs, Run{value, inner.struck})
	case breaksLine(n):
		runs = append(runs, Run{" ", inner.struck})
	}
	for child := range n.ChildNodes() {
		runs = p.runs(child, inner, runs)
	}
	return runs
}
