package pastwork

import (
	"io"
	"slices"

	"tankcert/app/internal/files/cells"
	"tankcert/app/internal/files/report"
	"tankcert/app/internal/release"
	"tankcert/engine/decimal"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// ReportTitle heads the report, and names its file.
var ReportTitle = text.New("往期结果比对报告（软件验证记录）", "Comparison with past work (software validation record)")

func isReport(book *cells.Book) bool {
	return len(book.Sheets) > 0 &&
		slices.Contains([]string{ReportTitle.ZH, ReportTitle.EN}, book.Sheets[0].At(0, 0).Text)
}

// WriteReport writes the workbook that a lab files as its record of the comparison.
func (s *Study) WriteReport(w io.Writer, lang text.Lang) error {
	self, err := release.Program(s.At)
	if err != nil {
		return err
	}
	made := s.At.Format("2006-01-02 15:04")
	out := newSheets(lang, "tankcert "+self.Version+"  "+made)
	s.addSummary(out, self.Version, self.Checksum, made)
	s.addComparisons(out)
	s.addDetails(out)
	s.addFiles(out)
	return out.write(w)
}

var (
	numberColumn = column{text.New("序号", "No."), 5, asWhole}
	bookColumn   = column{text.New("原始记录", "Field book"), 20, ""}
	tankColumn   = column{text.New("罐号", "Tank"), 10, ""}
	dateColumn   = column{text.New("检定日期", "Date"), 11, ""}
)

func (s *Study) addSummary(out *sheets, version, checksum, made string) {
	rows := [][]any{
		{text.New("结果", "Result"), s.Summary()},
		{text.New("文件夹", "Folder"), s.Name},
		{text.New("比对时间", "Compared on"), made},
		{text.New("程序版本", "Program"), "tankcert " + version},
		{text.New("程序的 SHA-256", "Its SHA-256"), checksum},
	}
	for _, fate := range Fate("").Options() {
		if count := s.Count(Fate(fate.Value)); count > 0 {
			rows = append(rows, []any{fate.Label, text.New("%d 个文件", "%d file(s)").With(count)})
		}
	}
	rows = append(rows,
		[]any{text.New("方法", "Method"), []text.Text{
			text.New("每份原始记录都由本程序从读数重新计算，再与实验室原发的总容量和容量表逐行比对。",
				"Each field book is computed afresh from its readings, and held against the total that the lab issued "+
					"and against each row of its table."),
			text.New("差 = 本程序 − 原发。百分数都相对于本程序算得的总容量；按总容量之差和最大行差中较大的一个排序和判定。",
				"A difference is ours less the issued figure. Each percentage is of our total capacity. "+
					"The greater of the total's and the worst row's sets the order and the result."),
			text.New("“一致”指相差不超过 1 L 或原发数值的修约误差；不确定度是规程对该等级规定的扩展不确定度（k = 2）。",
				"“The same” is within 1 L, or within the issued figure's rounding. "+
					"The uncertainty is the regulation's for the tank's class, at k = 2."),
			text.New("“可能的原因”只是根据差值的形状作出的推测，须由人核实；差异也可能出自本程序。",
				"A likely cause is inferred from the shape of the difference, and a person must confirm it. "+
					"The fault may also be this program's."),
		}},
		[]any{text.New("结论\n\n", "Conclusion\n\n"), nil},
		[]any{text.New("验证人、日期\n", "Validated by, and date\n"), nil},
		[]any{text.New("审核人、日期\n", "Reviewed by, and date\n"), nil},
	)
	columns := []column{{text.New("项目", "Item"), 26, ""}, {text.New("内容", "Particulars"), 112, ""}}
	out.add(text.New("概要", "Summary"), ReportTitle, columns, rows)
}

func (s *Study) addComparisons(out *sheets) {
	columns := []column{
		numberColumn, bookColumn, tankColumn, dateColumn,
		{text.New("原发总容量/L", "Issued total/L"), 11, asWhole},
		{text.New("本程序/L", "Our total/L"), 11, asWhole},
		{text.New("差/L", "Diff./L"), 9, asSignedWhole},
		{text.New("差/%", "Diff./%"), 8, asSignedShare},
		{text.New("不确定度/%", "Class U/%"), 8, asPercent},
		{text.New("最大行差的高度/mm", "Worst row at/mm"), 9, asWhole},
		{text.New("最大行差/L", "Its diff./L"), 9, asSignedWhole},
		{text.New("最大行差/%", "Its diff./%"), 9, asSignedShare},
		{text.New("结果", "Result"), 12, ""},
		{text.New("可能的原因和提示", "Likely cause, and remarks"), 33, ""},
		{text.New("原发结果的出处和配对依据", "Issued figures, and how they were paired"), 33, ""},
	}
	var rows [][]any
	for i, c := range s.Comparisons {
		worst := []any{nil, nil, nil}
		if c.Worst != nil {
			worst = []any{c.Worst.Level, c.Worst.Litres(), c.Percent(*c.Worst)}
		}
		var grade any = field.LabelOf(c.Grade())
		if c.Grade() == Beyond {
			grade = filled{grade, alarmFill}
		}
		rows = append(rows, slices.Concat(
			[]any{i + 1, c.Path, c.Title, c.Date, c.Total.Theirs, c.Total.Ours, c.Total.Litres(), c.Percent(c.Total)},
			[]any{c.Class}, worst, []any{grade, c.Remarks(), c.Pairing}))
	}
	out.add(text.New("比对", "Comparison"), text.New("比对结果，差异大的在前", "The differences, largest first"), columns, rows)
}

// Remarks are the likely cause, and what else the report's details say of the book.
func (c *Comparison) Remarks() []text.Text {
	b := c.book
	var counts []text.Text
	count := func(n int, zh, en string) {
		if n > 0 {
			counts = append(counts, text.New(zh, en).With(n))
		}
	}
	doubts := len(b.result.OpenDoubts())
	count(len(b.differing), "中间值不同 %d 处", "%d intermediate figure(s) differ")
	count(doubts, "存疑 %d 处", "%d doubt(s)")
	count(len(b.result.Findings)-doubts, "其他检查发现 %d 条", "%d other finding(s)")
	remarks := []text.Text{c.Cause, b.unread}
	if counts != nil {
		remarks = append(remarks, text.New("%s，见报告的“明细”", "%s; see the report's Details").With(text.List(counts)))
	}
	return slices.DeleteFunc(remarks, text.Text.IsZero)
}

// addDetails lists what was found in each book that was computed, in the order of the comparisons.
func (s *Study) addDetails(out *sheets) {
	var rows [][]any
	listed := map[*book]bool{}
	list := func(number any, b *book) {
		if listed[b] || b.result == nil {
			return
		}
		listed[b] = true
		add := func(rest ...any) { rows = append(rows, append([]any{number, b.Path, b.tankNo}, rest...)) }
		for _, d := range b.differing {
			add(text.New("中间值不同", "Figure differs"), d.ours.Clause, d.ours.Title(),
				text.New("原记录 %s 写的是 %s，本程序算得 %s", "The book %s has %s; we compute %s").
					With(d.Source, decimal.Fixed(d.Value.N, int(d.Places.N)), d.ours.Quantity(d.ours.Value)))
		}
		for _, f := range report.Findings(b.result, out.lang) {
			add(f.Grade(), f.Clause, f.Place, f.Message)
		}
		if !b.unread.IsZero() {
			add(text.New("未读入", "Not read"), nil, nil, b.unread)
		}
	}
	for i, c := range s.Comparisons {
		list(i+1, c.book)
	}
	for _, b := range s.books {
		list(nil, b)
	}
	out.add(text.New("明细", "Details"),
		text.New("与本程序不同的中间值、检查发现和存疑项", "Intermediate figures that differ, findings and doubts"),
		[]column{
			numberColumn, bookColumn, tankColumn,
			{text.New("类别", "Kind"), 13, ""},
			{text.New("条款", "Clause"), 10, ""},
			{text.New("项目", "Place"), 28, ""},
			{text.New("内容", "What was found"), 74, ""},
		}, rows)
}

func (s *Study) addFiles(out *sheets) {
	var rows [][]any
	for _, file := range s.ByFate() {
		rows = append(rows, []any{file.Path, field.LabelOf(file.Fate), nil, file.Digest})
		for i, note := range file.Notes { // a row each, since a list may have more than a cell can show
			if i > 0 {
				rows = append(rows, []any{file.Path, nil, nil, nil})
			}
			rows[len(rows)-1][2] = note
		}
	}
	out.add(text.New("文件", "Files"), text.New("文件夹中的全部文件", "Every file in the folder"), []column{
		{text.New("文件", "File"), 34, ""},
		{text.New("处理结果", "What became of it"), 22, ""},
		{text.New("说明", "Notes"), 76, ""},
		{text.Plain("SHA-256"), 35, ""},
	}, rows)
}

// ListTitle names the file of the list to fill in.
var ListTitle = text.New("待填的原发总容量", "Issued totals to fill in")

// WriteList writes a list of the books that had nothing to be compared with. Once it is filled in and put in the
// folder, it pairs each total with its book by the file's name.
func (s *Study) WriteList(w io.Writer, lang text.Lang) error {
	var rows [][]any
	for _, b := range s.books {
		if b.Fate != Alone {
			continue
		}
		if len(b.tanks) > 1 {
			rows = append(rows, []any{b.Path, b.tankNo, nil, b.date, b.certificateNo, nil})
		}
		for _, tank := range b.tanks {
			rows = append(rows, []any{b.Path, b.tankNo, tank.Name, b.date, b.certificateNo, nil})
		}
	}
	out := newSheets(lang, "")
	out.add(text.New("清单", "List"),
		text.New("请在最后一列填写原发的总容量，把本文件存入同一文件夹，再比对一次",
			"Fill in the issued totals in the last column, save this file in the same folder, and compare again"),
		[]column{
			{bookColumn.heading, 48, asText},
			{tankColumn.heading, 16, asText},
			{text.New("舱名", "Compartment"), 16, asText},
			{dateColumn.heading, 13, asText},
			{text.New("证书编号", "Certificate no."), 20, asText},
			{text.New("原发总容量/L", "Issued total/L"), 18, ""},
		}, rows)
	return out.write(w)
}
