package geom

import (
	"math"
	"testing"
)

func TestSeriesAgreeWithPackageMath(t *testing.T) {
	for x := -30.0; x < 30; x += 0.37 {
		sin, cos := math.Sincos(2 * math.Pi * x)
		if got := Direction(x); got.Dist(Pt(cos, sin)) > 1e-12 {
			t.Errorf("Direction(%v) = %v", x, got)
		}
		power := math.Pow(10, x)
		if math.Abs(Exp10(x)/power-1) > 1e-12 || math.Abs(Log10(power)-x) > 1e-12 {
			t.Errorf("Exp10(%v) = %v, Log10(%v) = %v", x, Exp10(x), power, Log10(power))
		}
	}
}

func TestSideAndDistances(t *testing.T) {
	if got := Side(Pt(0.1, 0.1), Pt(0.2, 0.2), Pt(0.1+0.2, 0.3)); got != 0 {
		t.Errorf("a doubtful turn has the side %d", got)
	}
	if Side(Pt(0, 0), Pt(1, 0), Pt(5, 1e-300)) != 1 {
		t.Error("a sure turn has no side")
	}
	for want, ends := range map[float64][2]Point{0: {{1, -1}, {1, 1}}, 2: {{1, 2}, {1, 9}}, 5: {{5, 4}, {9, 9}}} {
		if got := SegmentDist(Pt(0, 0), Pt(2, 0), ends[0], ends[1]); got != want {
			t.Errorf("the distance to %v is %v, want %v", ends, got, want)
		}
	}
}
