package runs

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"drayd/daemon/internal/desk"
	"drayd/solver/model"
)

// markPrinted tells the problem which sheets are out. They are frozen if there is no news since the last run that could change them.
func (s *snapshot) markPrinted(d *desk.Desk, until model.Instant) error {
	if slices.ContainsFunc(s.problem.Fleet, func(t model.Truck) bool { return t.OnDutySince != 0 }) {
		until = max(until, s.firstShift.End)
	}
	if until <= s.problem.Start {
		return nil
	}
	inForce, err := d.InForce(s.firstShift.Start)
	news, newsErr := fingerprint(d)
	s.problem.Printed = model.Printed{
		Until: until, Legs: model.LegsIn(s.openLegs(false), model.Period{End: until}),
		ChangeCost: model.Kilometres(d.Config.Planning.ReprintKm), Frozen: news == inForce.Fingerprint,
	}
	return errors.Join(err, newsErr)
}

// fingerprint changes with any order, report or setting, but not with the mere passing of time.
func fingerprint(d *desk.Desk) (string, error) {
	state, err := d.State()
	hash := sha256.New()
	_, _ = fmt.Fprintln(hash, state.Revision, state.LastFact, d.Config.Digest, d.Config.Import.Aliases)
	err = errors.Join(err, json.NewEncoder(hash).Encode(d.Config.Planning))
	return hex.EncodeToString(hash.Sum(nil)[:16]), err
}
