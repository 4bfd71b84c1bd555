package decimal_test

import (
	"testing"

	"tankcert/engine/decimal"
)

func TestRoundFollowsGBT8170(t *testing.T) {
	for _, c := range []struct {
		x      float64
		places int
		want   string
	}{
		{1.050, 1, "1.0"}, {0.35, 1, "0.4"}, {10.5002, 0, "11"}, {-0.0365, 3, "-0.036"},
		{15.4546, 0, "15"}, {2.675, 2, "2.68"}, {1.005, 2, "1.00"}, {-0.04, 1, "0.0"},
		{94263658.5, 0, "94263658"}, {94263658.5001, 0, "94263659"},
	} {
		if got := decimal.Fixed(c.x, c.places); got != c.want {
			t.Errorf("Fixed(%v, %d) = %s, want %s", c.x, c.places, got, c.want)
		}
	}
}

func TestBinaryNoiseIsIgnored(t *testing.T) {
	first, second := 15839.2, 15838.1
	if decimal.Exceeds(first-second, 1.1) || !decimal.Exceeds(first-second, 1.09) {
		t.Error("a difference of 1.1 must meet a limit of 1.1 and break one of 1.09")
	}
	tenth := 0.1
	if got := decimal.Exact(tenth * 3); got != "0.3" {
		t.Errorf("Exact = %s", got)
	}
	if got := decimal.Short(1200, 2); got != "1200" {
		t.Errorf("Short = %s", got)
	}
}
