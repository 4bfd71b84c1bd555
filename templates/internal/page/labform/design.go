// Package labform describes a lab's own certificate form: its pages, and the boxes that hold a certificate's
// particulars. Lengths are in millimetres from a page's top left corner, and font sizes in points.
package labform

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates/internal/page/doc"
)

// Design is one version of a form, without its backgrounds. Its keys are stored: add to them, never change them.
type Design struct {
	Name    string `json:"name"`
	Version int    `json:"version"`
	// Type and Kinds say which documents it is for, since its paper says what it is.
	Type  Type     `json:"type"`
	Kinds []string `json:"kinds"`
	// Pages begin with the cover.
	Pages []Page `json:"pages"`
	// Printed are the keys of the particulars that the backgrounds already state.
	Printed []string `json:"printed"`
}

// Type is a document's.
type Type string

// The types.
const (
	Verification Type = "verification"
	Calibration  Type = "calibration"
	Notice       Type = "notice"
	Inspection   Type = "inspection"
)

// Options lists the types.
func (Type) Options() []field.Option {
	return []field.Option{
		field.Choose(Verification, "检定证书", "Verification certificate"),
		field.Choose(Calibration, "校准证书", "Calibration certificate"),
		field.Choose(Notice, "检定结果通知书", "Notice of results"),
		field.Choose(Inspection, "使用中检验报告", "In-use inspection report"),
	}
}

// States reports whether a document of the type can have a particular at all.
func (t Type) States(key string) bool {
	switch key {
	case "conclusion":
		return t != Calibration
	case "reference", "received", "traceability":
		return t == Calibration
	case "valid_until":
		return t != Notice && t != Inspection
	}
	return true
}

// Page is a page of a form.
type Page struct {
	// Background is the digest of a PDF, and Index the page of it. A page may have none.
	Background string  `json:"background,omitempty"`
	Index      int     `json:"index,omitempty"`
	Width      float64 `json:"width"`
	Height     float64 `json:"height"`
	// PlainPaper keeps the background when the certificate is printed onto pre-printed stock.
	PlainPaper bool  `json:"plainPaper,omitempty"`
	Boxes      []Box `json:"boxes"`
	// Area makes this a continuation page, which is repeated for as long as results and tables flow through it.
	Area *Rect `json:"area,omitempty"`
}

// Rect is a part of a page.
type Rect struct {
	X      float64 `json:"x"`
	Y      float64 `json:"y"`
	Width  float64 `json:"width"`
	Height float64 `json:"height"`
}

// Box is the place of one particular, or of the lab's own text.
type Box struct {
	Rect
	// Field is a particular's key. A box without one holds its Text, and in any other the Text comes before the value.
	Field string    `json:"field,omitempty"`
	Text  string    `json:"text,omitempty"`
	Part  DatePart  `json:"part,omitempty"`
	Size  float64   `json:"size"`
	Align doc.Align `json:"align"`
	Bold  bool      `json:"bold,omitempty"`
	// Top sets the text at the top of the box, and not in the middle.
	Top bool `json:"top,omitempty"`
	// Shrink lets a long value be set smaller.
	Shrink bool `json:"shrink,omitempty"`
	// Slash strikes out a box that has no value, so that nothing can be written in it.
	Slash bool `json:"slash,omitempty"`
}

// Limits of a design.
const (
	LeastSize, largestSize = 6, 72
	// FootRoom is kept clear of a page's area, for the line that bears the record's digest.
	FootRoom = 10

	longestName, longestText, mostPages, mostBoxes = 40, 2000, 8, 200
	// A page is about A4: 16开, B5 and Letter pass.
	leastShort, mostShort, leastLong, mostLong = 170, 230, 240, 330
	// In the least area, our tables are printed at three quarters of their size.
	leastAreaShort, leastAreaLong = 130, 195
	// slack forgives the rounding of typed millimetres.
	slack = 0.11
)

// Landscape reports whether the page lies on its side.
func (p Page) Landscape() bool { return p.Width > p.Height }

// Continuation returns the index of the page that upright or landscape sections flow over, or -1.
func (d Design) Continuation(landscape bool) int {
	return slices.IndexFunc(d.Pages, func(p Page) bool { return p.Area != nil && p.Landscape() == landscape })
}

// Suits reports whether the form is for a kind's document of a type.
func (d Design) Suits(kind string, t Type) bool { return d.Type == t && slices.Contains(d.Kinds, kind) }

// MayBePrinted reports whether a particular is the same on every certificate, so that a background can state it.
func MayBePrinted(key string) bool {
	return key == "title" || key == "statement" || key == "logo" || strings.HasPrefix(key, "lab_")
}

