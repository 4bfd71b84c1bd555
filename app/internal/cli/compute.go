package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"tankcert/app/internal/files/records"
	"tankcert/app/internal/files/report"
	"tankcert/engine"
)

func (p *program) computeCommand() *cobra.Command {
	var asJSON bool
	command := &cobra.Command{
		Use:     "compute RECORD",
		Short:   p.t("计算一份记录，列出结果和检查发现", "Compute a record, and list its results and findings"),
		Example: "  tankcert compute G-101.json\n  tankcert compute G-101.json --json",
		Args:    oneRecord,
		RunE: func(command *cobra.Command, args []string) error {
			_, result, err := p.compute(args[0])
			if err != nil {
				return err
			}
			p.warnOfUnprintable(command.Context(), result)
			if !asJSON {
				return p.printResult(result)
			}
			encoder := json.NewEncoder(p.Stdout)
			encoder.SetEscapeHTML(false)
			if err := encoder.Encode(report.Of(result, p.Lang)); err != nil {
				return err
			}
			return p.conclude(io.Discard, result)
		},
	}
	command.Flags().BoolVar(&asJSON, "json", false,
		p.t("以 JSON 输出，含全部计算步骤", "print JSON, with every step of the working"))
	return command
}

// compute reads and computes a record, which must be sound.
func (p *program) compute(path string) (*records.File, *engine.Result, error) {
	file, err := p.open(path)
	if err != nil {
		return nil, nil, err
	}
	file.FollowLinks()
	result := file.Compute()
	return file, result, file.Err(result)
}

func (p *program) printSummary(r *engine.Result) {
	colon := p.t("：", ": ")
	fmt.Fprintf(p.Stdout, "%s %s (%s)\n", r.Edition.Subject.In(p.Lang), r.Job.TankNo, r.Edition.Code)
	for _, f := range r.Summary {
		for _, n := range append(f.Value.All(), f.List...) {
			if step, ok := r.Step(n.From); ok {
				overridden := strings.Repeat(" *", min(len(step.RestsOn), 1))
				fmt.Fprintln(p.Stdout, "  "+step.Title().In(p.Lang)+colon+step.Quantity(n.N)+overridden)
			}
		}
	}
	fmt.Fprintln(p.Stdout, p.t("结论", "Verdict")+colon+r.Conclusion().In(p.Lang))
	p.advise(p.Stdout, r)
}

// advise recommends a calibration, and says how a record asks for one.
func (p *program) advise(w io.Writer, r *engine.Result) {
	if advice := r.Advice(); !advice.IsZero() {
		fmt.Fprintln(w, advice.In(p.Lang), `("verification": "calibration")`)
	}
}

// printResult puts the doubts before the figures that they bear on.
func (p *program) printResult(r *engine.Result) error {
	findings, doubts := report.Findings(r, p.Lang), len(r.OpenDoubts())
	p.printFindings(p.Stdout, findings[:doubts])
	p.printSummary(r)
	p.printFindings(p.Stdout, findings[doubts:])
	keys, colon := r.KeyReadings(), p.t("：", ": ")
	if len(keys.Listed) > 0 {
		fmt.Fprintln(p.Stdout, p.t("关键读数，请对照原始记录逐项核对：", "Key readings, to be checked against the field book:"))
	}
	for _, k := range keys.Listed {
		fmt.Fprintln(p.Stdout, "  "+r.Describe(k.At).In(p.Lang)+colon+k.Text.In(p.Lang))
	}
	if keys.Unlisted > 0 {
		fmt.Fprintf(p.Stdout, p.t("  另有 %d 项影响较小，未列出\n", "  and %d more that risk less\n"), keys.Unlisted)
	}
	return p.conclude(io.Discard, r)
}

func (p *program) printFindings(w io.Writer, findings []report.Finding) {
	for _, f := range findings {
		if f.At.InRecord() && !strings.Contains(f.Message, f.Place) {
			f.Message += " (" + f.Place + ")"
		}
		fmt.Fprintf(w, "[%s] %s\n", strings.TrimSpace(f.Grade().In(p.Lang)+" "+f.Clause), f.Message)
	}
}

// conclude prints the findings, and returns errFindings if any of them stops a certificate.
func (p *program) conclude(w io.Writer, r *engine.Result) error {
	p.printFindings(w, report.Findings(r, p.Lang))
	if !r.Verdict().Usable() {
		return errFindings
	}
	return nil
}
