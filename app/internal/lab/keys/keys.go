// Package keys holds a person's keys: Ed25519 to sign with, and X25519 to be handed the lab's key with.
// The private halves are stored only under the person's password.
package keys

import (
	"crypto/ed25519"
	"crypto/rand"
	"slices"

	"tankcert/app/internal/fault"

	"golang.org/x/crypto/argon2"
	"golang.org/x/crypto/curve25519"
	"golang.org/x/crypto/nacl/box"
	"golang.org/x/crypto/nacl/secretbox"
	"golang.org/x/text/unicode/norm"
)

const (
	// keySize is the bytes of an Ed25519 seed, an X25519 key and a secret box's key alike.
	keySize = 32
	// saltSize is the 128 bits that RFC 9106 recommends.
	saltSize = 16
)

// Cost is how much work Argon2id makes of a password.
type Cost struct {
	Passes    uint32 `json:"passes"`
	MemoryKiB uint32 `json:"memoryKiB"`
	Lanes     uint8  `json:"lanes"`
}

// Usual is the second of RFC 9106's recommended settings.
var Usual = Cost{Passes: 3, MemoryKiB: 64 << 10, Lanes: 4}

// ErrPassword is returned for a password that does not open a key.
var ErrPassword = fault.WrongPassword.Errorf("密码不正确", "the password is wrong")

// Public is what anyone may know of a key.
type Public struct {
	Signing  []byte `json:"signing"`
	Wrapping []byte `json:"wrapping"`
}

// Private is an unlocked key.
type Private struct{ signing, wrapping [keySize]byte }

// Locked is a private key, encrypted under a password.
type Locked struct {
	Cost Cost   `json:"cost"`
	Salt []byte `json:"salt"`
	Box  []byte `json:"box"`
	// Provisional is set if an administrator chose the password, in place of a forgotten one.
	Provisional bool `json:"provisional,omitempty"`
	// Spare is the same key under a recovery code, if its owner has one.
	Spare *Locked `json:"spare,omitempty"`
}

// New makes a key.
func New() *Private {
	var p Private
	rand.Read(p.signing[:])
	rand.Read(p.wrapping[:])
	return &p
}

// Public returns the key's public halves.
func (p *Private) Public() Public {
	wrapping, _ := curve25519.X25519(p.wrapping[:], curve25519.Basepoint) // fails only for a point of low order
	return Public{ed25519.NewKeyFromSeed(p.signing[:])[ed25519.SeedSize:], wrapping}
}

// nonce can be fixed, because each salt gives a key that encrypts once.
var nonce [24]byte

// Lock encrypts the key under a password.
func (p *Private) Lock(password string, cost Cost) *Locked {
	l := &Locked{Cost: cost, Salt: make([]byte, saltSize)}
	rand.Read(l.Salt)
	l.Box = secretbox.Seal(nil, slices.Concat(p.signing[:], p.wrapping[:]), &nonce, l.stretch(password))
	return l
}

// Unlock decrypts the key.
func (l *Locked) Unlock(password string) (*Private, error) {
	secret, ok := secretbox.Open(nil, l.Box, &nonce, l.stretch(password))
	if !ok {
		return nil, ErrPassword
	}
	return &Private{[keySize]byte(secret[:keySize]), [keySize]byte(secret[keySize:])}, nil
}

// stretch derives a key from a password. It normalises the password first,
// since a Chinese input method may type full-width letters unseen.
func (l *Locked) stretch(password string) *[keySize]byte {
	normalised := []byte(norm.NFKC.String(password))
	return (*[keySize]byte)(argon2.IDKey(normalised, l.Salt, l.Cost.Passes, l.Cost.MemoryKiB, l.Cost.Lanes, keySize))
}

// Sign signs a message.
func (p *Private) Sign(message []byte) []byte {
	return ed25519.Sign(ed25519.NewKeyFromSeed(p.signing[:]), message)
}

// Signed reports whether this key made a signature.
func (p Public) Signed(message, signature []byte) bool {
	return len(p.Signing) == ed25519.PublicKeySize && ed25519.Verify(p.Signing, message, signature)
}

// Wrap encrypts a secret so that only the key's owner can read it.
func (p Public) Wrap(secret []byte) ([]byte, error) {
	return box.SealAnonymous(nil, secret, (*[keySize]byte)(p.Wrapping), rand.Reader)
}

// Unwrap reads a secret that was wrapped for this key.
func (p *Private) Unwrap(wrapped []byte) (secret []byte, ok bool) {
	return box.OpenAnonymous(nil, wrapped, (*[keySize]byte)(p.Public().Wrapping), &p.wrapping)
}
