package config

import (
	"fmt"
	"maps"
	"slices"
	"time"

	"drayd/importers"
	"drayd/solver/model"
)

// read opens a file that the config names, and hands it to parse.
func (c *Config) read(key, path string, parse func(importers.File, importers.Options) error) error {
	file, err := importers.Open(c.Resolve(path))
	if err != nil {
		return importers.Problems{c.problem(key, err.Error(), "")}
	}
	return parse(file, c.ImportOptions(time.Now()))
}

func (c *Config) loadPort() error {
	err := c.read("network.terminals", c.Network.Terminals, func(file importers.File, options importers.Options) (err error) {
		c.Port.Terminals, err = importers.ReadTerminals(file, options)
		return err
	})
	if err != nil {
		return err
	}
	check, directory := &checker{Config: c}, importers.NewDirectory(c.Port.Terminals, nil)
	find := func(key, name string) model.TerminalCode {
		code, err := directory.Find(name)
		if err != nil {
			check.require(false, key, err.Error(), "")
		}
		return code
	}
	c.Port.Depot = find("network.depot", c.Network.Depot)
	for _, alias := range slices.Sorted(maps.Keys(c.Import.Aliases)) {
		c.Import.Aliases[alias] = string(find("import.aliases."+alias, c.Import.Aliases[alias]))
	}
	for _, name := range slices.Sorted(maps.Keys(c.Network.Hours)) {
		key := "network.hours." + name
		hours, err := parseHours(c.Network.Hours[name])
		if err != nil {
			check.require(false, key, err.Error(), `write hours such as "mon-fri 06:00-22:00" or "daily 13:00-12:00"`)
		}
		if code := find(key, name); code != "" {
			c.Port.Terminal(code).Hours = hours
		}
	}
	if len(check.problems) > 0 {
		return check.problems
	}
	return c.read("network.roads", c.Network.Roads, func(file importers.File, options importers.Options) error {
		return importers.ReadRoads(file, options, &c.Port)
	})
}

func (c *Config) loadChanging() error {
	c.Port.Terminals = slices.Clone(c.Port.Terminals)
	for i := range c.Port.Terminals {
		c.Port.Terminals[i].Closures = nil
	}
	c.Trucks = model.NumberedFleet(min(max(c.Fleet.Trucks, 0), mostTrucks))
	for _, named := range []struct {
		key, path string
		parse     func(importers.File, importers.Options) error
	}{
		{"network.closures", c.Network.Closures, c.parseClosures},
		{"fleet.file", c.Fleet.File, c.parseTrucks},
		{"sheets.roster", c.Sheets.Roster, c.parseRoster},
	} {
		if named.path == "" {
			continue
		}
		if err := c.read(named.key, named.path, named.parse); err != nil {
			return err
		}
	}
	return nil
}

func (c *Config) parseClosures(file importers.File, options importers.Options) error {
	return importers.ReadClosures(file, options, &c.Port)
}

func (c *Config) parseTrucks(file importers.File, options importers.Options) (err error) {
	if c.Trucks, err = importers.ReadTrucks(file, options); err != nil {
		return err
	}
	check := &checker{Config: c}
	listed := fmt.Sprintf("%s lists %d trucks", file.Name, len(c.Trucks))
	check.require(len(c.Trucks) > 0 && len(c.Trucks) <= mostTrucks, "fleet.file", listed, fmt.Sprintf("list from 1 to %d", mostTrucks))
	check.require(c.Fleet.Trucks == 0 || c.Fleet.Trucks == len(c.Trucks), "fleet.trucks", listed, "remove this key; the file says how many there are")
	return check.problems.Err()
}

func (c *Config) parseRoster(file importers.File, options importers.Options) (err error) {
	c.Roster, err = importers.ReadRoster(file, options, c.Trucks)
	return err
}
