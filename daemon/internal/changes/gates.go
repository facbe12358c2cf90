package changes

import (
	"slices"

	"drayd/daemon/config"
	"drayd/daemon/internal/edits"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Close closes a terminal, or all but the yards, for some time.
type Close struct {
	Terminal string `json:"-"`
	All      bool   `json:"-"`
	From     string `json:"from,omitempty" doc:"Now, if it is left out"`
	Until    string `json:"until,omitempty" doc:"Give this, or for"`
	For      string `json:"for,omitempty" doc:"How long, such as 3h"`
}

func (c Close) check(env txn.Env) (step, error) {
	if (c.Until == "") == (c.For == "") {
		return nil, FieldError{Cause: say.Of("change.until_or_for")}
	}
	f := fieldsOf(env)
	terminals := f.terminals(c.Terminal, c.All)
	endAfter := func(start model.Instant) model.Instant {
		if c.For != "" {
			return start.Add(f.length("for", c.For))
		}
		return f.timeAfter(start, "until", c.Until)
	}
	start := f.onset(c.From, func(past model.Instant) bool { return endAfter(past) > f.now })
	period := model.Period{Start: start, End: endAfter(start)}
	return f.then(func(a *attempt) error {
		for _, terminal := range terminals {
			if err := a.did(edits.Close(a.Txn, store.Closure{Terminal: terminal, Period: period})); err != nil {
				return err
			}
		}
		return nil
	})
}

// Reopen ends the closures of a terminal, or of all but the yards, or else calls off the next.
type Reopen struct {
	Terminal string `json:"-"`
	All      bool   `json:"-"`
	From     string `json:"from,omitempty" doc:"Now, if it is left out"`
}

func (c Reopen) check(env txn.Env) (step, error) {
	f := fieldsOf(env)
	terminals, at := f.terminals(c.Terminal, c.All), f.onset(c.From, nil)
	return f.then(func(a *attempt) (err error) {
		if c.All {
			terminals, err = closedAmong(a.Txn, terminals, at)
			if err != nil {
				return err
			}
		}
		for _, terminal := range terminals {
			if err := a.did(edits.Reopen(a.Txn, terminal, at)); err != nil {
				return err
			}
		}
		return nil
	})
}

// closedAmong returns those that are closed at the instant or, if none is, those that close next.
// So ending a typhoon calls off no closure that is booked for next week.
func closedAmong(tx *txn.Txn, terminals []model.TerminalCode, at model.Instant) ([]model.TerminalCode, error) {
	closures, err := tx.Closures(at)
	if err != nil {
		return nil, err
	}
	closures = slices.DeleteFunc(closures, func(c store.Closure) bool { return !slices.Contains(terminals, tx.Terminal(c.Terminal)) })
	if len(closures) == 0 {
		return nil, say.Of("change.none_closed")
	}
	at = max(at, closures[0].Start)
	return slices.DeleteFunc(slices.Clone(terminals), func(code model.TerminalCode) bool {
		return !slices.ContainsFunc(closures, func(c store.Closure) bool { return tx.Terminal(c.Terminal) == code && c.Contains(at) })
	}), nil
}

func (f *fields) terminals(name string, all bool) []model.TerminalCode {
	switch {
	case all == (name != ""):
		f.refuse("", say.Of("change.terminal_or_all"))
		return nil
	case !all:
		return []model.TerminalCode{f.terminal(name)}
	}
	codes := allButYards(f.Config)
	if len(codes) == 0 {
		f.fail(say.Of("change.only_yards"))
	}
	return codes
}

func allButYards(c *config.Config) (codes []model.TerminalCode) {
	for _, terminal := range c.Port.Terminals {
		isYard := terminal.Code == c.Port.Depot || slices.ContainsFunc(c.Trucks, func(t model.Truck) bool { return c.YardOf(t.ID) == terminal.Code })
		if !isYard {
			codes = append(codes, terminal.Code)
		}
	}
	return codes
}
