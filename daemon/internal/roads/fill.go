package roads

import (
	"context"
	"fmt"
	"slices"

	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
)

// Filling is what becomes of a file's rows.
type Filling struct {
	// Kept are the user's own, and any from OSRM that are not asked for again. Dropped are those that drayd wrote and now replaces.
	Kept, Dropped, Added []importers.RoadRow
	Doubts               []say.Message
}

// Fill gives a road to every two terminals that the rows have no figures for: from the server if it is not nil, and otherwise an estimate.
func Fill(ctx context.Context, terminals []model.Terminal, rows []importers.RoadRow, options importers.Options, server *OSRM) (f Filling, err error) {
	for _, row := range rows {
		if row.Basis == importers.Stated || row.Basis == importers.Routed && server == nil && row.From != "" {
			f.Kept = append(f.Kept, row)
		} else {
			f.Dropped = append(f.Dropped, row)
		}
	}
	places, missing, err := missingPairs(terminals, importers.MapRoads(f.Kept))
	if err != nil || len(missing) == 0 {
		return f, err
	}
	var routed importers.RoadMap
	if server != nil {
		routed, f.Doubts, err = server.roads(ctx, places)
		if err != nil {
			return f, err
		}
	}
	for _, pair := range missing {
		a, b := pair[0], pair[1]
		added := []importers.RoadRow{Estimate(a, b, options)}
		if server != nil {
			both, doubt := believed(routed, a, b)
			if both != nil {
				added = both
			}
			if !doubt.IsZero() {
				f.Doubts = append(f.Doubts, doubt)
			}
		}
		if longest := max(added[0].Distance, added[len(added)-1].Distance); longest > longestRoad {
			return f, say.Of("osrm.too_far", "from", a.Code, "to", b.Code, "km", fmt.Sprintf("%.0f", longest.Km()))
		}
		f.Added = append(f.Added, added...)
	}
	return f, nil
}

// believed returns a server's roads there and back, unless the straight line shows that they cannot be true.
func believed(routed importers.RoadMap, a, b model.Terminal) (both []importers.RoadRow, doubt say.Message) {
	// Each end may be moved to its nearest road, and a river may have few bridges.
	const nearestRoadsKm, worstDetour, bridgeKm = 0.5, 4, 30
	there, thereOK := routed[[2]model.TerminalCode{a.Code, b.Code}]
	back, backOK := routed[[2]model.TerminalCode{b.Code, a.Code}]
	straight, longest := straightKm(a.Position, b.Position), max(there.Distance, back.Distance).Km()
	switch km := fmt.Sprintf("%.1f", straight); {
	case !thereOK || !backOK:
		return nil, say.Of("osrm.no_route", "from", a.Code, "to", b.Code)
	case min(there.Distance, back.Distance).Km() < straight-nearestRoadsKm:
		return nil, say.Of("osrm.under_straight_line", "from", a.Code, "to", b.Code, "km", km)
	case longest > worstDetour*straight+bridgeKm:
		doubt = say.Of("osrm.long_way_round", "from", a.Code, "to", b.Code, "km", km, "length", fmt.Sprintf("%.1f", longest))
	}
	return []importers.RoadRow{there, back}, doubt
}

const longestRoad model.Metres = 999_000

// missingPairs also returns the terminals of those pairs.
func missingPairs(terminals []model.Terminal, known importers.RoadMap) (places []model.Terminal, pairs [][2]model.Terminal, err error) {
	var unplaced []string
	for i, a := range terminals {
		lacks := false
		for k, b := range terminals {
			if _, found := known[[2]model.TerminalCode{a.Code, b.Code}]; !found && i != k {
				lacks = true
				if i < k {
					pairs = append(pairs, [2]model.Terminal{a, b})
				}
			}
		}
		if lacks {
			places = append(places, a)
		}
		if lacks && a.Position == nil {
			unplaced = append(unplaced, string(a.Code))
		}
	}
	if len(unplaced) > 0 {
		return nil, nil, say.Of("osrm.no_position", "terminals", say.Names(slices.Sorted(slices.Values(unplaced))))
	}
	return places, pairs, nil
}
