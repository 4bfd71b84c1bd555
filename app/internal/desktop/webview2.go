//go:build desktop

package desktop

import (
	"os"
	"path/filepath"

	"github.com/wailsapp/wails/v2/pkg/options/windows"

	"tankcert/engine/text"
)

// fixedRuntime returns the folder of the WebView2 runtime that lies beside the program, or "".
func fixedRuntime() string {
	program, err := os.Executable()
	if err != nil {
		return ""
	}
	fixed := filepath.Join(filepath.Dir(program), "webview2")
	if _, err := os.Stat(filepath.Join(fixed, "msedgewebview2.exe")); err != nil {
		return ""
	}
	return fixed
}

// windowsOptions uses a fixed WebView2 runtime if there is one, and tells an offline PC how to get one.
func windowsOptions(lang text.Lang, fixed string) *windows.Options {
	missing := text.New(`本程序的窗口需要 Microsoft Edge WebView2 运行时，此电脑上没有找到可用的版本。

请在能上网的电脑上打开 developer.microsoft.com/microsoft-edge/webview2，任选其一：
1. 下载“常青独立安装程序”（x64），拷贝到此电脑上安装；
2. 下载“固定版本”（x64），解压后把文件夹改名为 webview2，放在 tankcert.exe 旁边。`,
		`This program's window needs the Microsoft Edge WebView2 runtime, and no usable version was found on this PC.

On a PC that is online, go to developer.microsoft.com/microsoft-edge/webview2 and do one of these:
1. Download the Evergreen Standalone Installer (x64), copy it here and run it.
2. Download the Fixed Version (x64), unpack it, rename the folder to webview2 and put it beside tankcert.exe.`).In(lang)
	messages := windows.DefaultMessages()
	messages.Error = text.New("缺少 WebView2", "WebView2 is missing").In(lang)
	messages.ContactAdmin, messages.InvalidFixedWebview2, messages.Webview2NotInstalled = missing, missing, missing
	return &windows.Options{Messages: messages, WebviewBrowserPath: fixed}
}
