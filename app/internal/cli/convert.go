package cli

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"tankcert/app/internal/files/intake"
	"tankcert/app/internal/files/records"
	"tankcert/app/internal/files/workbook"
	"tankcert/app/internal/store/atomicfile"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates"
)

func (p *program) convertCommand() *cobra.Command {
	var (
		output, kind string
		choices      []string
	)
	command := &cobra.Command{
		Use:   "convert RECORD|--blank KIND -o FILE.json|FILE.xlsx|FILE.csv",
		Short: p.t("把记录转换成另一种格式，或生成空白记录表", "Write a record in another form, or blank sheets to fill in"),
		Long: p.t(`把记录转换成 JSON、工作簿或 CSV。未完成的记录也可以转换。

--blank 生成空白记录表。用 --set 选定测量方法后，表中只有该方法需要的项目。`,
			`Write a record as JSON, a workbook or CSV. It need not be finished.

--blank writes sheets to fill in. Choose a method with --set, and they have only the fields that it needs.`),
		Example: "  tankcert convert fieldbook.xls -o G-101.json\n" +
			"  tankcert convert --blank vertical --set shell.method=optical --set joint=butt -o blank.xlsx",
		Args: func(command *cobra.Command, args []string) error {
			switch {
			case kind != "" && len(args) > 0, kind == "" && len(choices) > 0:
				return text.Errorf("--blank 和 --set 不与记录文件同时使用", "--blank and --set do not go with a record file")
			case kind == "":
				return oneRecord(command, args)
			}
			return nil
		},
		RunE: func(_ *cobra.Command, args []string) error {
			format, err := records.FormatOf(output)
			switch {
			case err != nil:
				return usageError{err}
			case kind != "":
				return p.writeBlank(kind, choices, output, format)
			case sameFile(args[0], output):
				return usageError{errOverwrites(output)}
			}
			return p.convert(args[0], output, format)
		},
	}
	command.Flags().StringVarP(&output, "output", "o", "", p.t("要写的文件", "the file to write"))
	command.Flags().StringVar(&kind, "blank", "",
		p.t("生成这种记录的空白表：", "write blank sheets for a kind of record: ")+kinds())
	command.Flags().StringArrayVar(&choices, "set", nil,
		p.t("为空白表选定方法：键=值", "make a choice for the blank sheets: KEY=VALUE"))
	_ = command.MarkFlagRequired("output") // the flag is declared just above
	return command
}

// reader reads files with the lab's templates and the answers given.
func (p *program) reader() (records.Reader, error) {
	answers := make([]intake.Answer, len(p.answers))
	for i, answer := range p.answers {
		var paired bool
		if answers[i].ID, answers[i].Value, paired = strings.Cut(answer, "="); !paired {
			return records.Reader{}, usageError{text.Errorf("--answer 应写成“问题=回答”", "--answer takes QUESTION=ANSWER")}
		}
	}
	reader := records.Reader{Answers: answers}
	err := p.chooseTemplates(&reader)
	return reader, err
}

// open reads a record.
func (p *program) open(path string) (*records.File, error) {
	reader, err := p.reader()
	if err != nil {
		return nil, err
	}
	file, err := reader.Open(path)
	if err != nil {
		return nil, err
	}
	if err := file.CheckSize(); err != nil {
		return nil, err
	}
	file.Certificates = archived{p}
	p.tellTemplate(file)
	p.tellImported(file)
	return file, nil
}

func (p *program) convert(input, output string, format records.Format) error {
	file, err := p.open(input)
	if err != nil {
		return err
	}
	if err := atomicfile.Write(output, func(w io.Writer) error { return file.Write(w, format, p.Lang) }); err != nil {
		return err
	}
	named := relativePaths(file.Edition.Read(file.Record).Root)
	if named != nil && !sameFile(filepath.Dir(input), filepath.Dir(output)) {
		warning := text.New("记录中的路径从记录所在的文件夹算起；请把这些文件一并复制过去：%s",
			"A path in a record starts from the record's own folder; copy these along with it: %s")
		fmt.Fprintln(p.Stderr, warning.With(text.List(named)).In(p.Lang))
	}
	return nil
}

func kinds() string {
	var names []string
	for _, edition := range templates.Editions() {
		names = append(names, edition.Kind)
	}
	return strings.Join(names, ", ")
}

func (p *program) writeBlank(kind string, choices []string, output string, format records.Format) error {
	var file *records.File
	for _, edition := range templates.Editions() {
		if edition.Kind == kind { // the newest edition comes last
			file = &records.File{Record: edition.Blank(), Edition: edition}
		}
	}
	if file == nil {
		return usageError{text.Errorf("没有“%s”这种记录；可用的有：%s",
			"there is no kind of record “%s”; these are: %s", kind, kinds())}
	}
	for _, choice := range choices {
		key, value, _ := strings.Cut(choice, "=")
		if err := workbook.Choose(file.Edition, file.Record, key, value); err != nil {
			return usageError{err}
		}
	}
	return atomicfile.Write(output, func(w io.Writer) error { return file.WriteBlank(w, format, p.Lang) })
}

func relativePaths(root *field.Node) (paths []text.Text) {
	for _, path := range records.NamedFiles(root) {
		if path != "" && !filepath.IsAbs(path) {
			paths = append(paths, text.Plain(path))
		}
	}
	return paths
}
