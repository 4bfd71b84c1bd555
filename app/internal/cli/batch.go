package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"tankcert/app/internal/files/records"
	"tankcert/engine/text"
	"tankcert/templates"
)

// batch writes a document for each record into a folder. A bad record outranks a finding in the exit status.
func (p *program) batch(ctx context.Context, args []string, folder string, request templates.Request) error {
	inputs, err := recordsIn(args)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return text.Errorf("无法建立文件夹：%s", "cannot make the folder: %s", err)
	}
	var failed, flagged []text.Text
	for i, name := range outputNames(inputs, request.Format) {
		if ctx.Err() != nil {
			return text.Errorf("已中止；还有 %d 份记录没有处理", "stopped, with %d record(s) still to do", len(inputs)-i)
		}
		output := filepath.Join(folder, name)
		fmt.Fprintf(p.Stderr, "[%d/%d] %s\n", i+1, len(inputs), inputs[i])
		err := errOverwrites(output)
		if !slices.ContainsFunc(inputs, func(input string) bool { return sameFile(input, output) }) {
			err = p.certificate(ctx, inputs[i], output, request)
		}
		if errors.Is(err, errFindings) {
			flagged = append(flagged, text.Plain(inputs[i]))
		} else if err != nil {
			failed = append(failed, text.Plain("\n%s\n%s").With(inputs[i], err))
			continue
		}
		fmt.Fprintln(p.Stdout, output)
	}
	tally := text.New("共 %d 份记录，已生成 %d 份", "Records: %d; written: %d").With(len(inputs), len(inputs)-len(failed))
	fmt.Fprintln(p.Stderr, tally.In(p.Lang))
	if len(flagged) > 0 {
		list := text.New("需复测或不合格：%s", "To be remeasured, or nonconforming: %s").With(text.List(flagged))
		fmt.Fprintln(p.Stderr, list.In(p.Lang))
	}
	switch {
	case len(failed) > 0:
		return text.Errorf("以下记录有误，没有生成：%s",
			"These are faulty, and were not written:%s", text.Join(failed, text.Plain("\n")))
	case len(flagged) > 0:
		return errFindings
	}
	return nil
}

// recordsIn replaces each folder by the records in it, leaving out hidden files and Excel's lock files.
func recordsIn(args []string) ([]string, error) {
	var paths []string
	for _, arg := range args {
		if !isFolder(arg) {
			paths = append(paths, arg)
			continue
		}
		entries, err := os.ReadDir(arg)
		if err != nil {
			return nil, text.Errorf("无法读取文件夹：%s", "cannot read the folder: %s", err)
		}
		for _, entry := range entries {
			name := entry.Name()
			if records.HasExtension(name) && !entry.IsDir() && !strings.ContainsAny(name[:1], ".~") {
				paths = append(paths, filepath.Join(arg, name))
			}
		}
	}
	if len(paths) == 0 {
		return nil, text.Errorf("文件夹中没有记录文件（%s）",
			"there are no records (%s) in the folder", strings.Join(records.Extensions, " "))
	}
	return paths, nil
}

// outputNames names each output after its record, and numbers those that would otherwise be one file on Windows.
func outputNames(inputs []string, format templates.Format) []string {
	names, taken := make([]string, len(inputs)), map[string]bool{}
	for i, input := range inputs {
		stem := strings.TrimSuffix(filepath.Base(input), filepath.Ext(input))
		names[i] = fmt.Sprintf("%s.%s", stem, format)
		for n := 2; taken[strings.ToLower(names[i])]; n++ {
			names[i] = fmt.Sprintf("%s (%d).%s", stem, n, format)
		}
		taken[strings.ToLower(names[i])] = true
	}
	return names
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func sameFile(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	return errFirst == nil && errSecond == nil && os.SameFile(first, second)
}

func errOverwrites(output string) error {
	return text.Errorf("写入 %s 会覆盖原始记录；请换一个输出位置",
		"writing %s would overwrite a record; choose another place for the output", output)
}
