package questions

import (
	"cmp"
	"errors"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/solver/model"
)

// disputesShownFor is how long after its move a dispute is listed, unless it is lasting: over whether a container was delivered.
const disputesShownFor = 7 * model.Day

var lasting = []ledger.Trouble{ledger.FailedAndDelivered, ledger.Overtaken, ledger.TookCancelled}

func namesOf(troubles []ledger.Trouble) (names []string) {
	for _, trouble := range troubles {
		names = append(names, string(trouble))
	}
	return names
}

// tasksInDispute returns those with a sealed move in dispute, or with a container that may be adrift.
func tasksInDispute(tx *txn.Txn) ([]model.TaskID, error) {
	adrift, adriftErr := tx.TasksTakenOffSheet()
	undecided, undecidedErr := tx.TasksSealedWith(namesOf(lasting), 0)
	recent, err := tx.TasksSealedWith(namesOf(ledger.Disputes()), tx.Now.Add(-disputesShownFor))
	return slices.Concat(adrift, undecided, recent), errors.Join(adriftErr, undecidedErr, err)
}

func isDisputed(l *ledger.Ledger, m *ledger.Move) bool {
	return slices.Contains(lasting, m.Trouble) || m.Trouble.IsDispute() && (m.Start >= l.Now.Add(-disputesShownFor) || m.Unconfirmed())
}

func (n *notes) noteDisputes(l *ledger.Ledger, moves []*ledger.Move) {
	var items []say.Message
	for _, m := range moves {
		if isDisputed(l, m) {
			items = append(items, DescribeTrouble(l, m))
		}
	}
	n.noteSome(Disputed, items, say.Of("status.more_disputed", "count", notShown(items)))
}

// noteAdrift lists the containers that are aboard a truck whose sheet does not have them.
func (n *notes) noteAdrift(l *ledger.Ledger) {
	var items []say.Message
	for _, task := range l.Tasks {
		for _, b := range task.Boxes {
			if !b.Adrift() {
				continue
			}
			name := say.Text(string(b.Name()))
			if b.Cancelled() {
				name = say.Aside(name, say.Of("state.cancelled"))
			}
			items = append(items, say.Of("status.adrift", "box", name, "truck", b.Reported.By.Truck,
				"done", say.Do(say.ReportDone, b.Subject()), "failed", say.Do(say.ReportFailed, b.Subject()).Asking("at", "TERMINAL")))
		}
	}
	slices.SortFunc(items, func(a, b say.Message) int { return cmp.Compare(a.String(), b.String()) })
	n.noteSome(OffSheet, items, say.Of("status.more_adrift", "count", notShown(items), "list", listUnconfirmed))
}
