package questions

import (
	"drayd/daemon/internal/ledger"
	"drayd/solver/model"
	"drayd/store"
)

// BoxStatus is one container, and what has become of it.
type BoxStatus struct {
	Name store.BoxName
	// Number is empty until somebody knows it.
	Number string
	State  ledger.State
	// At is empty while it is aboard, and while nobody knows where it is.
	At model.TerminalCode
	// Truck has it, is to have it or has delivered it, if any does.
	Truck model.TruckID
	// ETA is its delivery, made or expected, or zero. Timed says that somebody has reported that time.
	ETA   model.Instant
	Timed bool
	// Pin is its own, apart from its task's.
	Pin model.Pin
	// Carrier is the other haulier that is to deliver it, or has.
	Carrier string
}

func boxStatusOf(l *ledger.Ledger, b *ledger.Box, state ledger.State) BoxStatus {
	s := BoxStatus{Name: b.Name(), Number: b.Number, State: state, Truck: b.Reported.By.Truck, ETA: b.ETA(), Pin: b.Order.Pin}
	s.Timed = s.ETA != 0 && s.ETA == b.Reported.By.Ended
	if m := b.Carrier; m != nil && (state == ledger.StatePlanned || ledger.Gone(m)) {
		s.Truck = m.Truck
	}
	if b.Hired() || b.DeliveredByHaulier() {
		s.Carrier = b.Haulier()
	}
	s.At = l.WhereIs(b)
	return s
}
