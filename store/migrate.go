package store

import (
	"context"
	"embed"
	"fmt"
	"io/fs"

	"drayd/internal/say"
)

//go:embed migrations/*.sql
var migrationFiles embed.FS

// applicationID marks a SQLite file as ours. It spells "dray".
const applicationID = 0x64726179

// migrations returns the scripts in order. A database's user_version counts those applied.
func migrations() []string {
	names, _ := fs.Glob(migrationFiles, "migrations/*.sql")
	scripts := make([]string, len(names))
	for i, name := range names {
		script, _ := migrationFiles.ReadFile(name)
		scripts[i] = string(script)
	}
	return scripts
}

// format returns how many migrations the database has had, if this release can open it.
func (s *Store) format(t *Tx, known int) (int, error) {
	var applied, owner, tables int
	err := t.row("SELECT user_version, application_id, (SELECT count(*) FROM sqlite_schema) FROM pragma_user_version, pragma_application_id").Scan(&applied, &owner, &tables)
	switch {
	case err != nil:
		return 0, err
	case owner != applicationID && tables > 0:
		return 0, say.Of("database.not_ours", "path", s.path)
	case applied > known:
		return 0, say.Of("database.newer", "path", s.path, "format", applied, "known", known)
	}
	return applied, nil
}

func (s *Store) migrate(ctx context.Context, scripts []string, beforeMigration func(*Store) error) error {
	var applied int
	err := s.Read(ctx, func(t *Tx) (err error) {
		applied, err = s.format(t, len(scripts))
		return err
	})
	if err != nil {
		return err
	}
	// A restored backup comes without a write-ahead log, so this is not only for new files.
	if err := s.patiently(ctx, s.deadline(), func() error { _, err := s.db.ExecContext(ctx, "PRAGMA journal_mode = WAL"); return err }); err != nil {
		return err
	}
	if applied == len(scripts) {
		return nil
	}
	if applied > 0 && beforeMigration != nil {
		if err := beforeMigration(s); err != nil {
			return fmt.Errorf("back up before migrating: %w", err)
		}
	}
	return s.Write(ctx, func(t *Tx) error {
		// Another process may have migrated it meanwhile.
		applied, err := s.format(t, len(scripts))
		if err != nil {
			return err
		}
		for _, script := range scripts[applied:] {
			if err := t.exec(script); err != nil {
				return fmt.Errorf("migrate %s: %w", s.path, err)
			}
		}
		if applied < namedFormat && len(scripts) >= namedFormat {
			if err := t.nameAllBoxes(); err != nil {
				return fmt.Errorf("name the containers of %s: %w", s.path, err)
			}
		}
		return t.exec(fmt.Sprintf("PRAGMA application_id = %d; PRAGMA user_version = %d", applicationID, len(scripts)))
	})
}
