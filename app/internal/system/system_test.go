package system_test

import (
	"testing"

	"tankcert/app/internal/system"
)

func TestBuildsAreToldApart(t *testing.T) {
	for build, want := range map[system.Build][2]bool{
		0: {true, false}, 10586: {false, true}, 14393: {true, true}, 15063: {false, true}, 16299: {true, true},
		19045: {true, true}, 22000: {true, false},
	} {
		if got := [2]bool{build.RunsWebView2(), build.IsWindows10()}; got != want {
			t.Errorf("build %d: supported, and Windows 10: got %v", build, got)
		}
	}
}
