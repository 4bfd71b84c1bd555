package seal

import (
	"bytes"
	"context"
	"io/fs"
	"slices"
	"testing/fstest"
	"time"

	"tankcert/app/internal/files/records"
	"tankcert/app/internal/release"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Recomputation is what the attached record comes to now.
type Recomputation struct {
	// Result is nil if something is Lacking.
	Result *engine.Result
	// Lacking names what the calculation needs, and is neither attached nor to be found.
	Lacking []text.Text
	// Differences are between the sealed results and Result's.
	Differences []text.Text
	// LastDay is the certificate's, or empty. It is known even if the record cannot be computed.
	LastDay string
	// LastDayUnknown is set if it was not sealed, and the record is not one that this program can read.
	LastDayUnknown bool

	files *enclosed
}

// enclosed opens what a sealed record names.
type enclosed struct {
	*Sealed
	// found opens the files that are not attached, by the names that the record gives them.
	found map[string]func() (fs.File, error)
}

func (e *enclosed) Open(name string) (fs.File, error) {
	if open, ok := e.found[name]; ok {
		return open()
	}
	i := slices.IndexFunc(e.Files, func(f NamedFile) bool { return f.Name == name && f.Attachment != "" })
	if i < 0 {
		return nil, fs.ErrNotExist
	}
	// The time keeps a scan from being taken for one that was read before.
	return fstest.MapFS{"file": {Data: e.attached[e.Files[i].Digest], ModTime: time.Now()}}.Open("file")
}

// Certificate returns one that the sealed record cites, as it stood when the file was sealed.
func (s *Sealed) Certificate(number string) (engine.Certificate, error) {
	i := slices.IndexFunc(s.Certificates, func(c Cited) bool { return c.Number == number })
	if i < 0 {
		return engine.Certificate{}, text.Errorf("文件中没有附证书 %s 的记录",
			"the record of certificate %s is not attached", number)
	}
	cited := s.Certificates[i]
	file, err := records.Parse(number, s.attached[cited.Record])
	if err != nil {
		return engine.Certificate{}, err
	}
	certificate := engine.Certificate{ValidUntil: cited.ValidUntil, ReplacedBy: cited.ReplacedBy}
	if cited.Tables == "" {
		certificate.Result = file.Compute()
		return certificate, nil
	}
	tanks, err := decodeTables(s.attached[cited.Tables])
	certificate.Result = file.Edition.AsIssued(file.Record, &engine.Issued{Verdict: engine.Conforming, Tanks: tanks})
	return certificate, err
}

// Lacking reports whether the cited certificate's tables can be had neither from the file nor from its record alone.
func (c Cited) Lacking() bool { return c.NeedsFiles && c.Tables == "" }

// find looks for a file that was too large to attach, and takes only one with the sealed digest.
func (e *enclosed) find(wanted NamedFile, folders []fs.FS) bool {
	for _, folder := range folders {
		for _, name := range []string{wanted.Digest, baseName(wanted.Name)} {
			info, err := fs.Stat(folder, name)
			if err != nil || !info.Mode().IsRegular() || info.Size() != wanted.Size {
				continue
			}
			if file, _, err := readNamed(folder, name, 0); err == nil && file.Digest == wanted.Digest {
				e.found[wanted.Name] = func() (fs.File, error) { return folder.Open(name) }
				return true
			}
		}
	}
	return false
}

// Recompute works through the attached record. Files too large to attach are looked for in the folders, by name or
// by digest.
func (s *Sealed) Recompute(folders ...fs.FS) (Recomputation, error) {
	r := Recomputation{files: &enclosed{s, map[string]func() (fs.File, error){}}, LastDay: s.ValidUntil}
	file, err := records.Parse(recordName, s.RecordFile())
	if err != nil {
		r.LastDayUnknown = s.Program == firstRelease
		return r, err
	}
	for _, named := range s.Files {
		if named.Attachment == "" && !r.files.find(named, folders) {
			lacking := text.New("文件 %s（%s，SHA-256 %.16s…）", "the file %s (%s, SHA-256 %.16s…)").
				With(baseName(named.Name), named.Bulk(), named.Digest)
			r.Lacking = append(r.Lacking, lacking)
		}
	}
	for _, cited := range s.Certificates {
		if cited.Lacking() {
			lacking := text.New("证书 %s 的测点文件", "the point files of certificate %s").With(cited.Number)
			r.Lacking = append(r.Lacking, lacking)
		}
	}
	file.Files, file.Certificates = r.files, r.files
	result := file.Compute()
	// Version 1.0.0 sealed no last day. It follows from the job alone, whatever else is lacking.
	if r.LastDay == "" && s.Results.Verdict != engine.Nonconforming && !result.ValidUntil.IsZero() {
		r.LastDay = result.ValidUntil.Format(field.DateLayout)
	}
	switch err := result.Err(); {
	case err == nil: // what is lacking, if anything, is only printed
		r.Result, r.Differences = result, s.Differences(result)
	case len(r.Lacking) == 0:
		return r, err
	}
	return r, nil
}

// SameProgram reports whether this very program sealed the file, and so would write the same bytes.
func (s *Sealed) SameProgram() bool {
	return s.Program == release.Version && s.Build == release.Build()
}

// Versions names the program that sealed the file, and this one. Where one version is two builds, it names those.
func (s *Sealed) Versions() (theirs, ours string) {
	if s.Program != release.Version || s.Build == release.Build() {
		return s.Program, release.Version
	}
	return s.Program + " (" + s.Build + ")", release.Version + " (" + release.Build() + ")"
}

// Reprints reports whether a draft, printed and sealed again from its record, is the same file. Nobody vouches for a
// draft, so only this ties its pages, its manifest and its attachments to the record.
func (s *Sealed) Reprints(ctx context.Context, r Recomputation) (bool, error) {
	var proof proof = checksum{}
	if s.Program == firstRelease {
		proof = firstReleaseChecksum{}
	}
	form, err := s.form()
	if err != nil {
		return false, err
	}
	again, err := write(ctx, r.Result, Request{Files: r.files, Form: form}, proof, func(m *Manifest) {
		if !s.SameProgram() { // it may report other figures beside the printed ones, which [Sealed.Differences] checks
			m.Program, m.Build, m.Results.Summary = s.Program, s.Build, s.Results.Summary
		}
		if s.Program == firstRelease {
			m.cutToFirstRelease()
		}
	})
	return bytes.Equal(again, s.file), err
}
