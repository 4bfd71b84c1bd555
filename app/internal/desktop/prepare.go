package desktop

import (
	"tankcert/app/internal/system"
	"tankcert/engine/text"
)

// access is what a fixed runtime's folder must allow.
type access interface {
	IsOn(dir string) bool
	On(dir string) error
}

// prepareWindows does what must be done before WebView2 starts, and says why the window may fail, if it may.
//
// From version 120 WebView2 draws pages in an app container. On Windows 10 that cannot read a fixed runtime until it
// is let in, and the window crashes.
func prepareWindows(build system.Build, fixed string, containers access) text.Text {
	if !build.RunsWebView2() {
		return text.New("此 Windows 版本（内部版本 %d）太旧，窗口可能打不开。请更新到 Windows 10 1709 或更高版本。",
			"This Windows (build %d) is too old, and the window may not open. Update it to Windows 10 1709 or later.",
		).With(build)
	}
	if fixed == "" || !build.IsWindows10() || containers.IsOn(fixed) {
		return text.Text{}
	}
	if err := containers.On(fixed); err != nil {
		return text.New("无法为文件夹 %s 设置访问权限（%s），窗口可能打不开。请以管理员身份运行本程序一次，或按 WebView2.txt 中的说明设置。",
			"Access to the folder %s cannot be granted (%s), and the window may not open. "+
				"Run this program once as an administrator, or follow WebView2.txt.").With(fixed, err)
	}
	return text.Text{}
}
