package archive

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"

	"tankcert/engine/field"
)

// Actor is who did something. It is empty for work done before the lab had any people.
type Actor struct {
	Person string `json:"person"`
	Name   string `json:"name"`
}

// Action is what an entry of the trail records.
type Action string

// The actions.
const (
	Created           Action = "created"
	Edited            Action = "edited"
	Signed            Action = "signed"
	Voided            Action = "voided"
	Commented         Action = "commented"
	Answered          Action = "answered"
	Mistyped          Action = "mistyped"
	SentBack          Action = "sent_back"
	Approved          Action = "approved"
	Correcting        Action = "correcting"
	Superseded        Action = "superseded"
	Dropped           Action = "discarded"
	Restored          Action = "restored"
	LabChanged        Action = "lab"
	KeyChanged        Action = "lab_key"
	KeyTermsChanged   Action = "key_terms"
	PersonChanged     Action = "person"
	PasswordChanged   Action = "password"
	PasswordReset     Action = "password_reset"
	RecoveryCodeMade  Action = "recovery_code"
	AccountRecovered  Action = "account_recovered"
	SignedIn          Action = "signed_in"
	SignedOut         Action = "signed_out"
	WrongPassword     Action = "wrong_password"
	WrongCode         Action = "wrong_code"
	WindowLocked      Action = "window_locked"
	ClockConfirmed    Action = "clock_confirmed"
	Reprinted         Action = "reprinted"
	Adopted           Action = "adopted"
	InstrumentChanged Action = "instrument"
	Sent              Action = "sent"
	Received          Action = "received"
	Reconciled        Action = "reconciled"
	Trusted           Action = "trusted"
	Distrusted        Action = "distrusted"
	Recovered         Action = "recovered"
	TemplateSaved     Action = "template_saved"
	TemplateReplaced  Action = "template_replaced"
	TemplateRenamed   Action = "template_renamed"
	TemplateRemoved   Action = "template_removed"
	ReadByTemplate    Action = "read_by_template"
	PastWorkChanged   Action = "past_work"
	FoundBehind       Action = "found_behind"
	Mended            Action = "mended"
	BroughtBack       Action = "brought_back"
	Abandoned         Action = "written_off"
	Reinstated        Action = "reinstated"
)

// Options lists the actions.
func (Action) Options() []field.Option {
	return []field.Option{
		field.Choose(Created, "新建任务", "Started the job"),
		field.Choose(Edited, "修改记录", "Edited"),
		field.Choose(Signed, "签名", "Signed"),
		field.Choose(Voided, "签名作废", "Signatures voided"),
		field.Choose(Commented, "批注", "Commented"),
		field.Choose(Answered, "答复批注", "Answered a comment"),
		field.Choose(Mistyped, "关键读数复录不符", "Retyped a key reading that did not match"),
		field.Choose(SentBack, "退回", "Sent back"),
		field.Choose(Approved, "批准并签发", "Approved and issued"),
		field.Choose(Correcting, "着手更正", "Began a correction"),
		field.Choose(Superseded, "被新证书代替", "Replaced by"),
		field.Choose(Dropped, "废弃", "Discarded"),
		field.Choose(Restored, "恢复", "Restored"),
		field.Choose(LabChanged, "修改机构信息", "Changed the lab's profile"),
		field.Choose(KeyChanged, "设置机构密钥", "Set the lab's key"),
		field.Choose(KeyTermsChanged, "修改密钥设置", "Changed a key's settings"),
		field.Choose(PersonChanged, "登记人员", "Registered a person"),
		field.Choose(PasswordChanged, "更改密码", "Changed a password"),
		field.Choose(PasswordReset, "重设密码", "Reset a password"),
		field.Choose(RecoveryCodeMade, "生成恢复码", "Made a recovery code"),
		field.Choose(AccountRecovered, "用恢复码找回账户", "Recovered an account with its code"),
		field.Choose(SignedIn, "登录", "Signed in"),
		field.Choose(SignedOut, "退出登录", "Signed out"),
		field.Choose(WrongPassword, "密码输错", "Wrong password"),
		field.Choose(WrongCode, "恢复码输错", "Wrong recovery code"),
		field.Choose(WindowLocked, "锁定窗口", "Window locked"),
		field.Choose(ClockConfirmed, "确认时钟无误", "Confirmed the clock"),
		field.Choose(Reprinted, "调阅或重印证书", "Viewed or reprinted a certificate"),
		field.Choose(Adopted, "带入未经签名的读数", "Brought in unsigned readings"),
		field.Choose(InstrumentChanged, "登记标准器", "Registered an instrument"),
		field.Choose(Sent, "导出任务文件", "Exported a job file"),
		field.Choose(Received, "接收任务文件", "Received a job file"),
		field.Choose(Reconciled, "处理任务文件的冲突", "Settled a conflict with a job file"),
		field.Choose(Trusted, "信任密钥", "Trusted a key"),
		field.Choose(Distrusted, "不再信任密钥", "Stopped trusting a key"),
		field.Choose(Recovered, "从备份恢复档案", "Restored the archive from a backup"),
		field.Choose(TemplateSaved, "保存导入模板", "Saved an import template"),
		field.Choose(TemplateReplaced, "更新导入模板", "Updated an import template"),
		field.Choose(TemplateRenamed, "导入模板改名", "Renamed an import template"),
		field.Choose(TemplateRemoved, "删除导入模板", "Deleted an import template"),
		field.Choose(ReadByTemplate, "按模板读入", "Read the book by a template"),
		field.Choose(PastWorkChanged, "变更往期资料", "Changed the past work"),
		field.Choose(FoundBehind, "发现数据库被换成了旧副本", "Found the database replaced by an old copy"),
		field.Choose(Mended, "修复损坏的内容", "Mended damage"),
		field.Choose(BroughtBack, "由 PDF 找回证书", "Brought the certificate back from its PDF"),
		field.Choose(Abandoned, "注销证书", "Wrote off a certificate"),
		field.Choose(Reinstated, "撤销“已被代替”", "No longer replaced by"),
	}
}

