package backdrop

import (
	"bytes"
	"regexp"
	"strconv"
	"strings"
)

// value is a PDF object (ISO 32000-1, 7.3): one of the types below, or nil for null.
type value any

type (
	name string
	// literal is a number, a string or a boolean, as it was written.
	literal string
	// reference is the number of another object.
	reference  int
	array      []value
	dictionary map[name]value
	// stream holds its data as they were encoded.
	stream struct {
		dictionary
		data []byte
	}
)

const (
	whiteSpace = "\x00\t\n\f\r "
	delimiters = whiteSpace + "()<>[]{}/%"
	// deepest bounds the nesting of objects, and so the stack.
	deepest = 200
)

var (
	referenceEnd = regexp.MustCompile(`^\s+\d+\s+R`)
	plainWord    = regexp.MustCompile(`^(true|false|[-+.\d]+)$`)
)

// scanner reads objects from the front of some bytes. Once it has failed, it stays at their end.
type scanner struct {
	rest   []byte
	failed bool
}

func (s *scanner) fail() value {
	s.rest, s.failed = nil, true
	return nil
}

func (s *scanner) skipSpace() {
	for {
		s.rest = bytes.TrimLeft(s.rest, whiteSpace)
		if !bytes.HasPrefix(s.rest, []byte("%")) {
			return
		}
		s.until("\r\n")
	}
}

// until takes the bytes before the first of some characters.
func (s *scanner) until(ends string) string {
	n := bytes.IndexAny(s.rest, ends)
	if n < 0 {
		n = len(s.rest)
	}
	taken := s.rest[:n]
	s.rest = s.rest[n:]
	return string(taken)
}

// skip takes a token if it comes next.
func (s *scanner) skip(token string) (found bool) {
	s.skipSpace()
	s.rest, found = bytes.CutPrefix(s.rest, []byte(token))
	return found
}

func (s *scanner) count() int {
	s.skipSpace()
	n, err := strconv.ParseUint(s.until(delimiters), 10, 31)
	if err != nil {
		s.fail()
		return 0
	}
	return int(n)
}

func (s *scanner) value(depth int) value {
	switch {
	case depth > deepest:
		return s.fail()
	case s.skip("/"):
		return name(s.until(delimiters))
	case s.skip("<<"):
		entries := dictionary{}
		for !s.skip(">>") {
			key, isName := s.value(depth + 1).(name)
			if !isName {
				return s.fail()
			}
			entries[key] = s.value(depth + 1)
		}
		return entries
	case s.skip("["):
		items := array{}
		for !s.skip("]") && !s.failed {
			items = append(items, s.value(depth+1))
		}
		return items
	case s.skip("<"):
		digits := s.until(">")
		if !s.skip(">") || strings.Trim(digits, "0123456789abcdefABCDEF"+whiteSpace) != "" {
			return s.fail()
		}
		return literal("<" + digits + ">")
	case bytes.HasPrefix(s.rest, []byte("(")):
		return s.text()
	}
	return s.word()
}

func (s *scanner) word() value {
	const longestReferenceEnd = 32
	word := s.until(delimiters)
	if id, err := strconv.Atoi(word); err == nil {
		if end := referenceEnd.Find(s.rest[:min(len(s.rest), longestReferenceEnd)]); end != nil {
			s.rest = s.rest[len(end):]
			return reference(id)
		}
	}
	if word == "null" {
		return nil
	} else if !plainWord.MatchString(word) {
		return s.fail()
	}
	return literal(word)
}

// text takes a string in brackets.
func (s *scanner) text() value {
	open := 0
	for i := 0; i < len(s.rest); i++ {
		switch s.rest[i] {
		case '\\':
			i++
		case '(':
			open++
		case ')':
			if open--; open == 0 {
				taken := literal(s.rest[:i+1])
				s.rest = s.rest[i+1:]
				return taken
			}
		}
	}
	return s.fail()
}
