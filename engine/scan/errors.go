package scan

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"tankcert/engine/text"
	"tankcert/engine/uncertainty"
)

// Scatter returns the component for the points' scatter about what was fitted to them.
func Scatter(m *uncertainty.Model) uncertainty.Source {
	return m.Source(text.New("测点对拟合面的离散", "Scatter about the fit"), uncertainty.TypeA,
		text.New("均方根残差/√n", "The r.m.s. residual/√n"), "mm")
}

// Uncertainty returns the standard uncertainty that the scatter gives the place of the part's surface.
func (p Part) Uncertainty() float64 { return p.Residual / math.Sqrt(float64(p.Used)) }

// Joining returns the component for joining the stations, and how far that may put a surface out.
// The figure is NaN if no common points were used.
func (r *Report) Joining(m *uncertainty.Model) (uncertainty.Source, float64) {
	var squares float64
	for _, miss := range r.Misses {
		squares += r3.Norm2(miss.By)
	}
	if len(r.Stations) > 1 && len(r.Misses) == 0 {
		m.Omit(text.New("测站的拼接误差", "the error of joining the stations"))
	}
	source := m.Source(text.New("测站的拼接", "Joining the stations"), uncertainty.TypeA,
		text.New("公共点各坐标的均方根偏差", "The common points' r.m.s. miss in one coordinate"), "mm")
	return source, math.Sqrt(squares / float64(3*len(r.Misses)))
}
