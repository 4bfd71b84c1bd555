package scan_test

import (
	"testing"

	"tankcert/engine/scan"
)

func TestPointsHaveAStatedLimit(t *testing.T) {
	const stated = 150_000_000
	if at, over := scan.CheckCount(stated), scan.CheckCount(stated+1); at != nil || over == nil {
		t.Errorf("at the limit: %v; over it: %v", at, over)
	}
}
