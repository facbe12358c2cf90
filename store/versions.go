package store

import (
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"

	"drayd/internal/say"
	"drayd/solver/model"
)

// AddVersion verifies and stores a version, gives it its ID, and adds its plan to
// the timeline. The caller has dropped the legs that it replaces, and left those that are Behind.
func (t *Tx) AddVersion(v *Version) error {
	if err := v.Verify(); err != nil {
		return fmt.Errorf("refuse to store an invalid plan: %w", err)
	}
	printed := *v
	printed.Plan.Legs = model.LegsIn(v.Plan.Legs, model.Period{End: v.PrintedUntil})
	summary, summaryErr := json.Marshal(v.Summary)
	record, recordErr := pack(&printed)
	draft, draftErr := pack(model.LegsIn(v.Plan.Legs, model.Period{Start: v.PrintedUntil, End: model.Never}))
	if err := errors.Join(summaryErr, recordErr, draftErr); err != nil {
		return fmt.Errorf("encode version: %w", err)
	}
	err := t.row("INSERT INTO versions (parent, first_shift, horizon_end, summary, record) VALUES (nullif(?, 0), ?, ?, ?, ?) RETURNING id",
		v.Parent, v.FirstShift, v.End, string(summary), record).Scan(&v.ID)
	if err != nil {
		return err
	}
	if err := t.exec("INSERT INTO drafts VALUES (?, ?)", v.ID, draft); err != nil {
		return err
	}
	if err := t.addLegs(v.ID, v.newLegs()); err != nil || len(v.Boxes) > 0 {
		return err
	}
	return t.nameBoxes(slices.Collect(maps.Keys(model.Moves(v.plannedLegs()))))
}

// Version reads a whole version.
func (t *Tx) Version(id VersionID) (*Version, error) {
	var summary, record, draft []byte
	err := t.row("SELECT summary, record, legs FROM versions LEFT JOIN drafts ON version = id WHERE id = ?", id).Scan(&summary, &record, &draft)
	if errors.Is(err, sql.ErrNoRows) {
		return nil, say.Of("database.no_version", "version", id).OfKind(ErrNotFound)
	}
	if err != nil {
		return nil, err
	}
	v := &Version{Summary: Summary{ID: id}, Pruned: draft == nil}
	err = errors.Join(json.Unmarshal(summary, &v.Summary), unpack(record, v))
	if !v.Pruned {
		var legs []model.Leg
		err = errors.Join(err, unpack(draft, &legs))
		v.Plan.Legs = append(v.Plan.Legs, legs...)
	}
	if err != nil {
		return nil, corruptVersion(id, err)
	}
	return v, nil
}

func corruptVersion(id VersionID, cause error) error {
	return say.Labelled(say.Of("database.corrupt_version", "version", id, "restore", restore), cause).OfKind(cause)
}

// Summaries returns the last so many versions, oldest first. A negative limit is none.
func (t *Tx) Summaries(limit int) ([]Summary, error) {
	return t.summaries("SELECT * FROM (SELECT id, summary FROM versions ORDER BY id DESC LIMIT ?) ORDER BY id", limit)
}

// Latest returns the newest version's summary, whose ID is zero if there is none.
func (t *Tx) Latest() (Summary, error) { return t.InForce(model.Never) }

// InForce returns the summary of the last version made for the shift or an earlier one. Its ID is zero if there is none.
func (t *Tx) InForce(shift model.Instant) (Summary, error) {
	found, err := t.summaries("SELECT id, summary FROM versions WHERE first_shift <= ? ORDER BY id DESC LIMIT 1", shift)
	if len(found) == 0 {
		return Summary{}, err
	}
	return found[0], nil
}

func (t *Tx) summaries(query string, args ...any) ([]Summary, error) {
	type row struct {
		id   VersionID
		text string
	}
	rows, err := list(t, func(r *row) []any { return []any{&r.id, &r.text} }, query, args...)
	if err != nil {
		return nil, err
	}
	summaries := make([]Summary, len(rows))
	for i, r := range rows {
		summaries[i].ID = r.id
		if err := json.Unmarshal([]byte(r.text), &summaries[i]); err != nil {
			return nil, corruptVersion(r.id, err)
		}
	}
	return summaries, nil
}

// PruneDrafts forgets the draft legs of versions whose horizon ended before the
// instant, but for those that were ever printed or driven.
func (t *Tx) PruneDrafts(before model.Instant) error {
	return t.exec(`DELETE FROM drafts WHERE version IN (
		SELECT id FROM versions v WHERE horizon_end < ? AND id < (SELECT max(id) FROM versions)
		AND NOT EXISTS (SELECT 1 FROM publications WHERE version = v.id AND shift >= v.summary ->> 'printed_until')
		AND NOT EXISTS (SELECT 1 FROM legs WHERE version = v.id AND starts >= v.summary ->> 'printed_until' AND starts < v.horizon_end)
		AND id IN (SELECT version FROM drafts))`, before)
}
