package runs

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/ledger"
	"drayd/solver/model"
	"drayd/store"
)

// resumed returns T1 as its fixed moves leave it. With those, no database is asked.
func resumed(t *testing.T, s *snapshot) model.Truck {
	t.Helper()
	truck := model.Truck{ID: "T1"}
	last, err := s.resume(nil, &truck)
	require.NoError(t, err)
	require.Same(t, s.fixed["T1"][len(s.fixed["T1"])-1], last)
	truck.ID = ""
	return truck
}

func TestATruckIsFreeWhenItsLastFixedMoveEnds(t *testing.T) {
	legs := []store.Leg{drive("T1", "D", "C", "09:00")}
	for start, want := range map[string]model.Instant{"09:59": at("10:00"), "10:00": 0} {
		s := scene{now: "09:50", start: start, legs: legs}.opened()
		assert.Equal(t, model.Truck{FreeFrom: want, OnDutySince: at("09:00")}, resumed(t, s), start)
	}
	s := scene{now: "08:55", start: "09:00", legs: legs}.snapshot()
	s.movesOfT1()[0].Begun = true
	slip(-70, s.movesOfT1()...)
	s.splitTours(true)
	assert.Equal(t, at("09:01"), resumed(t, s).FreeFrom, "new legs come after the printed start of one that was made early")
}

func TestADelayedDriverHoldsUpTheTruckOnlyWhenTheEarlierOneIsDoneWithIt(t *testing.T) {
	for name, c := range map[string]struct {
		start, homeward string
		want            model.Instant
	}{
		"the day driver has work left":  {"18:05", "19:59", 0},
		"the day driver has none":       {"18:05", "20:00", at("21:00")},
		"the run starts with the night": {"20:00", "20:00", at("21:00")},
	} {
		s := scene{now: "18:00", start: c.start, legs: []store.Leg{drive("T1", "D", "A", "09:00"), drive("T1", "A", "A", c.homeward)}}.opened()
		s.ledger.Tour("T1").Ready = map[model.Instant]model.Instant{at("20:00"): at("21:00")}
		assert.Equal(t, c.want, resumed(t, s).FreeFrom, name)
	}
}

func TestADriversDutyIsCarriedIntoTheRun(t *testing.T) {
	x := order("x", "A", "B", 1, "18:00")
	worked := []store.Leg{drive("T1", "D", "A", "08:00"), rest("T1", "A", "08:20"), load("T1", x, 1, "08:50"), drive("T1", "B", "D", "09:50")}
	waiting := []store.Leg{drive("T1", "D", "A", "10:32"), drive("T1", "A", "D", "10:52")}
	window, stretch := model.Break{Length: 30, Earliest: 10, Latest: 60}, model.Break{Length: 30, After: 270}
	atTheWheel := model.Break{Length: 30, After: 270, OnlyDriving: true}
	for name, c := range map[string]struct {
		rule model.Break
		legs []store.Leg
		want model.Truck
	}{
		"a break in its hours":     {window, worked, model.Truck{OnDutySince: at("08:00"), HadBreak: true}},
		"a break after a stretch":  {stretch, worked, model.Truck{OnDutySince: at("08:00"), HadBreak: true, RestedAt: at("08:50")}},
		"only driving counts":      {atTheWheel, worked, model.Truck{OnDutySince: at("08:00"), HadBreak: true, RestedAt: at("08:50"), Driven: 60}},
		"about to start":           {stretch, waiting, model.Truck{OnDutySince: at("10:32"), RestedAt: at("10:32"), FreeFrom: at("10:52")}},
		"about to, with no breaks": {model.Break{}, waiting[:1], model.Truck{OnDutySince: at("10:32"), FreeFrom: at("10:52")}},
	} {
		s := scene{now: "10:30", start: "10:35", rules: model.Rules{Break: c.rule}, orders: []store.Task{x}, legs: c.legs}.opened()
		assert.Equal(t, c.want, resumed(t, s), name)
	}
}

