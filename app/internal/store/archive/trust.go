package archive

import "time"

const (
	trustedSetting  = "trusted signers"
	keyTermsSetting = "key terms"
)

// KeyTerms are what an administrator has said of a lab's key, the archive's own or another's.
type KeyTerms struct {
	// RetiredFrom is the first day on which the key's signature counts no more, or empty.
	RetiredFrom string `json:"retiredFrom,omitempty"`
	// OtherNames are those that the key may sign in, beside the names in its certificate.
	OtherNames []string `json:"otherNames,omitempty"`
	// Shared marks a key of the archive's own with which another PC issues too.
	Shared bool `json:"shared,omitempty"`
}

// KeyTerms returns the terms of the keys that have any, by the digests of their certificates.
func (t *Tx) KeyTerms() (map[string]KeyTerms, error) {
	terms := map[string]KeyTerms{}
	err := t.Setting(keyTermsSetting, &terms)
	return terms, err
}

// SetKeyTerms replaces the terms of the key with an X.509 certificate.
func (t *Tx) SetKeyTerms(certificate []byte, terms KeyTerms) error {
	all, err := t.KeyTerms()
	if err != nil {
		return err
	}
	all[Digest(certificate)] = terms
	return t.SetSetting(keyTermsSetting, all)
}

// IssuedWithKey counts the certificates issued from some time on, while the lab's key was the one with a digest.
func (t *Tx) IssuedWithKey(digest string, from time.Time) (count int, err error) {
	err = t.row(`WITH changes AS MATERIALIZED (SELECT seq, at, detail ->> 'text' AS digest FROM trail
			WHERE job = '' AND action = ?)
		SELECT count(*) FROM certificates WHERE issued_at >= ? AND ? = coalesce(
			(SELECT digest FROM changes WHERE at <= issued_at ORDER BY seq DESC LIMIT 1),
			(SELECT digest FROM changes ORDER BY seq LIMIT 1))`, // the first key is made during the first issue
		KeyChanged, stamp(from), digest).Scan(&count)
	return count, err
}

// TrustedSigners lists the X.509 certificates, in DER, that the lab trusts beside its own.
func (t *Tx) TrustedSigners() (certificates [][]byte, err error) {
	err = t.Setting(trustedSetting, &certificates)
	return certificates, err
}

// SetTrustedSigners replaces that list.
func (t *Tx) SetTrustedSigners(certificates [][]byte) error {
	return t.SetSetting(trustedSetting, certificates)
}
