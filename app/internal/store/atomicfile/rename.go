package atomicfile

import (
	"os"
	"time"
)

// Rename is os.Rename, but waits a few seconds for a file that another program holds. On Windows a virus scanner or
// the search indexer opens a file as soon as it is written, and until it lets go the file cannot be moved or replaced.
func Rename(from, to string) error {
	return whileHeld(func() error { return os.Rename(from, to) }, isHeld, time.Sleep)
}

// The pause between attempts doubles from the first to the last, which makes about five seconds in all.
const firstPause, lastPause = 10 * time.Millisecond, 2560 * time.Millisecond

func whileHeld(attempt func() error, held func(error) bool, sleep func(time.Duration)) error {
	err := attempt()
	for pause := firstPause; held(err) && pause <= lastPause; pause *= 2 {
		sleep(pause)
		err = attempt()
	}
	return err
}
