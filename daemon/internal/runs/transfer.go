package runs

import (
	"context"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/solver"
	"drayd/solver/model"
	"drayd/store"
)

// Transfer gives one container's move to another truck, in the same shift.
type Transfer struct {
	Task model.TaskID
	Box  store.Box
	// Subject means that container and no other.
	Subject string
	From    model.TruckID
	Pin     model.Pin
}

// onlyForNeed is how many times the usual saving it takes for a transfer to change a third sheet.
const onlyForNeed = 100

// ProposeTransfer changes as few sheets as it can, and stores nothing. It is refused if the truck cannot have the container as soon as it is due.
func ProposeTransfer(ctx context.Context, env txn.Env, subject string, truck model.TruckID) (*Proposal, error) {
	var request Request
	s, err := txn.Read(ctx, env, func(tx *txn.Txn) (_ *snapshot, err error) {
		request, err = requestToTransfer(tx, subject, truck)
		if err != nil {
			return nil, err
		}
		if t := request.transfer; t.From == truck {
			return nil, say.Of("transfer.has_it_already", "truck", truck, "box", t.Box.Of(t.Task))
		}
		return takeSnapshot(tx, request)
	})
	if err != nil {
		return nil, err
	}
	p, err := s.mendForTransfer(ctx, request)
	if err == nil {
		err = p.whyNotTransferred()
	}
	if err != nil {
		return nil, err
	}
	return p, p.markChanges(ctx, env)
}

// mendForTransfer fits the container in among the truck's own loads, and makes room only if that fails or costs one its deadline.
func (s *snapshot) mendForTransfer(ctx context.Context, request Request) (*Proposal, error) {
	inForce := s.openLegs()
	fitted, err := s.mendFrom(ctx, request, inForce)
	if err != nil {
		return nil, err
	}
	if fitted.whyNotTransferred() != nil {
		return s.makeRoom(ctx, request)
	}
	onTime := countOnTime(fitted.Version.Plan.Legs)
	if onTime >= countOnTime(inForce) {
		return fitted, nil
	}
	roomy, err := s.makeRoom(ctx, request)
	if err != nil {
		return nil, err
	}
	servesAsMany := roomy.Version.Figures.Unserved <= fitted.Version.Figures.Unserved
	if servesAsMany && countOnTime(roomy.Version.Plan.Legs) > onTime && roomy.whyNotTransferred() == nil {
		return roomy, nil
	}
	return fitted, nil
}

func countOnTime(legs []model.Leg) (n int) {
	for _, leg := range legs {
		if leg.Kind == model.Loaded && leg.Late == 0 {
			n++
		}
	}
	return n
}

// makeRoom gives the truck the container first. Its own loads of that shift then go round it, or elsewhere.
func (s *snapshot) makeRoom(ctx context.Context, request Request) (*Proposal, error) {
	t := request.transfer
	cleared := func(leg model.Leg) bool { return leg.Sheet() == model.SheetID{Shift: t.Pin.Shift, Truck: t.Pin.Truck} }
	legs := s.openLegs()
	given := legs[slices.IndexFunc(s.open, t.isOf)]
	given.Truck = t.Pin.Truck
	legs = slices.SortedStableFunc(slices.Values(append(slices.DeleteFunc(legs, cleared), given)), model.CompareLegs)
	problem, freed := *s.problem, *s
	problem.Printed.Legs, freed.problem = slices.DeleteFunc(slices.Clone(problem.Printed.Legs), cleared), &problem
	p, err := freed.mendFrom(ctx, request, legs)
	if err == nil {
		p.snapshot = s
	}
	return p, err
}

func (s *snapshot) mendFrom(ctx context.Context, request Request, legs []model.Leg) (*Proposal, error) {
	options := request.Options
	options.WarmStart = legs
	result, err := s.solve(ctx, options)
	if err != nil {
		return nil, err
	}
	v, err := newVersion(s, request.Trigger, options, result.Plan)
	if err != nil {
		return nil, err
	}
	v.Advice = result.Advice
	return &Proposal{v, request, s}, nil
}

func (t *Transfer) isOf(m *ledger.Move) bool {
	return m.Task == t.Task && m.Carries() && m.Cargo.Order.Box == t.Box
}

// Transfer returns the one that the proposal was asked for, or nil.
func (p *Proposal) Transfer() *Transfer { return p.request.transfer }

