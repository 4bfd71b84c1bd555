package archive

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/user"
	"path/filepath"
	"slices"
	"strings"

	"tankcert/app/internal/store/atomicfile"
)

// Access is who may sign in and sign, with which passwords and keys, and whom the lab trusts, with the entries of the
// trail that say how it came to be so. Unlike the lab's work it must never go back in time, so a copy of it is kept
// outside the database, for when that is damaged or replaced.
const (
	accessName    = "access.json"
	accessSetting = "access"
)

// accessRows select the rows that make up access, in an order that satisfies their references.
var accessRows = []struct {
	table, where string
	// shared is set if the rows serve more than access, so that none is to be removed.
	shared bool
}{
	{table: "pictures", where: "digest IN (SELECT picture FROM people)", shared: true},
	{table: "people", where: "true"},
	{table: "lab_keys", where: "true"},
	{table: "lab_key_shares", where: "true"},
	{table: "settings", where: fmt.Sprintf("key IN ('%s', '%s') OR key GLOB '%s *' OR key GLOB '%s *'",
		trustedSetting, keyTermsSetting, WrongPassword, WrongCode)},
	{table: trailTable, shared: true, where: fmt.Sprintf(
		"job = '' AND action IN ('%s', '%s', '%s', '%s', '%s', '%s', '%s', '%s', '%s')",
		PersonChanged, PasswordReset, PasswordChanged, RecoveryCodeMade, AccountRecovered,
		KeyChanged, KeyTermsChanged, Trusted, Distrusted)},
}

const trailTable = "trail"

// accessVersion rises with each change of access, and never falls in one folder.
type accessVersion struct {
	Revision int    `json:"revision"`
	Digest   string `json:"sha256"`
}

type access struct {
	// Ledger is the ID of the ledger that its database was kept with.
	Ledger string `json:"ledger"`
	accessVersion
	// Tables holds the rows, as objects. A blob is in hexadecimal.
	Tables map[string]json.RawMessage `json:"tables"`
}

// history returns its entries of the trail, but for any that is damaged.
func (a access) history() (entries []Entry) {
	var rows []struct {
		Entry
		Stored string `json:"detail"`
	}
	_ = json.Unmarshal(a.Tables[trailTable], &rows) // SQLite wrote them
	for _, row := range rows {
		if json.Unmarshal([]byte(row.Stored), &row.Detail) == nil {
			entries = append(entries, row.Entry)
		}
	}
	return entries
}

func quoted(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }

type tableColumn struct {
	name string
	blob bool
}

// columnsOf asks the database for a table's columns, so that access is read whole from any version of the schema.
func (t *Tx) columnsOf(table string) ([]tableColumn, error) {
	return list(t, func(c *tableColumn) []any { return []any{&c.name, &c.blob} },
		"SELECT name, type = 'BLOB' FROM pragma_table_info(?)", table)
}

// access reads the database's access, with the revision that it last noted.
func (t *Tx) access() (access, error) {
	found := access{Tables: map[string]json.RawMessage{}}
	for _, rows := range accessRows {
		columns, err := t.columnsOf(rows.table)
		if err != nil {
			return found, err
		} else if len(columns) == 0 {
			continue
		}
		var pairs []string
		var names []any
		for _, c := range columns {
			value := quoted(c.name)
			if c.blob {
				value = "hex(" + value + ")"
			}
			pairs, names = append(pairs, "?, "+value), append(names, c.name)
		}
		var encoded []byte
		err = t.row("SELECT json_group_array(json_object("+strings.Join(pairs, ", ")+") ORDER BY rowid) FROM "+
			rows.table+" WHERE "+rows.where, names...).Scan(&encoded)
		if err != nil {
			return found, err
		}
		found.Tables[rows.table] = encoded
	}
	err := errors.Join(t.Setting(ledgerSetting, &found.Ledger), t.Setting(accessSetting, &found.accessVersion))
	if digest := digestOfJSON(found.Tables); digest != found.Digest {
		found.accessVersion = accessVersion{found.Revision + 1, digest}
	}
	return found, err
}

// noteAccess raises the revision if access has changed, and reports whether it has.
func (t *Tx) noteAccess() (changed bool, err error) {
	var noted accessVersion
	now, err := t.access()
	if err = errors.Join(err, t.Setting(accessSetting, &noted)); err != nil || noted == now.accessVersion {
		return false, err
	}
	return true, t.SetSetting(accessSetting, now.accessVersion)
}

