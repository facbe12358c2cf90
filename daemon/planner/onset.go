package planner

import (
	"fmt"

	"drayd/importers"
	"drayd/solver/model"
)

// A time of day up to justNow ago is surely that one, and one over longAgo ago surely the next.
const justNow, longAgo = 3 * model.Hour, 12 * model.Hour

// Onset reads the time from which an outage or a closure holds, or stops holding. Empty is now.
//
// A time of day alone may be past or to come. In doubt it is the one to come, which rewrites nothing, unless
// hasBegun says that the rest of the request needs the past one. The note then says which was taken.
func (p *Planner) Onset(text string, hasBegun func(past model.Instant) bool) (at model.Instant, note string, err error) {
	now, options, format := p.Now(), p.Config.ImportOptions(p.Clock()), p.Config.Calendar.Format
	if text == "" {
		return now, "", nil
	}
	past, err := importers.ParseTimeAfter(text, now.Add(-model.Day), options)
	if err != nil || !importers.IsTimeOfDay(text) || now.Sub(past) <= justNow {
		return past, "", err
	}
	taken, err := importers.ParseTimeAfter(text, now, options)
	if err != nil || now.Sub(past) >= longAgo {
		return taken, "", err
	}
	other := past
	if hasBegun != nil && hasBegun(past) {
		taken, other = past, taken
	}
	return taken, fmt.Sprintf("%s is taken as %s; if you mean %s, take this back and give the date", text, format(taken), format(other)), nil
}
