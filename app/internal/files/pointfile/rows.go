package pointfile

import (
	"bytes"
	"cmp"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"

	"gonum.org/v1/gonum/spatial/r3"

	"tankcert/engine/scan"
	"tankcert/engine/text"
)

// rowFormat says how to read lines that hold a point each.
type rowFormat struct {
	// separator is a comma or a semicolon, or 0 for any run of blanks.
	separator byte
	// columns are those of x, y and z, counted from 0.
	columns [3]int
	// counted allows lines that hold only the number of points to follow.
	counted bool
	// place turns the numbers into millimetres in the file's frame, or reports that they stand for no point.
	place func(r3.Vec) (r3.Vec, bool)
}

func scaledBy(millimetres float64) func(r3.Vec) (r3.Vec, bool) {
	return func(p r3.Vec) (r3.Vec, bool) { return r3.Scale(millimetres, p), true }
}

// batch is a chunk of lines and what came of it.
type batch struct {
	text      []byte
	firstLine int

	block              scan.Block
	skipped, announced int
	err                error
}

// readRows parses up to limit lines on all cores. It returns how many rows there were, and how many were announced.
func (r *reader) readRows(in *lines, format rowFormat, limit int) (rows, announced int, err error) {
	workers := runtime.GOMAXPROCS(0)
	work, spare := make(chan *batch), make(chan []byte, workers+1)
	for range cap(spare) {
		spare <- nil
	}
	var group sync.WaitGroup
	var failed atomic.Bool
	var packed atomic.Int64
	packed.Store(int64(r.packed))
	for range workers {
		group.Go(func() {
			const usualLineBytes = 24 // only a first guess at the capacity
			points := make([]r3.Vec, 0, chunkBytes/usualLineBytes)
			for b := range work {
				points = format.parse(b, points[:0])
				if b.err = cmp.Or(b.err, scan.CheckCount(packed.Add(int64(b.block.Len())))); b.err != nil {
					failed.Store(true)
				}
				spare <- b.text
			}
		})
	}
	var batches []*batch
	for start := in.number; !failed.Load(); {
		b := &batch{firstLine: in.number + 1}
		if b.text, err = in.chunk(<-spare, limit-(in.number-start)); err != nil || len(b.text) == 0 {
			break
		}
		batches = append(batches, b)
		work <- b
	}
	close(work)
	group.Wait()
	r.packed = int(packed.Load())
	for _, b := range batches {
		if b.err != nil {
			return 0, 0, b.err
		}
		r.cloud.Blocks = append(r.cloud.Blocks, b.block)
		r.cloud.Skipped += b.skipped
		rows, announced = rows+b.block.Len()+b.skipped, announced+b.announced
	}
	return rows, announced, err
}

// parse fills in a batch's results. It returns points, its working space, for the next batch.
func (f *rowFormat) parse(b *batch, points []r3.Vec) []r3.Vec {
	axes := make([]int, max(f.columns[0], f.columns[1], f.columns[2])+1)
	for axis, column := range f.columns {
		axes[column] = axis + 1
	}
	for rest, number := b.text, b.firstLine; len(rest) > 0; number++ {
		p, end, ok := f.plainRow(rest, axes)
		if rest[end] != '\n' {
			end += bytes.IndexByte(rest[end:], '\n')
		}
		line := rest[:end]
		rest = rest[end+1:]
		if !ok {
			if p, ok, b.err = f.anyRow(string(line), &b.announced); b.err != nil {
				b.err = atLine(number, b.err)
				return points
			} else if !ok {
				continue
			}
		}
		if p, ok = f.place(p); ok {
			points = append(points, p)
		} else {
			b.skipped++
		}
	}
	b.block, b.err = pack(points)
	return points
}

// plainRow is the fast way through a line of plain numbers, which allocates nothing. The data end in a newline.
// It returns how far it got, and false for a line that it leaves to anyRow.
func (f *rowFormat) plainRow(data []byte, axes []int) (p r3.Vec, end int, ok bool) {
	var xyz [4]float64
	i := 0
	for column, axis := range axes {
		for data[i] == ' ' || data[i] == '\t' {
			i++
		}
		if axis > 0 {
			if xyz[axis], i, ok = plainNumber(data, i); !ok {
				return p, i, false
			}
		} else if i, ok = f.skipField(data, i); !ok {
			return p, i, false
		}
		if f.separator == 0 {
			if data[i] > ' ' {
				return p, i, false
			}
			continue
		}
		for data[i] == ' ' || data[i] == '\t' {
			i++
		}
		if data[i] == f.separator {
			i++
		} else if column < len(axes)-1 || data[i] > '\r' {
			return p, i, false
		}
	}
	return r3.Vec{X: xyz[1], Y: xyz[2], Z: xyz[3]}, i, true
}

func (f *rowFormat) skipField(data []byte, i int) (end int, ok bool) {
	if c := data[i]; c == '#' || c == '/' || c == '"' {
		return i, false
	}
	for data[i] != '\n' && data[i] != f.separator && (f.separator != 0 || data[i] > ' ') {
		i++
	}
	return i, true
}

// anyRow reads a line as people and spreadsheets may write it. It reports false for one that is not meant as a point.
func (f *rowFormat) anyRow(line string, announced *int) (r3.Vec, bool, error) {
	fields := split(line, f.separator)
	if len(fields) == 0 || isComment(line) {
		return r3.Vec{}, false, nil
	}
	if count, ok := countIn(fields); ok && f.counted {
		*announced += count
		return r3.Vec{}, false, nil
	}
	var xyz [3]float64
	for axis, column := range f.columns {
		ok := column < len(fields)
		if ok {
			xyz[axis], ok = number(fields[column])
		}
		if !ok {
			return r3.Vec{}, false, text.Errorf("第 %d 列应为坐标值，但此行是“%s”；请改正或删除此行",
				"column %d should hold a coordinate, but the line reads “%s”; mend or remove it",
				column+1, quoted(line))
		}
	}
	return r3.Vec{X: xyz[0], Y: xyz[1], Z: xyz[2]}, true, nil
}

func isComment(line string) bool {
	line = strings.TrimSpace(line)
	return strings.HasPrefix(line, "#") || strings.HasPrefix(line, "//")
}

func countIn(fields []string) (int, bool) {
	if len(fields) != 1 {
		return 0, false
	}
	const countBits = 40 // more points than any file holds, and few enough that sums cannot overflow
	count, err := strconv.ParseUint(fields[0], 10, countBits)
	return int(count), err == nil
}
