package archive

import (
	"context"
	"errors"
	"slices"
	"time"

	"tankcert/app/internal/fault"
	"tankcert/engine/text"
)

// writeOffsSetting holds the ledger's lines that are WrittenOff, so that a backup knows them too.
const writeOffsSetting = "written off"

func (t *Tx) writeOffs() (off []Given, err error) {
	err = t.Setting(writeOffsSetting, &off)
	return off, err
}

func (t *Tx) setWriteOffs(off []Given) error {
	if before, err := t.writeOffs(); err != nil || slices.Equal(before, off) {
		return err
	}
	return t.SetSetting(writeOffsSetting, off)
}

// WriteOff records that a lost certificate was never issued, or is in nobody's hands. Its number stays used, its job
// can be issued again, and a certificate that it replaced is in force again.
func (a *Archive) WriteOff(ctx context.Context, by Actor, number, reason string) error {
	var g Given
	err := a.Update(ctx, func(tx *Tx) error {
		tx.By = by
		lost, lostErr := tx.LostCertificates()
		off, offErr := tx.writeOffs()
		if err := errors.Join(lostErr, offErr); err != nil {
			return err
		} else if g = find(lost, number); g.Number == "" {
			return fault.NotFound.Errorf("%s 不在档案缺少的证书之列",
				"%s is not among the certificates that the archive lacks", number)
		} else if err := tx.Log(Job{}, Abandoned, Detail{Text: number + " — " + reason}); err != nil {
			return err
		}
		g.Stage, g.VoidAt, g.Reason = WrittenOff, tx.Stamp(), reason
		return errors.Join(tx.setWriteOffs(append(off, g)), tx.setLost(withoutNumber(lost, number)))
	})
	if err != nil {
		return err
	}
	// The ledger comes second. Should it fail, the next start lists the certificate as lost again, which is safe.
	a.writing.Lock()
	defer a.writing.Unlock()
	return explainLedger(appendToLedger(a.dir, g))
}

// WrittenOff says when and why the certificate with a number was written off. It is empty if it was not.
// The archive may hold it all the same, after the restore of a backup from before it was lost.
func (t *Tx) WrittenOff(number string) (text.Text, error) {
	off, err := t.writeOffs()
	g := find(off, number)
	if err != nil || g.Number == "" {
		return text.Text{}, err
	}
	// The line may be another archive's, which numbered alike.
	if held, err := t.frozen(PDFPart, number); err == nil && g.PDF != "" && g.PDF != held.Digest {
		return text.Text{}, nil
	}
	at, _ := time.Parse(time.RFC3339, g.VoidAt) // a stamp always parses
	return text.New("证书 %s 已于 %s 注销，不再有效（理由：%s）",
		"Certificate %s was written off on %s, and is no longer in force (the reason given: %s)").
		With(number, at.In(t.Now.Location()).Format(time.DateOnly), g.Reason), nil
}

// CheckNotWrittenOff refuses the use of a certificate that was written off.
func (t *Tx) CheckNotWrittenOff(number string) error {
	why, err := t.WrittenOff(number)
	if err == nil && !why.IsZero() {
		err = fault.WrongState.Errorf("%s", "%s", why)
	}
	return err
}

// heldThoughWrittenOff says of each certificate that the database holds, and that was written off, when and why.
func (t *Tx) heldThoughWrittenOff() (said []text.Text, err error) {
	off, err := t.writeOffs()
	for _, g := range off {
		held, heldErr := t.hasCertificate(g.Number)
		why, whyErr := t.WrittenOff(g.Number)
		if err = errors.Join(err, heldErr, whyErr); held && !why.IsZero() {
			said = append(said, why)
		}
	}
	return said, err
}
