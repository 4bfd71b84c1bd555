//go:build !windows

package system

// On does nothing here, where an administrator sets a shared folder's group.
func (Grant) On(string) error { return nil }

// IsOn reports true, as no grant is needed.
func (Grant) IsOn(string) bool { return true }

// Warn does nothing, as only Windows gives cause for it.
func Warn(_, _ string) {}

// WindowsBuild returns zero.
func WindowsBuild() Build { return 0 }

// IsRemoteDrive reports false, as there are no drive letters.
func IsRemoteDrive(string) bool { return false }

// SharedSettings returns "": no folder can be written by every login.
func SharedSettings() string { return "" }
