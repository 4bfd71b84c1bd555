// Package cli is the command line.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"tankcert/app/internal/release"
	"tankcert/engine/text"
)

// The exit statuses.
const (
	exitDone     = 0
	exitBadInput = 1
	exitBadUsage = 2
	exitFindings = 3
)

// Environment is what the process gives the commands.
type Environment struct {
	Args           []string
	Stdout, Stderr io.Writer
	// Lang is the system's language, which --lang overrides.
	Lang text.Lang
	// Pages is the built interface.
	Pages fs.FS
}

// program is one run of the command line.
type program struct {
	Environment
	dataDir string
	// answers are those to a workbook's questions, each as QUESTION=ANSWER.
	answers []string
	// template names the one to read books by, and templatesLost says why the archive's could not be had.
	template      string
	noTemplates   bool
	templatesLost error
	// form is a form's file, formOfArchive, or empty for our own design.
	form string
	// started is set once the arguments are understood. An error before that is one of usage.
	started bool
}

// errFindings ends a command whose work is done, and whose findings have been printed.
var errFindings = errors.New("remeasure or nonconforming")

// usageError is a fault in the arguments that a command finds itself.
type usageError struct{ error }

func (e usageError) Unwrap() error { return e.error }

// Run runs a command line and returns its exit status.
func Run(ctx context.Context, env Environment) int {
	p := &program{Environment: env}
	p.Lang = requestedLang(env.Args, env.Lang)
	command, err := p.root().ExecuteContextC(ctx)
	if err == nil {
		return exitDone
	} else if errors.Is(err, errFindings) {
		return exitFindings
	}
	fmt.Fprintln(p.Stderr, text.Of(err).In(p.Lang))
	if _, misused := errors.AsType[usageError](err); misused || !p.started {
		fmt.Fprintln(p.Stderr, p.t("用法请见：", "For usage, see: ")+command.CommandPath()+" --help")
		return exitBadUsage
	}
	return exitBadInput
}

// requestedLang looks ahead for --lang, because the help texts are chosen before cobra parses anything.
func requestedLang(args []string, fallback text.Lang) text.Lang {
	joined := strings.Fields(strings.ReplaceAll(strings.Join(args, " "), "--lang=", "--lang "))
	if i := slices.Index(joined, "--lang"); i >= 0 && i+1 < len(joined) {
		return text.Lang(joined[i+1])
	}
	return fallback
}

// t picks a message in the user's language.
func (p *program) t(zh, en string) string { return text.New(zh, en).In(p.Lang) }

func (p *program) root() *cobra.Command {
	cobra.MousetrapHelpText = "" // a double click on Windows must open the window
	root := &cobra.Command{
		Use:     "tankcert",
		Version: release.Version,
		Short:   p.t("罐容证书工作站", "A workstation for tank capacity certificates"),
		Long: p.t(`罐容证书工作站。不带子命令时打开工作站窗口。

退出状态：0 完成；1 输入有误；2 用法有误；3 已算出结果，但有需复测或不合格的项目。`,
			`A workstation for tank capacity certificates. With no sub-command it opens its window.

Exit status: 0 done; 1 bad input; 2 bad usage; 3 computed, with a remeasure or nonconforming finding.`),
		RunE:              p.openWindow,
		SilenceUsage:      true,
		SilenceErrors:     true,
		CompletionOptions: cobra.CompletionOptions{DisableDefaultCmd: true},
		PersistentPreRunE: func(command *cobra.Command, _ []string) error {
			if p.Lang != text.Chinese && p.Lang != text.English {
				return text.Errorf("--lang 只能是 zh 或 en", "--lang must be zh or en")
			}
			err := command.ValidateRequiredFlags()
			p.started = err == nil
			return err
		},
	}
	root.PersistentFlags().String("lang", "",
		p.t("语言：zh 或 en（默认随系统）", "the language, zh or en (default: the system's)"))
	root.PersistentFlags().StringVar(&p.dataDir, "data", "", p.t("档案所在的文件夹", "the archive's folder"))
	root.PersistentFlags().StringArrayVar(&p.answers, "answer", nil,
		p.t("回答读取表格时提出的问题：问题=回答", "answer a question about a workbook: QUESTION=ANSWER"))
	root.PersistentFlags().StringVar(&p.template, "template", "",
		p.t("按这个模板读表格：档案中模板的名称，或导出的模板文件", "read books by this template: its name, or its exported file"))
	root.PersistentFlags().BoolVar(&p.noTemplates, "no-templates", false,
		p.t("读表格时不用任何模板", "read books without any template"))
	root.MarkFlagsMutuallyExclusive("template", "no-templates")
	root.SetArgs(append([]string{}, p.Args...))
	root.SetOut(p.Stdout)
	root.SetErr(p.Stderr)
	root.AddCommand(
		p.computeCommand(),
		p.tableCommand(),
		p.schemaCommand(),
		p.serveCommand(),
		p.certificateCommand(),
		p.convertCommand(),
		p.templateCommand(),
		p.selftestCommand(),
		p.proveCommand(),
		p.verifyCommand(),
		p.backupCommand(),
		p.restoreCommand(),
		p.folderCommand(),
		p.mendCommand(),
	)
	p.translateHelp(root)
	return root
}

// oneRecord requires the single argument that most commands take.
func oneRecord(_ *cobra.Command, args []string) error {
	if len(args) != 1 {
		return text.Errorf("需要一个记录文件，给出了 %d 个", "one record file is needed, and %d were given", len(args))
	}
	return nil
}

// translateHelp puts cobra's own words into the user's language.
func (p *program) translateHelp(root *cobra.Command) {
	// cobra would add these two only after looking for a sub-command, and take the next argument for their value.
	root.PersistentFlags().BoolP("help", "h", false, p.t("显示帮助", "show help"))
	root.Flags().BoolP("version", "v", false, p.t("显示版本", "show the version"))
	if p.Lang == text.English {
		return
	}
	root.SetUsageTemplate(strings.NewReplacer(
		"Usage:", "用法：", "Examples:", "示例：", "Available Commands:", "子命令：",
		"Global Flags:", "通用选项：", "Flags:", "选项：",
		`Use "{{.CommandPath}} [command] --help" for more information about a command.`,
		`用“{{.CommandPath}} 子命令 --help”查看子命令的说明。`,
	).Replace(root.UsageTemplate()))
	root.InitDefaultHelpCmd()
	for _, command := range root.Commands() {
		if command.Name() == "help" {
			command.Short = "显示某个子命令的帮助"
		}
	}
}
