package store

import (
	"context"
	"errors"
	"strings"

	"drayd/internal/say"
)

// CopyTo writes a consistent copy of the database to an empty or missing file, while others go on working.
func (s *Store) CopyTo(ctx context.Context, path string) error {
	return s.patiently(ctx, s.deadline(), func() error {
		_, err := s.db.ExecContext(ctx, "VACUUM INTO ?", path)
		return err
	})
}

// Check runs SQLite's integrity checks.
func (s *Store) Check(ctx context.Context) error {
	return s.Read(ctx, func(t *Tx) error {
		findings, err := list(t, func(text *string) []any { return []any{text} },
			`SELECT integrity_check FROM pragma_integrity_check WHERE integrity_check != 'ok'
			UNION ALL SELECT 'a row of ' || "table" || ' refers to a missing one' FROM pragma_foreign_key_check LIMIT 5`)
		if err == nil && len(findings) > 0 {
			err = say.Of("database.corrupt_in", "path", s.path, "findings", strings.Join(findings, "; "), "restore", restore)
		}
		return err
	})
}

// CheckBackup makes sure, without changing it, that a file is a sound database that this release can open.
func CheckBackup(ctx context.Context, path string) error {
	s, err := connect(path, "mode=ro&immutable=1")
	if err != nil {
		return err
	}
	err = s.Read(ctx, func(t *Tx) error {
		applied, err := s.format(t, len(migrations()))
		if err == nil && applied == 0 {
			err = say.Of("database.empty", "path", path)
		}
		return err
	})
	if err == nil {
		err = s.Check(ctx)
	}
	return errors.Join(err, s.Close())
}

// FoldLog makes a database that nobody has open one whole file, by applying its log. It does not migrate it.
func FoldLog(ctx context.Context, path string) error {
	s, err := connect(path, "_pragma=synchronous(FULL)")
	if err != nil {
		return err
	}
	_, err = s.db.ExecContext(ctx, "PRAGMA journal_mode = DELETE")
	return errors.Join(s.explain(err), s.Close())
}
