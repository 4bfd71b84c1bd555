package archive

import (
	"database/sql"
	"errors"

	"tankcert/engine/field"
)

// Setting reads a setting into value, which stays as it is if the setting has never been made.
func (t *Tx) Setting(key string, value any) error {
	err := t.row("SELECT value FROM settings WHERE key = ?", key).Scan(asJSON{value})
	if errors.Is(err, sql.ErrNoRows) {
		return nil
	}
	return err
}

// SetSetting stores a setting.
func (t *Tx) SetSetting(key string, value any) error {
	t.labChanged = true
	return t.exec("INSERT OR REPLACE INTO settings (key, value) VALUES (?, ?)", key, asJSON{value})
}

// CatalogueItem is a kind of fixture that the lab has added to the catalogue.
type CatalogueItem struct {
	ID      int64
	Fixture field.Tree
}

// Catalogue lists the lab's own kinds of fixture.
func (t *Tx) Catalogue() ([]CatalogueItem, error) {
	return list(t, func(c *CatalogueItem) []any { return []any{&c.ID, asJSON{&c.Fixture}} },
		"SELECT id, fixture FROM catalogue ORDER BY id")
}

// AddToCatalogue adds a kind of fixture.
func (t *Tx) AddToCatalogue(fixture field.Tree) error {
	return t.exec("INSERT INTO catalogue (fixture) VALUES (?)", asJSON{fixture})
}

// RemoveFromCatalogue removes one of the lab's kinds of fixture.
func (t *Tx) RemoveFromCatalogue(id int64) error {
	return t.exec("DELETE FROM catalogue WHERE id = ?", id)
}
