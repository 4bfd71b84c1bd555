package seal

import (
	"cmp"
	"crypto"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"slices"
	"time"

	"tankcert/engine/text"
)

// Key is the lab's private key, with the X.509 certificate that says whose it is.
type Key struct {
	private crypto.Signer
	// chain is the key's own certificate, and then those of its issuers.
	chain []*x509.Certificate
}

// NewKey makes a key with a self-signed certificate in the lab's name. It has no term, so that neither a wrong clock
// nor the passing years can spoil what it signs.
func NewKey(lab string) (*Key, error) {
	private, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	if err != nil {
		return nil, err
	}
	template := &x509.Certificate{
		Subject:   pkix.Name{CommonName: cmp.Or(lab, "tankcert")},
		NotBefore: time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC),
		NotAfter:  time.Date(9999, 12, 31, 23, 59, 59, 0, time.UTC), // RFC 5280, 4.1.2.5
		KeyUsage:  x509.KeyUsageDigitalSignature | x509.KeyUsageContentCommitment, BasicConstraintsValid: true,
	}
	der, err := x509.CreateCertificate(rand.Reader, template, template, private.Public(), private)
	if err != nil {
		return nil, err
	}
	certificate, err := x509.ParseCertificate(der)
	if err != nil {
		return nil, err
	}
	return newKey(private, []*x509.Certificate{certificate})
}

// leastRSABits is the shortest RSA key that is still thought safe for signing.
const leastRSABits = 2048

// newKey puts the private key's own certificate first, as a PKCS#12 file need not.
func newKey(private any, chain []*x509.Certificate) (*Key, error) {
	var owns func(crypto.PublicKey) bool
	key := &Key{chain: chain}
	switch private := private.(type) {
	case *ecdsa.PrivateKey:
		key.private, owns = private, private.PublicKey.Equal
	case *rsa.PrivateKey:
		if private.N.BitLen() < leastRSABits {
			return nil, text.Errorf("RSA 密钥短于 2048 位，不够安全；请换用更长的密钥",
				"an RSA key of under 2048 bits is too weak; use a longer one")
		}
		key.private, owns = private, private.PublicKey.Equal
	default:
		return nil, text.Errorf("只支持 RSA 和 ECDSA 密钥", "only RSA and ECDSA keys are supported")
	}
	own := slices.IndexFunc(chain, func(c *x509.Certificate) bool { return owns(c.PublicKey) })
	if own < 0 {
		return nil, text.Errorf("文件中没有与私钥配对的数字证书", "the file has no certificate that belongs to its private key")
	}
	chain[0], chain[own] = chain[own], chain[0]
	return key, nil
}

// Certificate returns the key's public half.
func (k *Key) Certificate() *x509.Certificate { return k.chain[0] }

// The types of PEM blocks.
const (
	privateBlock     = "PRIVATE KEY"
	certificateBlock = "CERTIFICATE"
)

// PEM returns the key and its certificates, not encrypted.
func (k *Key) PEM() []byte {
	der, _ := x509.MarshalPKCS8PrivateKey(k.private) // newKey admits only what this can write
	out := pem.EncodeToMemory(&pem.Block{Type: privateBlock, Bytes: der})
	for _, certificate := range k.chain {
		out = append(out, CertificatePEM(certificate)...)
	}
	return out
}

// ParseKey reads what [Key.PEM] wrote.
func ParseKey(data []byte) (*Key, error) {
	block, rest := pem.Decode(data)
	if block == nil {
		block = &pem.Block{}
	}
	private, err := x509.ParsePKCS8PrivateKey(block.Bytes)
	if err != nil {
		return nil, text.Errorf("实验室的签名密钥已损坏：%s", "the lab's signing key is damaged: %s", err)
	}
	chain, err := ParseCertificates(rest)
	if err != nil {
		return nil, err
	}
	return newKey(private, chain)
}

// CertificatePEM returns the file that a lab gives to those who are to trust it.
func CertificatePEM(certificate *x509.Certificate) []byte {
	return pem.EncodeToMemory(&pem.Block{Type: certificateBlock, Bytes: certificate.Raw})
}

// ParseCertificates reads a file of X.509 certificates, in PEM or DER.
func ParseCertificates(data []byte) ([]*x509.Certificate, error) {
	var der []byte
	for block, rest := pem.Decode(data); block != nil; block, rest = pem.Decode(rest) {
		if block.Type == certificateBlock {
			der = append(der, block.Bytes...)
		}
	}
	if der == nil {
		der = data
	}
	certificates, err := x509.ParseCertificates(der)
	if err != nil || len(certificates) == 0 {
		return nil, text.Errorf("这不是数字证书文件；需要 X.509 证书（.cer、.crt 或 .pem）",
			"this is not a digital certificate; an X.509 file (.cer, .crt or .pem) is needed")
	}
	return certificates, nil
}

// Fingerprint returns the SHA-256 digest by which a certificate is known.
func Fingerprint(certificate *x509.Certificate) string { return digestOf(certificate.Raw) }
