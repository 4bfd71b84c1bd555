package seal

import (
	"crypto"
	"crypto/rand"
	"crypto/rsa"
	"crypto/sha256"
	"crypto/x509/pkix"
	"encoding/asn1"
	"math/big"

	"github.com/smallstep/pkcs7"
)

// The structures of a detached CMS signature (RFC 5652, section 5). They are written here because the pkcs7 package
// always adds a signing-time attribute, which PAdES leaves to the PDF's own /M.
type (
	contentInfo struct {
		Type    asn1.ObjectIdentifier
		Content signedData `asn1:"explicit,tag:0"`
	}
	signedData struct {
		Version          int
		DigestAlgorithms []pkix.AlgorithmIdentifier `asn1:"set"`
		Content          struct{ Type asn1.ObjectIdentifier }
		Certificates     []asn1.RawValue `asn1:"set,tag:0"`
		Signers          []signerInfo    `asn1:"set"`
	}
	signerInfo struct {
		Version            int
		Certificate        issuerAndSerial
		DigestAlgorithm    pkix.AlgorithmIdentifier
		Attributes         []attribute `asn1:"set,tag:0"`
		SignatureAlgorithm pkix.AlgorithmIdentifier
		Signature          []byte
	}
	issuerAndSerial struct {
		Issuer asn1.RawValue
		Serial *big.Int
	}
	attribute struct {
		Type   asn1.ObjectIdentifier
		Values []any `asn1:"set"`
	}
	// signingCertificateV2 (RFC 5035) names the signer's certificate by its digest, which by default is SHA-256.
	signingCertificateV2 struct{ Certificates []certificateID }
	certificateID        struct{ Digest []byte }
)

var oidSigningCertificateV2 = asn1.ObjectIdentifier{1, 2, 840, 113549, 1, 9, 16, 2, 47}

// sign returns a detached CAdES signature of some content.
func (k *Key) sign(content []byte) ([]byte, error) {
	own := k.Certificate()
	contentDigest, ownDigest := sha256.Sum256(content), sha256.Sum256(own.Raw)
	signer := signerInfo{
		Version:            1,
		Certificate:        issuerAndSerial{asn1.RawValue{FullBytes: own.RawIssuer}, own.SerialNumber},
		DigestAlgorithm:    pkix.AlgorithmIdentifier{Algorithm: pkcs7.OIDDigestAlgorithmSHA256},
		SignatureAlgorithm: k.algorithm(),
		Attributes: []attribute{
			{pkcs7.OIDAttributeContentType, []any{pkcs7.OIDData}},
			{pkcs7.OIDAttributeMessageDigest, []any{contentDigest[:]}},
			{oidSigningCertificateV2, []any{signingCertificateV2{[]certificateID{{ownDigest[:]}}}}},
		},
	}
	attributes, err := asn1.MarshalWithParams(signer.Attributes, "set")
	if err != nil {
		return nil, err
	}
	digest := sha256.Sum256(attributes)
	if signer.Signature, err = k.private.Sign(rand.Reader, digest[:], crypto.SHA256); err != nil {
		return nil, err
	}
	signed := signedData{
		Version: 1, DigestAlgorithms: []pkix.AlgorithmIdentifier{signer.DigestAlgorithm}, Signers: []signerInfo{signer},
	}
	signed.Content.Type = pkcs7.OIDData
	for _, certificate := range k.chain {
		signed.Certificates = append(signed.Certificates, asn1.RawValue{FullBytes: certificate.Raw})
	}
	return asn1.Marshal(contentInfo{pkcs7.OIDSignedData, signed})
}

func (k *Key) algorithm() pkix.AlgorithmIdentifier {
	if _, isRSA := k.private.(*rsa.PrivateKey); isRSA {
		return pkix.AlgorithmIdentifier{Algorithm: pkcs7.OIDEncryptionAlgorithmRSASHA256, Parameters: asn1.NullRawValue}
	}
	return pkix.AlgorithmIdentifier{Algorithm: pkcs7.OIDDigestAlgorithmECDSASHA256}
}
