package text_test

import (
	"errors"
	"fmt"
	"io/fs"
	"testing"

	"tankcert/engine/text"
)

func ExampleText_With() {
	message := text.New("%s缺少 %d 个读数", "%s lacks %d readings").With(text.New("基圆", "The base circle"), 2)
	fmt.Println(message.In(text.Chinese))
	fmt.Println(message.In(text.English))
	// Output:
	// 基圆缺少 2 个读数
	// The base circle lacks 2 readings
}

func TestErrorsKeepBothLanguagesAndTheirCause(t *testing.T) {
	inner := text.Errorf("读不了：%s", "unreadable: %s", fs.ErrNotExist)
	outer := text.Errorf("记录：%s", "record: %s", inner)
	if got, want := text.Of(outer), text.New("记录：读不了：file does not exist", "record: unreadable: file does not exist"); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
	if !errors.Is(outer, fs.ErrNotExist) {
		t.Error("the cause is lost")
	}
}
