package seal

import (
	"crypto/sha256"
	"fmt"
	"time"
)

// A proof shows whether the bytes around it have changed.
type proof interface {
	// entries are those of its dictionary, apart from /ByteRange and /Contents.
	entries() string
	// room is the most bytes that it can take.
	room() int
	over(content []byte) ([]byte, error)
}

// checksum is a draft's proof. Anyone can make one, so it shows a change but not who wrote the file.
type checksum struct{}

func (checksum) entries() string { return "/Type /TankcertChecksum" }
func (checksum) room() int       { return sha256.Size }

func (checksum) over(content []byte) ([]byte, error) {
	sum := sha256.Sum256(content)
	return sum[:], nil
}

// signature is the lab's, in the form of PAdES baseline B.
type signature struct {
	key *Key
	at  time.Time
}

func (s signature) entries() string {
	return fmt.Sprintf("/Type /Sig /Filter /Adobe.PPKLite /SubFilter /ETSI.CAdES.detached /M %s /Name %s",
		dateString(s.at), textString(s.key.Certificate().Subject.CommonName))
}

// signatureRoom is the bytes allowed for a signature's value and attributes, apart from its certificates.
const signatureRoom = 2048

func (s signature) room() int {
	room := signatureRoom + len(s.key.Certificate().RawIssuer)
	for _, certificate := range s.key.chain {
		room += len(certificate.Raw)
	}
	return room
}

func (s signature) over(content []byte) ([]byte, error) { return s.key.sign(content) }
