// Package atomicfile writes a file whole or not at all.
package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"tankcert/app/internal/fault"
)

// Write puts what fill writes at path.
// If anything fails, a file that was there before is untouched and no other is left.
func Write(path string, fill func(io.Writer) error) error {
	draftPath := filepath.Join(filepath.Dir(path), ".tankcert-"+rand.Text())
	draft, err := os.OpenFile(draftPath, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return cannotWrite(path, err)
	}
	defer os.Remove(draftPath)
	defer draft.Close()
	buffered := bufio.NewWriter(draft)
	if err := fill(buffered); err != nil {
		if buffered.Flush() != nil { // the fault was the disk's
			return cannotWrite(path, err)
		}
		return err
	}
	rename := func() error { return Rename(draftPath, path) }
	for _, step := range []func() error{buffered.Flush, draft.Sync, draft.Close, rename} {
		if err := step(); err != nil {
			return cannotWrite(path, err)
		}
	}
	return nil
}

// WriteBytes is Write for content that is at hand.
func WriteBytes(path string, data []byte) error {
	return Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

func cannotWrite(path string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return fault.Storage.Errorf("无法写入 %s：文件夹不存在", "cannot write %s: the folder does not exist", path)
	}
	if cause := errors.Unwrap(err); cause != nil { // without the draft's name, which means nothing to the user
		err = cause
	}
	return fault.Storage.Errorf("无法写入 %s（%s）；请确认该文件没有被其他程序打开、文件夹可写且磁盘未满",
		"cannot write %s (%s); see that no other program has it open, "+
			"that the folder is writable and that the disk has room",
		path, err)
}
