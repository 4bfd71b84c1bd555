package system

import (
	"path/filepath"
	"runtime"
	"slices"
	"unsafe"

	"golang.org/x/sys/windows"
)

// On adds the grant to a folder's access list, as icacls does with (OI)(CI). The folder's owner may do so.
func (g Grant) On(dir string) error {
	rights := windows.ACCESS_MASK(windows.FILE_GENERIC_READ | windows.FILE_GENERIC_EXECUTE)
	if g.Write {
		rights |= windows.FILE_GENERIC_WRITE | windows.DELETE
	}
	var entries []windows.EXPLICIT_ACCESS
	for _, name := range g.SIDs {
		sid, err := windows.StringToSid(name)
		if err != nil {
			return err
		}
		entries = append(entries, windows.EXPLICIT_ACCESS{
			AccessPermissions: rights, AccessMode: windows.GRANT_ACCESS,
			Inheritance: windows.SUB_CONTAINERS_AND_OBJECTS_INHERIT,
			Trustee: windows.TRUSTEE{
				TrusteeForm: windows.TRUSTEE_IS_SID, TrusteeValue: windows.TrusteeValueFromSID(sid),
			},
		})
		defer runtime.KeepAlive(sid) // the entry holds only its address
	}
	const part = windows.DACL_SECURITY_INFORMATION
	descriptor, err := windows.GetNamedSecurityInfo(dir, windows.SE_FILE_OBJECT, part)
	if err != nil {
		return err
	}
	list, _, err := descriptor.DACL()
	if err != nil || list == nil { // a folder without a list, as on a FAT drive, is open to all
		return nil //nolint:nilerr // the error says only that there is no list
	}
	if list, err = windows.ACLFromEntries(entries, list); err != nil {
		return err
	}
	return windows.SetNamedSecurityInfo(dir, windows.SE_FILE_OBJECT, part, nil, nil, list, nil)
}

// IsOn reports whether a folder's access list names each of the grant's accounts.
func (g Grant) IsOn(dir string) bool {
	descriptor, err := windows.GetNamedSecurityInfo(dir, windows.SE_FILE_OBJECT, windows.DACL_SECURITY_INFORMATION)
	if err != nil {
		return false
	}
	list, _, err := descriptor.DACL()
	if err != nil || list == nil {
		return false
	}
	allowed := map[string]bool{}
	for i := range uint32(list.AceCount) {
		var entry *windows.ACCESS_ALLOWED_ACE
		if windows.GetAce(list, i, &entry) == nil && entry.Header.AceType == windows.ACCESS_ALLOWED_ACE_TYPE {
			allowed[(*windows.SID)(unsafe.Pointer(&entry.SidStart)).String()] = true
		}
	}
	return !slices.ContainsFunc(g.SIDs, func(sid string) bool { return !allowed[sid] })
}

// Warn shows a message before the program has a window, and waits until it is closed.
func Warn(title, message string) {
	caption, words := windows.StringToUTF16Ptr(title), windows.StringToUTF16Ptr(message)
	_, _ = windows.MessageBox(0, words, caption, windows.MB_OK|windows.MB_ICONWARNING) // the fault log has it too
}

// WindowsBuild returns the true build, whatever the program's manifest says that it was made for.
func WindowsBuild() Build { return Build(windows.RtlGetVersion().BuildNumber) }

// IsRemoteDrive reports whether a path is on a drive letter that stands for a network share.
func IsRemoteDrive(path string) bool {
	root, err := windows.UTF16PtrFromString(filepath.VolumeName(path) + `\`)
	return err == nil && windows.GetDriveType(root) == windows.DRIVE_REMOTE
}

// SharedSettings returns the folder for what all logins share, or "" if Windows names none.
func SharedSettings() string {
	dir, _ := windows.KnownFolderPath(windows.FOLDERID_ProgramData, windows.KF_FLAG_DEFAULT)
	return dir
}
