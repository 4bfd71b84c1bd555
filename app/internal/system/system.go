// Package system asks Windows for what only it has: access rights, kinds of drive, a message box and its own version.
// Elsewhere these do nothing.
package system

// Grant lets some accounts into a folder and all that it holds.
type Grant struct {
	// SIDs are the accounts' security identifiers, which are the same in every language.
	SIDs []string
	// Write allows changing, adding and deleting files. Without it they can only be read and run.
	Write bool
}

var (
	// AllLogins lets everyone who signs in to the computer work in a folder.
	AllLogins = Grant{SIDs: []string{"S-1-5-32-545"}, Write: true}
	// AppContainers lets sandboxed processes run from a folder: all application packages, and the restricted ones.
	AppContainers = Grant{SIDs: []string{"S-1-15-2-1", "S-1-15-2-2"}}
)

// Build is the number of a release of Windows 10 or 11. It is zero on any other system.
type Build uint32

// RunsWebView2 reports whether Microsoft supports WebView2 there: from version 1709, and in the two older releases
// that have long-term editions.
func (b Build) RunsWebView2() bool {
	const longTerm2015, longTerm2016, version1709 = 10240, 14393, 16299
	return b == 0 || b == longTerm2015 || b == longTerm2016 || b >= version1709
}

// IsWindows10 tells it from Windows 11, which gives itself the same version number.
func (b Build) IsWindows10() bool {
	const firstOfWindows11 = 22000
	return b > 0 && b < firstOfWindows11
}
