package archive

import (
	"context"
	"database/sql"
	"time"
)

// Tx is a transaction.
type Tx struct {
	ctx     context.Context
	tx      *sql.Tx
	archive *Archive
	// Now is when the transaction began.
	Now time.Time
	// By is whom the trail names for the transaction's changes. It is nobody until it is set.
	By Actor

	// noted is set once it has written in the ledger, and labChanged once it has changed more than jobs.
	noted, labChanged bool
}

// Update runs work in a transaction, which takes effect whole if work returns nil and otherwise not at all.
func (a *Archive) Update(ctx context.Context, work func(*Tx) error) error {
	defer a.auto.pause()()
	a.writing.Lock()
	defer a.writing.Unlock()
	var noted, accessChanged bool
	err := a.transact(ctx, nil, func(tx *Tx) error {
		err := work(tx)
		noted = tx.noted
		if err == nil && tx.labChanged {
			accessChanged, err = tx.noteAccess()
		}
		return err
	})
	if noted {
		a.settleLedger(context.WithoutCancel(ctx))
	}
	if accessChanged && a.lock != nil { // a backup that is being made ready has no folder of its own
		a.keepAccess(context.WithoutCancel(ctx))
	}
	return err
}

// View runs work in a transaction that only reads.
func (a *Archive) View(ctx context.Context, work func(*Tx) error) error {
	return a.transact(ctx, &sql.TxOptions{ReadOnly: true}, work)
}

// Read is [Archive.View] for a query that returns a value.
func Read[T any](ctx context.Context, a *Archive, query func(*Tx) (T, error)) (found T, err error) {
	err = a.View(ctx, func(tx *Tx) error {
		found, err = query(tx)
		return err
	})
	return found, err
}

func (a *Archive) transact(ctx context.Context, options *sql.TxOptions, work func(*Tx) error) error {
	tx, err := a.db.BeginTx(ctx, options)
	if err != nil {
		return explain(err)
	}
	defer func() { _ = tx.Rollback() }() // does nothing after a commit
	if err := work(&Tx{ctx: ctx, tx: tx, archive: a, Now: a.now()}); err != nil {
		return explain(err)
	}
	return explain(tx.Commit())
}

func (t *Tx) exec(statement string, args ...any) error {
	_, err := t.tx.ExecContext(t.ctx, statement, args...)
	return err
}

func (t *Tx) row(statement string, args ...any) *sql.Row {
	return t.tx.QueryRowContext(t.ctx, statement, args...)
}

// list runs a query. fields returns where a row's columns go in an item.
func list[T any](t *Tx, fields func(*T) []any, statement string, args ...any) (items []T, err error) {
	err = each(t, fields, func(item T) { items = append(items, item) }, statement, args...)
	return items, err
}

// each is list for more rows than should be held at once.
func each[T any](t *Tx, fields func(*T) []any, visit func(T), statement string, args ...any) error {
	rows, err := t.tx.QueryContext(t.ctx, statement, args...)
	if err != nil {
		return err
	}
	defer rows.Close()
	for rows.Next() {
		var item T
		if err := rows.Scan(fields(&item)...); err != nil {
			return err
		}
		visit(item)
	}
	return rows.Err()
}

// column and jsonColumn are the fields of a query that has one column.
func column[T any](item *T) []any     { return []any{item} }
func jsonColumn[T any](item *T) []any { return []any{asJSON{item}} }

// Stamp returns the transaction's time as it is stored, in a form that sorts.
func (t *Tx) Stamp() string { return stamp(t.Now) }

func stamp(at time.Time) string { return at.UTC().Format("2006-01-02T15:04:05.000Z") }
