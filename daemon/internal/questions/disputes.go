package questions

import (
	"errors"
	"fmt"
	"slices"

	"drayd/daemon/internal/desk"
	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/words"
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
func tasksInDispute(d *desk.Desk) ([]model.TaskID, error) {
	adrift, adriftErr := d.TasksTakenOffSheet()
	undecided, undecidedErr := d.TasksSealedWith(namesOf(lasting), 0)
	recent, err := d.TasksSealedWith(namesOf(ledger.Disputes()), d.Now.Add(-disputesShownFor))
	return slices.Concat(adrift, undecided, recent), errors.Join(adriftErr, undecidedErr, err)
}

func isDisputed(l *ledger.Ledger, m *ledger.Move) bool {
	return slices.Contains(lasting, m.Trouble) || m.Trouble.IsDispute() && (m.Start >= l.Now.Add(-disputesShownFor) || m.Unconfirmed())
}

func (n *notes) noteDisputes(l *ledger.Ledger, moves []*ledger.Move) {
	var texts []string
	for _, m := range moves {
		if isDisputed(l, m) {
			texts = append(texts, fmt.Sprintf("the reports of %s cannot all be true: %s; %s", describe(l, m), l.Why(m), l.HowToSettle(m)))
		}
	}
	n.noteSome(Disputed, texts, 0, "moves have reports that cannot all be true; they are listed as these are settled")
}

func (n *notes) noteAdrift(l *ledger.Ledger) {
	var texts []string
	for _, a := range l.Accounts {
		for _, b := range a.Boxes {
			if b.Adrift() {
				texts = append(texts, fmt.Sprintf("container %s is aboard %s, whose sheet does not have it; call the driver, then `drayd report done %s` or `drayd report failed %[3]s --at TERMINAL`",
					b.Name(), b.Reported.By.Truck, words.Argument(b.Subject())))
			}
		}
	}
	slices.Sort(texts)
	n.noteSome(OffSheet, texts, 0, "containers are on trucks whose sheets do not have them; `drayd tasks --state unconfirmed` lists their tasks")
}
