// Package config reads the config file and the files that it names.
package config

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"drayd/importers"
	"drayd/internal/say"
	"drayd/internal/trip"
	"drayd/solver"
	"drayd/solver/model"
)

// Config is a checked config file with the port that it describes. It is never changed once loaded.
type Config struct {
	Settings
	Path     string
	Calendar model.Calendar
	Schedule Schedule
	Port     model.Network
	Trucks   []model.Truck
	Roster   importers.Roster
	Rules    model.Rules
	// Faults words what was wrong with the closures, trucks or roster, and what is used instead.
	Faults []string
	// Accounts says, by the key that names it, how each of the port's own files was read.
	Accounts map[string]importers.Account
	// Tell, if set, is given the account of any other file that is read, but for tasks.
	Tell func(importers.Account)
	// Digest changes with the network, fleet, roster and rules.
	Digest string

	text, roadlessDigest string
	faults               []say.Message
	goodCopies           map[string][]byte
	// roadless are the terminals that Port does without, since they lack roads. roadFaults says so, and what is estimated.
	roadless   []model.Terminal
	roadFaults []say.Message
	added      addedPlaces
	// neverLate says that deliver_late is written as false, which is stricter than leaving it out.
	neverLate bool
}

// Error is any reason for which a config is refused.
type Error struct{ Err error }

func (e Error) Error() string { return e.Err.Error() }

func (e Error) Unwrap() error { return e.Err }

// Message is the error in any language.
func (e Error) Message() say.Message { return say.From(e.Err) }

// Load reads and checks a config. Its error is an Error that lists what is wrong.
func Load(path string) (*Config, error) {
	c, err := LoadWithoutRoads(path)
	if err != nil {
		return nil, err
	}
	if err := c.loadRoads(); err != nil {
		return nil, Error{err}
	}
	return c.Refreshed()
}

// LoadWithoutRoads reads the settings and the terminals alone. Nothing can be planned with the result.
func LoadWithoutRoads(path string) (*Config, error) {
	c := &Config{Settings: defaults(), Path: path}
	for _, step := range []func() error{c.decode, c.check, c.loadTerminals} {
		if err := step(); err != nil {
			return nil, Error{err}
		}
	}
	return c, nil
}

// Refreshed returns the config with the files that change from day to day read again: closures, trucks and roster.
func (c *Config) Refreshed() (*Config, error) {
	fresh := *c
	if err := fresh.loadSideFiles(refuse); err != nil {
		return nil, Error{err}
	}
	return &fresh, nil
}

// computeDigest spares the roads, which are read only once and may be many, unless something else has changed.
func (c *Config) computeDigest() error {
	roadless := c.Port
	roadless.Roads = nil
	rest, err := c.digestWith(roadless)
	if err != nil || rest == c.roadlessDigest {
		return err
	}
	c.roadlessDigest = rest
	c.Digest, err = c.digestWith(c.Port)
	return err
}

func (c *Config) digestWith(network model.Network) (string, error) {
	hash := sha256.New()
	err := json.NewEncoder(hash).Encode(model.Problem{Calendar: c.Calendar, Network: network, Fleet: c.Trucks, Rules: c.Rules})
	_, _ = fmt.Fprint(hash, c.Roster)
	if c.neverLate {
		_, _ = fmt.Fprint(hash, "never late")
	}
	return hex.EncodeToString(hash.Sum(nil)[:16]), err
}

// Resolve makes a path from the config relative to the config file. It leaves "" as it is.
func (c *Config) Resolve(path string) string {
	if path == "" || filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(filepath.Dir(c.Path), path)
}

// ImportOptions returns the settings for reading a file at some moment.
func (c *Config) ImportOptions(now time.Time) importers.Options {
	aliases := map[string]model.TerminalCode{}
	for alias, code := range c.Import.Aliases {
		aliases[alias] = model.TerminalCode(code)
	}
	return importers.Options{
		Zone: c.Calendar.Zone, Now: model.InstantOf(now), Encoding: c.Import.Encoding,
		DateOrder: c.Import.DateOrder, Decimal: c.Import.Decimal, Columns: c.Import.Columns, Aliases: aliases, Outcomes: c.Import.Outcomes,
		Ignore: c.Import.Ignore, Keep: c.Import.Keep, SpeedKmh: c.Network.SpeedKmh, Tell: c.Tell, Shifts: c.ShiftNames(),
	}
}

