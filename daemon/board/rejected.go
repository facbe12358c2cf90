package board

import (
	"drayd/daemon/internal/changes"
	"drayd/daemon/internal/edits"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
)

// dismissRejected logs who has done so, since the files may hold orders that nobody has entered.
func (b *board) dismissRejected(c *call, _ nothing) (Changed, error) {
	names, err := c.planner.Dir.RejectedFiles()
	if err != nil {
		return Changed{}, err
	}
	receipt, err := c.planner.Send(c.Context(), changes.Checked(func(tx *txn.Txn) (lines []edits.Line, err error) {
		for _, name := range names {
			lines = append(lines, edits.Line{Subject: name, Said: say.Of("inbox.dismissed")})
			if err := tx.Note(txn.ActionDismiss, name, say.Of("inbox.dismissed")); err != nil {
				return nil, err
			}
		}
		return lines, nil
	}), changes.Terms{})
	if err != nil {
		return Changed{}, err
	}
	return changed(c, outcome{Receipt: receipt}), c.planner.Dir.DismissRejected(names)
}
