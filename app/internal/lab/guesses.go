package lab

import (
	"errors"
	"math"
	"sync"
	"time"

	"tankcert/app/internal/fault"
	"tankcert/app/internal/lab/keys"
	"tankcert/app/internal/store/archive"
)

// After some wrong tries in a row the next must wait, twice as long each time. The wait has an end, so that nobody can
// shut a colleague out for good.
const (
	freeGuesses = 5
	firstWait   = 30 * time.Second
	longestWait = 15 * time.Minute
)

// misses are the wrong tries at one secret since it was last given right.
type misses struct {
	Count int       `json:"count"`
	Last  time.Time `json:"last"`
}

// wait returns how long it is until the next try.
func (m misses) wait(now time.Time) time.Duration {
	if m.Count < freeGuesses {
		return 0
	}
	seconds := min(math.Ldexp(firstWait.Seconds(), m.Count-freeGuesses), longestWait.Seconds())
	return m.Last.Add(time.Duration(seconds) * time.Second).Sub(now)
}

// guessLimit counts misses by the key of the setting that stores them. It keeps them in memory too, in case the archive
// cannot be written.
type guessLimit struct {
	// mu is held for a whole try, so that tries made at once count one by one.
	mu     sync.Mutex
	misses map[string]misses
}

// tryPassword opens a person's key. Every route that takes a password comes through here.
func (s *Session) tryPassword(c Caller, p archive.Person, password string) (*keys.Private, error) {
	return s.try(c, p, p.Locked, password, archive.WrongPassword)
}

// try opens a key with a secret, unless it is too soon after the last misses. A miss goes into the trail as an action.
func (s *Session) try(
	c Caller, p archive.Person, locked *keys.Locked, secret string, miss archive.Action,
) (*keys.Private, error) {
	s.guesses.mu.Lock()
	defer s.guesses.mu.Unlock()
	// Each locking has its own salt, so a new password or code starts with no misses.
	setting, now := string(miss)+" "+archive.Digest(locked.Salt), s.Archive.Now()
	m, known := s.guesses.misses[setting]
	if !known {
		if err := s.Archive.View(c, func(tx *archive.Tx) error { return tx.Setting(setting, &m) }); err != nil {
			return nil, err
		}
	}
	if s.guesses.misses == nil {
		s.guesses.misses = map[string]misses{}
	}
	defer func() { s.guesses.misses[setting] = m }()
	if m.Last.After(now) { // the clock has been put back, which must not lengthen the wait
		m.Last = now
	}
	if wait := m.wait(now); wait > 0 {
		return nil, errTooSoon(m.Count, wait)
	}
	key, err := locked.Unlock(secret)
	switch {
	case err != nil:
		m = misses{m.Count + 1, now}
		s.record(c, func(tx *archive.Tx) error {
			tx.By = p.Actor()
			return errors.Join(tx.SetSetting(setting, m), logChange(tx, miss, "", nil))
		})
	case m.Count > 0:
		m = misses{}
		s.record(c, func(tx *archive.Tx) error { return tx.SetSetting(setting, m) })
	}
	return key, err
}

func errTooSoon(count int, wait time.Duration) error {
	if wait > time.Minute {
		return fault.TooSoon.Errorf("已连续输错 %d 次；请 %d 分钟后再试", "%d tries in a row were wrong; try again in %d minutes",
			count, int(math.Ceil(wait.Minutes())))
	}
	return fault.TooSoon.Errorf("已连续输错 %d 次；请 %d 秒后再试", "%d tries in a row were wrong; try again in %d s",
		count, int(math.Ceil(wait.Seconds())))
}
