package questions

import (
	"cmp"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/internal/say"
)

// noteStranded lists the containers that were left on the way, until a truck has them, but for those that are told of already.
func (n *notes) noteStranded(l *ledger.Ledger, told []*ledger.Box) {
	var items []say.Message
	for _, task := range l.Tasks {
		for _, b := range task.Boxes {
			if b.Place() != task.From && !b.Moved() && !b.Cancelled() && !slices.Contains(told, b) {
				items = append(items, say.Of("status.stranded", "box", cmp.Or(b.Number, string(b.Name())), "terminal", b.Place(), "destination", task.To).And(describeFetching(l, b)))
			}
		}
	}
	slices.SortFunc(items, func(a, b say.Message) int { return cmp.Compare(a.String(), b.String()) })
	n.noteSome(Stranded, items, say.Of("status.more_stranded", "count", notShown(items), "list", say.Tasks))
}

func describeFetching(l *ledger.Ledger, b *ledger.Box) say.Message {
	if m := b.Carrier; m != nil && !m.Conflicts() {
		return say.Of("status.to_be_fetched", "truck", m.Truck, "time", l.Calendar.Format(m.Expected.Start))
	}
	return say.Of("status.nobody_fetches", "explain", say.Do(say.Explain, b.Subject()))
}
