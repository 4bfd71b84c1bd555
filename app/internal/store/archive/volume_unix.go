//go:build unix

package archive

import "syscall"

// sameVolume compares the devices that two files lie on.
func sameVolume(a, b string) bool {
	var first, second syscall.Stat_t
	return syscall.Stat(a, &first) == nil && syscall.Stat(b, &second) == nil && first.Dev == second.Dev
}
