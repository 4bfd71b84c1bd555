package verify

import (
	"context"
	"slices"

	"tankcert/app/internal/signing/seal"
	"tankcert/engine/text"
	"tankcert/templates"
)

// checkDraft checks a file that nobody has signed. fault is why its record cannot be computed.
func (q *inquiry) checkDraft(ctx context.Context, r seal.Recomputation, fault error) {
	pages := q.judgePages(ctx, r)
	if q.vouched = pages.grade == Pass; q.vouched {
		q.answer("integrity", Pass, "校验和相符：文件生成之后没有改动。", "The checksum fits: the file is as it was written.")
	} else {
		q.answer("integrity", Note, "校验和相符，但任何人改动文件之后都能重算校验和。",
			"The checksum fits, but anyone who changes the file can make a new one.")
	}
	if q.IssuedOnly {
		q.answer("status", Fail, "这是草稿，而要求的是已签发的证书。",
			"This is a draft, and an issued certificate was asked for.")
	} else {
		q.answer("status", Note, "这是草稿，未经签发，没有数字签名，不能作为证书使用。",
			"This is a draft. It has not been issued or signed, and cannot be used as a certificate.")
	}
	q.checkResults(r, fault)
	q.add("pages", pages)
	q.checkBorrowed(ctx)
}

// judgePages is all that ties a draft's pages to its record, since anyone can make a draft's checksum.
func (q *inquiry) judgePages(ctx context.Context, r seal.Recomputation) finding {
	var same bool
	var err error
	if r.Result != nil && len(r.Differences) == 0 {
		same, err = q.sealed.Reprints(ctx, r)
	}
	isFont := func(file seal.NamedFile) bool { return file.Name == templates.BorrowedFont }
	switch {
	case same && q.sealed.Form != nil: // whoever made the draft may have made its form too
		return find(Pass, "按所附记录和表单重新排印，得到同一个文件。表单的底图、固定文字、各项的位置和生僻字的字形由草稿自带，无从核对；请以续页上的结果和容量表为准。",
			"Printed again from the attached record and form, it is the same file. The form's backgrounds, fixed text "+
				"and placing, and any rare characters, are the draft's own and cannot be checked; "+
				"go by the results and tables on its continuation pages.")
	case same && slices.ContainsFunc(q.sealed.Files, isFont):
		return find(Pass, "按所附记录重新排印，得到同一个文件。其中的生僻字用草稿自带的字体排印，字形无从核对。",
			"Printed again from the attached record, it is the same file. "+
				"Its rare characters come from a font of its own, so their shapes cannot be checked.")
	case same:
		return find(Pass, "按所附记录重新排印，得到同一个文件。", "Printed again from the attached record, it is the same file.")
	case len(r.Lacking) > 0:
		return find(Doubt, "页面没有与记录比对，因为缺少：%s。",
			"The pages were not compared with the record, for want of %s.", text.List(r.Lacking))
	case !q.sealed.SameProgram():
		return find(Doubt, "草稿自述由另一版本的程序排印，无法确认页面上的数字出自所附的记录；请用本程序重新生成。",
			"The draft says that another build of the program printed it, so its pages cannot be shown to come from "+
				"its record; print it again with this one.")
	case err != nil:
		return find(Fail, "所附的记录无法排印：%s", "The attached record cannot be printed: %s", err)
	}
	return find(Fail, "页面或附件不是由所附的记录生成的。",
		"The pages are not those that the attached record gives, or the attachments are not.")
}
