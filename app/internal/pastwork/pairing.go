package pastwork

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"tankcert/engine/text"
)

// strength is how surely something ties a figure to a book. The greater prevails.
type strength int

const (
	unrelated strength = iota
	byTank
	byTankAndYear
	byTankAndNearDate
	byLikeName
	byTankAndDate
	byCertificate
	insideBook
	byFileName
)

// issuedWithin is how many days after the work a list may date its certificate.
const issuedWithin = 31

// match is what ties a figure to a book. For one that is unrelated, how says what kept them apart, if anything did.
type match struct {
	strength strength
	how      text.Text
}

func matched(s strength, zh, en string, args ...any) match {
	return match{s, text.New(zh, en).With(args...)}
}

// claim is a figure that has been paired with a book.
type claim struct {
	*figure
	match
	// tank is the name of the book's tank that it is for. It is empty for a total of all the tanks.
	tank string
}

// suitor is a book with its clues made ready, since it is held against every figure.
type suitor struct {
	*book
	tankKey, certificateKey string
	nameKeys                []string
	namedIn                 func(name string) bool
}

// pair gives each figure to the one book that suits it best. Where that is not plain, it goes to none.
func (s *Study) pair() {
	suitors := make([]suitor, len(s.books))
	for i, b := range s.books {
		suitors[i] = suitor{b, key(b.tankNo), key(b.certificateNo), nil, namer(b.tankNo)}
		for _, name := range b.paths {
			suitors[i].nameKeys = append(suitors[i].nameKeys, nameKey(name))
		}
	}
	for _, f := range s.figures {
		b, m := bestFor(f, suitors)
		switch {
		case b == nil:
			f.file.note("%s 没有配上：%s", "%s was not paired: %s", f.cell, m.how)
		case b.result == nil:
			f.file.note("%s 属于 %s，但该记录未能算出", "%s belongs to %s, which could not be computed", f.cell, b.Path)
		case b.claim(f, m):
			f.file.Fate = Paired
		}
	}
}

func bestFor(f *figure, suitors []suitor) (*book, match) {
	best := matched(unrelated, "没有文件名、证书编号或罐号与它相符的原始记录",
		"no book has its name, its certificate number or its tank number")
	if f.tankNo != "" {
		best.how = text.New("%s（%s）", "%s (%s)").With(best.how, f.tankNo)
	}
	var tied []*book
	keys := keysOf(f)
	for _, b := range suitors {
		switch m := b.match(f, keys); {
		case m.strength > best.strength:
			best, tied = m, []*book{b.book}
		case m.strength == best.strength && m.strength != unrelated:
			tied = append(tied, b.book)
		case best.strength == unrelated && !m.how.IsZero():
			best.how = m.how
		}
	}
	if len(tied) > 1 && !f.listed {
		nearness := func(b *book) int { return sharedFolders(b.Path, f.file.Path) }
		slices.SortStableFunc(tied, func(a, b *book) int { return cmp.Compare(nearness(b), nearness(a)) })
		if nearness(tied[0]) > nearness(tied[1]) {
			m := suitors[slices.IndexFunc(suitors, func(s suitor) bool { return s.book == tied[0] })].match(f, keys)
			return tied[0], matched(m.strength, "%s，且所在文件夹最近", "%s, and in the nearest folder", m.how)
		}
	}
	switch len(tied) {
	case 0:
		return nil, best
	case 1:
		return tied[0], best
	}
	return nil, matched(unrelated, "%s 和 %s 都与它相符；请写明日期、证书编号或文件名",
		"both %s and %s suit it; give its date, its certificate number or the book's file name",
		tied[0].Path, tied[1].Path)
}

// figureKeys are a figure's clues as they are compared.
type figureKeys struct{ tank, certificate, name string }

func keysOf(f *figure) figureKeys {
	keys := figureKeys{tank: key(f.tankNo), certificate: key(f.certificateNo)}
	if !f.listed {
		keys.name = nameKey(f.file.Path)
	}
	return keys
}

func (b suitor) match(f *figure, keys figureKeys) match {
	var m match
	switch {
	case f.bookName != "" && slices.Contains(b.paths, f.bookName):
		m = matched(byFileName, "清单写明了文件名", "the list names the file")
	case f.bookName != "" && slices.ContainsFunc(b.paths, f.names):
		m = matched(byFileName-1, "清单写明了文件名", "the list names the file")
	case f.bookName != "":
		return m
	case keys.certificate != "" && keys.certificate == b.certificateKey:
		m = matched(byCertificate, "证书编号相同（%s）", "the same certificate number, %s", b.certificateNo)
	case keys.name != "" && keys.name == b.certificateKey:
		m = matched(byCertificate, "文件名是证书编号（%s）", "its name is the certificate number, %s", b.certificateNo)
	case keys.name != "" && slices.Contains(b.nameKeys, keys.name):
		m = matched(byLikeName, "文件名相似", "a like file name")
	case keys.tank != "" && keys.tank == b.tankKey:
		m = matched(byTank, "罐号相同（%s）", "the same tank number, %s", b.tankNo)
	case f.listed || keys.tank != "":
		return m
	case b.namedIn(stem(f.file.Path)) || b.namedIn(f.sheet):
		m = matched(byTank, "文件名或工作表名中有罐号（%s）", "the tank number, %s, in its file's or sheet's name", b.tankNo)
	case keys.name == "" && path.Dir(f.file.Path) == path.Dir(b.Path):
		m = matched(byTank, "在同一文件夹中，文件名没有另指别的罐", "in the same folder, and named for no other tank")
	default:
		return m
	}
	differ := func(theirs, ours string) bool { return theirs != "" && ours != "" && theirs != ours }
	switch {
	case differ(keys.tank, b.tankKey):
		return b.apart(m, text.New("罐号", "tank number"), f.tankNo, b.tankNo)
	case m.strength >= byCertificate:
		return m
	case differ(keys.certificate, b.certificateKey):
		return b.apart(m, text.New("证书编号", "certificate number"), f.certificateNo, b.certificateNo)
	case differ(f.client, b.client) && !strings.Contains(f.client, b.client) && !strings.Contains(b.client, f.client):
		return b.apart(m, text.New("客户", "client"), f.client, b.client)
	}
	return b.dated(m, f)
}