// Check returns the first thing that keeps a design from being used.
func (d Design) Check() error {
	isType := func(o field.Option) bool { return o.Value == string(d.Type) }
	switch {
	case strings.TrimSpace(d.Name) == "":
		return text.Errorf("请填写表单名称", "give the form a name")
	case utf8.RuneCountInString(d.Name) > longestName || strings.ContainsFunc(d.Name, unicode.IsControl):
		return text.Errorf("表单名称应为一行，不超过 %d 个字", "a form's name is one line of at most %d characters", longestName)
	case !slices.ContainsFunc(d.Type.Options(), isType) || len(d.Kinds) == 0:
		return text.Errorf("请选择表单的文件类型，和至少一种适用对象", "choose the form's type of document, and at least one kind")
	case slices.ContainsFunc(d.Printed, func(key string) bool { return !MayBePrinted(key) }):
		return text.Errorf("只有文件名称、声明和机构信息可以由底图印出",
			"a background can state only the title, the statement and the lab's details")
	case len(d.Pages) > mostPages:
		return text.Errorf("一份表单最多 %d 页", "a form has at most %d pages", mostPages)
	case d.Continuation(false) < 0:
		return text.Errorf("表单须有一张竖向的续页，用来排结果和容量表",
			"a form needs an upright continuation page, for the results and the tables")
	case d.Pages[0].Area != nil:
		return text.Errorf("表单的第 1 页是封面，不能作续页", "a form's first page is its cover, and cannot be a continuation")
	}
	for i, page := range d.Pages {
		err := page.check()
		if page.Area != nil && i != d.Continuation(page.Landscape()) {
			err = text.Errorf("竖向和横向的续页各只能有一张", "there can be one upright continuation page, and one landscape")
		}
		if err != nil {
			return text.Errorf("表单第 %d 页：%s", "page %d of the form: %s", i+1, err)
		}
	}
	return nil
}

// CheckSize refuses paper that is far from A4.
func CheckSize(width, height float64) error {
	short, long := min(width, height), max(width, height)
	if short >= leastShort && short <= mostShort && long >= leastLong && long <= mostLong {
		return nil
	}
	return text.Errorf("页面为 %.0f×%.0f mm，与 A4 相差太大；请按 A4 或 16 开逐页导出",
		"the page is %.0f×%.0f mm, which is too far from A4; export it page by page, on A4 or paper near it",
		width, height)
}

func (p Page) check() error {
	if err := CheckSize(p.Width, p.Height); err != nil {
		return err
	} else if len(p.Boxes) > mostBoxes {
		return text.Errorf("一页最多 %d 个框", "a page has at most %d boxes", mostBoxes)
	}
	for i := range p.Boxes {
		if err := p.CheckBox(i); err != nil {
			return text.Errorf("第 %d 个框：%s", "box %d: %s", i+1, err)
		}
	}
	if p.Area == nil {
		return nil
	}
	least := Rect{Width: leastAreaShort, Height: leastAreaLong}
	if p.Landscape() {
		least.Width, least.Height = least.Height, least.Width
	}
	if !p.Area.within(p.Width, p.Height-FootRoom) {
		return text.Errorf("正文区须在页面之内，并在下方留出 %d mm",
			"the area must lie on the page, and leave %d mm below it", FootRoom)
	} else if p.Area.Width < least.Width || p.Area.Height < least.Height {
		return text.Errorf("正文区至少要 %.0f×%.0f mm，否则容量表的字太小",
			"the area must be at least %.0f×%.0f mm, or the tables would be too small to read",
			least.Width, least.Height)
	}
	return nil
}

// CheckBox returns what is wrong with one of the page's boxes, whatever it holds.
func (p Page) CheckBox(i int) error {
	b := p.Boxes[i]
	switch {
	case !b.within(p.Width, p.Height):
		return text.Errorf("超出了页面", "it is not within the page")
	case p.Area != nil && b.overlaps(*p.Area):
		return text.Errorf("与正文区重叠", "it overlaps the area of the tables")
	case slices.ContainsFunc(p.Boxes[:i], b.collides) || slices.ContainsFunc(p.Boxes[i+1:], b.collides):
		return text.Errorf("与另一个框重叠，会印在一起；只有印章和签名可以压在文字上",
			"it overlaps another box, and would be printed over it; only a seal or a signature may lie over text")
	case b.Size < LeastSize || b.Size > largestSize:
		return text.Errorf("字号应为 %d～%d 磅", "its size must be %d to %d points", LeastSize, largestSize)
	case utf8.RuneCountInString(b.Text) > longestText:
		return text.Errorf("文字不能超过 %d 个字", "its text may have at most %d characters", longestText)
	case !slices.Contains([]doc.Align{doc.Left, doc.Centre, doc.Right}, b.Align),
		b.Part != "" && !slices.Contains(dateParts, b.Part):
		return text.Errorf("对齐方式或日期的部分有误", "its alignment or its part of a date is unknown")
	}
	return nil
}

// collides reports whether two boxes would spoil each other. Words can be read through a seal, but a QR code cannot.
func (b Box) collides(o Box) bool {
	return b.overlaps(o.Rect) && (b.Field == codeKey || o.Field == codeKey || !b.stamped() && !o.stamped())
}

func (b Box) stamped() bool { return b.Field == sealKey || strings.HasSuffix(b.Field, "_signature") }

func (r Rect) within(width, height float64) bool {
	return r.X >= 0 && r.Y >= 0 && r.Width >= 1 && r.Height >= 1 &&
		r.X+r.Width <= width+slack && r.Y+r.Height <= height+slack
}

func (r Rect) overlaps(o Rect) bool {
	return min(r.X+r.Width, o.X+o.Width)-max(r.X, o.X) > slack && min(r.Y+r.Height, o.Y+o.Height)-max(r.Y, o.Y) > slack
}
