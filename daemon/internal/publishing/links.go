package publishing

import (
	"context"
	"strings"

	"drayd/daemon/internal/accounts"
	"drayd/daemon/internal/txn"
	"drayd/solver/model"
)

// Links returns what gives each sheet the address of its page, or nil if the board has no public address.
// Sheets matter more than their links, so any fault here only leaves those out.
func Links(ctx context.Context, env txn.Env) func(model.SheetID) string {
	if env.Config.Board.PublicURL == "" {
		return nil
	}
	register, err := accounts.Load(env.Dir)
	env.Once = ""
	if err == nil && len(register.Key) == 0 {
		register, err = txn.Write(ctx, env, func(*txn.Txn) (*accounts.Register, error) {
			return accounts.Change(env.Dir, func(*accounts.Register) error { return nil })
		})
	}
	if err != nil {
		return nil
	}
	return func(sheet model.SheetID) string {
		return strings.TrimSuffix(env.Config.Board.PublicURL, "/") + "/d/" + register.Link(sheet)
	}
}
