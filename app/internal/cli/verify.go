package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"
	"unicode"

	"github.com/spf13/cobra"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/files/records"
	"tankcert/app/internal/signing/seal"
	"tankcert/app/internal/signing/trust"
	"tankcert/app/internal/signing/verify"
	"tankcert/app/internal/store/archive"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// verifyOptions are the flags that say what is asked of a file.
type verifyOptions struct {
	trusted, names []string
	issuedOnly     bool
}

func (p *program) verifyCommand() *cobra.Command {
	var options verifyOptions
	var asJSON bool
	command := &cobra.Command{
		Use: "verify FILE.pdf",
		Short: p.t("验证证书：是否被改动、由谁签发、复算是否相符",
			"Check that a certificate is intact, who signed it, and that it recomputes"),
		Long: p.t("验证证书的 PDF：文件是否完整、由谁签发，并按所附的记录复算。\n\n"+
			"退出状态：0 可信机构签发的证书，或页面与记录相符的草稿（加 --issued-only 则草稿为 1）；1 被改动或无法验证；"+
			"3 还不能采信，如签名者未知、密钥已停用、已被代替，或草稿的页面未能核对。",
			"Check that a certificate's PDF is intact and who signed it, "+
				"and recompute it from the attached record.\n\n"+
				"Exit status: 0 issued by a trusted signer, or a draft whose pages follow from its record "+
				"(1 with --issued-only); 1 changed, or not verifiable; 3 not to be relied on, as with an unknown "+
				"signer, a retired key, a replaced certificate or a draft whose pages could not be compared."),
		Example: "  tankcert verify G-101.pdf\n  tankcert verify G-101.pdf --trust lab.crt --issued-only",
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return text.Errorf("需要一个 PDF 文件，给出了 %d 个", "one PDF is needed, and %d were given", len(args))
			} else if len(options.names) > 0 && len(options.trusted) == 0 {
				return text.Errorf("--trust-as 须与 --trust 一起使用", "--trust-as needs --trust")
			}
			return nil
		},
		RunE: func(command *cobra.Command, args []string) error {
			found, err := p.verify(command.Context(), args[0], options)
			if err != nil {
				return err
			}
			if asJSON {
				err = json.NewEncoder(p.Stdout).Encode(found)
			} else {
				p.printVerification(found)
			}
			switch found.Outcome {
			case verify.Failed:
				return text.Errorf("%s 未通过验证", "%s fails verification", args[0])
			case verify.Doubtful:
				return errFindings
			}
			return err
		},
	}
	command.Flags().StringArrayVar(&options.trusted, "trust", nil,
		p.t("信任此文件中的数字证书（PEM 或 DER）", "trust the digital certificates in this file (PEM or DER)"))
	command.Flags().StringArrayVar(&options.names, "trust-as", nil,
		p.t("允许 --trust 中的密钥也以此机构名称签发", "let the keys of --trust sign in this lab's name too"))
	command.Flags().BoolVar(&options.issuedOnly, "issued-only", false,
		p.t("只接受已签发的文件，草稿按未通过处理", "accept only an issued file, and fail a draft"))
	command.Flags().BoolVar(&asJSON, "json", false, p.t("以 JSON 输出", "print JSON"))
	return command
}

func (p *program) verify(ctx context.Context, path string, asked verifyOptions) (found verify.Verification, err error) {
	request := verify.Request{
		Lang: p.Lang, Today: time.Now(), Folder: os.DirFS(filepath.Dir(path)), IssuedOnly: asked.issuedOnly,
	}
	if request.PDF, err = records.ReadAtMost(path, seal.MaxFileSize); err != nil {
		return found, err
	}
	for _, name := range asked.trusted {
		content, err := records.ReadFile(name)
		if err != nil {
			return found, err
		}
		keys, err := trust.Parse(content)
		if err != nil {
			return found, text.Errorf("%s：%s", "%s: %s", name, err)
		}
		for _, key := range keys {
			key.OtherNames = asked.names
			request.Trusted = append(request.Trusted, key)
		}
	}
	if dir, err := p.archiveDir(); err == nil {
		if request.Archive, err = archive.Consult(ctx, dir); err == nil {
			defer request.Archive.Close()
		} else if p.dataDir != "" || !errors.Is(err, os.ErrNotExist) { // a client has no archive, and needs none
			request.ArchiveFault = err
		}
	} else if errors.Is(err, fault.Storage) { // a folder was chosen, and cannot be had
		request.ArchiveFault = err
	}
	return verify.PDF(ctx, request), nil
}

func (p *program) printVerification(found verify.Verification) {
	colon := p.t("：", ": ")
	fmt.Fprintln(p.Stdout, found.Headline)
	for _, line := range found.Particulars {
		fmt.Fprintln(p.Stdout, "  "+line.Label+colon+indented(line.Value))
	}
	for _, check := range found.Checks {
		grade := field.LabelOf(check.Grade).In(p.Lang)
		fmt.Fprintf(p.Stdout, "[%s] %s%s%s\n", grade, check.Title, colon, indented(check.Message))
	}
}

// indented keeps a stranger's text from passing for a line of the report, or steering the terminal.
func indented(s string) string {
	return strings.ReplaceAll(strings.Map(func(r rune) rune {
		if r != '\n' && unicode.IsControl(r) {
			return ' '
		}
		return r
	}, s), "\n", "\n      ")
}
