package config

import (
	"slices"
	"time"

	"drayd/daemon/internal/roads"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
)

// OrderDirectory is Directory with the terminals that still lack roads, for which tasks may be ordered.
func (c *Config) OrderDirectory() *importers.Directory {
	return importers.NewDirectory(slices.Concat(c.Port.Terminals, c.roadless), c.ImportOptions(time.Time{}).Aliases)
}

// Lists reports whether the terminals file has the terminal, with roads or without.
func (c *Config) Lists(code model.TerminalCode) bool {
	return c.Port.Has(code) || slices.ContainsFunc(c.roadless, func(t model.Terminal) bool { return t.Code == code })
}

// doWithoutMissingRoads estimates those that it can, and sets aside as few terminals as leave every road known.
// It reports false if that is not just a gap in a port that works.
func (c *Config) doWithoutMissingRoads() bool {
	port := &c.Port
	if len(port.Roads) == 0 {
		return false
	}
	estimated, whole := c.estimateMissingRoads(), len(port.Terminals)
	for {
		worst, most := -1, 0
		for a, terminal := range port.Terminals {
			// The road to itself is none too.
			if missing := countMissing(port.Roads[a]) - 1; missing > 0 && missing >= most && terminal.Code != port.Depot {
				worst, most = a, missing
			}
		}
		if worst < 0 {
			break
		}
		c.setAside(worst)
		if 2*len(c.roadless) >= whole {
			return false
		}
	}
	if estimated > 0 {
		c.roadFaults = append(c.roadFaults, say.Of("config.roads_estimated", "count", estimated, "file", c.Network.Roads, "roads", fillRoads))
	}
	for _, terminal := range c.roadless {
		c.roadFaults = append(c.roadFaults, say.Of("config.roadless", "terminal", terminal.Code, "file", c.Network.Roads, "terminals", c.Network.Terminals))
	}
	return true
}

func countMissing(row []model.Road) (count int) {
	for _, road := range row {
		if road.Time == 0 {
			count++
		}
	}
	return count
}

func (c *Config) estimateMissingRoads() (count int) {
	port, options := &c.Port, c.ImportOptions(time.Time{})
	for a, from := range port.Terminals {
		for b, to := range port.Terminals[:a] {
			if port.Roads[a][b].Time == 0 && from.Position != nil && to.Position != nil {
				road := roads.Estimate(from, to, options).Road
				port.Roads[a][b], port.Roads[b][a], count = road, road, count+1
			}
		}
	}
	port.Estimated += count
	return count
}

func (c *Config) setAside(index int) {
	port := &c.Port
	c.roadless = append(c.roadless, port.Terminals[index])
	port.Terminals, port.Roads = slices.Delete(port.Terminals, index, index+1), slices.Delete(port.Roads, index, index+1)
	for a, row := range port.Roads {
		port.Roads[a] = slices.Delete(row, index, index+1)
	}
}
