package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"

	"tankcert/app/internal/lab"
	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/templates"
)

// fonts returns those that the lab has added to its archive. Without an archive there are none.
func (p *program) fonts(ctx context.Context) templates.Fonts {
	return func() ([]*templates.Font, error) {
		dir, err := p.archiveDir()
		if err != nil {
			return nil, err
		}
		store, err := archive.Consult(ctx, dir)
		if errors.Is(err, fs.ErrNotExist) {
			return nil, nil
		} else if err != nil {
			return nil, err
		}
		defer store.Close()
		return lab.FontsOf(ctx, store)()
	}
}

// warnOfUnprintable names the texts that would stop the record's documents.
func (p *program) warnOfUnprintable(ctx context.Context, r *engine.Result) {
	for _, fault := range p.fonts(ctx).Unprintable(r) {
		fmt.Fprintln(p.Stderr, r.Describe(fault.At).In(p.Lang)+p.t("：", ": ")+fault.Message.In(p.Lang))
	}
}
