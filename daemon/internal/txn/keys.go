package txn

import (
	"cmp"
	"errors"

	"drayd/store"
)

// Key has a request carried out only once. Name is its sender's for it, and Digest tells it from another with that name.
type Key struct{ Name, Digest string }

// ErrRepeated says that a write with the environment's key, or its receipt, has been made before.
var ErrRepeated = errors.New("this request was carried out before")

// refuseRepeat is asked with the write lock held, so that two like requests cannot both pass.
func (tx *Txn) refuseRepeat(receipt string) error {
	if tx.key.Name != "" {
		if _, found, err := tx.Answer(tx.key.Name); err != nil || found {
			return cmp.Or(err, ErrRepeated)
		}
	}
	if receipt != "" {
		if fresh, err := tx.Receipt(receipt); err != nil || !fresh {
			return cmp.Or(err, ErrRepeated)
		}
	}
	return nil
}

// KeepAnswer stores, with the work, what it takes to answer a repeat. Without a key it does nothing.
func (tx *Txn) KeepAnswer(body []byte) error {
	if tx.key.Name == "" {
		return nil
	}
	return tx.Tx.KeepAnswer(tx.key.Name, store.Answer{Digest: tx.key.Digest, Body: body}, tx.Time)
}
