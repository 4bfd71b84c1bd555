package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"time"

	"github.com/spf13/cobra"

	"tankcert/app/internal/files/records"
	"tankcert/app/internal/files/teaching"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/store/archive"
	"tankcert/app/internal/store/atomicfile"
	"tankcert/engine/text"
	"tankcert/templates"
)

// library is work on the archive's templates.
type library func(lab.Templates, lab.Caller) error

func (p *program) templateCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "template",
		Short: p.t("管理本单位记录表的模板", "Keep the templates of the lab's own forms"),
		Long: p.t("模板是在工作站窗口中指认记录表后保存的，存放在档案中。各命令读取表格时会自动认出它们。",
			"A template is saved when a form has been taught in the workstation's window, and is kept in the archive. "+
				"Every command recognises the books that are in its form."),
		Args: cobra.NoArgs,
	}
	add := func(use, zh, en string, arguments int, run func(ctx context.Context, args []string) error) *cobra.Command {
		sub := &cobra.Command{
			Use: use, Short: p.t(zh, en), Args: cobra.ExactArgs(arguments),
			RunE: func(command *cobra.Command, args []string) error { return run(command.Context(), args) },
		}
		command.AddCommand(sub)
		return sub
	}
	add("list", "列出模板", "List the templates", 0, func(ctx context.Context, _ []string) error {
		return p.consultTemplates(ctx, p.listTemplates)
	})
	add("rename NAME NEW", "给模板改名", "Rename a template", 2, func(ctx context.Context, args []string) error {
		return p.changeTemplates(ctx, func(t lab.Templates, c lab.Caller) error {
			return t.Rename(c, args[0], args[1])
		})
	})
	add("remove NAME", "删除模板", "Delete a template", 1, func(ctx context.Context, args []string) error {
		return p.changeTemplates(ctx, func(t lab.Templates, c lab.Caller) error { return t.Remove(c, args[0]) })
	})

	var output, name string
	var replace bool
	export := add("export NAME -o FILE", "把模板导出为文件，供别的电脑使用", "Write a template to a file, for another PC", 1,
		func(ctx context.Context, args []string) error { return p.exportTemplate(ctx, args[0], output) })
	export.Flags().StringVarP(&output, "output", "o", "", p.t("要写的文件", "the file to write"))
	_ = export.MarkFlagRequired("output") // the flag is declared just above

	take := add("import FILE", "把导出的模板存入档案", "Keep an exported template in the archive", 1,
		func(ctx context.Context, args []string) error { return p.importTemplate(ctx, args[0], name, replace) })
	take.Flags().StringVar(&name, "name", "", p.t("改用这个名称", "keep it under this name"))
	take.Flags().BoolVar(&replace, "replace", false, p.t("替换同名的模板", "replace a template of the same name"))
	return command
}

func (p *program) listTemplates(t lab.Templates, c lab.Caller) error {
	entries, err := t.List(c)
	for _, e := range entries {
		saved, _ := time.Parse(time.RFC3339, e.SavedAt) // the archive's own stamp
		fmt.Fprintf(p.Stdout, "%s\t%s\t%s\t%s\n", e.Name, e.Subject, saved.Local().Format(time.DateOnly), e.SavedBy)
	}
	if err == nil && entries == nil {
		fmt.Fprintln(p.Stderr, p.t("还没有模板。", "There are no templates yet."))
	}
	return err
}

func (p *program) exportTemplate(ctx context.Context, name, output string) error {
	return p.consultTemplates(ctx, func(t lab.Templates, c lab.Caller) error {
		template, err := t.Named(c, name)
		if err != nil {
			return err
		}
		return atomicfile.Write(output, template.Write)
	})
}

func (p *program) importTemplate(ctx context.Context, path, name string, replace bool) error {
	template, err := readTemplate(path)
	if err != nil {
		return err
	}
	return p.changeTemplates(ctx, func(t lab.Templates, c lab.Caller) error {
		return t.Save(c, template.Renamed(name), replace)
	})
}

func readTemplate(path string) (*teaching.Template, error) {
	data, err := records.ReadAtMost(path, teaching.MaxFileSize)
	if err != nil {
		return nil, err
	}
	template, err := teaching.Parse(data, templates.Editions())
	if err != nil {
		return nil, text.Errorf("%s：%s", "%s: %s", path, err)
	}
	return template, nil
}

// consultTemplates opens the archive only to read it, so the workstation may be running.
func (p *program) consultTemplates(ctx context.Context, work library) error {
	return p.withTemplates(ctx, archive.Consult, work)
}

func (p *program) changeTemplates(ctx context.Context, work library) error {
	open := func(ctx context.Context, dir string) (*archive.Archive, error) {
		return archive.Open(ctx, dir, time.Now)
	}
	return p.withTemplates(ctx, open, func(t lab.Templates, c lab.Caller) error {
		if err := t.Allows(c, archive.Computer); err != nil {
			return text.Errorf("此档案已登记人员，更改模板须先登录；请在工作站窗口中进行，或用 --template 直接指定模板文件",
				"this archive has registered people, so changing its templates needs a sign-in; "+
					"do it in the workstation's window, or name the template's file with --template")
		}
		return work(t, c)
	})
}

func (p *program) withTemplates(
	ctx context.Context, open func(context.Context, string) (*archive.Archive, error), work library,
) error {
	dir, err := p.archiveDir()
	if err != nil {
		return err
	}
	store, err := open(ctx, dir)
	if err != nil {
		return err
	}
	defer store.Close()
	return work(lab.Templates{Session: &lab.Session{Archive: store}}, lab.Caller{Context: ctx, Lang: p.Lang})
}

// tellTemplate says which template read a book, and what the record has from it that the book does not state.
func (p *program) tellTemplate(file *records.File) {
	if file.Draft != nil && p.templatesLost != nil {
		lost := text.New("没有使用档案中的模板：%s", "The archive's templates were not used: %s")
		fmt.Fprintln(p.Stderr, lost.With(p.templatesLost).In(p.Lang))
	}
	if file.Taught == nil {
		return
	}
	lines := []text.Text{text.New("按模板“%s”读入", "Read by the template “%s”").With(file.Taught.Template.Name)}
	for _, given := range file.Taught.Given() {
		lines = append(lines, text.New("  模板给定：%s → %s", "  From the template: %s → %s").With(given[0], given[1]))
	}
	fmt.Fprintln(p.Stderr, text.Join(lines, text.Plain("\n")).In(p.Lang))
}

// chooseTemplates gives a reader the template that --template names, or else all those of the archive.
func (p *program) chooseTemplates(reader *records.Reader) (err error) {
	if p.noTemplates {
		return nil
	} else if info, err := os.Stat(p.template); err == nil && !info.IsDir() {
		reader.Template, err = readTemplate(p.template)
		return err
	}
	err = p.consultTemplates(context.Background(), func(t lab.Templates, c lab.Caller) (err error) {
		if p.template != "" {
			reader.Template, err = t.Named(c, p.template)
		} else {
			reader.Templates, err = t.All(c)
		}
		return err
	})
	switch {
	case err != nil && p.template != "":
		return text.Errorf("--template %s 不是一个文件，也没能从档案中取得：%s",
			"--template %s is no file, and could not be had from the archive: %s", p.template, err)
	case errors.Is(err, fs.ErrNotExist): // a command needs no archive
	case err != nil:
		p.templatesLost = err
	}
	return nil
}