func TestADriverKeptPastTheHoursForTheBreakTakesItAtOnce(t *testing.T) {
	rules := model.Rules{Break: model.Break{Length: 30, Earliest: 4 * model.Hour, Latest: 7 * model.Hour}}
	for name, c := range map[string]struct {
		began, start, homeward string
		want                   model.Truck
	}{
		"past them":         {"11:59", "15:01", "17:00", model.Truck{HadBreak: true, FreeFrom: at("15:31")}},
		"at their end":      {"11:59", "15:00", "17:00", model.Truck{}},
		"began too late":    {"12:00", "15:01", "17:00", model.Truck{}},
		"has no more to do": {"11:59", "15:01", "20:00", model.Truck{}},
	} {
		s := scene{now: "14:55", start: c.start, rules: rules, legs: []store.Leg{drive("T1", "D", "A", c.began), drive("T1", "A", "D", c.homeward)}}.opened()
		c.want.OnDutySince = at(c.began)
		assert.Equal(t, c.want, resumed(t, s), name)
	}
}

func TestNoDriverWhoIsNotAtWorkStartsBeforeTheCallOut(t *testing.T) {
	printed := func(legs ...store.Leg) (moves []*ledger.Move) {
		for _, leg := range legs {
			moves = append(moves, &ledger.Move{Leg: leg})
		}
		return moves
	}
	x, since := order("x", "D", "A", 1, "30:00"), at("08:00")
	for name, c := range map[string]struct {
		truck   model.Truck
		open    []*ledger.Move
		arrival string
		want    model.Instant
	}{
		"at home":                    {model.Truck{}, nil, "10:30", at("10:30")},
		"not free until later":       {model.Truck{FreeFrom: at("11:00")}, nil, "10:30", at("11:00")},
		"expected sooner":            {model.Truck{}, printed(drive("T1", "D", "A", "10:06"), drive("T1", "A", "D", "10:26")), "10:30", at("10:06")},
		"expected at the start":      {model.Truck{}, printed(drive("T1", "D", "A", "10:05")), "10:30", 0},
		"sooner only in a draft":     {model.Truck{}, []*ledger.Move{{Leg: drive("T1", "D", "A", "10:06"), Draft: true}}, "10:30", at("10:30")},
		"out on the road":            {model.Truck{OnDutySince: since, At: "A"}, nil, "19:59", 0},
		"out as the shift ends":      {model.Truck{OnDutySince: since, At: "A"}, nil, "20:00", at("20:00")},
		"on the way home":            {model.Truck{OnDutySince: since, FreeFrom: at("10:10")}, nil, "10:30", at("10:10")},
		"home with a load to come":   {model.Truck{OnDutySince: since}, printed(load("T1", x, 1, "19:59")), "10:30", 0},
		"home with only the night's": {model.Truck{OnDutySince: since}, printed(load("T1", x, 1, "20:00")), "10:30", at("10:30")},
	} {
		s := scene{start: "10:05"}.snapshot()
		c.truck.ID = "T1"
		s.problem.Fleet, s.open = []model.Truck{c.truck}, c.open
		s.callOut(at(c.arrival))
		assert.Equal(t, c.want, s.problem.Fleet[0].FreeFrom, name)
	}
}

func TestAnOutageAtHomeWaitsForItsTruckToGetThere(t *testing.T) {
	type periods = []model.Period
	out, busy, breakdown := model.Truck{At: "C"}, model.Truck{At: "C", FreeFrom: at("10:00")}, periods{span("08:00", "10:00")}
	for name, c := range map[string]struct {
		truck        model.Truck
		booked       model.Period
		broken, want periods
	}{
		"home already":          {model.Truck{}, span("08:30", "12:00"), nil, periods{span("08:30", "12:00")}},
		"an hour away":          {out, span("08:30", "12:00"), nil, periods{span("09:00", "12:00")}},
		"ends as it gets home":  {out, span("08:30", "09:00"), nil, periods{span("09:00", "09:01")}},
		"ends on the way":       {busy, span("08:30", "10:01"), nil, periods{span("11:00", "11:01")}},
		"ends as it sets out":   {busy, span("08:30", "10:00"), nil, periods{}},
		"after a breakdown":     {out, span("09:00", "15:00"), breakdown, periods{span("11:00", "15:00"), breakdown[0]}},
		"ends with a breakdown": {out, span("09:00", "10:00"), breakdown, breakdown},
	} {
		s := scene{start: "08:00"}.snapshot()
		c.truck.ID, c.truck.Outages = "T1", periods{c.booked}
		s.problem.Fleet[0], s.broken = c.truck, map[model.TruckID]periods{"T1": c.broken}
		s.problem.Tasks = []model.Task{order("not on the way home", "C", "B", 1, "19:00").Task}
		require.NoError(t, s.leaveTimeToGetHome())
		assert.Equal(t, c.want, s.problem.Fleet[0].Outages, name)
	}
}