// names reports whether a list's line names a file, though not by its whole path.
func (f *figure) names(file string) bool {
	return strings.HasSuffix("/"+file, "/"+f.bookName) || strings.HasSuffix(f.bookName, "/"+file) ||
		stem(file) == f.bookName
}

func (b suitor) apart(m match, what text.Text, theirs, ours string) match {
	return matched(unrelated, "与 %s %s，但%s不同（%s，记录中为 %s）", "%s matches by %s, but the %s differs (%s; the book has %s)",
		b.Path, m.how, what, theirs, ours)
}

// dated strengthens a match whose dates agree, and ends one whose dates do not.
func (b suitor) dated(m match, f *figure) match {
	theirs, ours := f.date, cmp.Or(b.date, yearInPath(b.Path, b.tankNo))
	if year := yearInPath(f.file.Path, b.tankNo); theirs == "" && !f.listed && year != "" {
		if theirs = year; year == yearInPath(b.Path, b.tankNo) {
			ours = year // both are filed under that year, whatever day the book has
		}
	}
	also := func(s strength, zh, en string, args ...any) match {
		return matched(max(s, m.strength), "%s，%s", "%s, and %s", m.how, text.New(zh, en).With(args...))
	}
	switch days, known := daysApart(ours, theirs); {
	case theirs == "" || ours == "":
		return m
	case known && days == 0:
		return also(byTankAndDate, "日期相同", "the same date")
	case known && days > 0 && days <= issuedWithin:
		return also(byTankAndNearDate, "日期比记录晚 %d 天", "dated %d day(s) after the book", days)
	case strings.HasPrefix(ours, theirs) || strings.HasPrefix(theirs, ours):
		return also(byTankAndYear, "同在 %s", "both of %s", min(theirs, ours))
	}
	return b.apart(m, text.New("日期", "date"), theirs, ours)
}

// claim gives a book a figure, unless it cannot be told which of its tanks that is for.
func (b *book) claim(f *figure, m match) bool {
	name := f.compartment
	if name == "" && len(b.tanks) > 1 && !f.listed {
		name = b.tankNamedIn(f.sheet, stem(f.file.Path))
	}
	tank, found := b.tank(name)
	if !found && (name != "" || f.rows != nil) {
		f.file.note("%s 属于 %s，但看不出是其中哪个液舱的；请用舱名作工作表名，或写明“舱名”",
			"%s belongs to %s, but not plainly to one of its tanks; name the sheet after the tank, "+
				"or state its “compartment”", f.cell, b.Path)
		return false
	}
	b.claims = append(b.claims, claim{f, m, tank.Name})
	return true
}

// tankNamedIn returns the only one of a ship's tanks that the first of some titles to name any names, or "".
func (b *book) tankNamedIn(titles ...string) string {
	for _, title := range titles {
		var named []string
		for _, tank := range b.tanks {
			if key(tank.Name) == key(title) {
				return tank.Name
			} else if namer(tank.Name)(title) {
				named = append(named, tank.Name)
			}
		}
		if len(named) == 1 {
			return named[0]
		}
	}
	return ""
}

// issued returns the total or the table that stands for one of a book's tanks, or nil. The surest claim prevails;
// if two are as sure and disagree, neither does. What it passes over, it says.
func (b *book) issued(tank string, table bool) (chosen *claim, passedOver []text.Text) {
	claims := slices.DeleteFunc(slices.Clone(b.claims), func(c claim) bool {
		return c.tank != tank || table != (c.rows != nil)
	})
	if len(claims) == 0 {
		return nil, nil
	}
	slices.SortStableFunc(claims, func(a, b claim) int { return cmp.Compare(b.strength, a.strength) })
	first := claims[0]
	ours, _ := b.total(tank)
	for _, other := range claims[1:] {
		if table && slices.Equal(first.rows, other.rows) || !table && first.total.agrees(other.total, ours) {
			continue
		} else if other.strength == first.strength {
			return nil, []text.Text{text.New("%s 和 %s 都与本记录相符，但数值不同，都没有采用",
				"Both %s and %s suit this book, and they disagree, so neither was used").
				With(first.place(), other.place())}
		}
		passedOver = append(passedOver, text.New("%s 也与本记录相符（%s），但数值不同，没有采用",
			"%s suits this book too (%s), but disagrees, and was not used").With(other.place(), other.how))
	}
	return &first, passedOver
}
