package planner

import (
	"context"
	"time"

	"drayd/daemon/datadir"
	"drayd/daemon/internal/backups"
	"drayd/internal/say"
)

// Backup writes a checked copy of the database to a new file, by default under backups/, and returns its path.
func (p *Planner) Backup(ctx context.Context, path string) (string, error) {
	return backups.Backup(ctx, p.env(), path)
}

// Restore puts a backup in the database's place, and returns where it kept the database that was there.
// What has happened since the backup is left in the folder's RestoreNote. The zone of now is the port's.
func Restore(ctx context.Context, dir datadir.Dir, backup string, now time.Time) (kept string, err error) {
	return RestoreIn(ctx, dir, backup, now, say.English)
}

// RestoreIn is Restore with its note in a language.
func RestoreIn(ctx context.Context, dir datadir.Dir, backup string, now time.Time, language say.Language) (kept string, err error) {
	return backups.Restore(ctx, dir, backup, now, language)
}

// Reset puts the database and the sheets aside, and returns where the database now is.
func Reset(ctx context.Context, dir datadir.Dir, now time.Time) (kept string, err error) {
	return backups.Reset(ctx, dir, now)
}

// Upkeep makes today's backup if there is none, and removes what the config no longer keeps.
func (p *Planner) Upkeep(ctx context.Context) error { return backups.Upkeep(ctx, p.env()) }
