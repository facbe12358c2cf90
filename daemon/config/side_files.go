package config

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"drayd/daemon/datadir"
	"drayd/daemon/internal/stall"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
)

// sideFile is a file that dispatchers edit from day to day.
type sideFile struct {
	role, key, path string
	// parse leaves in the config what the file's good rows say, whatever it returns.
	parse func(importers.File, importers.Options) error
	// needsAllRows says that a plan could be wrong without one row, so the last good copy is better than the rest.
	needsAllRows bool
}

func (c *Config) sideFiles() []sideFile {
	return slices.DeleteFunc([]sideFile{
		{"closures", "network.closures", c.Network.Closures, c.parseClosures, true},
		{"rush-hours", "network.rush_hours", c.Network.RushHours, c.parseRushHours, true},
		{"trucks", "fleet.file", c.Fleet.File, c.parseTrucks, true},
		{"roster", "sheets.roster", c.Sheets.Roster, c.parseRoster, false},
	}, func(side sideFile) bool { return side.path == "" })
}

// LoadLeniently is Load for a port at work: a fault in the closures, rush hours, trucks or roster, or a missing road, is
// worked around and listed in Faults. An empty data folder is the one that the config names.
func LoadLeniently(path string, data datadir.Dir) (*Config, error) {
	c, err := LoadWithoutRoads(path)
	if err != nil {
		return nil, err
	}
	if err := c.loadRoads(); err != nil && !c.doWithoutMissingRoads() {
		return nil, Error{err}
	}
	return c.Reread(cmp.Or(data, datadir.Dir(c.Resolve(c.Storage.Dir))))
}

// Reread is the lenient Refreshed. It fails only if it finds no truck at all.
func (c *Config) Reread(data datadir.Dir) (*Config, error) {
	fresh := *c
	err := fresh.loadSideFiles(func(side sideFile, fault error) error {
		instead := say.Of("config.does_without")
		if last, err := os.ReadFile(filepath.Join(data.GoodCopies(), side.role)); err == nil && side.needsAllRows {
			instead = say.Of("config.uses_last_copy")
			// The copy too may name a terminal that has gone since; its other rows hold.
			_ = side.parse(importers.File{Name: side.path, Data: last}, fresh.ImportOptions(time.Now()))
		}
		if side.role == "trucks" && len(fresh.Trucks) == 0 {
			return fault
		}
		message := firstOf(fault).And(instead)
		fresh.faults, fresh.Faults = append(fresh.faults, message), append(fresh.Faults, message.String())
		return nil
	})
	if err != nil {
		return nil, Error{err}
	}
	return &fresh, nil
}

func firstOf(fault error) say.Message {
	if problems, _ := errors.AsType[importers.Problems](fault); len(problems) > 1 {
		return say.Aside(problems[0], say.Of("config.more_problems", "count", len(problems)-1))
	}
	return say.From(fault)
}

// FaultMessages is Faults in any language.
func (c *Config) FaultMessages() []say.Message { return c.faults }

// loadSideFiles reads the closures, rush hours, trucks and roster, and stops at a fault unless mend deals with it.
func (c *Config) loadSideFiles(mend func(sideFile, error) error) error {
	c.clearClosures()
	c.Port.RushHours = nil
	c.Roster, c.Faults, c.faults, c.goodCopies = nil, nil, nil, map[string][]byte{}
	for _, fault := range c.roadFaults {
		c.faults, c.Faults = append(c.faults, fault), append(c.Faults, fault.String())
	}
	c.Trucks = nil
	if c.Fleet.File == "" {
		c.Trucks = model.NumberedFleet(c.Fleet.Trucks)
	}
	for _, side := range c.sideFiles() {
		err := c.read(side.key, side.path, func(file importers.File, options importers.Options) error {
			err := side.parse(file, options)
			if err == nil && side.needsAllRows {
				c.goodCopies[side.role] = file.Data
			}
			return err
		})
		if err != nil {
			if err := mend(side, err); err != nil {
				return err
			}
		}
	}
	return c.computeDigest()
}

func refuse(_ sideFile, fault error) error { return fault }

// KeepGoodCopies saves the files that plans need and that were read without fault, for the day when they have one.
func (c *Config) KeepGoodCopies(data datadir.Dir) error {
	for role, content := range c.goodCopies {
		path := filepath.Join(data.GoodCopies(), role)
		if kept, err := os.ReadFile(path); err == nil && bytes.Equal(kept, content) {
			continue
		}
		if err := errors.Join(datadir.MakeFolder(data.GoodCopies()), datadir.WriteFile(path, content)); err != nil {
			return err
		}
	}
	return nil
}

// SideFilesStamp returns a text that changes whenever the closures, rush hours, trucks or roster file does.
func (c *Config) SideFilesStamp() string {
	stamp := ""
	for _, side := range c.sideFiles() {
		path := c.Resolve(side.path)
		info, err := stall.Call(path, func() (os.FileInfo, error) { return os.Stat(path) })
		if err != nil {
			stamp += fmt.Sprintln(path, err)
		} else {
			stamp += fmt.Sprintln(path, info.Size(), info.Mode(), info.ModTime())
		}
	}
	return stamp
}

func (c *Config) clearClosures() {
	c.Port.Terminals = slices.Clone(c.Port.Terminals)
	for i := range c.Port.Terminals {
		c.Port.Terminals[i].Closures = nil
	}
}

func (c *Config) parseClosures(file importers.File, options importers.Options) error {
	c.clearClosures()
	return importers.ReadClosures(file, options, &c.Port)
}

func (c *Config) parseRushHours(file importers.File, options importers.Options) (err error) {
	c.Port.RushHours, err = importers.ReadRushHours(file, options, &c.Port)
	return err
}

func (c *Config) parseTrucks(file importers.File, options importers.Options) error {
	options.Yards = c.Directory()
	trucks, err := importers.ReadTrucks(file, options)
	c.Trucks = trucks[:min(len(trucks), mostTrucks)]
	if err != nil {
		return err
	}
	check := &checker{Config: c}
	listed := say.Of("config.trucks_listed", "file", file.Name, "count", len(trucks))
	check.require(len(trucks) > 0 && len(trucks) <= mostTrucks, "fleet.file", say.Advice{Cause: listed, Remedy: say.Of("config.list_trucks", "most", mostTrucks)})
	check.require(c.Fleet.Trucks == 0 || c.Fleet.Trucks == len(trucks), "fleet.trucks", say.Advice{Cause: listed, Remedy: say.Of("config.file_counts_trucks")})
	return check.problems.Err()
}

func (c *Config) parseRoster(file importers.File, options importers.Options) (err error) {
	c.Roster, err = importers.ReadRoster(file, options, c.Trucks)
	return err
}