func requestToTransfer(tx *txn.Txn, subject string, truck model.TruckID) (Request, error) {
	named, err := tx.Name(subject)
	if err != nil {
		return Request{}, err
	}
	l, err := tx.Ledger(txn.Scope{Tasks: named.Tasks, Near: true})
	if err != nil {
		return Request{}, err
	}
	task, b, err := named.In(l)
	if err != nil {
		return Request{}, err
	}
	if b == nil && len(task.Boxes) != 1 {
		return Request{}, say.Of("transfer.which_container", "task", task.ID, "box", store.Box(1).Of(task.ID))
	} else if b == nil {
		b = task.Boxes[0]
	}
	switch {
	case b.Cancelled() || b.Moved():
		return Request{}, say.Of("pin.box_gone", "box", b.Name())
	case b.Carrier == nil:
		return Request{}, say.Of("transfer.no_move", "box", b.Name(), "replan", replanOf(task.Deadline <= tx.NextShift().End))
	}
	m := b.Carrier
	request := Request{Trigger: Manual, Running: NeedsRunningReplan(l, m), Options: solver.Options{Mend: true}}
	if request.Running {
		request.Trigger = Disruption
	}
	request.transfer = &Transfer{Task: task.ID, Box: b.Order.Box, Subject: b.Subject(), From: m.Truck, Pin: model.Pin{Truck: truck, Shift: m.Shift}}
	return request, nil
}

func replanOf(running bool) say.Action {
	if running {
		return say.PlanRunning
	}
	return say.Plan
}

// boxOf returns the transfer's container, if its move is still open to planning.
func (s *snapshot) boxOf(t *Transfer) (*ledger.Box, error) {
	for _, m := range s.open {
		if t.isOf(m) {
			return m.Cargo, nil
		}
	}
	return nil, say.Of("transfer.too_soon", "box", t.Box.Of(t.Task), "truck", t.From)
}

// supposePinned pins the container in the snapshot's ledger alone.
func (s *snapshot) supposePinned(t *Transfer) error {
	if t == nil {
		return nil
	}
	b, err := s.boxOf(t)
	if err == nil {
		b.Order.Pin = t.Pin
	}
	return err
}

func (p *Proposal) whyNotTransferred() error {
	t := p.Transfer()
	b, err := p.snapshot.boxOf(t)
	if err != nil {
		return err
	}
	why := say.Of("transfer.no_time")
	legs := p.Version.NamedLegs()
	if i := slices.IndexFunc(legs, func(leg store.Leg) bool {
		return leg.Task == t.Task && leg.Box == t.Box && leg.Truck == t.Pin.Truck && leg.Start >= p.Version.Start
	}); i >= 0 {
		if legs[i].Late <= b.Carrier.Late {
			return nil
		}
		why = say.Of("transfer.would_be_late", "length", legs[i].Late)
	}
	for _, truck := range p.snapshot.problem.Fleet {
		switch {
		case truck.ID != t.Pin.Truck:
		case !truck.Can.Covers(b.Task.Requires):
			why = say.Of("transfer.lacks", "equipment", b.Task.Requires)
		case slices.ContainsFunc(truck.Outages, func(out model.Period) bool { return out.Contains(b.Carrier.Start) }):
			why = say.Of("transfer.out_of_service")
		}
	}
	return say.Of("transfer.cannot", "truck", t.Pin.Truck, "box", b.Name(), "why", why)
}

// Takers lists the trucks that have room for a container's move, best first.
func Takers(tx *txn.Txn, subject string) (Transfer, []model.TruckID, error) {
	request, err := requestToTransfer(tx, subject, "")
	if err != nil {
		return Transfer{}, nil, err
	}
	t := request.transfer
	s, err := takeSnapshot(tx, Request{Running: request.Running})
	if err != nil {
		return *t, nil, err
	}
	b, err := s.boxOf(t)
	if err != nil {
		return *t, nil, err
	}
	like, planned := model.TasksByID(s.problem.Tasks)[s.partOf[b]]
	if !planned {
		return *t, nil, nil
	}
	// No id that a port gives has a line break. The first move of a chain is where the plan has it, so this need only not start sooner.
	like.ID, like.PartOf, like.Pin, like.Container = like.ID+"\n", "", t.Pin, ""
	if like.After != "" {
		like.After, like.Available = "", max(like.Available, b.Carrier.Start)
	}
	trucks := solver.Takers(s.problem, s.openLegs(), like)
	return *t, slices.DeleteFunc(trucks, func(truck model.TruckID) bool { return truck == t.From }), nil
}
