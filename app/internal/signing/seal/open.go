package seal

import (
	"bytes"
	"compress/zlib"
	"crypto/x509"
	"encoding/asn1"
	"encoding/hex"
	"encoding/json"
	"io"
	"regexp"
	"slices"

	"github.com/smallstep/pkcs7"

	"tankcert/engine/text"
)

const (
	// MaxFileSize is the most bytes that a PDF to be opened may have. One of a thousand pages has a few million.
	MaxFileSize = 256 << 20
	// mostUnpacked bounds the attachments together.
	mostUnpacked = 128 << 20
	// headerWithin is how far into a file PDF readers look for its header.
	headerWithin = 1024
	// longestStreamHead is more than streamLayout can come to.
	longestStreamHead = 256
)

// Sealed is a file that has not changed since it was sealed. Who sealed it is another question.
type Sealed struct {
	Manifest
	// Signer is nil for a draft.
	Signer *x509.Certificate

	file, manifest []byte
	attached       contents
}

var (
	rangePattern  = regexp.MustCompile(`^\[0 (\d{10}) (\d{10}) (\d{10})\] /Contents `)
	streamPattern = regexp.MustCompile(
		`<< /Type /EmbeddedFile /Filter /FlateDecode /Length (\d{1,10}) /Params << /Size \d+ >> >>\nstream\n`)
	// A report quotes the version and the build, so they must not be a forger's prose.
	versionPattern = regexp.MustCompile(`^[\w.+-]{1,40}$`)
	buildPattern   = regexp.MustCompile(`^[ -~]{0,200}$`)

	errChanged = text.Errorf("文件在封存之后被改动过或已损坏", "the file has been changed or damaged since it was sealed")
)

// Open checks that a file's proof covers every byte of it, and reads what is attached.
func Open(file []byte) (*Sealed, error) {
	content, value, err := splitAtProof(file)
	if err != nil {
		return nil, err
	}
	s := &Sealed{file: file, attached: contents{}}
	if sum, _ := (checksum{}).over(content); !bytes.Equal(value, sum) {
		if s.Signer = signerOf(content, value); s.Signer == nil {
			return nil, errChanged
		}
	}
	if err := s.unpack(); err != nil {
		return nil, err
	}
	if !s.consistent() {
		return nil, text.Errorf("文件所附的记录、封存信息与其签名不相符：它被改动后重新封存过",
			"the attached record and manifest do not fit the file's signature: it has been changed and sealed again")
	}
	return s, nil
}

// splitAtProof returns the file without its proof, and the proof.
func splitAtProof(file []byte) (content, value []byte, err error) {
	mark := bytes.LastIndex(file, []byte(sealMark))
	switch {
	case mark < 0 && !bytes.Contains(file[:min(len(file), headerWithin)], []byte("%PDF-")):
		return nil, nil, text.Errorf("这不是 PDF 文件", "this is not a PDF")
	case mark < 0:
		return nil, nil, text.Errorf("文件中没有封存信息：它不是本程序生成的证书，或已被其他软件另存、打印或截断；请索取原文件",
			"the file has no seal: it is not a certificate from this program, "+
				"or it has been saved again, printed or cut short by another; ask for the original")
	}
	rest := file[mark+len(sealMark):]
	span := numbers(rangePattern, rest)
	if span == nil {
		return nil, nil, errChanged
	}
	from, to, end := span[0], span[1], span[1]+span[2]
	if from != len(file)-len(rest)+len(rangePattern.Find(rest)) || to < from+2 || end > len(file) || to > end {
		return nil, nil, errChanged
	} else if end < len(file) {
		return nil, nil, text.Errorf("文件在封存之后被追加了 %d 字节（批注、另一个签名或对页面的修改），所显示的内容不一定是原来的；请索取原文件",
			"%d bytes were added after the file was sealed (a comment, another signature or a change to the pages), "+
				"so it may not show what it did; ask for the original", len(file)-end)
	}
	value, err = hex.DecodeString(string(file[from+1 : to-1]))
	if err != nil || file[from] != '<' || file[to-1] != '>' {
		return nil, nil, errChanged
	}
	return slices.Concat(file[:from], file[to:]), value, nil
}

// signerOf returns nil unless value is one valid signature of the content, followed by nothing but padding.
func signerOf(content, value []byte) *x509.Certificate {
	var der asn1.RawValue
	padding, err := asn1.Unmarshal(value, &der)
	if err != nil || len(bytes.Trim(padding, "\x00")) > 0 {
		return nil
	}
	signed, err := pkcs7.Parse(der.FullBytes)
	if err != nil || len(signed.Signers) != 1 {
		return nil
	}
	if !signed.Signers[0].DigestAlgorithm.Algorithm.Equal(pkcs7.OIDDigestAlgorithmSHA256) {
		return nil
	}
	signed.Content = content
	if signed.Verify() != nil {
		return nil
	}
	return signed.GetOnlySigner()
}

// unpack reads the attachments as [update.attach] writes them, the manifest first.
func (s *Sealed) unpack() error {
	room, rest := int64(mostUnpacked), s.file
	for {
		start := bytes.Index(rest, []byte("<< /Type /EmbeddedFile "))
		if start < 0 {
			break
		}
		rest = rest[start:]
		head := streamPattern.Find(rest[:min(len(rest), longestStreamHead)])
		if head == nil || !bytes.HasPrefix(rest, head) {
			return errChanged
		}
		rest = rest[len(head):]
		packed := rest[:min(numbers(streamPattern, head)[0], len(rest))]
		unpacker, err := zlib.NewReader(bytes.NewReader(packed))
		if err != nil {
			return errChanged
		}
		content, err := io.ReadAll(io.LimitReader(unpacker, room))
		room -= int64(len(content))
		if err != nil || room == 0 {
			return errChanged
		}
		if s.manifest == nil {
			s.manifest = content
		}
		s.attached[digestOf(content)], rest = content, rest[len(packed):]
	}
	err := json.Unmarshal(s.manifest, &s.Manifest)
	if !versionPattern.MatchString(s.Program) || !buildPattern.MatchString(s.Build) {
		return errChanged
	} else if s.Format > format {
		return text.Errorf("文件由较新版本的程序（%s）封存；请升级本程序后再验证",
			"the file was sealed by a newer program (%s); upgrade this one to verify it", s.Program)
	} else if err != nil || s.Format < 1 {
		return errChanged
	}
	return nil
}

// consistent reports whether the manifest speaks of this file's attachments, and of its signer.
func (s *Sealed) consistent() bool {
	lacking := func(a attachment) bool { return a.content == nil }
	switch {
	case s.Record == "", slices.ContainsFunc(s.attachments(s.manifest, s.attached), lacking):
		return false
	case s.Signer == nil:
		return s.Status == StatusDraft && s.Issued == nil
	}
	return s.Status == StatusIssued && s.Issued != nil && s.Issued.Signer == Fingerprint(s.Signer) &&
		!slices.ContainsFunc(s.Issued.Statements, func(statement Statement) bool { return !statement.Valid() })
}

// Attached returns the content of a file that the record names, or nil if it was too large to attach.
func (s *Sealed) Attached(file NamedFile) []byte { return s.attached[file.Digest] }

// RecordFile returns the attachment record.json.
func (s *Sealed) RecordFile() []byte { return s.attached[s.Record] }
