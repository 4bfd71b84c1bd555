package scan

import (
	"gonum.org/v1/gonum/spatial/r3"

	"tankcert/engine/text"
)

// Held is a library of points that are already in memory, in millimetres, by the paths that a record gives them.
// It keeps nothing from one calculation to the next.
type Held map[string][]r3.Vec

// Stamp returns the path itself.
func (h Held) Stamp(path string) (string, error) {
	if len(h[path]) == 0 {
		return "", text.Errorf("找不到文件 %s", "there is no file %s", path)
	}
	return path, nil
}

// Read returns the points that are held for a path.
func (h Held) Read(request Request) (*Cloud, error) {
	return &Cloud{Blocks: []Block{Pack(h[request.Path])}, Format: text.New("内存中的点", "Points in memory")}, nil
}

// Keep does the work.
func (Held) Keep(_ string, work func(Progress) (any, error)) (any, error) {
	return work(func(float64) error { return nil })
}
