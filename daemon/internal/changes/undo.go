package changes

import (
	"drayd/daemon/internal/edits"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/store"
)

// Undo takes a change back.
type Undo struct {
	ID     store.EntryID `json:"id,omitempty" minimum:"1" doc:"That of any of its lines in the log. The latest change, if it is left out"`
	Partly bool          `json:"partly,omitempty" doc:"Leave what later changes rest on, and take back the rest"`
}

func (c Undo) check(txn.Env) (step, error) {
	return func(a *attempt) (err error) {
		id := c.ID
		if id == 0 {
			id, err = a.latestChange()
			if err != nil {
				return err
			}
		}
		return a.did(edits.Undo(a.Txn, id, c.Partly))
	}, nil
}

// latestChange refuses one that the sender cannot have meant.
func (a *attempt) latestChange() (store.EntryID, error) {
	id, err := a.LatestChange()
	switch {
	case err != nil:
		return 0, err
	case id == 0:
		return 0, say.Of("undo.nothing")
	case a.Seen != nil && id > *a.Seen:
		return 0, a.overtaken([]store.Touching{{Change: id}})
	}
	return id, nil
}
