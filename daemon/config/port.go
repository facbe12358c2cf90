package config

import (
	"errors"
	"maps"
	"slices"
	"time"

	"drayd/daemon/internal/stall"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
)

const fillRoads say.Action = "roads"

// read opens a file that the config names, and hands it to parse.
func (c *Config) read(key, path string, parse func(importers.File, importers.Options) error) error {
	path = c.Resolve(path)
	file, err := stall.Call(path, func() (importers.File, error) { return importers.Open(path) })
	if errors.Is(err, stall.ErrStalled) {
		err = say.Labelled(path, err).And(say.Of("config.keep_local"))
	}
	if err != nil {
		advice := say.Advice{Cause: say.From(err)}
		if key == "network.roads" {
			advice.Remedy = say.Of("config.make_roads", "roads", fillRoads)
		}
		return importers.Problems{c.problem(key, advice)}
	}
	options := c.ImportOptions(time.Now())
	options.Tell = func(account importers.Account) {
		// Copies of a config share the map.
		accounts := map[string]importers.Account{}
		maps.Copy(accounts, c.Accounts)
		accounts[key], c.Accounts = account, accounts
	}
	return parse(file, options)
}

// FileAccounts returns Accounts in a fixed order.
func (c *Config) FileAccounts() (accounts []importers.Account) {
	for _, key := range slices.Sorted(maps.Keys(c.Accounts)) {
		accounts = append(accounts, c.Accounts[key])
	}
	return accounts
}

// Doubts words the first few warnings about each of the port's own files.
func (c *Config) Doubts() (doubts []string) {
	for _, doubt := range c.DoubtMessages() {
		doubts = append(doubts, doubt.String())
	}
	return doubts
}

// DoubtMessages is Doubts in any language.
func (c *Config) DoubtMessages() (doubts []say.Message) {
	const shown = 3
	for _, account := range c.FileAccounts() {
		for _, warning := range account.Warnings[:min(len(account.Warnings), shown)] {
			doubts = append(doubts, warning.Message())
		}
		if more := len(account.Warnings) - shown; more > 0 {
			doubts = append(doubts, say.Of("config.more_warnings", "file", account.File, "count", more))
		}
	}
	return doubts
}

func (c *Config) loadTerminals() error {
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
			check.refuse(key, say.Advice{Cause: say.From(err)})
		}
		return code
	}
	c.Port.Depot = find("network.depot", c.Network.Depot)
	for _, alias := range slices.Sorted(maps.Keys(c.Import.Aliases)) {
		c.Import.Aliases[alias] = string(find("import.aliases."+alias, c.Import.Aliases[alias]))
	}
	for _, name := range slices.Sorted(maps.Keys(c.Network.Hours)) {
		key := "network.hours." + name
		hours, err := ParseHours(c.Network.Hours[name])
		if err != nil {
			check.refuse(key, say.Advice{Cause: say.From(err), Remedy: say.Of("config.write_hours")})
		}
		if code := find(key, name); code != "" {
			c.Port.Terminal(code).Hours = hours
		}
	}
	check.delays(find)
	return check.problems.Err()
}

// EstimatesNote says how many roads are only estimates, or is empty.
func (c *Config) EstimatesNote() string { return c.EstimatesMessage().String() }

// EstimatesMessage is EstimatesNote in any language.
func (c *Config) EstimatesMessage() say.Message {
	if n := len(c.Port.Terminals); c.Port.Estimated > 0 {
		return say.Of("config.estimates", "estimated", c.Port.Estimated, "count", n*(n-1)/2, "file", c.Network.Roads)
	}
	return say.Message{}
}

func (c *Config) loadRoads() error {
	return c.read("network.roads", c.Network.Roads, func(file importers.File, options importers.Options) error {
		return importers.ReadRoads(file, options, &c.Port)
	})
}
