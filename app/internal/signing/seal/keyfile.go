package seal

import (
	"crypto/x509"
	"encoding/asn1"
	"errors"
	"slices"
	"strings"
	"time"

	"software.sslmate.com/src/go-pkcs12"

	"tankcert/engine/text"
)

// ImportKey reads a PKCS#12 file (.p12 or .pfx), and refuses one that cannot sign now.
func ImportKey(file []byte, password string, now time.Time) (*Key, error) {
	private, first, others, err := pkcs12.DecodeChain(file, password)
	switch {
	case err == nil:
	case isBER(file, err):
		return nil, text.Errorf("此数字证书文件采用 BER 编码，本程序只能读取 DER 编码的；"+
			"请在 Windows 中双击导入它（勾选“标志此密钥为可导出的密钥”），再连同私钥导出为新的 .pfx 文件，或请发证机构重新导出",
			"this PKCS#12 file is encoded in BER, and only DER can be read; import it into Windows with its key "+
				"marked as exportable and export it again with that key, or ask its issuer for a file in DER")
	case errors.Is(err, pkcs12.ErrIncorrectPassword):
		return nil, text.Errorf("数字证书文件的密码不对", "that is not the password of the PKCS#12 file")
	default:
		return nil, text.Errorf("无法读取数字证书文件（%s）；需要含 RSA 或 ECDSA 私钥的 .p12 或 .pfx 文件，不支持 SM2",
			"the file cannot be read (%s); "+
				"it must be a .p12 or .pfx with an RSA or ECDSA private key, as SM2 is not supported", err)
	}
	key, err := newKey(private, append([]*x509.Certificate{first}, others...))
	if err != nil {
		return nil, err
	}
	return key, key.canSign(now)
}

// isBER reports whether a PKCS#12 file could not be read because it takes liberties that DER does not allow.
func isBER(file []byte, fault error) bool {
	const sequence, octetsInPieces = 0x30, 0x24
	if len(file) == 0 || file[0] != sequence {
		return false
	}
	for _, symptom := range []string{"not DER", "non-minimal length", "leading zeros in length"} {
		if strings.Contains(fault.Error(), symptom) { // the pkcs12 package passes on only the words
			return true
		}
	}
	// Content that comes in pieces is read without complaint, and then passes for a wrong password.
	for len(file) > 0 {
		var value asn1.RawValue
		rest, err := asn1.Unmarshal(file, &value)
		switch {
		case err != nil:
			return false
		case file[0] == octetsInPieces:
			return true
		case value.IsCompound:
			file = file[len(value.FullBytes)-len(value.Bytes):]
		default:
			file = rest
		}
	}
	return false
}

// canSign returns why the key may not sign a document at a time, or nil.
func (k *Key) canSign(at time.Time) error {
	const signing = x509.KeyUsageDigitalSignature | x509.KeyUsageContentCommitment
	switch c := k.Certificate(); {
	case c.KeyUsage != 0 && c.KeyUsage&signing == 0:
		return text.Errorf("此数字证书不能用于签名：其密钥用法不含“数字签名”或“不可否认”；发证机构通常同时发给签名证书和加密证书，请换用签名证书",
			"this digital certificate is not for signing: its key usage has neither digital signature nor "+
				"non-repudiation; if a signing certificate came with it, use that one")
	case !forDocuments(c):
		return text.Errorf("此数字证书不能用于文件签名：其扩展密钥用法只允许其他用途（如网站、登录或软件签名）；请换用文档签名证书",
			"this digital certificate is not for signing documents: its extended key usage allows only other "+
				"purposes, such as a web site, logging in or signing software; use one for document signing")
	case !InTerm(c, at):
		return text.Errorf("实验室的数字证书只在 %s 至 %s 有效；请核对电脑的日期，或换用新的数字证书",
			"the lab's digital certificate is valid only from %s to %s; "+
				"check the computer's date, or change to a new one",
			c.NotBefore.Format(time.DateOnly), c.NotAfter.Format(time.DateOnly))
	}
	return nil
}

// InTerm reports whether a time lies within a certificate's validity.
func InTerm(c *x509.Certificate, at time.Time) bool {
	return !at.Before(c.NotBefore) && !at.After(c.NotAfter)
}

// documentSigning are the purposes of that name: RFC 9336's, Microsoft's and Adobe's.
var documentSigning = []asn1.ObjectIdentifier{
	{1, 3, 6, 1, 5, 5, 7, 3, 36}, {1, 3, 6, 1, 4, 1, 311, 10, 3, 12}, {1, 2, 840, 113583, 1, 1, 5},
}

// forDocuments reports whether a certificate's extended key usage lets it sign a document. Authorities mostly mark
// such a certificate as one for e-mail, or for a client who cannot repudiate what they sign.
func forDocuments(c *x509.Certificate) bool {
	has := func(usage x509.ExtKeyUsage) bool { return slices.Contains(c.ExtKeyUsage, usage) }
	named := func(usage asn1.ObjectIdentifier) bool { return slices.ContainsFunc(documentSigning, usage.Equal) }
	return len(c.ExtKeyUsage)+len(c.UnknownExtKeyUsage) == 0 ||
		has(x509.ExtKeyUsageAny) || has(x509.ExtKeyUsageEmailProtection) ||
		slices.ContainsFunc(c.UnknownExtKeyUsage, named) ||
		has(x509.ExtKeyUsageClientAuth) && c.KeyUsage&x509.KeyUsageContentCommitment != 0
}
