package trust

import (
	"encoding/json"
	"encoding/pem"
	"time"

	"tankcert/app/internal/signing/seal"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// retiredBlock is a PEM block that other programs pass over. It holds JSON: the day from which each key is retired, by
// its fingerprint. Nobody signs it, which does no harm as it can only take trust away.
const retiredBlock = "TANKCERT RETIRED KEYS"

// File returns the keys as a lab hands them to its clients. It leaves out their other names, as a fingerprint would
// not vouch for those.
func (keys Keys) File() (file []byte) {
	retired := map[string]string{}
	for _, k := range keys {
		file = append(file, seal.CertificatePEM(k.Certificate)...)
		if k.RetiredFrom != "" {
			retired[seal.Fingerprint(k.Certificate)] = k.RetiredFrom
		}
	}
	if len(retired) == 0 {
		return file
	}
	days, _ := json.Marshal(retired) // strings always encode
	return append(file, pem.EncodeToMemory(&pem.Block{Type: retiredBlock, Bytes: days})...)
}

// Parse reads what [Keys.File] wrote, or any file of X.509 certificates.
func Parse(file []byte) (Keys, error) {
	certificates, err := seal.ParseCertificates(file)
	if err != nil {
		return nil, err
	}
	var retired map[string]string
	for block, rest := pem.Decode(file); block != nil; block, rest = pem.Decode(rest) {
		if block.Type == retiredBlock && json.Unmarshal(block.Bytes, &retired) != nil {
			return nil, text.Errorf("文件中密钥的停用日期已损坏；请向该机构重新索取",
				"the dates on which the file's keys were retired are damaged; ask the lab for the file again")
		}
	}
	keys := make(Keys, len(certificates))
	for i, certificate := range certificates {
		keys[i].Certificate, keys[i].RetiredFrom = certificate, retired[seal.Fingerprint(certificate)]
		if err := CheckRetirement(keys[i].RetiredFrom); err != nil {
			return nil, err
		}
	}
	return keys, nil
}

// CheckRetirement refuses a day of retirement that is neither empty nor a date.
func CheckRetirement(day string) error {
	const earliest = 2000 // a year before it is a slip, and would put every certificate in doubt
	if from, err := time.Parse(field.DateLayout, day); day != "" && (err != nil || from.Year() < earliest) {
		return text.Errorf("密钥的停用日期“%s”不是合理的日期；应写成 2026-06-15 的形式",
			"“%s” is no date from which to retire a key; write it as 2026-06-15", day)
	}
	return nil
}
