// Package text holds what the program says to its users, in Chinese and English.
package text

import (
	"errors"
	"fmt"
	"strings"
)

// Lang is a language of the interface.
type Lang string

// The languages that every Text is written in.
const (
	Chinese Lang = "zh"
	English Lang = "en"
)

// Text is one message in both languages.
type Text struct {
	ZH string `json:"zh"`
	EN string `json:"en"`
}

// New pairs a Chinese message with its English.
func New(zh, en string) Text { return Text{zh, en} }

// Plain is text that reads the same in both languages, such as a name that a user typed.
func Plain(s string) Text { return Text{s, s} }

// In returns the message in lang, and in Chinese for any other than English.
func (t Text) In(lang Lang) string {
	if lang == English {
		return t.EN
	}
	return t.ZH
}

// IsZero reports whether the text is empty.
func (t Text) IsZero() bool { return t == Text{} }

// With treats t as a pair of fmt formats. An argument that is a Text or an error appears in the matching language.
func (t Text) With(args ...any) Text {
	zh, en := make([]any, len(args)), make([]any, len(args))
	for i, arg := range args {
		switch arg := arg.(type) {
		case Text:
			zh[i], en[i] = arg.ZH, arg.EN
		case error:
			message := Of(arg)
			zh[i], en[i] = message.ZH, message.EN
		default:
			zh[i], en[i] = arg, arg
		}
	}
	return Text{fmt.Sprintf(t.ZH, zh...), fmt.Sprintf(t.EN, en...)}
}

// Join concatenates the parts that are not empty, with sep between them.
func Join(parts []Text, sep Text) Text {
	var zh, en []string
	for _, part := range parts {
		if !part.IsZero() {
			zh = append(zh, part.ZH)
			en = append(en, part.EN)
		}
	}
	return Text{strings.Join(zh, sep.ZH), strings.Join(en, sep.EN)}
}

// List joins the items of an enumeration.
func List(items []Text) Text { return Join(items, Text{"、", ", "}) }

// Trail joins the names of nested places, outermost first.
func Trail(places ...Text) Text { return Join(places, Plain(" › ")) }

// Error is an error that can be shown to a user.
type Error struct {
	Message Text
	Cause   error
}

func (e *Error) Error() string { return e.Message.EN }
func (e *Error) Unwrap() error { return e.Cause }

// Errorf formats an Error as With does. It wraps the last argument that is an error.
func Errorf(zh, en string, args ...any) error {
	e := &Error{Message: New(zh, en).With(args...)}
	for _, arg := range args {
		if cause, ok := arg.(error); ok {
			e.Cause = cause
		}
	}
	return e
}

// Of returns what to tell the user about err.
func Of(err error) Text {
	if e, ok := errors.AsType[*Error](err); ok {
		return e.Message
	}
	return Plain(err.Error())
}