// keepAccess brings the copy outside the database up to date. If that fails, the next change or start does it.
func (a *Archive) keepAccess(ctx context.Context) {
	now, err := Read(ctx, a, (*Tx).access)
	if err != nil {
		return
	}
	path := filepath.Join(a.dir, accessName)
	encoded, _ := json.Marshal(now) // SQLite has written the rows as JSON
	if kept, _ := os.ReadFile(path); !bytes.Equal(kept, encoded) {
		_ = atomicfile.WriteBytes(path, encoded)
	}
}

// readAccess returns the zero access if a folder's copy is missing or damaged.
func readAccess(dir string) (kept access) {
	encoded, _ := os.ReadFile(filepath.Join(dir, accessName))
	if json.Unmarshal(encoded, &kept) != nil || digestOfJSON(kept.Tables) != kept.Digest {
		return access{}
	}
	return kept
}

// isOvertaken reports whether the folder's copy of access is this database's own, and later than what it holds.
func (t *Tx) isOvertaken(kept access) (bool, error) {
	own, err := t.access()
	return kept.Ledger == own.Ledger && kept.Revision > own.Revision && kept.Digest != own.Digest, err
}

// takeAccess replaces the database's access with a later one, and reports whether it did. It does not if that lacks
// any of the database's own people. Nobody is ever removed, so it is then another lab's.
// The trail gains what it lacks of some entries, and of those that explain the later access.
func (t *Tx) takeAccess(later access, entries ...Entry) (taken bool, err error) {
	if later.Tables == nil {
		return false, nil
	}
	err = t.row(`SELECT NOT EXISTS (SELECT 1 FROM people WHERE locked_key != 'null'
		AND uid NOT IN (SELECT value ->> 'uid' FROM json_each(?) WHERE value ->> 'locked_key' != 'null'))`,
		string(later.Tables["people"])).Scan(&taken)
	if err != nil || !taken {
		return false, err
	}
	for _, rows := range slices.Backward(accessRows) {
		if !rows.shared {
			err = errors.Join(err, t.exec("DELETE FROM "+rows.table+" WHERE "+rows.where))
		}
	}
	for _, rows := range accessRows {
		if rows.table != trailTable { // whose rows must be chained
			err = errors.Join(err, t.insertRows(rows.table, later.Tables[rows.table]))
		}
	}
	for _, e := range slices.Concat(entries, later.history()) {
		has, unread := t.hasEntry(e.UID)
		if err = errors.Join(err, unread); err == nil && !has {
			err = t.Append(e)
		}
	}
	return true, errors.Join(err, t.SetSetting(accessSetting, later.accessVersion))
}

// insertRows adds the rows that a table lacks. A column that they lack takes its default.
func (t *Tx) insertRows(table string, encoded json.RawMessage) error {
	var rows []map[string]json.RawMessage
	if encoded == nil { // an older schema lacks the table
		return nil
	} else if err := json.Unmarshal(encoded, &rows); err != nil || len(rows) == 0 {
		return err
	}
	columns, err := t.columnsOf(table)
	if err != nil {
		return err
	}
	var names, values []string
	var args []any
	for _, c := range columns {
		if value := "value ->> ?"; rows[0][c.name] != nil {
			if c.blob {
				value = "unhex(" + value + ")"
			}
			names, values, args = append(names, quoted(c.name)), append(values, value), append(args, c.name)
		}
	}
	return t.exec("INSERT OR IGNORE INTO "+table+" ("+strings.Join(names, ", ")+") SELECT "+
		strings.Join(values, ", ")+" FROM json_each(?)", append(args, string(encoded))...)
}

// AtTerminal is whoever runs a command. Nobody signs in there, so the trail names their login to the PC.
func AtTerminal() Actor { return atThisPC("命令行 Terminal") }

// AtWindow is whoever is at the window while nobody can sign in.
func AtWindow() Actor { return atThisPC("窗口 Window") }

func atThisPC(where string) Actor {
	login := "?"
	if current, err := user.Current(); err == nil {
		login = current.Username
	}
	return Actor{Name: where + " (" + login + ")"}
}
