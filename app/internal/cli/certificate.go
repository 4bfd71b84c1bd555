package cli

import (
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"tankcert/app/internal/atomicfile"
	"tankcert/engine/text"
	"tankcert/templates"
)

func (p *program) certificateCommand() *cobra.Command {
	var output, document string
	command := &cobra.Command{
		Use:   "certificate RECORD -o FILE.pdf|FILE.xlsx",
		Short: p.t("生成证书及其容量表（草稿）", "Write the certificate and its tables, as a draft"),
		Long: p.t("生成证书及其容量表，标为草稿。不合格的罐得到检定结果通知书。出错时不会留下写了一半的文件。",
			"Write the certificate and its tables, marked as a draft. A tank that fails gets a notice in its place. No half-written file is left after an error."),
		Example: "  tankcert certificate G-101.json -o G-101.pdf\n  tankcert certificate G-101.json --document calculation -o working.pdf",
		Args:    oneRecord,
		RunE: func(command *cobra.Command, args []string) error {
			format := templates.Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(output), ".")))
			if format != templates.PDF && format != templates.XLSX {
				return usageError{text.Errorf("输出文件名应以 .pdf 或 .xlsx 结尾", "the output's name must end in .pdf or .xlsx")}
			}
			file, result, err := p.compute(args[0])
			if err != nil {
				return err
			}
			request := templates.Request{Document: document, Format: format, Lang: p.Lang, Files: file.Files}
			if err := atomicfile.Write(output, func(w io.Writer) error { return templates.Render(command.Context(), w, result, request) }); err != nil {
				return err
			}
			return p.conclude(p.Stderr, result)
		},
	}
	command.Flags().StringVarP(&output, "output", "o", "", p.t("要写的文件", "the file to write"))
	command.Flags().StringVar(&document, "document", templates.Certificate,
		p.t("文件种类：certificate 证书、record 检定记录、calculation 计算书", "the document: certificate, record (the record sheets) or calculation (the calculation sheet)"))
	_ = command.MarkFlagRequired("output") // the flag is declared just above
	return command
}
