package issuing_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"unsafe"

	"golang.org/x/sys/unix"
)

// This file puts a test between some work and its disk. The kernel holds each system call of the work's thread that
// changes a file, SQLite's included, until the test has answered it; see seccomp_unotify(2). So no step can be
// forgotten, and the program needs no seam.

// diskStep is a system call that changes a file.
type diskStep struct {
	call string
	// file is empty for a call that takes a path.
	file string
	// needsRoom is set if a full disk may refuse it.
	needsRoom bool
}

func (s diskStep) String() string { return s.call + " " + s.file }

var diskCalls = map[int32]struct {
	name               string
	takesFD, needsRoom bool
}{
	unix.SYS_WRITE: {"write", true, true}, unix.SYS_PWRITE64: {"write", true, true},
	unix.SYS_FSYNC: {"sync", true, true}, unix.SYS_FDATASYNC: {"sync", true, true},
	unix.SYS_FTRUNCATE: {"truncate", true, false},
	unix.SYS_OPENAT:    {"create", false, true}, unix.SYS_MKDIRAT: {"mkdir", false, true},
	unix.SYS_RENAMEAT: {"rename", false, false}, unix.SYS_RENAMEAT2: {"rename", false, false},
	unix.SYS_UNLINK: {"remove", false, false}, unix.SYS_UNLINKAT: {"remove", false, false},
}

// heldCall and callAnswer are the kernel's seccomp_notif and seccomp_notif_resp.
type (
	heldCall struct {
		id     uint64
		_      [2]uint32
		number int32
		_      [3]uint32
		args   [6]uint64
	}
	callAnswer struct {
		id    uint64
		_     int64
		errno int32
		flags uint32
	}
)

// onWatchedDisk does some work in a folder, and calls before at each of its steps.
// A step fails if that returns an error.
func onWatchedDisk(t *testing.T, dir string, work func(), before func(diskStep) unix.Errno) {
	const finished = -1 // a sync of this descriptor says that the work is over
	started := make(chan error)
	var listener uintptr
	go func() {
		runtime.LockOSThread() // for good, so that the filter ends with the thread
		var err error
		listener, err = holdDiskCalls()
		if started <- err; err == nil {
			defer func() { _ = unix.Fsync(finished) }()
			work()
		}
	}()
	if err := <-started; err != nil {
		t.Fatalf("the kernel cannot hold system calls: %v", err)
	}
	defer unix.Close(int(listener))
	for {
		var held heldCall
		errno := control(listener, unix.SECCOMP_IOCTL_NOTIF_RECV, &held)
		if errno == unix.EINTR || errno == unix.ENOENT { // a signal came between
			continue
		} else if errno != 0 {
			t.Fatal(errno)
		} else if held.number == unix.SYS_FSYNC && int32(held.args[0]) == finished {
			return
		}
		answer := callAnswer{id: held.id, flags: unix.SECCOMP_USER_NOTIF_FLAG_CONTINUE}
		if step, changes := stepOf(held, dir); changes {
			if errno := before(step); errno != 0 || step.call == "sync" { // no power is cut, so a sync only takes time
				answer = callAnswer{id: held.id, errno: -int32(errno)}
			}
		}
		if errno := control(listener, unix.SECCOMP_IOCTL_NOTIF_SEND, &answer); errno != 0 {
			t.Fatal(errno)
		}
	}
}

func control[T any](listener, request uintptr, message *T) unix.Errno {
	_, _, errno := unix.Syscall(unix.SYS_IOCTL, listener, request, uintptr(unsafe.Pointer(message)))
	return errno
}

func stepOf(held heldCall, dir string) (step diskStep, changes bool) {
	call := diskCalls[held.number]
	step = diskStep{call: call.name, needsRoom: call.needsRoom}
	if call.takesFD {
		path, _ := os.Readlink(fmt.Sprint("/proc/self/fd/", int32(held.args[0])))
		step.file = filepath.Base(path)
		return step, strings.HasPrefix(path, dir)
	}
	return step, held.number != unix.SYS_OPENAT || held.args[2]&unix.O_EXCL != 0
}

// holdDiskCalls filters the calling thread, and returns the descriptor on which its calls are answered.
func holdDiskCalls() (listener uintptr, err error) {
	const (
		load, ifEqual, give = unix.BPF_LD | unix.BPF_W | unix.BPF_ABS, unix.BPF_JMP | unix.BPF_JEQ, unix.BPF_RET
		numberAt, lengthAt  = 0, 32 // in seccomp_data
		// The Go runtime wakes its poller with a write of 8 bytes, and cannot be made to wait for the test.
		wakeUpLength = 8
	)
	filter := []unix.SockFilter{
		{Code: load, K: numberAt},
		{Code: ifEqual, K: unix.SYS_WRITE, Jf: 3},
		{Code: load, K: lengthAt},
		{Code: ifEqual, K: wakeUpLength, Jf: 1},
		{Code: give, K: unix.SECCOMP_RET_ALLOW},
		{Code: load, K: numberAt},
	}
	for number := range diskCalls {
		filter = append(filter, unix.SockFilter{Code: ifEqual, K: uint32(number), Jf: 1},
			unix.SockFilter{Code: give, K: unix.SECCOMP_RET_USER_NOTIF})
	}
	filter = append(filter, unix.SockFilter{Code: give, K: unix.SECCOMP_RET_ALLOW})
	program := unix.SockFprog{Len: uint16(len(filter)), Filter: &filter[0]}
	err = unix.Prctl(unix.PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0)
	listener, _, errno := unix.Syscall(unix.SYS_SECCOMP, unix.SECCOMP_SET_MODE_FILTER,
		unix.SECCOMP_FILTER_FLAG_NEW_LISTENER|unix.SECCOMP_FILTER_FLAG_WAIT_KILLABLE_RECV,
		uintptr(unsafe.Pointer(&program)))
	if errno != 0 {
		err = errors.Join(err, errno)
	}
	return listener, err
}
