package archive

import (
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
)

// eachBackup visits the backups in a folder that can be read, the latest first, each in a transaction of its own.
func eachBackup(ctx context.Context, dir string) iter.Seq2[Backup, *Tx] {
	return func(yield func(Backup, *Tx) bool) {
		backups, _ := Backups(dir) // a folder that cannot be read has nothing to offer
		for _, b := range backups {
			more := true
			_ = peruse(ctx, dir, filepath.Join(dir, backupsDir, b.Name), func(tx *Tx) error {
				more = yield(b, tx)
				return nil
			})
			if !more {
				return
			}
		}
	}
}

// FromBackups returns a certificate's PDF from the latest backup in the archive's folder that has it sound, or nil.
func (a *Archive) FromBackups(ctx context.Context, lost Given) []byte {
	for _, tx := range eachBackup(ctx, a.dir) {
		if pdf := tx.pdfOf(lost); pdf != nil {
			return pdf
		}
	}
	return nil
}

func (t *Tx) pdfOf(g Given) []byte {
	pdf, _ := t.PDF(g.Number) // it is nil if this database lacks it, or has it damaged
	if g.PDF != "" && g.PDF != Digest(pdf) {
		return nil
	}
	return pdf
}

// MendFromBackups puts right whatever of some damage the backups in the archive's folder have a sound copy of, and
// returns that.
func (a *Archive) MendFromBackups(ctx context.Context, by Actor, damage []Damage) (mended []Damage, err error) {
	for _, d := range damage {
		if d.Part != FilePart || !a.pool().holds(d.Digest) {
			continue
		} else if err := a.mendFile(ctx, by, d, a.pool()); err != nil {
			return mended, err
		}
		mended = append(mended, d)
	}
	for _, backup := range eachBackup(ctx, a.dir) {
		left := without(damage, mended)
		if len(left) == 0 {
			break
		}
		found, err := a.mendFromDatabase(ctx, by, left, backup)
		if mended = append(mended, found...); err != nil {
			return mended, err
		}
	}
	return mended, ctx.Err()
}

func (a *Archive) mendFile(ctx context.Context, by Actor, d Damage, from fs.FS) error {
	if err := copyFile(a.filePath(d.Digest), from, d.Digest); err != nil {
		return err
	}
	return a.mend(ctx, by, d, nil)
}

func without(all, some []Damage) []Damage {
	return slices.DeleteFunc(slices.Clone(all), func(d Damage) bool { return slices.Contains(some, d) })
}

func (a *Archive) mendFromDatabase(
	ctx context.Context, by Actor, damage []Damage, source *Tx,
) (mended []Damage, err error) {
	for _, d := range damage {
		content, _ := source.soundCopy(d) // a source may be damaged itself
		if content == nil {
			continue
		}
		if err := a.mend(ctx, by, d, content); err != nil {
			return mended, err
		}
		mended = append(mended, d)
	}
	return mended, nil
}

// MendFrom puts right whatever of some damage a file is a sound copy of, and returns that.
func (a *Archive) MendFrom(ctx context.Context, by Actor, damage []Damage, file io.ReadSeeker) ([]Damage, error) {
	digest, err := rewoundDigest(file)
	i := slices.IndexFunc(damage, func(d Damage) bool { return d.Digest == digest })
	if err != nil || i < 0 {
		return nil, err
	}
	var content []byte
	if damage[i].Part == FilePart {
		_, err = a.Store(file)
	} else {
		content, err = io.ReadAll(file)
	}
	if err == nil {
		err = a.mend(ctx, by, damage[i], content)
	}
	if err != nil {
		return nil, err
	}
	return damage[i : i+1], nil
}

// MendFromExport is [Archive.MendFrom] for a backup that was kept elsewhere: a ZIP, a database or a folder.
// It mends nothing from any other file.
func (a *Archive) MendFromExport(ctx context.Context, by Actor, damage []Damage, path string) ([]Damage, error) {
	source, err := unpack(a.dir, path)
	if errors.Is(err, errNotABackup) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	defer source.close()
	var mended []Damage
	for _, d := range damage {
		if d.Part != FilePart || folderWith(d.Digest, source.files) == nil {
			continue
		}
		if err := a.mendFile(ctx, by, d, source.files); err != nil {
			return mended, err
		}
		mended = append(mended, d)
	}
	_ = peruse(ctx, a.dir, source.path, func(tx *Tx) error { // if it is no database, it has nothing to offer
		var found []Damage
		found, err = a.mendFromDatabase(ctx, by, damage, tx)
		mended = append(mended, found...)
		return nil
	})
	return mended, err
}

// mend stores the sound content of a thing in the database, and notes the mend. A file has been stored by now.
func (a *Archive) mend(ctx context.Context, by Actor, d Damage, content []byte) error {
	err := a.Update(ctx, func(tx *Tx) error {
		tx.By = by
		if d.Part != FilePart {
			if err := tx.overwrite(d, content); err != nil {
				return err
			}
		}
		return tx.Log(Job{}, Mended, Detail{Text: cmp.Or(d.Name, d.Digest)})
	})
	if err == nil {
		a.met.remove(d.Digest)
	}
	return err
}

// overwrite is the one way past the triggers that freeze a certificate, and it can write only what was frozen.
func (t *Tx) overwrite(d Damage, content []byte) error {
	place := places[d.Part]
	var value any = string(content)
	switch {
	case Digest(content) != d.Digest:
		return &os.PathError{Op: "mend", Path: d.Name, Err: os.ErrInvalid}
	case d.Part == PicturePart:
		_, err := t.AddPicture(content)
		return err
	case d.Part == PDFPart:
		value = content
	}
	type trigger struct{ name, definition string }
	triggers, err := list(t, func(g *trigger) []any { return []any{&g.name, &g.definition} },
		"SELECT name, sql FROM sqlite_schema WHERE type = 'trigger' AND tbl_name = ?", place.table)
	for _, g := range triggers {
		err = errors.Join(err, t.exec("DROP TRIGGER "+quoted(g.name)))
	}
	err = errors.Join(err, t.exec("UPDATE "+place.table+" SET "+place.column+" = ?2 WHERE "+place.where, d.key, value))
	for _, g := range triggers {
		err = errors.Join(err, t.exec(g.definition))
	}
	return err
}
