package config

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"drayd/solver/model"
	"drayd/store"
)

func TestAddedPlacesGetEstimatedRoadsAndLeaveTheFilesPortAsItWas(t *testing.T) {
	files := &Config{Port: model.Network{
		Depot:     "D",
		Terminals: []model.Terminal{{Code: "D", Position: &model.Position{Lat: 52, Lon: 4}}, {Code: "Q", Position: &model.Position{Lat: 52.1, Lon: 4}}},
		Roads:     [][]model.Road{{{}, {Distance: 12_000, Time: 20}}, {{Distance: 13_000, Time: 25}, {}}},
	}}
	with := files.WithPlaces([]store.Place{
		{Terminal: model.Terminal{Code: "ANNEX"}, Near: "MILL"},
		{Terminal: model.Terminal{Code: "LOST"}},
		{Terminal: model.Terminal{Code: "MILL", Position: &model.Position{Lat: 52.2, Lon: 4}}},
		{Terminal: model.Terminal{Code: "Q", Name: "a twin"}},
		{Terminal: model.Terminal{Code: "SHED"}, Near: "Q"},
	})
	port := &with.Port
	assert.Equal(t, model.Metres(28_900), port.Road("D", "MILL").Distance, "22.2 km as the crow flies")
	assert.Equal(t, port.Road("MILL", "Q"), port.Road("ANNEX", "Q"))
	assert.Equal(t, []model.Road{port.Road("D", "Q"), port.Road("Q", "D"), nextDoor}, []model.Road{port.Road("D", "SHED"), port.Road("SHED", "D"), port.Road("SHED", "Q")})
	assert.Equal(t, 9, port.Estimated)
	assert.Empty(t, port.Terminal("Q").Name)
	assert.True(t, with.Lists("LOST") && !port.Has("LOST") && !with.ListsInFile("LOST") && with.ListsInFile("Q"))

	without := with.WithPlaces(nil)
	assert.Equal(t, files.Port, without.Port)
	assert.False(t, without.Lists("LOST"))
	assert.Len(t, files.Port.Roads[0], 2)
}
