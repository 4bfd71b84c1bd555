package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/spf13/cobra"

	"tankcert/app/internal/store/archive"
	"tankcert/app/internal/store/atomicfile"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

func (p *program) backupCommand() *cobra.Command {
	var output string
	var list bool
	command := &cobra.Command{
		Use:   "backup [-o FILE.zip]",
		Short: p.t("备份档案", "Back the archive up"),
		Long: p.t("备份档案及其附件。不带 -o 时备份到档案的 backups 文件夹；带 -o 时写成一个文件，以便存放在别的磁盘上。工作站开着时也可以运行。",
			"Back up the archive with its attached files, into its own backups folder, "+
				"or with -o as one file to keep on another disk. The workstation may be running."),
		Example: "  tankcert backup -o E:/tankcert.zip\n  tankcert backup --list",
		Args:    cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			dir, err := p.archiveDir()
			if err != nil {
				return err
			} else if list {
				return p.listBackups(dir)
			}
			return p.backUp(command.Context(), dir, output)
		},
	}
	command.Flags().StringVarP(&output, "output", "o", "", p.t("要写的备份文件", "the file to write"))
	command.Flags().BoolVar(&list, "list", false, p.t("只列出档案文件夹中的备份", "only list the backups in the archive's folder"))
	return command
}

func (p *program) listBackups(dir string) error {
	backups, err := archive.Backups(dir)
	for _, b := range backups {
		at, megabytes := b.At.Local().Format(time.DateTime), float64(b.Bytes)/(1<<20)
		fmt.Fprintf(p.Stdout, "%s  %s  %.1f MB  %s\n", b.Name, at, megabytes, field.LabelOf(b.Reason).In(p.Lang))
	}
	if err == nil && len(backups) == 0 {
		fmt.Fprintln(p.Stderr, p.t("还没有备份。", "There are no backups yet."))
	}
	return err
}

func (p *program) backUp(ctx context.Context, dir, output string) error {
	if err := archive.CheckDestination(output); err != nil {
		return usageError{err}
	}
	store, err := archive.Consult(ctx, dir)
	if err != nil {
		return err
	}
	defer store.Close()
	var damage []archive.Damage
	if output == "" {
		output, damage, err = store.BackUp(ctx, archive.ByHand)
	} else {
		err = atomicfile.Write(output, func(w io.Writer) (err error) {
			damage, err = store.Export(ctx, w)
			return err
		})
		if err == nil {
			store.NoteExport(output)
		}
	}
	if err != nil {
		return err
	}
	fmt.Fprintln(p.Stdout, output)
	return p.caution(store.BehindCaution(), archive.DamageCaution(damage))
}

// caution prints what the user must know of work that was done.
func (p *program) caution(cautions ...text.Text) error {
	all := text.Join(cautions, text.Plain("\n"))
	if all.IsZero() {
		return nil
	}
	fmt.Fprintln(p.Stderr, all.In(p.Lang))
	return errFindings
}

func (p *program) restoreCommand() *cobra.Command {
	var trial bool
	command := &cobra.Command{
		Use:   "restore BACKUP",
		Short: p.t("从备份恢复档案", "Restore the archive from a backup"),
		Long: p.t("从备份恢复档案。BACKUP 是备份文件，或“backup --list”列出的名称。备份先经过检验；被替换的档案留在 backups 文件夹中；已用过的证书编号不会再用。请先关闭工作站。",
			"Restore the archive from a backup's file, or by a name from “backup --list”. "+
				"The backup is tested first, the archive that it replaces is kept among the backups, "+
				"and no certificate number is given again. Close the workstation first."),
		Example: "  tankcert restore E:/tankcert.zip --test\n  tankcert restore 20260615-083000-automatic.db",
		RunE: func(command *cobra.Command, args []string) error {
			dir, err := p.archiveDir()
			if err != nil {
				return err
			} else if len(args) != 1 {
				return usageError{text.Errorf("请指明一个备份；“tankcert backup --list”可列出它们",
					"name one backup; “tankcert backup --list” lists them")}
			}
			path := args[0]
			if _, err := os.Stat(path); err != nil {
				if path, err = archive.BackupPath(dir, path); err != nil {
					return err
				}
			}
			restore, done := archive.Restore, p.t("已恢复：", "Restored: ")
			if trial {
				restore, done = archive.TryRestore, p.t("可以恢复：", "It can be restored: ")
			}
			recovery, err := restore(command.Context(), dir, path, time.Now())
			if err != nil {
				return err
			}
			fmt.Fprintln(p.Stdout, done+recovery.Summary().In(p.Lang))
			return p.caution(recovery.Cautions()...)
		},
	}
	command.Flags().BoolVar(&trial, "test", false,
		p.t("只检验备份，不改动档案", "only test the backup, and leave the archive as it is"))
	return command
}
