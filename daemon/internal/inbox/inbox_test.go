package inbox_test

import (
	"context"
	"errors"
	"log/slog"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/datadir"
	"drayd/daemon/internal/inbox"
	"drayd/internal/say"
)

const settled = 2 * time.Second

// folder is an inbox on a clock that the test moves. It notes what it is asked to apply.
type folder struct {
	*inbox.Inbox
	t   *testing.T
	now time.Time
	// applied has "name: content" for each delivery, and answer says what becomes of one.
	applied, tokens, rejected []string
	answer                    func() (inbox.Receipt, error)
}

func newFolder(t *testing.T) *folder {
	f := &folder{t: t, now: time.Date(2026, 3, 2, 7, 0, 0, 0, time.UTC), answer: func() (inbox.Receipt, error) { return inbox.Receipt{}, nil }}
	dir := datadir.Dir(t.TempDir())
	require.NoError(t, dir.Prepare())
	f.boot(dir)
	return f
}

// boot starts an inbox that remembers nothing.
func (f *folder) boot(dir datadir.Dir) {
	f.Inbox = &inbox.Inbox{
		Dir: dir, Log: slog.New(slog.DiscardHandler),
		Clock:    func() time.Time { return f.now },
		Settle:   func() time.Duration { return settled },
		Language: func() say.Language { return say.English },
		Rejected: func(why say.Message) { f.rejected = append(f.rejected, why.String()) },
		Apply: func(_ context.Context, d inbox.Delivery) (inbox.Receipt, error) {
			f.applied, f.tokens = append(f.applied, d.Name+": "+string(d.Data)), append(f.tokens, d.Token)
			return f.answer()
		},
	}
}

func (f *folder) after(wait time.Duration) {
	f.t.Helper()
	f.now = f.now.Add(wait)
	require.NoError(f.t, f.Poll(f.t.Context()))
}

// write puts a file there that was written so long ago.
func (f *folder) write(name, content string, ago time.Duration) string {
	path := filepath.Join(f.Dir.Inbox(), name)
	require.NoError(f.t, os.WriteFile(path, []byte(content), 0o644))
	require.NoError(f.t, os.Chtimes(path, time.Time{}, f.now.Add(-ago)))
	return path
}

// drop writes a file, and lets the inbox see it once.
func (f *folder) drop(name, content string) string {
	path := f.write(name, content, 0)
	f.after(0)
	return path
}

func (f *folder) troubles() (texts []string) {
	for _, trouble := range f.Troubles() {
		texts = append(texts, trouble.String())
	}
	return texts
}

func contentOf(t *testing.T, folder, name string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(folder, name))
	require.NoError(t, err)
	return string(content)
}

func appendTo(t *testing.T, path, text string) {
	f, err := os.OpenFile(path, os.O_APPEND|os.O_WRONLY, 0)
	require.NoError(t, err)
	_, err = f.WriteString(text)
	require.NoError(t, err)
	require.NoError(t, f.Close())
}

func TestAnErrorHoldsUpLaterFilesUntilTheSameDeliveryGoesThrough(t *testing.T) {
	f := newFolder(t)
	locked, succeed := errors.New("the database is locked"), f.answer
	f.answer = func() (inbox.Receipt, error) { return inbox.Receipt{}, locked }
	f.write("first.csv", "x\n", time.Hour)
	f.drop("second.csv", "x\n")
	f.now = f.now.Add(settled)
	require.ErrorIs(t, f.Poll(t.Context()), locked)

	f.answer = succeed
	f.boot(f.Dir)
	f.after(0)
	f.after(settled)
	f.drop("first.csv", "x\n")
	f.after(settled)
	assert.Equal(t, []string{"first.csv: x\n", "first.csv: x\n", "second.csv: x\n", "first.csv: x\n"}, f.applied)
	assert.Equal(t, f.tokens[0], f.tokens[1], "a restart makes no new delivery of it")
	assert.NotContains(t, f.tokens[2:], f.tokens[0], "another name does, and so does sending it again")
	assert.NoDirExists(t, filepath.Join(f.Dir.Inbox(), ".importing"))
}

func TestAnInboxThatHangsOrIsMissingSaysSo(t *testing.T) {
	f := newFolder(t)
	f.answer = func() (inbox.Receipt, error) {
		f.now = f.now.Add(2 * time.Minute)
		assert.Empty(t, f.troubles())
		f.now = f.now.Add(time.Second)
		assert.Regexp(t, "the inbox has hung at tasks.csv", f.troubles())
		return inbox.Receipt{}, nil
	}
	f.drop("tasks.csv", "x\n")
	f.after(settled)
	require.Len(t, f.applied, 1)
	assert.Empty(t, f.troubles())

	require.NoError(t, errors.Join(os.RemoveAll(f.Dir.Inbox()), os.Symlink("nothing", f.Dir.Inbox())))
	f.after(0)
	assert.Regexp(t, `cannot be read \(no such file or directory\)`, f.troubles())
}
