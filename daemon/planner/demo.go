package planner

import (
	"context"
	"errors"
	"time"

	"drayd/daemon/internal/accounts"
	"drayd/daemon/internal/replay"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver"
	"drayd/solver/model"
)

// PlayUpToNow gives an empty database a day in progress: it imports a file, then plans the shifts that have begun and makes up their reports.
func (p *Planner) PlayUpToNow(ctx context.Context, file importers.File, options solver.Options) error {
	if _, err := p.Version(ctx, 0); !errors.Is(err, ErrNoPlan) {
		return errors.Join(say.Of("run.demo_has_plan"), err)
	}
	return replay.UpToNow(ctx, p.env(), file, options)
}

// DemoPaths adds a dispatcher, and returns the board's path that signs them in, and that of one sheet's page.
func (p *Planner) DemoPaths(ctx context.Context, sheet model.SheetID) (signIn, driver string, err error) {
	const name = "demo"
	password, err := p.AddAccount(ctx, User, name, Dispatcher, "")
	if err != nil {
		return "", "", err
	}
	register, err := accounts.Load(p.Dir)
	if err != nil {
		return "", "", err
	}
	user, _ := register.ByPassword(name, password)
	ticket, err := register.NewSession(user, p.Clock().Add(24*time.Hour))
	return "/sign-in?ticket=" + ticket, "/d/" + register.Link(sheet), err
}
