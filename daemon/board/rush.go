package board

import (
	"fmt"
	"slices"

	"drayd/internal/trip"
	"drayd/solver/model"
)

// rushRowHeight is in the timeline's units.
const rushRowHeight = 17

// drawRushHours gives a row to all roads, to all terminals, and to each of either that differs from those in the shift.
func (p *todayPage) drawRushHours(span func(model.Period) bar) (rows []timelineRow) {
	const mostRows = 8
	port := p.Config.Trips()
	sites := []model.Site{{Road: true}, {}}
	for _, rush := range port.Network.RushHours {
		if !slices.Contains(sites, rush.Where) && !slices.Equal(port.Spells(rush.Where, p.Shown.Period), port.Spells(rush.Where.All(), p.Shown.Period)) {
			sites = append(sites, rush.Where)
		}
	}
	for _, site := range sites[:min(len(sites), mostRows)] {
		row := timelineRow{Truck: fit(p.nameSite(site), labelWidth-8), Y: len(rows) * rushRowHeight}
		for _, spell := range port.Spells(site, p.Shown.Period) {
			row.Bars = append(row.Bars, p.spellBar(span(spell.Period), site, spell))
		}
		if len(row.Bars) > 0 {
			rows = append(rows, row)
		}
	}
	return rows
}

func (p *todayPage) nameSite(site model.Site) string {
	switch site {
	case model.Site{Road: true}:
		return p.T("page.rush_roads")
	case model.Site{}:
		return p.T("page.rush_terminals")
	}
	return site.String()
}

func (p *todayPage) spellBar(b bar, site model.Site, spell trip.Spell) bar {
	b.Class = map[bool]string{false: "quicker", true: "slower"}[spell.Factor > 1]
	b.Label = fit(fmt.Sprintf("×%g", spell.Factor), b.Width)
	b.Title = p.T("page.rush_spell", "where", p.nameSite(site), "start", p.Clock(spell.Start), "end", p.Clock(spell.End), "factor", float64(spell.Factor))
	return b
}

// RushHeight is that of the rows of rush hours together.
func (t timeline) RushHeight() int { return len(t.Rush) * rushRowHeight }
