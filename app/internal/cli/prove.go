package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"tankcert/app/internal/lab"
	"tankcert/app/internal/pastwork"
	"tankcert/app/internal/store/archive"
	"tankcert/app/internal/store/atomicfile"
	"tankcert/engine/text"
)

// proof is what the command "prove" is asked for.
type proof struct {
	folder, report, list string
	bringIn              bool
}

func (p *program) proveCommand() *cobra.Command {
	var request proof
	command := &cobra.Command{
		Use:   "prove FOLDER -o REPORT.xlsx",
		Short: p.t("用实验室的往期结果验证本程序", "Compare a folder of the lab's past work with this program's results"),
		Long: p.t(`重新计算文件夹（含子文件夹）中的每份原始记录，与实验室原发的总容量或容量表比对，生成一个工作簿，差异大的在前。
原发结果可以写在记录中、放在名称相近的文件中，或列在一张清单里。

有差异超出不确定度时，退出状态为 3；一份也未能比对时为 1。报告照常写出。`,
			`Compute each field book in a folder and its sub-folders, compare it with the total or the table that the
lab issued, and write one workbook, the largest differences first. The issued figures may be in the book, in a
file with a like name, or in a list.

The exit status is 3 if a difference is beyond the uncertainty, and 1 if nothing could be compared.
The report is still written.`),
		Example: "  tankcert prove old-books -o comparison.xlsx --list old-books/totals.xlsx\n" +
			"  tankcert prove old-books -o comparison.xlsx --bring-in",
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return text.Errorf("需要一个文件夹，给出了 %d 个", "one folder is needed, and %d were given", len(args))
			}
			return nil
		},
		RunE: func(command *cobra.Command, args []string) error {
			request.folder = args[0]
			return p.prove(command.Context(), request)
		},
	}
	flags := command.Flags()
	flags.StringVarP(&request.report, "output", "o", "", p.t("要写的报告", "the report to write"))
	flags.StringVar(&request.list, "list", "",
		p.t("为没有原发结果的记录生成待填的清单", "write a list to fill in, of the books that have no issued figure"))
	flags.BoolVar(&request.bringIn, "bring-in", false,
		p.t("把这些记录存入档案，作为各罐的往期资料", "bring the books into the archive as their tanks' history"))
	_ = command.MarkFlagRequired("output") // the flag is declared just above
	return command
}

func (r proof) check() error {
	for _, output := range []string{r.report, r.list} {
		if output != "" && !strings.EqualFold(filepath.Ext(output), ".xlsx") {
			return usageError{text.Errorf("输出文件名的扩展名应为 .xlsx", "the output's extension must be .xlsx")}
		}
	}
	if _, err := os.Stat(r.list); err == nil || filepath.Clean(r.list) == filepath.Clean(r.report) {
		return usageError{text.Errorf("%s 已有别的内容；请给清单换一个文件名",
			"%s would be overwritten; give the list another name", r.list)}
	} else if !isFolder(r.folder) {
		return text.Errorf("找不到文件夹 %s", "there is no folder %s", r.folder)
	}
	return nil
}

func (p *program) prove(ctx context.Context, request proof) error {
	if err := request.check(); err != nil {
		return err
	}
	reader, err := p.reader()
	if err != nil {
		return err
	}
	name, err := filepath.Abs(request.folder)
	if err != nil {
		return err
	}
	study, err := pastwork.Examine(ctx, pastwork.Folder{
		Name: name, Files: os.DirFS(name), Reader: reader,
		Progress: func(done, total int, path string) { fmt.Fprintf(p.Stderr, "[%d/%d] %s\n", done+1, total, path) },
	}, time.Now())
	if err != nil {
		return err
	}
	if slices.ContainsFunc(study.Files, func(f *pastwork.File) bool {
		return f.Fate != pastwork.Unused && sameFile(filepath.Join(name, f.Path), request.report)
	}) {
		return usageError{errOverwrites(request.report)}
	}
	err = atomicfile.Write(request.report, func(w io.Writer) error { return study.WriteReport(w, p.Lang) })
	if err == nil && request.list != "" {
		err = atomicfile.Write(request.list, func(w io.Writer) error { return study.WriteList(w, p.Lang) })
	}
	if err != nil {
		return err
	}
	p.printOverview(study.Overview(p.Lang), request)
	if request.bringIn {
		if err := p.bringIn(ctx, study); err != nil {
			return err
		}
	}
	switch {
	case study.Graded(pastwork.Beyond) > 0:
		return errFindings
	case len(study.Comparisons) == 0 && !request.bringIn:
		return text.Errorf("没有一份记录能够比对", "no book could be compared")
	}
	return nil
}

func (p *program) printOverview(overview pastwork.Overview, request proof) {
	for _, d := range overview.Differences {
		line := text.Plain("%s  %s  %s L (%s %%)").With(d.Path, d.Title, d.Litres, d.Percent)
		if d.WorstLevel != "" {
			line = text.New("%s，最大行差 %s L（%s mm）", "%s, worst row %s L at %s mm").
				With(line, d.WorstLitres, d.WorstLevel)
		}
		fmt.Fprintf(p.Stdout, "%s  %s\n", line.In(p.Lang), d.GradeName)
	}
	for _, file := range overview.Files {
		lines := append([]string{file.Path + "  " + file.FateName}, file.Notes...)
		fmt.Fprintln(p.Stderr, strings.Join(lines, "\n    "))
	}
	fmt.Fprintln(p.Stdout, overview.Summary)
	if overview.Lacking > 0 && request.list == "" {
		fmt.Fprintln(p.Stderr, p.t("用 --list 可为没有原发结果的记录生成待填的清单。",
			"--list writes a list to fill in, of the books that have no issued figure."))
	}
}

func (p *program) bringIn(ctx context.Context, study *pastwork.Study) error {
	dir, err := p.archiveDir()
	if err != nil {
		return err
	}
	store, err := archive.Open(ctx, dir, time.Now)
	if err != nil {
		return err
	}
	defer store.Close()
	history, caller := pastwork.History{Session: &lab.Session{Archive: store}}, lab.Caller{Context: ctx, Lang: p.Lang}
	if err := history.Allows(caller, archive.Computer); err != nil {
		return text.Errorf("往期资料没有存入：%s。请在工作站窗口中登录后存入",
			"the past work was not brought in: %s. Sign in and bring it in from the workstation's window", err)
	}
	brought, err := history.Bring(caller, study)
	if err == nil {
		fmt.Fprintln(p.Stdout, strings.Join(append(brought.Remarks, brought.Summary), "\n"))
	}
	return err
}
