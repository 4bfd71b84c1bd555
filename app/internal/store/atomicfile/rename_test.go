package atomicfile

import (
	"errors"
	"io/fs"
	"testing"
	"time"
)

func TestARenameWaitsOnlyWhileTheFileIsHeld(t *testing.T) {
	errHeld := errors.New("held by a scanner")
	for name, c := range map[string]struct {
		heldFor, leastWait, mostWait time.Duration
		then, want                   error
	}{
		"free":          {},
		"scanned":       {heldFor: time.Second, leastWait: time.Second, mostWait: 2 * time.Second},
		"open in Excel": {heldFor: time.Hour, leastWait: 4 * time.Second, mostWait: 6 * time.Second, want: errHeld},
		"missing":       {then: fs.ErrNotExist, want: fs.ErrNotExist},
	} {
		var waited time.Duration
		attempt := func() error {
			if waited < c.heldFor {
				return errHeld
			}
			return c.then
		}
		held := func(err error) bool { return errors.Is(err, errHeld) }
		err := whileHeld(attempt, held, func(pause time.Duration) { waited += pause })
		if !errors.Is(err, c.want) || waited < c.leastWait || waited > c.mostWait {
			t.Errorf("%s: got %v after %v", name, err, waited)
		}
	}
}
