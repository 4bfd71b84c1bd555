package archive

import (
	"slices"
	"time"

	"tankcert/engine/text"
)

// Recovery is the outcome of restoring a backup.
type Recovery struct {
	Jobs, Certificates int
	// LastChange is the time of the backup's last entry in the trail.
	LastChange time.Time
	// Kept is where the archive that was replaced now lies. It is empty if there was none.
	Kept string
	// Lost were issued after the backup. Their numbers stay used.
	Lost []Given
	// WrittenOff speaks of each certificate that the backup holds as issued, and that has been written off since.
	WrittenOff []text.Text
	// Unsure is set if there may be others, which this folder knows nothing of.
	Unsure bool
	// AccessKept is set if the people, passwords, keys and trust are those from before the restore, not the backup's.
	AccessKept, HasPeople bool
	// Lacking are the digests of the attached files that no copy has.
	Lacking []string
	Faults  []text.Text
}

// Summary says what the backup holds.
func (r Recovery) Summary() text.Text {
	parts := []text.Text{text.New("%d 个任务，其中 %d 份已签发。", "jobs %d, of them issued %d.").With(r.Jobs, r.Certificates)}
	if !r.LastChange.IsZero() {
		at := r.LastChange.Local().Format("2006-01-02 15:04")
		parts = append(parts, text.New("最后一次修改于 %s。", "Last changed at %s.").With(at))
	}
	if r.AccessKept && r.HasPeople {
		parts = append(parts, text.New("人员、密码、密钥和信任名单保持现状，不随备份退回。",
			"People, passwords, keys and trust stay as they are now."))
	}
	if r.Kept != "" {
		parts = append(parts, text.New("被替换的档案保存为 %s。", "The archive that it replaced is kept as %s.").With(r.Kept))
	}
	return text.Join(parts, text.New("", " "))
}

// Cautions lists what the user must know or do.
func (r Recovery) Cautions() (cautions []text.Text) {
	doubtful := func(g Given) bool { return g.Stage == Begun }
	if lost := slices.DeleteFunc(slices.Clone(r.Lost), doubtful); len(lost) > 0 {
		cautions = append(cautions, text.New("这些证书签发于备份之后，不在备份中；其编号不会再用：%s。恢复后可在“备份与恢复”中或用“tankcert mend”找回。",
			"These certificates were issued after the backup and are not in it; their numbers will not be given "+
				"again: %s. After the restore, bring them back under “Backups” or with “tankcert mend”.").
			With(numbersOf(lost)))
	}
	if tried := slices.DeleteFunc(slices.Clone(r.Lost), func(g Given) bool { return !doubtful(g) }); len(tried) > 0 {
		cautions = append(cautions, text.New("这些编号登记过，但签发很可能没有完成；编号不会再用：%s。",
			"These numbers were noted, but their issue probably failed; they will not be given again: %s.").
			With(numbersOf(tried)))
	}
	for _, why := range r.WrittenOff {
		cautions = append(cautions, text.New("%s。备份中它仍是已签发；恢复之后，注销依然有效。",
			"%s. The backup holds it as issued; the write-off still stands after the restore.").With(why))
	}
	if r.HasPeople && !r.AccessKept {
		cautions = append(cautions, text.New("人员、密码、密钥和信任名单是备份时的样子。此后若有人离职、改过密码，或撤销过信任，请管理员重新办理。",
			"People, passwords, keys and trust are as they were at the backup. If anyone has left since, "+
				"or a password or trust has changed, an administrator must make that change again."))
	}
	if r.Unsure {
		cautions = append(cautions, text.New("此处无法得知备份之后用过哪些证书编号。管理员在“备份与恢复”中确认最后用过的流水号之后，才能签发。",
			"Nothing here shows which numbers were given after the backup. "+
				"Nothing is issued until an administrator confirms the last serial used, under “Backups”."))
	}
	if len(r.Lacking) > 0 {
		cautions = append(cautions, text.New("有 %d 个附件已丢失或损坏（如 %.12s…）；其余内容完好。",
			"Attached files that are missing or damaged: %d (such as %.12s…). All else is sound.").
			With(len(r.Lacking), r.Lacking[0]))
	}
	return append(cautions, r.Faults...)
}

func numbersOf(certificates []Given) text.Text {
	var numbers []text.Text
	for _, g := range certificates {
		numbers = append(numbers, text.Plain(g.Number))
	}
	return text.List(numbers)
}
