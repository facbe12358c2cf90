package config

import (
	"slices"
	"time"

	"drayd/daemon/internal/roads"
	"drayd/solver/model"
	"drayd/store"
)

// addedPlaces counts the last of Port's terminals, its estimates and the roadless that come from the database, and not from files.
type addedPlaces struct{ terminals, estimates, roadless int }

// nextDoor is the road from a place to the terminal that it is near.
var nextDoor = model.Road{Distance: 1000, Time: 5}

// WithPlaces returns the config with those that dispatchers have added, in place of any that it had. One that the files list too is left out.
func (c *Config) WithPlaces(places []store.Place) *Config {
	if len(places) == 0 && c.added == (addedPlaces{}) {
		return c
	}
	with := c.withoutPlaces()
	// A place may be near one that has only a position.
	for _, isNear := range []bool{false, true} {
		for _, place := range places {
			if !with.Lists(place.Code) && isNear == (place.Near != "") {
				with.addPlace(place)
			}
		}
	}
	return with
}

// ListsInFile reports whether a terminal is one of the terminals file.
func (c *Config) ListsInFile(code model.TerminalCode) bool { return c.withoutPlaces().Lists(code) }

func (c *Config) withoutPlaces() *Config {
	without, listed := *c, len(c.Port.Terminals)-c.added.terminals
	port := &without.Port
	port.Terminals, port.Roads = slices.Clone(port.Terminals[:listed]), slices.Clone(port.Roads[:listed])
	for i, row := range port.Roads {
		port.Roads[i] = slices.Clip(row[:listed])
	}
	port.Estimated -= c.added.estimates
	without.roadless, without.added = slices.Clip(c.roadless[:len(c.roadless)-c.added.roadless]), addedPlaces{}
	return &without
}

func (c *Config) addPlace(place store.Place) {
	port := &c.Port
	out, back, known := c.roadsOf(place)
	if !known {
		c.roadless, c.added.roadless = append(c.roadless, place.Terminal), c.added.roadless+1
		return
	}
	for i := range port.Roads {
		port.Roads[i] = append(port.Roads[i], back[i])
	}
	port.Terminals, port.Roads = append(port.Terminals, place.Terminal), append(port.Roads, append(out, model.Road{}))
	port.Estimated, c.added.estimates, c.added.terminals = port.Estimated+len(back), c.added.estimates+len(back), c.added.terminals+1
}

// roadsOf estimates those from a place to each terminal, and back.
func (c *Config) roadsOf(place store.Place) (out, back []model.Road, known bool) {
	port, options := &c.Port, c.ImportOptions(time.Time{})
	for _, other := range port.Terminals {
		switch {
		case other.Code == place.Near:
			out, back = append(out, nextDoor), append(back, nextDoor)
		case port.Has(place.Near):
			out, back = append(out, port.Road(place.Near, other.Code)), append(back, port.Road(other.Code, place.Near))
		case place.Position != nil && other.Position != nil:
			road := roads.Estimate(place.Terminal, other, options).Road
			out, back = append(out, road), append(back, road)
		default:
			return nil, nil, false
		}
	}
	return out, back, true
}
