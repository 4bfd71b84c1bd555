package verify

import (
	"context"
	"slices"
	"time"

	"tankcert/app/internal/signing/seal"
	"tankcert/app/internal/signing/trust"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// checkIssue checks who signed the file, and what the archive knows of it.
func (q *inquiry) checkIssue(ctx context.Context) {
	known := q.consult(ctx, q.sealed.Issued.Number)
	certificate := q.sealed.Signer
	key, listed := slices.Concat(known.keys, q.Trusted).Find(certificate)
	signer, standing := q.judgeSigner(key, listed, known), q.judgeStanding(key, listed, known)
	q.Signer = &SignerOfFile{certificate.Subject.CommonName, seal.Fingerprint(certificate), signer.grade != Doubt}
	q.vouched = known.isOriginal || q.Signer.Trusted && !standing.disowns

	if q.vouched {
		q.answer("integrity", Pass, "数字签名有效，并覆盖整个文件：签名之后没有改动。",
			"The digital signature is valid and covers the whole file: nothing has changed since it was signed.")
	} else {
		q.answer("integrity", Note, "数字签名与文件相符，但页面可能在改动之后被重新签名。",
			"The digital signature fits the file, but the pages may have been changed and then signed again.")
	}
	if signer.grade == Pass && !q.vouched {
		signer.grade = Note
	}
	q.add("signer", signer)
	q.listPeople()
	q.add("archive", standing.finding)
}

func (q *inquiry) judgeSigner(key trust.Key, listed bool, known archived) finding {
	name, issued := oneLine(key.Certificate.Subject.CommonName), q.sealed.Issued.At
	// Whoever has the key can put its clock back, but nothing is issued before its work is done.
	day := issued.Format(field.DateLayout)
	if worked := q.record.Text("/job/date"); !known.isOriginal {
		day = max(day, worked)
	}
	issuedHere := key.Own && known.gave() // under whatever name the lab had then
	switch {
	case !listed:
		return find(Doubt, "未知的签名者，自称“%s”。任何人都能用这个名字制作密钥；请向该机构核对指纹，或索取其数字证书。\n指纹：%s",
			"An unknown signer, who goes by “%s”. Anyone can make a key in that name; "+
				"confirm the fingerprint with the lab, or ask for its digital certificate.\nFingerprint: %s",
			name, Grouped(seal.Fingerprint(key.Certificate)))
	case key.RetiredOn(day):
		return find(Doubt, "“%s”的这把密钥自 %s 起已停用，而文件的日期是 %s；请向该机构索取用现行密钥签发的证书。",
			"This key of “%s” is retired from %s, and the file is dated %s; "+
				"ask the lab for one signed with its present key.", name, key.RetiredFrom, day)
	case !seal.InTerm(key.Certificate, issued):
		return find(Doubt, "“%s”的数字证书只在 %s 至 %s 有效，而文件签发于 %s。",
			"The digital certificate of “%s” is valid only from %s to %s, and the file was issued on %s.", name,
			key.Certificate.NotBefore.Format(time.DateOnly), key.Certificate.NotAfter.Format(time.DateOnly),
			issued.Format(time.DateOnly))
	case !key.SignsFor(q.lab()) && !issuedHere:
		return find(Doubt, "此密钥是作为“%s”的密钥被信任的，文件却以“%s”的名义签发。"+
			"如经核实是同一机构，请在该密钥的“设置”中认可这个名称（命令行用 --trust-as）。",
			"This key is trusted for “%s”, but the file is issued in the name of “%s”. If you have confirmed that "+
				"they are one lab, allow that name in the key's settings, or with --trust-as.", name, q.lab())
	case key.RetiredOn(q.Today.Format(field.DateLayout)) && !known.isOriginal:
		return find(Note, "“%s”的这把密钥自 %s 起已停用，文件自述签发于此前。签发时间出自签名的电脑；如密钥是因泄露而停用，请向该机构核实。",
			"This key of “%s” is retired from %s, and the file says that it was issued before. That time is the "+
				"signer's own word, so if the key was stolen, confirm the file with the lab.", name, key.RetiredFrom)
	case key.Own:
		return find(Pass, "“%s”，是本档案自己的密钥。", "“%s”, with this archive's own key.", name)
	}
	return find(Pass, "“%s”，其数字证书已被信任。页面上的机构应是“%s”。",
		"“%s”, whose digital certificate is trusted. The pages should name the lab as “%s”.", name, q.lab())
}

func (q *inquiry) listPeople() {
	var people []text.Text
	work := engine.Verification(q.record.Text(engine.VerificationAt))
	for _, s := range q.sealed.Issued.Statements {
		role := work.WordedText(field.LabelOf(archive.Role(s.Role)))
		people = append(people, text.Plain("%s %s").With(role, oneLine(s.Name)))
	}
	if len(people) > 0 {
		q.relay("people", Pass, text.New("%s。", "%s.").With(text.List(people)))
	}
}
