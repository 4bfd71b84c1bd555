//go:build window

package desktop_test

import (
	"bytes"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"
	"time"
)

// TestWindowComputesTheExample drives the built program on an X display, and reads the screen as a user would.
func TestWindowComputesTheExample(t *testing.T) {
	program := exec.CommandContext(t.Context(), os.Getenv("TANKCERT_PROGRAM"), "--lang", "en", "--data", t.TempDir())
	if err := program.Start(); err != nil {
		t.Fatalf("TANKCERT_PROGRAM must name a build with a window: %v", err)
	}
	t.Cleanup(func() { _ = program.Wait() }) // the test's context has killed it by then

	click(t, await(t, "Example")) // the small grey plural is not always read, and the first card is the one wanted
	click(t, await(t, "internal roof"))
	await(t, "3354712")

	// The preview is the PDF itself, in the web view's own reader. Only its first page has the word Verdict.
	click(t, await(t, "Calculation"))
	await(t, "Verdict")
}

// word is a word on the screen, with its middle.
type word struct {
	text string
	x, y int
}

// await waits for a phrase to be on the screen, and returns its last word.
func await(t *testing.T, phrase string) word {
	t.Helper()
	wanted := strings.Fields(phrase)
	var seen []word
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(300 * time.Millisecond) {
		seen = readScreen(t)
		matched := 0
		for _, w := range seen {
			if !strings.Contains(w.text, wanted[matched]) {
				matched = 0
			}
			if strings.Contains(w.text, wanted[matched]) {
				matched++
				if matched == len(wanted) {
					return w
				}
			}
		}
	}
	t.Fatalf("%q did not appear; the screen shows %v", phrase, seen)
	return word{}
}

func readScreen(t *testing.T) (words []word) {
	const zoom = 2 // small type reads better enlarged
	picture := run(t, nil, "import", "-window", "root", "-colorspace", "Gray",
		"-resize", strconv.Itoa(zoom*100)+"%", "png:-")
	for line := range strings.Lines(string(run(t, picture, "tesseract", "-", "-", "--psm", "11", "tsv"))) {
		columns := strings.Fields(line)
		if len(columns) < 12 {
			continue
		}
		var box [4]int // left, top, width, height
		for i := range box {
			box[i], _ = strconv.Atoi(columns[6+i]) // the header's line gives zeros
		}
		words = append(words, word{columns[11], (box[0] + box[2]/2) / zoom, (box[1] + box[3]/2) / zoom})
	}
	return words
}

func click(t *testing.T, w word) {
	run(t, nil, "xdotool", "mousemove", strconv.Itoa(w.x), strconv.Itoa(w.y), "click", "1")
}

func run(t *testing.T, input []byte, name string, args ...string) []byte {
	t.Helper()
	command := exec.CommandContext(t.Context(), name, args...)
	command.Stdin, command.Env = bytes.NewReader(input), append(os.Environ(), "OMP_THREAD_LIMIT=1")
	output, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return output
}
