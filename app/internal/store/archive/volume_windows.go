package archive

import (
	"path/filepath"
	"strings"
)

// sameVolume compares two paths' drive letters or shares.
func sameVolume(a, b string) bool {
	a, errA := filepath.Abs(a)
	b, errB := filepath.Abs(b)
	return errA == nil && errB == nil && strings.EqualFold(filepath.VolumeName(a), filepath.VolumeName(b))
}
