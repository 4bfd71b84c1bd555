package lab

import (
	"slices"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/lab/keys"
	"tankcert/app/internal/signing/verify"
	"tankcert/app/internal/store/archive"
)

// trustedPeople lists the keys whose signatures on jobs are accepted.
func trustedPeople(tx *archive.Tx) (trusted []TrustedKey, err error) {
	people, err := tx.People()
	for _, p := range people {
		for _, key := range slices.Backward(p.Keys) {
			trusted = append(trusted, TrustedKey{Name: p.Name, Fingerprint: FingerprintOf(key), Own: p.Locked != nil})
		}
	}
	return trusted, err
}

// distrustPerson removes the key of a person who was added. Their signatures on jobs still in hand count no more.
func distrustPerson(tx *archive.Tx, fingerprint string) error {
	people, err := tx.People()
	if err != nil {
		return err
	}
	named := func(key keys.Public) bool { return FingerprintOf(key) == fingerprint }
	i := slices.IndexFunc(people, func(p archive.Person) bool {
		return p.Locked == nil && slices.ContainsFunc(p.Keys, named)
	})
	if i < 0 {
		return fault.NotFound.Errorf("没有添加过这个指纹的密钥", "no key with that fingerprint has been added")
	}
	people[i].Keys = slices.DeleteFunc(people[i].Keys, named)
	return tx.SavePerson(people[i])
}

// FingerprintOf returns what two people compare to be sure of a person's key.
func FingerprintOf(key keys.Public) string {
	const digits = 32 // 128 bits of the digest, which are few enough to compare by eye
	return verify.Grouped(archive.Digest(key.Signing)[:digits])
}
