package lab

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/store/archive"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates"
)

// Font is one that the lab has added, for the characters that the built-in fonts lack.
type Font struct {
	Digest string `json:"digest"`
	Name   string `json:"name"`
	File   string `json:"file"`
	Bytes  int    `json:"bytes"`
}

// MaxFontSize bounds the lab's fonts together, which are held in memory and are part of every backup.
const MaxFontSize = 96 << 20

const fontsSetting = "fonts"

func fontsOf(tx *archive.Tx) (fonts []Font, err error) {
	err = tx.Setting(fontsSetting, &fonts)
	return fonts, err
}

// Fonts lists the lab's fonts, in the order in which they are tried.
func (s Settings) Fonts(c Caller) ([]Font, error) { return archive.Read(c, s.Archive, fontsOf) }

// AddFont keeps a font in the archive. It needs an administrator.
func (s Settings) AddFont(c Caller, file string, content []byte) error {
	font, err := templates.ReadFont(content)
	if err != nil {
		return text.Errorf("%s：%s", "%s: %s", file, err)
	}
	added := Font{archive.Digest(content), cmp.Or(font.Name(), file), file, len(content)}
	return s.Update(c, archive.Administrator, func(tx *archive.Tx) error {
		fonts, err := fontsOf(tx)
		if err != nil {
			return err
		}
		size := added.Bytes
		for _, f := range fonts {
			if size += f.Bytes; f.Digest == added.Digest {
				return text.Errorf("字体“%s”已经添加过了", "the font “%s” has been added already", f.Name)
			}
		}
		if size > MaxFontSize {
			return text.Errorf("补充字体合计不能超过 %d MB；请先移除不用的字体",
				"the added fonts may take %d MB in all; first remove one that is not needed", MaxFontSize>>20)
		} else if _, err := tx.AddPicture(content); err != nil { // that table keeps any content by its digest
			return err
		}
		return saveFonts(tx, append(fonts, added), nil, added.Name)
	})
}

// RemoveFont takes a font out of use. What was issued with it holds its own copy of the characters.
func (s Settings) RemoveFont(c Caller, digest string) error {
	return s.Update(c, archive.Administrator, func(tx *archive.Tx) error {
		fonts, err := fontsOf(tx)
		if err != nil {
			return err
		}
		i := slices.IndexFunc(fonts, func(f Font) bool { return f.Digest == digest })
		if i < 0 {
			return fault.NotFound.Errorf("没有这个字体；它可能已被移除", "there is no such font; it may have been removed")
		} else if err := tx.RemovePicture(digest); err != nil {
			return err
		}
		name := fonts[i].Name
		return saveFonts(tx, slices.Delete(fonts, i, i+1), name, nil)
	})
}

// saveFonts stores the list, and notes in the trail the name of the font that has gone or come.
func saveFonts(tx *archive.Tx, fonts []Font, gone, come any) error {
	if err := tx.SetSetting(fontsSetting, fonts); err != nil {
		return err
	}
	return logChange(tx, archive.LabChanged, "", []field.Change{{At: "/font", From: gone, To: come}})
}

// parsedFonts holds the fonts that were last used, by their digests, so that an edit does not read them again.
var parsedFonts struct {
	sync.Mutex
	byDigest map[string]*templates.Font
}

// FontsIn returns the lab's fonts, to be used while a transaction lasts.
func FontsIn(tx *archive.Tx) templates.Fonts {
	return func() (fonts []*templates.Font, err error) {
		listed, err := fontsOf(tx)
		if err != nil {
			return nil, err
		}
		parsedFonts.Lock()
		defer parsedFonts.Unlock()
		used := map[string]*templates.Font{}
		for _, f := range listed {
			if used[f.Digest] = parsedFonts.byDigest[f.Digest]; used[f.Digest] == nil {
				if used[f.Digest], err = readFont(tx, f); err != nil {
					return nil, err
				}
			}
			fonts = append(fonts, used[f.Digest])
		}
		parsedFonts.byDigest = used
		return fonts, nil
	}
}

func readFont(tx *archive.Tx, f Font) (*templates.Font, error) {
	content, err := tx.Picture(f.Digest)
	if err != nil {
		return nil, err
	} else if archive.Digest(content) != f.Digest { // it could print another shape for a character
		return nil, fault.Storage.Errorf("档案中的字体“%s”已损坏；请移除它，再重新添加",
			"the archive's copy of the font “%s” is damaged; remove it, and add it again", f.Name)
	}
	return templates.ReadFont(content)
}

// FontsOf returns an archive's fonts, to be used outside any transaction.
func FontsOf(ctx context.Context, store *archive.Archive) templates.Fonts {
	return func() ([]*templates.Font, error) {
		return archive.Read(ctx, store, func(tx *archive.Tx) ([]*templates.Font, error) { return FontsIn(tx)() })
	}
}
