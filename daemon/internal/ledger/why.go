package ledger

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"drayd/daemon/internal/words"
	"drayd/store"
)

// Why words a move's trouble.
func (l *Ledger) Why(m *Move) string {
	a, gate := l.Accounts[m.Task], "a gate"
	if m.WaitsAt != "" {
		gate = string(m.WaitsAt)
	}
	if m.Trouble.IsDispute() {
		return l.describeDispute(m)
	}
	if m.Over {
		return pastTroubles[m.Trouble]
	}
	switch m.Trouble {
	case Cancelled:
		if !a.Cancelled && m.Cargo.Order.Cancelled {
			return fmt.Sprintf("container %s is cancelled", m.Name())
		}
		return "the task is cancelled"
	case NoBox:
		return fmt.Sprintf("the task has no container left for it at %s", m.From)
	case Rerouted:
		return fmt.Sprintf("it goes from %s to %s, but the container is to go from %s to %s", m.From, m.To, m.Source, a.To)
	case NotAvailable:
		return "the container is not available until " + l.Calendar.Format(a.orderAt(min(m.Expected.Start, l.Now+1)).Available)
	case PastDeadline:
		return "it ends after the deadline, now " + l.Calendar.Format(a.Deadline)
	case SlotMissed:
		return "the truck gets there after the latest pickup, " + l.Calendar.Format(a.PickupBy)
	case BeforeSlot:
		return "it unloads before the earliest delivery, now " + l.Calendar.Format(a.DeliverFrom)
	case Unfit:
		return fmt.Sprintf("it needs %s, which the truck lacks", a.Requires)
	case NoPair:
		return "its container may no longer share the chassis"
	case OverDuty:
		return fmt.Sprintf("it would keep the driver on duty for %s", m.onDutyFor)
	case NoBreak:
		return "a delay has put it in the way of the driver's break"
	case PinnedAway:
		if m.Cargo.Pin() != a.Pin {
			return fmt.Sprintf("container %s is pinned elsewhere", m.Name())
		}
		return "the task is pinned elsewhere"
	case GateClosed:
		return gate + " is closed when the truck needs it"
	case OffNetwork:
		return "the network no longer has its terminal"
	case TruckOut:
		return "the truck is out of service then"
	case TruckGone:
		return "the truck is no longer in the fleet"
	case ReportedAlready:
		return fmt.Sprintf("it was reported %s, but is still on the sheet", m.Outcome)
	case OutOfOrder:
		return "another move of the container will not have delivered it by then"
	case Repeated:
		return "another task makes the same move of the container"
	default:
		return pastTroubles[m.Trouble]
	}
}

var pastTroubles = map[Trouble]string{
	Cancelled: "the task was cancelled before it began", NoBox: "there was no container for it", Rerouted: "the task's route had changed",
	NotAvailable: "the container was not available", PastDeadline: "the deadline had been brought forward", GateClosed: "a gate was closed",
	TruckOut: "the truck was out of service", OutOfOrder: "another move of the container had not delivered it", Repeated: "another task made the same move",
	SlotMissed: "the truck came after the latest pickup", BeforeSlot: "it came before the earliest delivery",
	Unprinted: "it is from a draft whose sheets were never published", Skipped: "the truck was reported further on, too soon to have made it",
	AfterDoubt: "the container's move before it is unconfirmed", Unreported: "nobody has reported it",
	Detoured:   "the truck was reported with a container that is not on its sheet at that time",
	PairFailed: "the other container on its chassis was reported failed", BrokeDown: "the truck broke down, and nobody has said that the container was unloaded",
}

func (l *Ledger) describeDispute(m *Move) string {
	if m.Trouble == SameNumber {
		return fmt.Sprintf("%s is reported both as %s on %s and as %s on %s", m.Cargo.Number, m.Name(), m.Truck, m.rival.Name(), m.rival.Truck)
	}
	var said []string
	for _, fact := range slices.SortedFunc(slices.Values(m.Facts), func(a, b store.Fact) int { return cmp.Or(cmp.Compare(a.By(), b.By()), cmp.Compare(a.Kind, b.Kind)) }) {
		if slices.ContainsFunc(m.Facts, func(later store.Fact) bool {
			return later.Corrects && later.ID > fact.ID && (later.Kind == fact.Kind && fact.Kind != store.FactArrived || later.IsOutcome() && fact.IsOutcome())
		}) {
			continue
		}
		if said = append(said, strings.TrimSpace(fact.Number+" "+string(fact.Kind))); fact.Happened != 0 {
			said[len(said)-1] += " " + l.Calendar.Format(fact.Happened)
		}
	}
	return fmt.Sprintf("%s (%s)", disputes[m.Trouble], strings.Join(said, ", "))
}

var disputes = map[Trouble]string{
	OutOfSequence: "a step is timed before one that must come first", FailedAndDelivered: "it is reported both failed and delivered", TwoTimes: "one step is reported at two times",
	TwoNumbers: "its container is reported with two numbers", MovedTwice: "another truck is reported to have taken the same container",
	TookCancelled: "it took a container that is cancelled, so one that is wanted would stay behind", Overtaken: "it failed, yet the container's next move was made",
}

// StepToRestate returns one that can be reported again with a number, and keeps its time.
func (m *Move) StepToRestate() store.FactKind {
	return cmp.Or(store.FactKind(m.Outcome), store.FactLoaded)
}

// HowToSettle says which commands end a move's dispute.
func (l *Ledger) HowToSettle(m *Move) string {
	subject := words.Argument(l.Subject(m))
	if len(slices.DeleteFunc(slices.Clone(l.Accounts[m.Task].Moves), func(other *Move) bool { return other.BoxNamed() != m.BoxNamed() })) > 1 {
		subject += " --truck " + words.Argument(string(m.Truck))
	}
	step := m.StepToRestate()
	switch m.Trouble {
	case FailedAndDelivered:
		return fmt.Sprintf("say which is true: `drayd report done %s` or `drayd report failed %[1]s`", subject)
	case Overtaken:
		return fmt.Sprintf("if it was made after all: `drayd report done %s`; if the container went by other means, add --outside", subject)
	case TwoNumbers, SameNumber:
		return fmt.Sprintf("give the right number: `drayd report %s %s --number NUMBER`", step, subject)
	case TookCancelled:
		i := slices.IndexFunc(m.Cargo.Account.Boxes, func(b *Box) bool { return b.Order.Cancelled && b.Listed == m.Reported.Number })
		return fmt.Sprintf("stop the driver and `drayd report failed %s`, or let it go and have the other moved too: `drayd cancel --undo %s`", subject, words.Argument(m.Cargo.Account.Boxes[max(0, i)].Subject()))
	case MovedTwice:
		return fmt.Sprintf("if this move was not made: `drayd report failed %s`; or take the last report back: `drayd report undo %s`", subject, words.Argument(l.Subject(m)))
	default:
		return fmt.Sprintf("report the wrong step again with its right time, such as `drayd report %s %s --when TIME`, or take the last report back: `drayd report undo %s`", step, subject, words.Argument(l.Subject(m)))
	}
}
