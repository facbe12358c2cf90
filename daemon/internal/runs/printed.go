package runs

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"drayd/daemon/internal/ledger"
	"drayd/daemon/internal/txn"
	"drayd/internal/trip"
	"drayd/solver/model"
	"drayd/store"
)

// markPrinted tells the problem which sheets are out. They are frozen if there is no news since the last run that could change them.
func (s *snapshot) markPrinted(tx *txn.Txn, until model.Instant) error {
	if slices.ContainsFunc(s.problem.Fleet, func(t model.Truck) bool { return t.OnDutySince != 0 }) {
		until = max(until, s.firstShift.End)
	}
	if until <= s.problem.Start {
		return nil
	}
	inForce, err := tx.InForce(s.firstShift.Start)
	news, newsErr := fingerprint(tx)
	s.problem.Printed = model.Printed{
		Until: until, Legs: s.printedLegs(until),
		ChangeCost: model.Kilometres(tx.Config.Planning.ReprintKm), Frozen: news == inForce.Fingerprint,
	}
	return errors.Join(err, newsErr)
}

// openSheet is what is open of one sheet: its moves, and the same as openLegs has them.
type openSheet struct {
	moves    []*ledger.Move
	expected []model.Leg
}

// openSheets returns those of the shifts that start before the instant.
func (s *snapshot) openSheets(until model.Instant) (sheets []openSheet) {
	legs := s.openLegs()
	for moves := range ledger.Sheets(s.open) {
		if moves[0].Shift < until {
			sheets = append(sheets, openSheet{moves, legs[:len(moves)]})
		}
		legs = legs[len(moves):]
	}
	return sheets
}

func (sheet openSheet) conflicts() bool {
	return slices.ContainsFunc(sheet.moves, (*ledger.Move).Conflicts)
}

func (sheet openSheet) asPrinted() []model.Leg {
	legs := slices.Clone(sheet.expected)
	for i, m := range sheet.moves {
		legs[i].Start, legs[i].End, legs[i].Late = m.Start, m.End, m.Leg.Late
	}
	return legs
}

// printedLegs returns what drivers will do with no new sheet: the same legs, as much later as they are behind.
// A sheet with a conflict must be printed again anyway, so it gets no such allowance.
func (s *snapshot) printedLegs(until model.Instant) (legs []model.Leg) {
	for _, sheet := range s.openSheets(until) {
		if sheet.conflicts() {
			legs = append(legs, sheet.asPrinted()...)
		} else {
			legs = append(legs, sheet.expected...)
		}
	}
	return legs
}

// behindIn returns the legs of the sheets that a plan leaves as they are but for their own trucks' delays, with the delays that it allows.
func (s *snapshot) behindIn(plan model.Plan) (legs []store.Leg) {
	planned := model.BySheet(plan.Legs)
	for _, sheet := range s.openSheets(s.problem.Printed.Until) {
		printed := sheet.asPrinted()
		kept := slices.Equal(planned[printed[0].Sheet()], sheet.expected) && !sheet.moves[0].Draft && !sheet.conflicts()
		if !kept || slices.Equal(printed, sheet.expected) || !slices.Equal(s.gateHours(sheet.moves, printed), s.gateHours(sheet.moves, sheet.expected)) {
			continue
		}
		for _, m := range sheet.moves {
			leg := m.Leg
			// Its driver does not wait for the plan's start, as the plan has it.
			leg.AllowedEnd, leg.Late = m.Expected.End, m.Late
			legs = append(legs, leg)
		}
	}
	return legs
}

// allowDelays records those that a plan has weighed and left, so that only a further delay calls for another.
func (s *snapshot) allowDelays(tx *txn.Txn, plan model.Plan) error {
	legs := s.behindIn(plan)
	for _, moves := range s.fixed {
		for _, m := range moves {
			if leg := m.Leg; m.Shift >= s.firstShift.Start && s.ledger.AtRisk(m) {
				leg.AllowedEnd = m.Expected.End
				legs = append(legs, leg)
			}
		}
	}
	return tx.AllowDelays(legs)
}

// gateHours returns the hours that the moves book at gates with a quota, if they are driven as the legs. A driver must be told of others.
func (s *snapshot) gateHours(moves []*ledger.Move, legs []model.Leg) (hours []model.Instant) {
	for i, m := range moves {
		for _, visit := range trip.PortOf(s.problem).Visits(legs[i], len(m.Trip())) {
			hours = append(hours, s.problem.Calendar.HourOf(visit.At))
		}
	}
	return hours
}

// fingerprint changes with any order, report or setting, but not with the mere passing of time.
func fingerprint(tx *txn.Txn) (string, error) {
	state, err := tx.State()
	hash := sha256.New()
	_, _ = fmt.Fprintln(hash, state.Revision, state.LastFact, tx.Config.Digest, tx.Config.Import.Aliases)
	err = errors.Join(err, json.NewEncoder(hash).Encode(tx.Config.Planning))
	return hex.EncodeToString(hash.Sum(nil)[:16]), err
}
