package verify

import (
	"context"
	"errors"
	"slices"
	"strings"

	"tankcert/app/internal/signing/seal"
	"tankcert/app/internal/signing/trust"
	"tankcert/app/internal/store/archive"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// archived is what the archive knows of keys, and of a number.
type archived struct {
	keys trust.Keys
	archive.Original
	// isOriginal is set if the file is the very one that was issued under the number.
	isOriginal bool
}

func (a archived) gave() bool { return a.Digest != "" || a.Damaged || a.Lost }

// consult knows nothing if there is no archive, or it cannot be read.
func (q *inquiry) consult(ctx context.Context, number string) (known archived) {
	if q.Archive == nil {
		return known
	}
	err := q.Archive.View(ctx, func(tx *archive.Tx) error {
		keys, keysErr := trust.Of(tx)
		original, originalErr := tx.Original(number)
		known = archived{keys: keys, Original: original, isOriginal: original.Digest == archive.Digest(q.PDF)}
		return errors.Join(keysErr, originalErr)
	})
	if err != nil {
		q.ArchiveFault = err
	}
	return known
}

// standing is the archive's word on an issued file. It disowns one that has its key or its name, and is not its own.
type standing struct {
	finding
	disowns bool
}

// judgeStanding does not take another lab's number for one of this archive's, as two labs may number alike.
func (q *inquiry) judgeStanding(key trust.Key, listed bool, known archived) standing {
	if q.ArchiveFault != nil {
		return standing{finding: find(Doubt, "无法查阅档案，不知道它是否已被代替：%s。",
			"The archive cannot be consulted on whether it has been replaced: %s.", q.ArchiveFault)}
	} else if denial, denied := q.denial(key, listed, known); denied {
		return standing{denial, true}
	} else if !key.Own && !known.isOriginal {
		return standing{finding: find(Note, "此处的档案中没有它；是否已被代替，只有签发机构知道。",
			"No archive here holds it, so only its lab can say whether it has been replaced.")}
	}
	return standing{finding: known.ownStanding()}
}

// denial says why a file is not what this archive issued, if it claims to be.
func (q *inquiry) denial(key trust.Key, listed bool, known archived) (_ finding, denied bool) {
	number, other := oneLine(q.sealed.Issued.Number), known.Digest != "" && !known.isOriginal
	tank := strings.TrimSpace(q.record.Text("/job/tank_no"))
	switch {
	case other && key.Own && key.Shared:
		return find(Doubt, "本档案以编号 %s 签发的不是这个文件。如果它出自共用密钥的另一台电脑，则两台电脑的编号重复了，须改用不同的编号规则。",
			"This is not the file that this archive issued as %s. If another PC that shares the key issued it, "+
				"both gave that number, and each needs its own numbering pattern.", number), true
	case other && (key.Own || !listed && q.sameLab(known)):
		return find(Fail, "本档案以编号 %s 签发的不是这个文件。",
			"This is not the file that this archive issued as %s.", number), true
	case key.Own && known.Lost && !known.isOriginal && strings.TrimSpace(known.Line.TankNo) != tank:
		return find(Doubt, "按编号登记，%s 发给了“%s”，而不是“%s”。",
			"The log of numbers shows %s as given to “%s”, not to “%s”.",
			number, known.Line.TankNo, oneLine(tank)), true
	case key.Own && !key.Shared && !known.gave():
		return find(Doubt, "它用本档案的密钥签名，但本档案从未发出编号 %s。如果另一台电脑也用此密钥签发，请在该密钥的“设置”中注明；"+
			"如果档案是从较早的备份恢复的，请查对原来的登记；否则密钥可能已泄露，应予停用。",
			"It is signed with this archive's key, but this archive never gave the number %s. If another PC issues "+
				"with the key, say so in the key's settings; if the archive was restored from an older backup, "+
				"look in the earlier records. Otherwise the key may be stolen, and should be retired.", number), true
	}
	return finding{}, false
}

// ownStanding is of a file with the archive's own key, against which nothing is known.
func (a archived) ownStanding() finding {
	switch {
	case !a.WrittenOff.IsZero():
		return find(Doubt, "%s。", "%s.", a.WrittenOff)
	case a.ReplacedBy != "":
		return find(Doubt, "已被 %s 代替，不再有效。", "It has been replaced by %s, and is no longer in force.", a.ReplacedBy)
	case a.isOriginal && a.Damaged:
		return find(Note, "此文件就是签发的原件，未被代替；但档案中保存的那一份已损坏，请用此文件或备份修复。",
			"It is the file that was issued, and has not been replaced; but the archive's own copy is damaged, "+
				"so mend that from this file or from a backup.")
	case a.isOriginal && a.Lost:
		return find(Note, "此文件就是签发的原件；档案退回到较早的状态时丢失了它，请把它补回档案。",
			"It is the file that was issued; the archive lost it in a restore or to an old copy, "+
				"so bring it back in.")
	case a.isOriginal:
		return find(Pass, "与档案中的原件逐字节相同，未被代替。",
			"It is byte for byte the archive's original, and has not been replaced.")
	case a.Lost:
		return find(Note, "编号登记中有这个编号，罐号相符；但原件已不在档案中，无法比对。",
			"The log of numbers lists it for this tank, but the original was lost in a restore and cannot be compared.")
	case a.Damaged:
		return find(Note, "档案中保存的那一份已损坏，无法比对。", "The archive's own copy is damaged, and cannot be compared.")
	}
	return find(Note, "本档案没有发出这个编号。另一台电脑也用此密钥签发；它是否出自那里、是否已被代替，请在那台电脑上验证。",
		"This archive did not give the number. Another PC issues with the same key, so verify it there "+
			"to learn whether it was issued and has not been replaced.")
}

// sameLab reports whether the file bears the name of the lab whose archive this is.
func (q *inquiry) sameLab(known archived) bool {
	if slices.ContainsFunc(known.keys, func(k trust.Key) bool { return k.Own && k.SignsFor(q.lab()) }) {
		return true
	}
	original, err := seal.Open(known.PDF)
	if err != nil {
		return false
	}
	record, err := field.ParseJSON(original.RecordFile())
	return err == nil && trust.SameName(record.Text("/job/lab/name"), q.lab())
}

// checkBorrowed looks at what a draft takes from issued certificates: a number for itself, or their tables.
func (q *inquiry) checkBorrowed(ctx context.Context) {
	grade, messages := Note, []text.Text(nil)
	say := func(f finding) {
		if messages = append(messages, f.message); f.grade == Doubt {
			grade = Doubt
		}
	}
	if number := strings.TrimSpace(q.record.Text("/job/certificate_no")); number != "" {
		if q.consult(ctx, number).gave() {
			say(find(Doubt, "它带有本档案已签发的编号 %s，但不是那份证书；请索取签发的原件。",
				"It bears the number %s, which this archive has issued, but it is not that certificate; "+
					"ask for the original.", oneLine(number)))
		} else {
			say(find(Note, "草稿上的编号 %s 任何人都能填写，不表示已签发。",
				"Anyone can type the number %s on a draft; it does not mean that it was issued.", oneLine(number)))
		}
	}
	for _, cited := range q.sealed.Certificates {
		original, err := seal.Open(q.consult(ctx, cited.Number).PDF)
		switch number := oneLine(cited.Number); {
		case err != nil || original.Tables == "" || cited.Tables == "":
			say(find(Note, "它自述所用的容量表出自证书 %s；此处无法核对。",
				"It says that its table is that of certificate %s, which cannot be checked here.", number))
		case !q.sealed.CitesTruly(cited, original):
			say(find(Doubt, "它所用的容量表或其有效期，与本档案以编号 %s 签发的不符。",
				"Its table, or the table's last day, is not the one that this archive issued as %s.", number))
		}
	}
	if len(messages) > 0 {
		q.add("archive", finding{grade, text.Join(messages, text.Plain("\n"))})
	}
}
