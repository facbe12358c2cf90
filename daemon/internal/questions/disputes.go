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

// disputesShownFor is how long after its move a dispute is listed, unless it is over whether the container was delivered.
const disputesShownFor = 7 * model.Day

// tasksInDispute returns those with a sealed move in dispute, or with a container that may be adrift.
func tasksInDispute(d *desk.Desk) ([]model.TaskID, error) {
	kinds := make([]string, len(ledger.Disputes()))
	for i, dispute := range ledger.Disputes() {
		kinds[i] = string(dispute)
	}
	adrift, adriftErr := d.TasksTakenOffSheet()
	undecided, undecidedErr := d.TasksSealedWith([]string{string(ledger.FailedAndDelivered)}, 0)
	recent, err := d.TasksSealedWith(kinds, d.Now.Add(-disputesShownFor))
	return slices.Concat(adrift, undecided, recent), errors.Join(adriftErr, undecidedErr, err)
}

func isDisputed(l *ledger.Ledger, m *ledger.Move) bool {
	return m.Trouble == ledger.FailedAndDelivered || m.Trouble.IsDispute() && (m.Start >= l.Now.Add(-disputesShownFor) || m.Unconfirmed())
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
