package store

import (
	"errors"

	"drayd/internal/say"

	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"
)

// ErrNotFound says that a version does not exist.
var ErrNotFound = errors.New("not found")

// ErrBusy says that the database stayed locked for as long as a transaction waits. Nothing was written.
var ErrBusy = errors.New("the database is busy")

func primaryCode(err error) int {
	if cause, ok := errors.AsType[*sqlite.Error](err); ok {
		return cause.Code() & 0xff
	}
	return 0
}

// IsFault reports whether an error is the database's own.
func IsFault(err error) bool { return primaryCode(err) != 0 || errors.Is(err, ErrBusy) }

func isBusy(err error) bool { return primaryCode(err) == sqlite3.SQLITE_BUSY }

// explain adds the remedy to the errors that an operator can mend.
func (s *Store) explain(err error) error {
	var advice say.Message
	switch primaryCode(err) {
	case sqlite3.SQLITE_BUSY:
		return say.Of("database.busy", "path", s.path).OfKind(errors.Join(err, ErrBusy))
	case sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR:
		advice = say.Of("database.full", "path", s.path)
	case sqlite3.SQLITE_READONLY, sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_PERM:
		advice = say.Of("database.read_only", "path", s.path, "doctor", say.Action("doctor"))
	case sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB:
		advice = say.Of("database.corrupt", "path", s.path, "restore", restore)
	default:
		return err
	}
	return say.Aside(advice, err).OfKind(err)
}

const restore say.Action = "restore"
