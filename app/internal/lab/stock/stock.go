// Package stock keeps the offset with which this PC's printer prints onto pre-printed paper. It belongs to the printer
// and not to the lab, so it is kept with the login's settings, and no backup takes it to another PC.
package stock

import (
	"encoding/json"
	"errors"
	"io/fs"
	"math"
	"os"
	"path/filepath"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/store/atomicfile"
	"tankcert/app/internal/store/location"
	"tankcert/engine/text"
)

// Offset is how far each page is moved, in millimetres.
type Offset struct {
	Right float64 `json:"right"`
	Down  float64 `json:"down"`
}

// Check refuses an offset beyond the test page's scales.
func (o Offset) Check() error {
	const most = 15
	if math.Abs(o.Right) <= most && math.Abs(o.Down) <= most {
		return nil
	}
	return text.Errorf("偏移应在 ±%d mm 之内；相差更大时，请检查打印机的纸张大小和缩放",
		"an offset is within ±%d mm; if it is further out, check the printer's paper size and scaling", most)
}

func path() (string, error) {
	places, err := location.Usual()
	return filepath.Join(places.Login, "printer-offset.json"), err
}

// Load returns the offset that was saved, or else none.
func Load() (o Offset, err error) {
	file, err := path()
	var content []byte
	if err == nil {
		content, err = os.ReadFile(file)
	}
	if errors.Is(err, fs.ErrNotExist) {
		return o, nil
	} else if err == nil {
		err = errors.Join(json.Unmarshal(content, &o), o.Check())
	}
	if err != nil {
		return Offset{}, fault.Storage.Errorf("无法读取打印偏移，请重新填写：%s",
			"the printer's offset cannot be read; enter it again: %s", err)
	}
	return o, nil
}

// Save keeps the offset.
func (o Offset) Save() error {
	if err := o.Check(); err != nil {
		return err
	}
	file, err := path()
	if err == nil {
		err = os.MkdirAll(filepath.Dir(file), 0o700)
	}
	if err != nil {
		return fault.Storage.Errorf("无法保存打印偏移：%s", "the printer's offset cannot be saved: %s", err)
	}
	content, _ := json.Marshal(o) // two finite numbers
	return atomicfile.WriteBytes(file, content)
}
