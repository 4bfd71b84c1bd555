package backdrop

import (
	"bytes"
	"compress/zlib"
	"encoding/ascii85"
	"errors"
	"io"
)

// decode returns the data of a stream that must be understood: a table, packed objects or a page's contents.
// Fonts and pictures are copied as they are, whatever their filters.
func (f *file) decode(s *stream) []byte {
	data, parameters := s.data, f.list(s.dictionary["DecodeParms"])
	for i, filter := range f.list(s.dictionary["Filter"]) {
		var decoder io.Reader
		err := errOdd
		switch f.name(filter) {
		case "FlateDecode":
			decoder, err = zlib.NewReader(bytes.NewReader(data))
		case "ASCII85Decode":
			encoded, _, _ := bytes.Cut(data, []byte("~>"))
			decoder, err = ascii85.NewDecoder(bytes.NewReader(encoded)), nil
		}
		if err == nil {
			data, err = io.ReadAll(io.LimitReader(decoder, int64(f.room)))
			f.room -= len(data)
		}
		if err == nil && i < len(parameters) && f.whole(f.dictionary(parameters[i])["Predictor"]) > 1 {
			data, err = unpredict(data, max(1, f.whole(f.dictionary(parameters[i])["Columns"])))
		}
		if err != nil || f.room <= 0 {
			f.fail()
			return nil
		}
	}
	return data
}

// unpredict undoes the PNG prediction that cross-reference streams use: each row as it is, or less the one above.
func unpredict(data []byte, columns int) (plain []byte, err error) {
	const none, up = 0, 2
	for ; len(data) > columns; data = data[columns+1:] {
		start := len(plain)
		plain = append(plain, data[1:columns+1]...)
		if data[0] != none && data[0] != up {
			return nil, errors.ErrUnsupported
		}
		for i := start; data[0] == up && start > 0 && i < len(plain); i++ {
			plain[i] += plain[i-columns]
		}
	}
	return plain, nil
}

// deflated returns a stream of some data, compressed.
func deflated(entries dictionary, data []byte) *stream {
	var packed bytes.Buffer
	packer := zlib.NewWriter(&packed)
	_, _ = packer.Write(data) // a buffer takes everything
	_ = packer.Close()
	entries["Filter"] = name("FlateDecode")
	return &stream{entries, packed.Bytes()}
}
