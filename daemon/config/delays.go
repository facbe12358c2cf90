package config

import (
	"maps"
	"slices"

	"drayd/internal/trip"
	"drayd/solver/model"
)

// Delays is the [delays] table. A nil value has its default.
type Delays struct {
	Handling  *float64           `toml:"handling"`
	Driving   *float64           `toml:"driving"`
	Care      *float64           `toml:"care"`
	Terminals map[string]float64 `toml:"terminals"`
}

const widestSpread = 2

// DelaysOrUsual returns the configured spreads, or the defaults if plans allow for none.
func (c *Config) DelaysOrUsual() *model.Delays {
	if c.Rules.Delays != nil {
		return c.Rules.Delays
	}
	return &model.Delays{Handling: trip.UsualHandlingSpread, Driving: trip.UsualDrivingSpread}
}

func (c *checker) delays(find func(key, name string) model.TerminalCode) {
	if c.Delays == nil {
		return
	}
	delays := c.DelaysOrUsual()
	set := func(key string, value, into *float64, least, most float64) {
		if value != nil {
			c.between("delays."+key, *value, least, most)
			*into = *value
		}
	}
	set("handling", c.Delays.Handling, &delays.Handling, 0, widestSpread)
	set("driving", c.Delays.Driving, &delays.Driving, 0, widestSpread)
	set("care", c.Delays.Care, &delays.Care, 0.1, 10)
	delays.Terminals = map[model.TerminalCode]float64{}
	for _, name := range slices.Sorted(maps.Keys(c.Delays.Terminals)) {
		key, spread := "delays.terminals."+name, c.Delays.Terminals[name]
		c.between(key, spread, 0, widestSpread)
		delays.Terminals[find(key, name)] = spread
	}
	c.Rules.Delays = delays
}
