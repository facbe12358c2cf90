package importers_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/importers"
	"drayd/solver/model"
)

func TestASquareOfDistancesIsReadAtTheConfiguredSpeed(t *testing.T) {
	o := options()
	o.SpeedKmh = 40
	for content, want := range map[string][2]model.Road{
		",EAST,WEST\nEAST,0,20\nWEST,30,0\n":             {{Distance: 20_000, Time: 30}, {Distance: 30_000, Time: 45}},
		"Roads\nfrom/to,WEST,EAST\nWEST,-,\nEAST,20,-\n": {{Distance: 20_000, Time: 30}, {Distance: 20_000, Time: 30}},
		"miles,EAST,WEST\nEAST,,10\nWEST,10,\n":          {{Distance: 16_093, Time: 25}, {Distance: 16_093, Time: 25}},
	} {
		network := twoTerminals()
		require.NoError(t, importers.ReadRoads(file(content), o, network), content)
		assert.Equal(t, want, [2]model.Road{network.Roads[0][1], network.Roads[1][0]}, content)
	}
	assert.ErrorContains(t, importers.ReadRoads(file("minutes,EAST,WEST\nEAST,0,20\nWEST,30,0\n"), o, twoTerminals()), "a matrix of times")
}

// eastToWest returns that road and the one back.
func eastToWest(content string, o importers.Options) ([2]model.Road, error) {
	network := twoTerminals()
	if err := importers.ReadRoads(file(content), o, network); err != nil {
		return [2]model.Road{}, err
	}
	return [2]model.Road{network.Roads[0][1], network.Roads[1][0]}, nil
}

func TestASquaresCornerSaysWhichWayItRuns(t *testing.T) {
	const square = ",EAST,WEST\nEAST,0,20\nWEST,30,0\n"
	for want, corners := range map[model.Metres][]string{
		20_000: {"km", `From \ To`, "From", "from → to", "To → / From ↓", "起点/终点"},
		30_000: {`To \ From`, "to/from (km)", "From → To ↓", `Destination\Origin`, `终点\起点`},
	} {
		for _, corner := range corners {
			roads, err := eastToWest(corner+square, options())
			require.NoError(t, err, corner)
			assert.Equal(t, want, roads[0].Distance, corner)
		}
	}
	_, err := eastToWest("To"+square, options())
	require.ErrorContains(t, err, "does not show whether the side or the top")
	_, err = eastToWest("To,EAST,WEST\nEAST,0,20\nWEST,20,0\n", options())
	assert.NoError(t, err, "either way is the same")
}

func TestPlacesThatThePortDoesNotUseAreLeftOut(t *testing.T) {
	want := model.Road{Distance: 20_000, Time: 40}
	for _, content := range []string{
		",Hill,EAST,Lake,WEST,Weir\nHill,,1,1,1,1\nEAST,1,,1,20,1\nLake,1,1,,1,1\nWEST,1,20,1,,1\nWeir,1,1,1,1,\n",
		"from,to,km\nEAST,WEST,20\nEAST,Weir,5\nWEST,Weir,9\nHill,Weir,n/a\n",
	} {
		o := options()
		o.Tell = func(a importers.Account) {
			assert.Contains(t, a.ColumnLines()[0], "Weir, which the port does not use")
			assert.Equal(t, []int{3, a.Rows}, []int{len(a.Skipped), a.Read + 3})
		}
		roads, err := eastToWest(content, o)
		require.NoError(t, err, content)
		assert.Equal(t, [2]model.Road{want, want}, roads)
	}
	_, err := eastToWest("from,to,km\nEAST,WEST,20\nWSET,EAST,25\n", options())
	require.ErrorContains(t, err, "did you mean WEST")
	o := options()
	o.Ignore = []string{"WSET"}
	_, err = eastToWest("from,to,km\nEAST,WEST,20\nWSET,EAST,25\n", o)
	require.NoError(t, err)
	_, err = eastToWest("from,to,km\nEAST,Pier 4,20\n", options())
	assert.ErrorContains(t, err, "those of Pier 4 are left out")
}

func TestAListOfRoadsNeedsNoMinutes(t *testing.T) {
	for content, want := range map[string]model.Minutes{
		"from,to,km\nEAST,WEST,20": 40, "from,to,km,Speed (km/h)\nEAST,WEST,20,60": 20, "from,to,km,speed\nEAST,WEST,20,25 mph": 30, "from,to,km,minutes,speed\nEAST,WEST,20,25,60": 25,
	} {
		roads, err := eastToWest(content, options())
		require.NoError(t, err, content)
		assert.Equal(t, want, roads[0].Time, content)
	}
	_, err := eastToWest("from,to,km,Fahrzeit\nEAST,WEST,20,25", options())
	assert.ErrorContains(t, err, `[import.columns] minutes = "Fahrzeit"`)
}
