package archive

import (
	"database/sql"
	"errors"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/lab/instrument"
)

// AddPicture keeps a logo, a seal or a signature, and returns its digest. Adding a damaged one again mends it.
func (t *Tx) AddPicture(content []byte) (string, error) {
	digest := Digest(content)
	t.archive.met.remove(digest)
	return digest, t.exec("INSERT OR REPLACE INTO pictures (digest, content) VALUES (?, ?)", digest, content)
}

// RemovePicture forgets content that nothing names any more.
func (t *Tx) RemovePicture(digest string) error {
	t.archive.met.remove(digest)
	return t.exec("DELETE FROM pictures WHERE digest = ?", digest)
}

// Picture returns a picture, or nil for an empty digest.
func (t *Tx) Picture(digest string) (content []byte, err error) {
	if digest == "" {
		return nil, nil
	}
	err = t.row("SELECT content FROM pictures WHERE digest = ?", digest).Scan(&content)
	if errors.Is(err, sql.ErrNoRows) {
		err = fault.NotFound.Errorf("档案中没有这张图片；请重新选择", "the archive has no such picture; choose it again")
	} else if d := damagedPicture(digest); err == nil && Digest(content) != digest {
		t.archive.met.add(d)
		return nil, d.Err()
	}
	return content, err
}

func damagedPicture(digest string) Damage {
	return Damage{Part: PicturePart, Digest: digest, key: digest}
}

// Instruments lists the register of instruments.
func (t *Tx) Instruments() ([]instrument.Instrument, error) {
	return list(t, jsonColumn[instrument.Instrument],
		"SELECT body FROM instruments ORDER BY body ->> 'name', body ->> 'serialNo', body ->> 'validUntil' DESC")
}

// SaveInstrument adds or changes a line of the register.
func (t *Tx) SaveInstrument(i instrument.Instrument) error {
	return t.exec("INSERT OR REPLACE INTO instruments (uid, body) VALUES (?, ?)", i.UID, asJSON{i})
}

// RemoveInstrument removes a line of the register.
func (t *Tx) RemoveInstrument(uid string) error {
	return t.exec("DELETE FROM instruments WHERE uid = ?", uid)
}

// LabCertificates lists the X.509 certificates, in DER, of all the keys that the lab has had, the present one last.
func (t *Tx) LabCertificates() ([][]byte, error) {
	return list(t, column[[]byte], "SELECT certificate FROM lab_keys ORDER BY id")
}

// AddLabKey makes a key the lab's present one, and forgets the private part of the last.
func (t *Tx) AddLabKey(certificate []byte) error {
	return t.exec("DELETE FROM lab_key_shares; INSERT INTO lab_keys (certificate) VALUES (?)", certificate)
}

// LabKeyShare returns the lab's key as it was wrapped for a person, or nil.
func (t *Tx) LabKeyShare(person string) (wrapped []byte, err error) {
	err = t.row("SELECT wrapped FROM lab_key_shares WHERE person = ?", person).Scan(&wrapped)
	if errors.Is(err, sql.ErrNoRows) {
		err = nil
	}
	return wrapped, err
}

// ShareLabKey keeps the lab's key as it was wrapped for a person. With nil it takes the key from them.
func (t *Tx) ShareLabKey(person string, wrapped []byte) error {
	if wrapped == nil {
		return t.exec("DELETE FROM lab_key_shares WHERE person = ?", person)
	}
	return t.exec("INSERT OR REPLACE INTO lab_key_shares (person, wrapped) VALUES (?, ?)", person, wrapped)
}