// Directory returns a fresh index of the terminals' names.
func (c *Config) Directory() *importers.Directory {
	return importers.NewDirectory(c.Port.Terminals, c.ImportOptions(time.Time{}).Aliases)
}

// Trips returns what times the port's trips.
func (c *Config) Trips() trip.Port {
	return trip.Port{Network: &c.Port, Calendar: c.Calendar, Rules: &c.Rules}
}

// Problem returns the port with its whole fleet at home, and no day discounted.
func (c *Config) Problem(start model.Instant, tasks []model.Task) *model.Problem {
	return &model.Problem{
		Network: c.Port, Calendar: c.Calendar, Start: start, HorizonShifts: c.Planning.HorizonShifts,
		Tasks: tasks, Fleet: c.Trucks, Rules: c.Rules,
	}
}

// usualLaterDayWeight did best in replays; see docs/benchmarks.md.
const usualLaterDayWeight = 0.85

// RollingRules returns the rules for a plan of the tasks whose later shifts will be planned again.
func (c *Config) RollingRules(tasks []model.Task) model.Rules {
	rules, containers := c.Rules, 0
	for _, task := range tasks {
		containers += task.Containers
	}
	switch {
	case c.Planning.LaterDayWeight != nil:
		rules.LaterDayWeight = *c.Planning.LaterDayWeight
	// In a quiet port few backhauls will turn up, so work is not held back for them.
	case containers > len(c.Trucks):
		rules.LaterDayWeight = usualLaterDayWeight
	}
	rules.PositionOnlyIfNeeded = c.Planning.Positioning == positionIfNeeded
	return rules
}

// KeepsLateMoves reports whether a task that has been on a sheet may be late, where it does not say so itself.
func (c *Config) KeepsLateMoves() bool { return !c.neverLate }

// SolverOptions returns the configured settings for a run.
func (c *Config) SolverOptions() solver.Options {
	p := c.Planning
	return solver.Options{Time: p.TimeLimit.Std(), Patience: p.Patience.Std(), Seed: p.Seed, Workers: p.Workers, Initial: p.Initial, Plain: !p.Guidance}
}

// Truck finds a truck by the name that a dispatcher typed.
func (c *Config) Truck(name string) (model.TruckID, error) {
	if id, known := importers.FindTruck(c.Trucks, name); known {
		return id, nil
	}
	return "", say.Of("config.no_such_truck", "name", strconv.Quote(name), "first", c.Trucks[0].ID, "last", c.Trucks[len(c.Trucks)-1].ID)
}

// WithTrucks returns the config with its fleet cut, or added to in the same mix, to the size.
func (c *Config) WithTrucks(size int) (*Config, error) {
	if size < 1 || size > mostTrucks {
		return nil, say.Of("config.fleet_size", "most", mostTrucks)
	}
	other := *c
	other.Trucks = slices.Clone(c.Trucks[:min(size, len(c.Trucks))])
	for len(other.Trucks) < size {
		like := c.Trucks[len(other.Trucks)%len(c.Trucks)]
		other.Trucks = append(other.Trucks, model.Truck{Yard: like.Yard, Can: like.Can, ID: model.TruckID(fmt.Sprintf("extra-%d", len(other.Trucks)+1))})
	}
	return &other, nil
}

// WithCalendar returns the config with its shifts, and so its runs, on another calendar.
func (c *Config) WithCalendar(calendar model.Calendar) *Config {
	other := *c
	other.Calendar, other.Schedule.calendar = calendar, calendar
	return &other
}

// HasTruck reports whether the truck is in the fleet.
func (c *Config) HasTruck(id model.TruckID) bool {
	return slices.ContainsFunc(c.Trucks, func(t model.Truck) bool { return t.ID == id })
}

// YardOf returns a truck's home, which for one that the fleet lacks is taken to be the depot.
func (c *Config) YardOf(id model.TruckID) model.TerminalCode {
	if i := slices.IndexFunc(c.Trucks, func(t model.Truck) bool { return t.ID == id }); i >= 0 {
		return cmp.Or(c.Trucks[i].Yard, c.Port.Depot)
	}
	return c.Port.Depot
}