// Detail is what an entry says beyond who, what and when.
type Detail struct {
	Text      string         `json:"text,omitempty"`
	About     field.Ref      `json:"about,omitempty"`
	Changes   []field.Change `json:"changes,omitempty"`
	Signature *Signature     `json:"signature,omitempty"`
	// Subject is the UID of the person whose account was changed. Version 1.0.0 gave only their name, in Text.
	Subject string `json:"subject,omitempty"`
	// Ticks are the groups of values that a checker signed for.
	Ticks []string `json:"ticks,omitempty"`
	// Record, Results and PDF are the digests of what was stored.
	Record  string `json:"record,omitempty"`
	Results string `json:"results,omitempty"`
	PDF     string `json:"pdf,omitempty"`
}

// Entry is a line of the trail. Its UID stays the same in every archive that it travels to.
type Entry struct {
	UID string `json:"uid"`
	// Job is a UID. It is empty for a change to the lab itself.
	Job      string `json:"job"`
	Revision int    `json:"revision"`
	Actor
	Action Action `json:"action"`
	At     string `json:"at"`
	Detail Detail `json:"detail"`
}

const entryColumns = "uid, job, revision, person, name, action, at, detail"

// columns returns where the entry's columns go. The detail goes where the caller says, as text or decoded.
func (e *Entry) columns(detail any) []any {
	return []any{&e.UID, &e.Job, &e.Revision, &e.Person, &e.Name, &e.Action, &e.At, detail}
}

// hash chains an entry, with its detail as stored, to the one before.
func (e *Entry) hash(previous, detail string) string {
	return digestOfJSON(append(e.columns(detail), previous))
}

// Digest returns the SHA-256 of some bytes, in hexadecimal.
func Digest(content []byte) string {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:])
}

func digestOfJSON(value any) string {
	encoded, _ := json.Marshal(value) // only records and strings come here, which always encode
	return Digest(encoded)
}

// Log notes in the trail what the transaction's actor did to a job, or with the zero Job, to the lab.
func (t *Tx) Log(job Job, action Action, detail Detail) error {
	return t.Append(Entry{rand.Text(), job.UID, job.Revision, t.By, action, t.Stamp(), detail})
}

// Append chains an entry to the end of the trail.
func (t *Tx) Append(e Entry) error {
	detail, err := json.Marshal(e.Detail)
	if err != nil {
		return err
	}
	t.labChanged = t.labChanged || e.Job == ""
	var previous string
	err = t.row("SELECT coalesce((SELECT hash FROM trail ORDER BY seq DESC LIMIT 1), '')").Scan(&previous)
	if err != nil {
		return err
	}
	return t.exec("INSERT INTO trail ("+entryColumns+", hash) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
		append(e.columns(string(detail)), e.hash(previous, string(detail)))...)
}

// Trail lists the entries of the job with a UID, or with none the lab's own, the oldest first.
func (t *Tx) Trail(job string) ([]Entry, error) {
	return list(t, func(e *Entry) []any { return e.columns(asJSON{&e.Detail}) },
		"SELECT "+entryColumns+" FROM trail WHERE job = ? ORDER BY seq", job)
}
