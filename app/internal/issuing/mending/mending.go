// Package mending puts right what an archive has damaged, and brings back the certificates that it has lost.
package mending

import (
	"context"
	"os"
	"slices"
	"strings"

	"tankcert/app/internal/store/archive"
	"tankcert/engine/text"
)

// Mender mends an archive in someone's name.
type Mender struct {
	Archive *archive.Archive
	By      archive.Actor
}

// Check reads the whole archive through, and returns what is damaged.
func (m Mender) Check(ctx context.Context) ([]archive.Damage, error) {
	audit, err := archive.Read(ctx, m.Archive, (*archive.Tx).Audit)
	return audit.Damage, err
}

// FromBackups mends what it can of some damage from the backups in the archive's folder, and returns that.
func (m Mender) FromBackups(ctx context.Context, damage []archive.Damage) ([]archive.Damage, error) {
	return m.Archive.MendFromBackups(ctx, m.By, damage)
}

// ErrNoCopy is returned for a file that mends nothing.
var ErrNoCopy = text.Errorf("这不是损坏内容的完好副本，也不是存有其副本的备份；副本须与原件逐字节相同，另存或转换过的不行",
	"this is no sound copy of anything that is damaged, nor a backup that has one; "+
		"a copy must be byte for byte the original, and not saved again or converted")

// FromFile mends what it can of some damage from a sound copy, or from a backup that was kept elsewhere.
func (m Mender) FromFile(ctx context.Context, damage []archive.Damage, path string) ([]archive.Damage, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, text.Errorf("无法读取文件：%s", "cannot read the file: %s", err)
	}
	defer file.Close()
	var mended []archive.Damage
	if info, statErr := file.Stat(); statErr == nil && !info.IsDir() {
		mended, err = m.Archive.MendFrom(ctx, m.By, damage, file)
	}
	if err == nil && len(mended) == 0 && len(damage) > 0 {
		mended, err = m.Archive.MendFromExport(ctx, m.By, damage, path)
	}
	if err == nil && len(mended) == 0 {
		err = ErrNoCopy
	}
	return mended, err
}

// LostFromBackups brings back each lost certificate that a backup in the archive's folder holds, and returns their
// numbers. It goes on past one that is refused, and returns the first refusal.
func (m Mender) LostFromBackups(ctx context.Context) (numbers []string, err error) {
	lost, err := archive.Read(ctx, m.Archive, (*archive.Tx).LostCertificates)
	slices.SortStableFunc(lost, func(a, b archive.Given) int { return strings.Compare(a.At, b.At) })
	for _, g := range lost {
		pdf := m.Archive.FromBackups(ctx, g)
		if pdf == nil {
			continue
		}
		if _, refusal := m.BringBack(ctx, pdf); refusal == nil {
			numbers = append(numbers, g.Number)
		} else if err == nil {
			err = refusal
		}
	}
	return numbers, err
}

// WriteOff records that a lost certificate was never issued, or has been recalled.
func (m Mender) WriteOff(ctx context.Context, number, reason string) error {
	if reason = strings.TrimSpace(reason); reason == "" {
		return text.Errorf("请写明注销的理由", "give the reason for writing it off")
	}
	return m.Archive.WriteOff(ctx, m.By, number, reason)
}
