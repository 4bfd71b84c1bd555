package seal

import (
	"bytes"
	"encoding/json"

	"tankcert/engine"
	"tankcert/engine/capacity"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// tablesFile is the attachment tables.json: the certificate's tables with their terms of use.
type tablesFile struct {
	Tanks []capacity.Tank `json:"tanks"`
}

// encodeTables returns nil for a result whose certificate has no tables.
func encodeTables(result *engine.Result) ([]byte, error) {
	tanks, err := result.Tanks()
	if err != nil || len(tanks) == 0 {
		return nil, err
	}
	return json.Marshal(tablesFile{tanks})
}

func decodeTables(content []byte) ([]capacity.Tank, error) {
	if content == nil {
		return nil, nil
	}
	var file tablesFile
	if err := json.Unmarshal(content, &file); err != nil {
		return nil, text.Errorf("文件所附的容量表无法读取：%s", "the attached tables cannot be read: %s", err)
	}
	return file.Tanks, nil
}

// Tanks returns the sealed tables. A notice or a ticket has none, and nor has any file that version 1.0.0 sealed.
func (s *Sealed) Tanks() ([]capacity.Tank, error) { return decodeTables(s.attached[s.Tables]) }

// CitesTruly reports whether a cited certificate's tables and last day are those sealed in its original.
func (s *Sealed) CitesTruly(cited Cited, original *Sealed) bool {
	tanks, err := original.Tanks()
	if err != nil {
		return false
	}
	issued, err := json.Marshal(tablesFile{tanks}) // as this version writes them, whichever sealed the original
	sameDay := original.ValidUntil == "" || cited.ValidUntil.Format(field.DateLayout) == original.ValidUntil
	return err == nil && sameDay && bytes.Equal(issued, s.attached[cited.Tables])
}

// TanksOf returns a result's tables as sealing would leave them: as rows, which depend on no formula.
func TanksOf(result *engine.Result) ([]capacity.Tank, error) {
	content, err := encodeTables(result)
	if err != nil {
		return nil, err
	}
	return decodeTables(content)
}
