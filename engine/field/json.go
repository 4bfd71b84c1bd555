package field

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"tankcert/engine/text"
)

// maxDepth is how deeply a record's JSON may nest. Real records need 9 levels.
const maxDepth = 32

// ParseJSON reads a record from UTF-8 JSON. Unlike encoding/json it refuses a key that stands twice,
// where one of the two values would be dropped in silence.
// It stops as soon as there are more values than [MaxValues].
func ParseJSON(data []byte) (Tree, error) { return parseJSON(data, MaxValues) }

// parser is a decoder with the number of values that it may yet read.
type parser struct {
	*json.Decoder
	room int
	// full is the place where the room ran out.
	full Ref
}

func parseJSON(data []byte, room int) (Tree, error) {
	decoder := &parser{Decoder: json.NewDecoder(bytes.NewReader(data)), room: room}
	decoder.UseNumber()
	value, err := parseValue(decoder, 0)
	if decoder.room < 0 {
		return nil, text.Errorf("%s：%s", "%s: %s", decoder.full.Parent(), errTooManyValues)
	} else if err == nil {
		if _, trailing := decoder.Token(); !errors.Is(trailing, io.EOF) {
			err = text.Errorf("记录结束后还有多余内容", "there is more after the record's end")
		}
	}
	if err != nil {
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			err = text.Errorf("文件不完整", "the file ends too soon")
		}
		rest := bytes.TrimLeft(data[decoder.InputOffset():], " \t\r\n")
		line := 1 + bytes.Count(data[:len(data)-len(rest)], []byte("\n"))
		return nil, text.Errorf("JSON 第 %d 行附近有误：%s", "the JSON is faulty near line %d: %s", line, err)
	}
	record, ok := value.(map[string]any)
	if !ok {
		return nil, text.Errorf("JSON 记录应以 { 开头", "a JSON record must begin with {")
	}
	return record, nil
}

func parseValue(decoder *parser, depth int) (any, error) {
	if decoder.room--; decoder.room < 0 {
		return nil, errTooManyValues
	}
	token, err := decoder.Token()
	opening, nested := token.(json.Delim)
	if err != nil || !nested {
		return token, err
	}
	if depth == maxDepth {
		return nil, text.Errorf("嵌套超过 %d 层", "it nests more than %d levels deep", maxDepth)
	}
	group, list := map[string]any{}, []any{}
	for decoder.More() {
		var key string
		if opening == '{' {
			if key, err = parseKey(decoder, group); err != nil {
				return nil, err
			}
		}
		value, err := parseValue(decoder, depth+1)
		if err != nil {
			decoder.full = Ref("").Key(cmp.Or(key, strconv.Itoa(len(list)))) + decoder.full
			return nil, err
		}
		if opening == '{' {
			group[key] = value
		} else {
			list = append(list, value)
		}
	}
	if _, err = decoder.Token(); opening == '{' {
		return group, err
	}
	return list, err
}

func parseKey(decoder *parser, group map[string]any) (string, error) {
	token, err := decoder.Token()
	key, _ := token.(string)
	if _, twice := group[key]; err == nil && twice {
		err = text.Errorf("键“%s”出现了两次；请删去其一", "the key “%s” stands twice; remove one", key)
	}
	return key, err
}

// Format writes t as indented JSON, with keys in their declared order and each list of numbers on one line.
func (d *Decl) Format(t Tree) []byte {
	var out bytes.Buffer
	d.format(&out, map[string]any(t), 0)
	out.WriteByte('\n')
	return out.Bytes()
}

func (d *Decl) format(out *bytes.Buffer, value any, depth int) {
	newline := func(depth int) { out.WriteString("\n" + strings.Repeat("  ", depth)) }
	switch value := value.(type) {
	case map[string]any:
		out.WriteByte('{')
		for i, key := range d.order(value) {
			out.WriteString(strings.Repeat(",", min(i, 1)))
			newline(depth + 1)
			d.format(out, key, 0)
			out.WriteString(": ")
			inner := d.Field(key)
			if inner == nil {
				inner = &Decl{}
			}
			inner.format(out, value[key], depth+1)
		}
		newline(depth)
		out.WriteByte('}')
	case []any:
		tall := len(value) > 0 && (d.Kind == KindList || d.Kind == KindMatrix)
		inner := &Decl{Fields: d.Fields}
		out.WriteByte('[')
		for i, item := range value {
			out.WriteString(strings.Repeat(",", min(i, 1)))
			if tall {
				newline(depth + 1)
			} else if i > 0 {
				out.WriteByte(' ')
			}
			inner.format(out, item, depth+1)
		}
		if tall {
			newline(depth)
		}
		out.WriteByte(']')
	default:
		encoder := json.NewEncoder(out)
		encoder.SetEscapeHTML(false)
		_ = encoder.Encode(value) // a Tree holds only what JSON can
		out.Truncate(out.Len() - 1)
	}
}

// order returns the group's keys: the declared ones as declared, then the others by name.
func (d *Decl) order(group map[string]any) []string {
	var keys []string
	for _, f := range d.Fields {
		if _, given := group[f.Key]; given {
			keys = append(keys, f.Key)
		}
	}
	for _, key := range slices.Sorted(maps.Keys(group)) {
		if d.Field(key) == nil {
			keys = append(keys, key)
		}
	}
	return keys
}
