package issuing

import (
	"slices"

	"tankcert/app/internal/lab"
	"tankcert/app/internal/lab/keys"
	"tankcert/app/internal/signing/seal"
	"tankcert/app/internal/store/archive"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// recallAccounts gathers what had been done to each signer's account. A signature carries that with it, but for one
// made with version 1.0.0, or at another PC, this archive's trail knows more.
func (r *readiness) recallAccounts(tx *archive.Tx) error {
	r.accounts = map[archive.Role][]archive.AccountChange{}
	for _, made := range r.signatures {
		r.accounts[made.Role] = made.Account
		if made.ByFirstRelease() || lab.Find(r.people, made.Person).Locked == nil {
			known, err := lab.AccountChanges(tx, signerOf(made), made.Role, made.At)
			if err != nil {
				return err
			}
			r.accounts[made.Role] = slices.Concat(made.Account, known)
		}
		if r.job.State.Frozen() && !r.isValid(made) {
			r.recallSealedKey(tx, made)
		}
	}
	return nil
}

// recallSealedKey accepts the key that an issued job's own PDF gives for a signature. The archive lacks that key if the
// certificate was brought back on a new PC, and the account was made or reset after the backup.
func (r *readiness) recallSealedKey(tx *archive.Tx, made archive.Signature) {
	pdf, _ := tx.PDF(r.job.CertificateNo) // damage is reported on its own
	sealed, err := seal.Open(pdf)
	signer := lab.Find(r.people, made.Person)
	if err != nil || sealed.Issued == nil || made.MadeBy(signer) {
		return
	}
	for _, statement := range sealed.Issued.Statements {
		if statement.Text != string(made.Statement()) {
			continue
		}
		change := archive.AccountChange{Kind: archive.KindAccountLost}
		if signer.UID != "" { // only a reset gives someone another key
			change.Kind = archive.KindResetLost
		}
		r.onceTrusted = append(r.onceTrusted, keys.Public{Signing: statement.Key})
		r.accounts[made.Role] = append(r.accounts[made.Role], change)
	}
}

// isGrave tells the changes by which one administrator could be signing for others from a lab's ordinary comings and
// goings. They are a reset or a recovery, a change made while the job was in hand, and changes that one person made to
// two signers' accounts in a lab that was already at work.
func (r *readiness) isGrave(made archive.Signature, change archive.AccountChange) bool {
	switch change.Kind {
	case archive.KindReset, archive.KindResetKept, archive.KindResetLost, archive.KindRecovered:
		return true
	case archive.KindTrusted, archive.KindAccountLost: // that is how every colleague becomes known
		return false
	}
	if change.Founding {
		return false
	}
	alike := func(other archive.AccountChange) bool { return other.By == change.By && !other.Founding }
	return change.At > r.authors.started || change.By == made.Name ||
		slices.ContainsFunc(r.signatures, func(other archive.Signature) bool {
			return other.Person != made.Person && slices.ContainsFunc(r.accounts[other.Role], alike)
		})
}

// accountWords take who made a change, and when, if those are known.
var accountWords = map[archive.AccountChangeKind]text.Text{
	archive.KindRegistered: text.New("账户由 %s 于 %s 登记", "the account was registered by %s on %s"),
	archive.KindRenamed:    text.New("姓名由 %s 于 %s 更改", "the name was changed by %s on %s"),
	archive.KindRoleGiven:  text.New("此角色由 %s 于 %s 授予", "the role was given by %s on %s"),
	archive.KindTrusted:    text.New("其密钥由 %s 于 %s 加入信任", "the key was trusted by %s on %s"),
	archive.KindRecovered: text.New("账户由 %s 于 %s 用恢复码找回",
		"the account was recovered with its code by %s on %s"),
	archive.KindReset: text.New("密码曾由 %s 于 %s 重设，签名前已另换密码",
		"the password was reset by %s on %s, and changed again before this signature"),
	archive.KindResetKept: text.New("密码由 %s 于 %s 重设，签名用的仍是重设的密码",
		"the password was reset by %s on %s, and this signature was made with that very password"),
	archive.KindResetLost: text.New("密码在备份之后、签名之前被重设过；由谁重设，本档案中没有记载",
		"the password was reset after the backup and before this signature; this archive does not know by whom"),
	archive.KindAccountLost: text.New("账户登记于备份之后，本档案中没有记载",
		"the account was registered after the backup, and this archive has no record of it"),
}

func (r *readiness) describeChange(made archive.Signature, change archive.AccountChange) text.Text {
	words, known := accountWords[change.Kind]
	if !known { // it came in a job file from a later version
		words = text.New("账户由 %s 于 %s 改动", "the account was changed by %s on %s")
	}
	if change.Kind != archive.KindResetLost && change.Kind != archive.KindAccountLost {
		words = words.With(change.By, r.clock.show(change.At))
	}
	if change.Was != "" {
		words = text.New("%s，原为“%s”", "%s, from “%s”").With(words, change.Was)
	}
	if !r.isGrave(made, change) {
		return words
	}
	return text.New("%s %s：%s", "%s %s: %s").With(field.LabelOf(made.Role), made.Name, words)
}

// aboutLabKey warns of a key that would make clients doubt the certificate.
func (r *readiness) aboutLabKey() []obstacle {
	if r.labKey == nil || !r.labKey.InOtherName {
		return nil
	}
	return []obstacle{{message: text.New(
		"机构密钥的名称是“%s”，与机构名称“%s”不同，客户验证时会得到“注意”；请管理员在“机构设置”的“机构密钥”中更换",
		"The lab's key is in the name of “%s”, not “%s”, so clients who verify the certificate will find it "+
			"doubtful; an administrator can change the key under “Lab”").With(r.labKey.Subject, r.profile.Name)}}
}
