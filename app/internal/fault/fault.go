// Package fault gives errors the codes by which other programs tell them apart, and keeps the log of the program's
// own faults.
package fault

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"slices"
	"syscall"

	"tankcert/engine/field"
	"tankcert/engine/text"
)

// Code says what sort of error a call met. The values are a promise: add to them, never change them.
//
// A Code is itself an error, so errors.Is(err, fault.Stale) asks whether err has that code.
type Code string

// The codes. Options gives their meanings.
const (
	Invalid       Code = "invalid"
	BadRequest    Code = "bad_request"
	NotFound      Code = "not_found"
	Stale         Code = "stale"
	NoToken       Code = "no_token"
	SignedOut     Code = "signed_out"
	WrongPassword Code = "wrong_password"
	TooSoon       Code = "too_soon"
	Forbidden     Code = "forbidden"
	WrongState    Code = "wrong_state"
	NotReady      Code = "not_ready"
	Cancelled     Code = "cancelled"
	Unavailable   Code = "unavailable"
	Storage       Code = "storage"
	Damaged       Code = "damaged"
	Internal      Code = "internal"
)

// Options lists the codes.
func (Code) Options() []field.Option {
	return []field.Option{
		field.Choose(Invalid, "所给的值或文件有误", "A value or a file that was given is wrong"),
		field.Choose(BadRequest, "请求的格式有误", "The request is malformed"),
		field.Choose(NotFound, "所指的对象不存在", "What was named does not exist"),
		field.Choose(Stale, "任务已在别处被修改", "The job has been changed elsewhere"),
		field.Choose(NoToken, "请求没有带正确的令牌", "The request lacks the right token"),
		field.Choose(SignedOut, "没有登录", "Nobody is signed in"),
		field.Choose(WrongPassword, "密码有误", "The password is wrong"),
		field.Choose(TooSoon, "连续输错，须稍后再试", "Too many wrong tries; wait before the next"),
		field.Choose(Forbidden, "此人或此站点无权这样做", "This person or site may not do it"),
		field.Choose(WrongState, "任务目前的状态不允许", "The job's state does not allow it"),
		field.Choose(NotReady, "还有事项未完成", "Something must be done first"),
		field.Choose(Cancelled, "已取消", "It was cancelled"),
		field.Choose(Unavailable, "此处不提供", "It is not offered here"),
		field.Choose(Storage, "无法读写磁盘", "The disk cannot be read or written"),
		field.Choose(Damaged, "档案已损坏", "The archive is damaged"),
		field.Choose(Internal, "程序内部出错", "The program met a fault of its own"),
	}
}

func (c Code) Error() string { return string(c) }

// Errorf is [text.Errorf] for an error with this code.
func (c Code) Errorf(zh, en string, args ...any) error { return c.Mark(text.Errorf(zh, en, args...)) }

// Mark gives an error this code, and leaves its message as it is.
func (c Code) Mark(err error) error { return coded{err, c} }

type coded struct {
	error
	code Code
}

func (e coded) Unwrap() error        { return e.error }
func (e coded) Is(target error) bool { return target == e.code }

// CodeOf returns an error's code: the outermost that it was given, or else the one that its cause implies.
// An error that has neither is Invalid if it was worded for the user, and otherwise Internal.
func CodeOf(err error) Code { return cmp.Or(codeOf(err), Internal) }

func codeOf(err error) Code {
	switch e := err.(type) { //nolint:errorlint // this walks the chain itself
	case nil:
		return ""
	case Code:
		return e
	case coded:
		return e.code
	case *text.Error:
		return cmp.Or(codeOf(e.Cause), Invalid)
	case interface{ Unwrap() error }:
		return codeOf(e.Unwrap())
	case interface{ Unwrap() []error }:
		// The user is shown the first that is worded, and the code must be that one's.
		joined := e.Unwrap()
		if i := slices.IndexFunc(joined, IsWorded); i >= 0 {
			return codeOf(joined[i])
		}
		var first Code
		for _, one := range joined {
			first = cmp.Or(first, codeOf(one))
		}
		return first
	}
	_, fromSystem := errors.AsType[syscall.Errno](err)
	switch {
	case errors.Is(err, context.Canceled), errors.Is(err, context.DeadlineExceeded):
		return Cancelled
	case errors.Is(err, fs.ErrNotExist):
		return NotFound
	case fromSystem, errors.Is(err, fs.ErrPermission):
		return Storage
	}
	return ""
}

// IsWorded reports whether an error has a message for the user, in both languages.
func IsWorded(err error) bool {
	_, worded := errors.AsType[*text.Error](err)
	return worded
}
