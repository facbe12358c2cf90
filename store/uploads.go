package store

import (
	"errors"

	"drayd/internal/say"
)

// UploadID numbers the files that were taken.
type UploadID int64

// Upload is a file of tasks or reports that was taken, however it came.
type Upload struct {
	// At counts seconds since the Unix epoch.
	At      int64
	Actor   string
	Via     Via
	File    string
	Summary say.Message

	// The store sets these. Change is zero if it changed nothing.
	ID               UploadID
	Change, UndoneBy EntryID
	Undoable         bool
	BadRows          int
}

// UploadAccount is what was said of an upload's columns and rows. It is part of the stored format.
type UploadAccount struct {
	Remarks []Said `json:"remarks,omitempty"`
	// Bad are the rows that were left out, under the file's Titles.
	Titles []string `json:"titles,omitempty"`
	Bad    []BadRow `json:"bad,omitempty"`
}

// BadRow is one of them.
type BadRow struct {
	Cells []string `json:"cells"`
	Why   Said     `json:"why"`
}

// Said is a message as JSON keeps it.
type Said struct {
	Coded   string `json:"coded,omitempty"`
	English string `json:"english"`
}

// SaidOf returns a message so.
func SaidOf(m say.Message) Said { return Said{m.Coded(), m.String()} }

// Message returns it again.
func (s Said) Message() say.Message { return say.Stored(s.Coded, s.English) }

// AddUpload records a file as part of the change in hand, which must have logged all that it will. It drops those from before a time.
func (t *Tx) AddUpload(u Upload, account UploadAccount, dropBefore int64) error {
	packed, err := pack(account)
	if err != nil {
		return err
	}
	return errors.Join(
		t.exec(`INSERT INTO uploads (change, at, actor, via, file, summary, message, bad_rows, account)
			VALUES (coalesce((SELECT id FROM audit WHERE id = ?), 0), ?, ?, ?, ?, ?, ?, ?, ?)`,
			t.journal.id(), u.At, u.Actor, u.Via, u.File, u.Summary.String(), u.Summary.Coded(), len(account.Bad), packed),
		t.exec("DELETE FROM uploads WHERE at < ?", dropBefore),
	)
}

// Uploads returns the latest so many, latest first. Unless before is zero, they are older than that.
func (t *Tx) Uploads(before UploadID, limit int) ([]Upload, error) {
	type row struct {
		Upload
		summary Said
	}
	rows, err := list(t, func(u *row) []any {
		return []any{&u.ID, &u.Change, &u.At, &u.Actor, &u.Via, &u.File, &u.summary.English, &u.summary.Coded, &u.BadRows, &u.UndoneBy, &u.Undoable}
	}, `SELECT uploads.id, change, at, actor, via, file, summary, message, bad_rows, coalesce(undone_by, 0), effects IS NOT NULL
		FROM uploads LEFT JOIN changes ON changes.id = change WHERE uploads.id < iif(?1, ?1, 1 << 62) ORDER BY uploads.id DESC LIMIT ?2`, before, limit)
	uploads := make([]Upload, len(rows))
	for i, u := range rows {
		uploads[i], uploads[i].Summary = u.Upload, u.summary.Message()
	}
	return uploads, err
}

// UploadWithID returns that one, or ErrNotFound.
func (t *Tx) UploadWithID(id UploadID) (u Upload, account UploadAccount, err error) {
	found, err := t.Uploads(id+1, 1)
	if err != nil {
		return u, account, err
	}
	if len(found) == 0 || found[0].ID != id {
		return u, account, say.Of("upload.unknown").OfKind(ErrNotFound)
	}
	var packed []byte
	if err := t.row("SELECT account FROM uploads WHERE id = ?", id).Scan(&packed); err != nil {
		return u, account, err
	}
	err = unpack(packed, &account)
	return found[0], account, err
}
