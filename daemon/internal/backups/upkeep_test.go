package backups_test

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/backups"
	"drayd/daemon/internal/porttest"
	"drayd/daemon/sheets"
	"drayd/store"
)

var morningRush = []string{"x,A,B,1,2026-03-02 09:00,2026-03-02 10:00", "y,B,C,1,2026-03-02 09:00,2026-03-02 10:00", "z,C,A,1,2026-03-02 09:00,2026-03-02 10:20"}

func history(t *testing.T, p *porttest.Port) []store.Leg {
	t.Helper()
	legs, err := p.History(t.Context())
	require.NoError(t, err)
	return legs
}

func printed(t *testing.T, p *porttest.Port) string {
	t.Helper()
	book, err := p.Book(t.Context(), 1, p.At("2026-03-02 08:00"), "")
	require.NoError(t, err)
	var out bytes.Buffer
	_, err = book.Write(&out, sheets.Text)
	require.NoError(t, err)
	return out.String()
}

func TestSheetsReprintUnchangedAfterAnyEditAndAfterPruning(t *testing.T) {
	p := porttest.MustOpen(t)
	p.MustImport(append(morningRush, "tomorrow,A,B,1,2026-03-03 09:00,2026-03-03 12:00")...)
	p.MustPlan()
	_, err := p.Publish(t.Context(), false)
	require.NoError(t, err)
	original := printed(t, p)

	p.MustImport(morningRush[0] + ",,a new note")
	p.WriteFile("terminals.csv", "code,name,load_min,unload_min\nD,New,5,5\nA,Names,5,5\nB,All,5,5\nC,Round,5,5\n")
	p.Restart()
	p.MustPlan()
	assert.Equal(t, original, printed(t, p))

	p.SetTime("2026-07-01 07:00")
	p.MustPlan()
	driven := history(t, p)
	require.NoError(t, p.Upkeep(t.Context()))
	assert.Equal(t, original, printed(t, p))
	assert.Equal(t, driven, history(t, p))
	assert.NoDirExists(t, filepath.Join(p.Dir.Sheets(), "2026-03-02_0800"))
	_, err = p.Book(t.Context(), 1, p.At("2026-03-03 08:00"), "")
	require.ErrorContains(t, err, "no longer kept")
	_, err = p.Book(t.Context(), 0, p.At("2026-03-03 08:00"), "")
	assert.NoError(t, err, "a draft that was driven is kept")
}

func TestOneBackupADayIsMadeAndOnlyDailyOnesAreRemoved(t *testing.T) {
	p := porttest.MustOpen(t, "storage.keep_backups = 2")
	_, err := p.Backup(t.Context(), "")
	require.NoError(t, err)
	for range 8 {
		require.NoError(t, p.Upkeep(t.Context()))
		p.Advance(12 * time.Hour)
	}
	names, err := filepath.Glob(filepath.Join(p.Dir.Backups(), "*"))
	require.NoError(t, err)
	for i := range names {
		names[i] = filepath.Base(names[i])
	}
	assert.Equal(t, []string{"daily-2026-03-04_070000.db", "daily-2026-03-05_070000.db", "manual-2026-03-02_070000.db"}, names)
}

func TestUpkeepRemovesOnlyWhatIsPastKeeping(t *testing.T) {
	p := porttest.MustOpen(t, "storage.keep_backups = 2", "storage.keep_sheets_days = 1")
	p.SetTime("2026-03-03 08:00")
	for _, folder := range []string{"2026-03-02_0759", "2026-03-02_0800", "mine"} {
		require.NoError(t, os.Mkdir(filepath.Join(p.Dir.Sheets(), folder), 0o770))
	}
	write := func(folder, name string, age time.Duration) {
		path := filepath.Join(folder, name)
		require.NoError(t, errors.Join(os.WriteFile(path, nil, 0o660), os.Chtimes(path, time.Time{}, time.Now().Add(-age))))
	}
	write(p.Dir.Backups(), "daily-2026-03-01_000000.db", 0)
	write(p.Dir.Backups(), "daily-2031-01-01_000000.db", 0)
	write(p.Dir.Backups(), ".partial-crashed", 2*time.Hour)
	write(p.Dir.Backups(), ".partial-at-work", 0)
	write(p.Dir.Inbox(), ".partial-of-a-sender", 2*time.Hour)

	require.NoError(t, backups.Upkeep(t.Context(), envOf(p)))
	assert.Equal(t, []string{"2026-03-02_0800", "mine"}, namesIn(t, p.Dir.Sheets()))
	assert.Equal(t, []string{".partial-at-work", "daily-2026-03-01_000000.db", "daily-2026-03-03_080000.db"}, namesIn(t, p.Dir.Backups()))
	assert.Contains(t, namesIn(t, p.Dir.Inbox()), ".partial-of-a-sender")

	p.Config.Storage.KeepBackups, p.Config.Storage.KeepFilesDays = 0, 0
	p.SetTime("2027-03-03 08:00")
	require.NoError(t, backups.Upkeep(t.Context(), envOf(p)))
	assert.Len(t, namesIn(t, p.Dir.Sheets()), 2, "zero keeps sheets for ever")
	assert.Len(t, namesIn(t, p.Dir.Backups()), 3, "and makes no backups")
}
