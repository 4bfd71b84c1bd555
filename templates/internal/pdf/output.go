package pdf

import (
	"bufio"
	"cmp"
	"context"
	"io"
	"runtime"
)

// output is what gopdf writes the finished file to. gopdf ignores its writer's errors and cannot be cancelled,
// so it runs in a goroutine of its own, which the writer ends.
type output struct {
	ctx context.Context
	to  *bufio.Writer
	// streamed is called at the end of each stream: a page's contents, a font or a picture.
	streamed func()
	err      error
}

func (o *output) Write(p []byte) (n int, err error) {
	if o.err = o.ctx.Err(); o.err == nil {
		n, o.err = o.to.Write(p)
	}
	if o.err != nil {
		runtime.Goexit()
	}
	if string(p) == "endstream\n" {
		o.streamed()
	}
	return n, nil
}

// save writes the file, and returns the first error. A panic in gopdf is passed on to the caller's goroutine.
func save(ctx context.Context, w io.Writer, file io.WriterTo, streamed func()) error {
	o := &output{ctx: ctx, to: bufio.NewWriterSize(w, 64<<10), streamed: streamed}
	ended := make(chan any)
	go func() {
		defer func() { ended <- recover() }()
		_, err := file.WriteTo(o)
		o.err = cmp.Or(err, o.to.Flush())
	}()
	if panicked := <-ended; panicked != nil {
		panic(panicked)
	}
	return o.err
}
