package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"tankcert/app/internal/files/records"
	"tankcert/app/internal/issuing/mending"
	"tankcert/app/internal/signing/seal"
	"tankcert/app/internal/store/archive"
	"tankcert/engine/text"
)

func (p *program) mendCommand() *cobra.Command {
	var checkOnly bool
	var writeOff, reason string
	command := &cobra.Command{
		Use:   "mend [FILE...]",
		Short: p.t("修复档案中损坏的内容，找回丢失的证书", "Mend damage in the archive, and bring back lost certificates"),
		Long: p.t("检查档案中的每份 PDF、附件和记录，用档案自己的备份修复损坏的内容，并找回恢复备份时丢失的证书。"+
			"给出 FILE 时改用这些文件：完好的副本、别处的备份，或丢失证书的 PDF。除 --check 外，请先关闭工作站。",
			"Check each PDF, attached file and record in the archive. Mend what is damaged from the archive's own "+
				"backups, and bring back from them the certificates that a restore lost. Given files, use those "+
				"instead: sound copies, backups kept elsewhere, or the PDFs of lost certificates. "+
				"Except for --check, close the workstation first."),
		Example: "  tankcert mend --check\n  tankcert mend\n  tankcert mend 2026-0012.pdf E:/tankcert.zip",
		RunE: func(command *cobra.Command, paths []string) error {
			ctx := command.Context()
			if checkOnly && (len(paths) > 0 || writeOff != "") || writeOff != "" && len(paths) > 0 {
				return usageError{text.Errorf("--check、--write-off 和文件只能用其中一种",
					"give only one of --check, --write-off and files")}
			}
			store, err := p.openToMend(ctx, checkOnly)
			if err != nil {
				return err
			}
			defer store.Close()
			m := mending.Mender{Archive: store, By: archive.AtTerminal()}
			if writeOff != "" {
				err := m.WriteOff(ctx, writeOff, reason)
				if err == nil {
					fmt.Fprintln(p.Stdout, p.t("已注销：", "Written off: ")+writeOff)
				}
				return err
			}
			damage, err := m.Check(ctx)
			if err == nil && len(paths) > 0 {
				err = p.mendFromFiles(ctx, m, paths)
			} else if err == nil && !checkOnly {
				err = p.mendFromBackups(ctx, m, damage)
			}
			if err != nil {
				return err
			}
			return p.reportUnmended(ctx, store)
		},
	}
	command.Flags().BoolVar(&checkOnly, "check", false, p.t("只检查，不改动档案", "only check, and change nothing"))
	command.Flags().StringVar(&writeOff, "write-off", "",
		p.t("注销一个丢失的编号：其证书从未签发或已收回", "write off a lost number, whose certificate was never issued or is recalled"))
	command.Flags().StringVar(&reason, "reason", "", p.t("注销的理由", "the reason for writing it off"))
	return command
}

// openToMend makes no archive where there is none.
func (p *program) openToMend(ctx context.Context, onlyToRead bool) (*archive.Archive, error) {
	dir, err := p.archiveDir()
	if err != nil {
		return nil, err
	}
	store, err := archive.Consult(ctx, dir)
	if err != nil || onlyToRead {
		return store, err
	} else if err := store.Close(); err != nil {
		return nil, err
	}
	return archive.Open(ctx, dir, time.Now)
}

func (p *program) mendFromBackups(ctx context.Context, m mending.Mender, damage []archive.Damage) error {
	mended, err := m.FromBackups(ctx, damage)
	if p.printMended(mended); err != nil {
		return err
	}
	numbers, err := m.LostFromBackups(ctx)
	p.printBroughtBack(numbers...)
	return err
}

// mendFromFiles goes round again while a file is taken, since a correction must follow the certificate it corrects.
func (p *program) mendFromFiles(ctx context.Context, m mending.Mender, paths []string) error {
	for {
		var refusals []text.Text
		left := slices.DeleteFunc(slices.Clone(paths), func(path string) bool {
			err := p.mendFromFile(ctx, m, path)
			if err != nil {
				refusals = append(refusals, text.New("%s：%s", "%s: %s").With(path, err))
			}
			return err == nil
		})
		if len(left) == 0 {
			return nil
		} else if len(left) == len(paths) {
			return &text.Error{Message: text.Join(refusals, text.Plain("\n"))}
		}
		paths = left
	}
}

func (p *program) mendFromFile(ctx context.Context, m mending.Mender, path string) error {
	mended, err := m.FromFile(ctx, m.Archive.KnownDamage(), path)
	if p.printMended(mended); !errors.Is(err, mending.ErrNoCopy) {
		return err
	}
	pdf, unreadable := records.ReadAtMost(path, seal.MaxFileSize)
	if _, unsealed := seal.Open(pdf); unreadable != nil || unsealed != nil {
		return err
	}
	job, err := m.BringBack(ctx, pdf)
	if err == nil {
		p.printBroughtBack(job.CertificateNo)
	}
	return err
}

func (p *program) printMended(mended []archive.Damage) {
	for _, d := range mended {
		fmt.Fprintln(p.Stdout, p.t("已修复：", "Mended: ")+d.Subject().In(p.Lang))
	}
}

func (p *program) printBroughtBack(numbers ...string) {
	for _, number := range numbers {
		fmt.Fprintln(p.Stdout, p.t("已找回：", "Brought back: ")+number)
	}
}

func (p *program) reportUnmended(ctx context.Context, store *archive.Archive) error {
	lost, err := archive.Read(ctx, store, (*archive.Tx).LostCertificates)
	if err != nil {
		return err
	}
	var left []text.Text
	if behind := store.BehindCaution(); !behind.IsZero() {
		left = append(left, behind)
	}
	for _, d := range store.KnownDamage() {
		left = append(left, text.New("损坏或丢失：%s", "Damaged or missing: %s").With(d.Subject()))
	}
	for _, g := range lost {
		line := text.New("不在档案中：证书 %s（%s）", "Not in the archive: certificate %s (%s)")
		if g.Stage == archive.Begun {
			line = text.New("登记过，但很可能没有签发成：证书 %s（%s）", "Noted, but probably never issued: certificate %s (%s)")
		}
		left = append(left, line.With(g.Number, g.TankNo))
	}
	if len(left) == 0 {
		fmt.Fprintln(p.Stdout, p.t("档案完好。", "The archive is sound."))
	}
	return p.caution(left...)
}
