package cli

import (
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"tankcert/app/internal/signing/seal"
	"tankcert/app/internal/store/atomicfile"
	"tankcert/engine/text"
	"tankcert/templates"
)

// documentFormats are those that a document can be written in.
var documentFormats = []templates.Format{templates.PDF, templates.XLSX, templates.XML}

func (p *program) certificateCommand() *cobra.Command {
	var output, document, format string
	command := &cobra.Command{
		Use:   "certificate RECORD... -o FILE.pdf|FILE.xlsx|FILE.xml|FOLDER",
		Short: p.t("生成证书及其容量表（草稿）", "Write the certificate and its tables, as a draft"),
		Long: p.t("生成证书及其容量表，标为草稿。.xml 是 PTB 数字校准证书（DCC 3.2.1）。不合格的罐得到检定结果通知书。出错时不会留下写了一半的文件。\n\n"+
			"给出多份记录或一个文件夹时，-o 是输出文件夹。某份记录有误时继续处理其余记录，最后列出有误的记录。",
			"Write the certificate and its tables, marked as a draft. "+
				"An .xml file is a PTB Digital Calibration Certificate, 3.2.1. "+
				"A tank that fails gets a notice in its place. No half-written file is left after an error.\n\n"+
				"With several records or a folder of them, -o names a folder. "+
				"A bad record does not stop the others, and is listed at the end."),
		Example: "  tankcert certificate G-101.json -o G-101.pdf\n" +
			"  tankcert certificate G-101.json --document calculation -o working.pdf\n" +
			"  tankcert certificate G-101.json --form archive -o G-101.pdf\n" +
			"  tankcert certificate records -o certificates",
		Args: func(command *cobra.Command, args []string) error {
			return oneRecord(command, args[:min(len(args), 1)])
		},
		RunE: func(command *cobra.Command, args []string) error {
			request := templates.Request{Document: document, Format: templates.Format(format), Lang: p.Lang}
			named := templates.Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(output), ".")))
			isFile := slices.Contains(documentFormats, named)
			isBatch := len(args) > 1 || isFolder(args[0]) || isFolder(output)
			switch {
			case isBatch && isFile && !isFolder(output):
				return usageError{text.Errorf("处理多份记录时，-o 应为文件夹；文件格式用 --format 选择",
					"with several records -o names a folder, and --format chooses the files' format")}
			case isBatch && !slices.Contains(documentFormats, request.Format):
				return usageError{text.Errorf("--format 应为以下之一：%v", "--format must be one of %v", documentFormats)}
			case isBatch:
				return p.batch(command.Context(), args, output, request)
			case !isFile:
				return usageError{text.Errorf("输出文件名的扩展名应为以下之一：%v",
					"the output's extension must be one of %v", documentFormats)}
			case sameFile(args[0], output):
				return usageError{errOverwrites(output)}
			}
			request.Format = named
			return p.certificate(command.Context(), args[0], output, request)
		},
	}
	command.Flags().StringVarP(&output, "output", "o", "",
		p.t("要写的文件；多份记录时为文件夹", "the file to write, or the folder for several"))
	command.Flags().StringVar(&format, "format", string(templates.PDF),
		p.t("写入文件夹时的文件格式", "the format of the files written to a folder"))
	command.Flags().StringVar(&document, "document", templates.Certificate,
		p.t("文件种类：certificate 证书、record 检定记录、calculation 计算书",
			"the document: certificate, record (the record sheets) or calculation (the calculation sheet)"))
	command.Flags().StringVar(&p.form, "form", "",
		p.t("把证书的 PDF 排在机构表单上：导出的 .tankform 文件，或 archive（档案中启用的表单）",
			"print a certificate's PDF on the lab's form: an exported .tankform file, or archive for those in use"))
	_ = command.MarkFlagRequired("output") // the flag is declared just above
	return command
}

// certificate writes one record's document, and prints its findings.
func (p *program) certificate(ctx context.Context, input, output string, request templates.Request) error {
	file, result, err := p.compute(input)
	if err != nil {
		return err
	}
	request.Files, request.Fonts = file.Files, p.fonts(ctx)
	if request.Document == templates.Certificate && request.Format == templates.PDF {
		if request.Form, err = p.formFor(ctx, result); err != nil {
			return err
		}
	}
	var named []seal.NamedFile
	render := func(w io.Writer) (err error) {
		named, err = seal.RenderListing(ctx, w, result, request)
		return err
	}
	if err := atomicfile.Write(output, render); err != nil {
		return err
	}
	p.listAttached(file, named)
	p.advise(p.Stderr, result)
	return p.conclude(p.Stderr, result)
}
