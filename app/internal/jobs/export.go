package jobs

import (
	"io"
	"strings"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/files/records"
	"tankcert/app/internal/files/tablefile"
	"tankcert/app/internal/lab"
	"tankcert/engine"
	"tankcert/engine/capacity"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates"
)

// issueOf returns the number and the signers that a job was issued with, or nil for a draft.
func (p Printer) issueOf(c lab.Caller, id int64) (*templates.Issue, error) {
	issue, err := p.copyOf(c, id)
	if issue != nil && issue.ReplacedBy != "" {
		return nil, fault.WrongState.Errorf("证书 %s 已被 %s 代替；请从后者导出",
			"certificate %s has been replaced by %s; export from that one", issue.Number, issue.ReplacedBy)
	}
	return issue, err
}

// exportable lists the tanks whose tables can be exported. A tank that fails has none, as its notice has none.
func exportable(r *engine.Result) []string {
	verdict := r.Verdict()
	if verdict == engine.Incomplete || verdict == engine.Nonconforming || r.Job.Verification == engine.InUse {
		return nil
	}
	return r.TableNames()
}

// ExportTable writes a tank's table at every millimetre as "csv" or "xlsx", for a gauging system, and returns a name
// for the file. A ship's is for an even keel.
func (p Printer) ExportTable(c lab.Caller, out io.Writer, job int64, tank, format string) (name string, err error) {
	_, r, err := p.Computed(c, job)
	if err != nil {
		return "", err
	}
	issue, err := p.issueOf(c, job)
	if err != nil {
		return "", err
	}
	table, err := r.Table(capacity.Query{Tank: tank})
	if err != nil {
		return "", err
	} else if exportable(r) == nil {
		return "", text.Errorf("不合格的罐不得用于计量，没有容量表", "a tank that fails must not be gauged, and has no table")
	}
	what, status := text.New("毫米容量表（草稿）", "Draft table at 1 mm"), "草稿，未经签发 DRAFT, not issued"
	if issue != nil {
		what, status = text.New("毫米容量表", "Table at 1 mm"), "已签发 Issued"
	}
	titled := r.Job
	titled.TankNo += " " + tank
	name = FileName(titled, what.In(c.Lang), format)
	switch format {
	case "csv":
		return name, tablefile.WriteCSV(out, table)
	case "xlsx":
		return name, tablefile.WriteXLSX(out, table, aboutTable(r, titled.TankNo, status))
	}
	return "", text.Errorf("不支持输出为“%s”格式；可用的有：csv、xlsx",
		"the format “%s” is not supported; these are: csv, xlsx", format)
}

func aboutTable(r *engine.Result, tank, status string) [][2]string {
	verdict, basis := field.LabelOf(r.Verdict()), [2]string{"依据 Regulation", r.Edition.Code}
	if r.Job.Verification == engine.Calibration {
		basis = [2]string{"校准依据 Method", r.Job.Commission.MethodCode}
	}
	return [][2]string{
		{"状态 Status", status},
		{"罐号（船名、舱名）Tank", strings.TrimSpace(tank)},
		{"证书编号 Certificate no.", r.Job.CertificateNo},
		basis,
		{"结论 Conclusion", verdict.ZH + " " + verdict.EN},
		{"记录摘要 Record digest", templates.ShortDigest(r.Edition.Decl.Format(r.Record))},
		{"说明 Note", "20 ℃ 时的容量；各项修正和使用限制见证书。" +
			"Volumes at 20 ℃; see the certificate for corrections and limits of use."},
	}
}

// Export writes a job's record, or blank sheets for its methods, and returns the file's name.
func (p Printer) Export(
	c lab.Caller, out io.Writer, job int64, format records.Format, blank bool,
) (name string, err error) {
	file, r, err := p.Computed(c, job)
	if err != nil {
		return "", err
	}
	what, write := r.Job.Verification.WordedText(text.New("检定记录", "Record")), file.Write
	if blank {
		what, write = text.New("空白记录表", "Blank record"), file.WriteBlank
	}
	return FileName(r.Job, what.In(c.Lang), string(format)), write(out, format, c.Lang)
}
