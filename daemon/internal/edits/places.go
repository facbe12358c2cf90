package edits

import (
	"reflect"
	"slices"

	"drayd/daemon/config"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

const (
	// mostPlaces keeps the table of their roads quick to work out for each request.
	mostPlaces = 300
	// A place that is further than farthestPlace from the depot has its latitude and longitude swapped, or a slip in one.
	farthestPlace model.Metres = 999_000
)

// PutPlace adds a place, or changes one that was added. A new one starts with the port's middling handling times.
func PutPlace(tx *txn.Txn, code model.TerminalCode, change func(*store.Place)) ([]Line, error) {
	places, err := tx.Places()
	if err != nil {
		return nil, err
	}
	i, verb := slices.IndexFunc(places, func(p store.Place) bool { return p.Code == code }), say.Key("place.changed")
	if i < 0 {
		i, verb, places = len(places), "place.added", append(places, store.Place{Terminal: model.Terminal{Code: code}})
		places[i].Load, places[i].Unload = middlingHandling(&tx.Config.Port)
	}
	was := places[i]
	change(&places[i])
	place, cfg := places[i], tx.Config.WithPlaces(places)
	roads, err := describeRoads(&cfg.Port, place)
	switch {
	case err != nil:
		return nil, err
	case countAdded(cfg, places) > mostPlaces:
		return nil, say.Of("place.too_many", "most", mostPlaces, "file", cfg.Network.Terminals)
	case verb == "place.changed" && reflect.DeepEqual(was, place):
		return []Line{{string(code), say.Of("place.unchanged").And(roads)}}, nil
	}
	if err := tx.PutPlace(place); err != nil {
		return nil, err
	}
	return noteAndRevise(tx, txn.ActionPlace, code, say.Of(verb, "load", place.Load, "unload", place.Unload).And(roads))
}

// countAdded leaves out those that the terminals file has since taken over.
func countAdded(cfg *config.Config, places []store.Place) int {
	inFiles := cfg.WithPlaces(nil)
	return len(slices.DeleteFunc(slices.Clone(places), func(p store.Place) bool { return inFiles.Lists(p.Code) }))
}

func middlingHandling(port *model.Network) (load, unload model.Minutes) {
	var loads, unloads []model.Minutes
	for _, terminal := range port.Terminals {
		loads, unloads = append(loads, terminal.Load), append(unloads, terminal.Unload)
	}
	slices.Sort(loads)
	slices.Sort(unloads)
	return loads[len(loads)/2], unloads[len(unloads)/2]
}

// describeRoads says where a place's come from, with a figure by which a wrong position shows.
func describeRoads(port *model.Network, place store.Place) (say.Message, error) {
	near := say.Do(say.Place, place.Code).Asking("near", "TERMINAL")
	switch {
	case place.Near == place.Code:
		return say.Message{}, say.Of("place.near_itself")
	case !port.Has(place.Code) && place.Position == nil && place.Near == "":
		return say.Of("place.no_roads", "position", say.Do(say.Place, place.Code).Asking("position", "LAT,LON"), "near", near), nil
	case !port.Has(place.Code):
		return say.Of("place.no_estimate", "near", near), nil
	}
	road := port.Road(port.Depot, place.Code)
	if road.Distance > farthestPlace {
		return say.Message{}, say.Of("place.too_far", "km", int(road.Distance.Km()), "depot", port.Depot)
	}
	return say.Of("place.roads_estimated", "km", int(road.Distance.Km()+0.5), "length", road.Time, "depot", port.Depot), nil
}

// checkPlacesUnused refuses to take away a place that tasks still name.
func checkPlacesUnused(tx *txn.Txn, effects store.Effects) error {
	for code, was := range effects.Places {
		if was != nil || tx.Config.ListsInFile(code) {
			continue
		}
		tasks, err := tx.TasksUsing(code)
		if err != nil {
			return err
		}
		if len(tasks) > 0 {
			return say.Of("place.in_use", "terminal", code, "tasks", say.Some(tasks, 5))
		}
	}
	return nil
}
