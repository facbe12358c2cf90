package datadir

import (
	"cmp"
	"context"
	"os"
	"time"

	"drayd/internal/say"

	"github.com/gofrs/flock"
)

// ErrInUse says that a command has the database open.
var ErrInUse error = say.Of("folder.in_use")

// useLock is on the folder itself, which everyone who uses it can open.
func (d Dir) useLock() *flock.Flock { return flock.New(string(d), flock.SetFlag(os.O_RDONLY)) }

// Use keeps the database from being replaced until release is called. It waits for a restore under way.
func (d Dir) Use(ctx context.Context) (release func(), err error) {
	const patience = time.Minute
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), patience)
	defer cancel()
	lock := d.useLock()
	if _, err := lock.TryRLockContext(ctx, 20*time.Millisecond); err != nil {
		return nil, say.Of("folder.restore_under_way", "folder", d, "error", err).OfKind(err)
	}
	return func() { _ = lock.Close() }, nil
}

// Monopolise shuts out the daemon and every command until release is called. It does not wait for one at work.
func (d Dir) Monopolise() (release func(), err error) {
	unlock, err := d.Lock()
	if err != nil {
		return nil, err
	}
	lock := d.useLock()
	if locked, err := tryBriefly(lock); !locked {
		unlock()
		return nil, cmp.Or(err, ErrInUse)
	}
	return func() {
		_ = lock.Close()
		unlock()
	}, nil
}
