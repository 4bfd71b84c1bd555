//go:build !windows

package atomicfile

// isHeld is never true here, where an open file can be renamed.
func isHeld(error) bool { return false }
