package scan

import (
	"gonum.org/v1/gonum/spatial/r3"

	"tankcert/engine/text"
)

// Library is where a calculation gets its points, and keeps what it fitted to them.
type Library interface {
	// Stamp returns a text that changes whenever the file at a path does.
	Stamp(path string) (string, error)
	// Read returns a file's points.
	Read(Request) (*Cloud, error)
	// Keep returns what work gave for the same key before, or else does the work.
	Keep(key string, work func(Progress) (any, error)) (any, error)
}

// Progress is told the share of some work that is done, from any goroutine. It returns an error to stop the work.
type Progress func(share float64) error

// Request names a file, and states what the file itself may not.
type Request struct {
	Path string
	Unit Unit
	// FirstColumn is that of a text file's first coordinate, counted from 1. It is 0 if it is not stated.
	FirstColumn int
}

// ErrNoUnit is wrapped in the error for a file that states no unit, when the request states none either.
var ErrNoUnit = text.Errorf(
	"此类文件不含长度单位；请填写其单位（unit）",
	"this kind of file does not state its unit of length; give its unit")

// mostPoints take about 2 GB. A scan of a large tank has 10 million.
const mostPoints = 150_000_000

// CheckCount refuses more points than one file, or all the files of one tank, may have.
func CheckCount(points int64) error {
	if points <= mostPoints {
		return nil
	}
	return text.Errorf("点数超过了 %d 个的上限；请先在扫描仪的软件中抽稀",
		"there are more than the limit of %d points; thin the scan in the scanner's software", mostPoints)
}

// Cloud is one file's points.
type Cloud struct {
	Blocks []Block
	// Named holds each measurement of the points that have names. A large file's names are not kept.
	Named map[string][]r3.Vec
	// Format says how the file was understood.
	Format text.Text
	// OwnUnit is the unit that the file states, if any. OwnAxes is whether it says which coordinate is east.
	OwnUnit Unit
	OwnAxes bool
	// Skipped counts the entries that hold no position, such as a sighting without a distance.
	Skipped int
}

// Len returns the number of points.
func (c *Cloud) Len() int {
	n := 0
	for i := range c.Blocks {
		n += c.Blocks[i].Len()
	}
	return n
}
