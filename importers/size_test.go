package importers_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/model"
)

func TestSizesAreReadInWordsAndAsCodes(t *testing.T) {
	for want, cells := range map[model.Size][]string{
		20: {"20' Container", "20 ft standard dry", "twenty-foot", "20 Fuß", "Tank 20ft", "22RE", "25GP", "22GB", "22G1", "20尺普柜"},
		40: {"40' High Cube Reefer", "HC40", "forty foot container", "42RE", "45G1", "45GB", "42UT", "40RE"},
		45: {"45' HC", "45HQ", "L5GP", "LEG1", "forty-five foot", "45ft reefer"},
		0:  {"45RE", "45GP", "45UT", "30ft", "lend"},
	} {
		for _, cell := range cells {
			tasks, warnings, err := read(routed("id,size", "A,"+cell, "B,20"), options())
			require.NoError(t, err, cell)
			assert.Equal(t, want, tasks[0].Size, cell)
			assert.Equal(t, want == 0, len(warnings) == 1, cell)
		}
	}
	_, warnings, err := read(routed("id,Container Type", "A,20er Spezial"), options())
	require.NoError(t, err)
	assert.ErrorContains(t, warnings, "seems to give sizes")
}

func TestCountsAreReadInWordsAndAmongNumbers(t *testing.T) {
	for _, c := range [][3]string{
		{"qty", "two", "2x0"}, {"qty", "Three containers", "3x0"}, {"qty", "两个", "2x0"}, {"qty", "two 40ft", "2x40"}, {"qty", "2 x 20' containers", "2x20"},
		{"size", "one x 20GP and two forty foot", "1x20 2x40"}, {"size", "forty five ft", "1x45"}, {"箱量", "三个大柜", "3x40"},
		{"Equipment", "three twenty-footers", "3x20"}, {"size", "two 40ft high cubes", "2x40"}, {"size", "1 x 20' + 2 x 40'", "1x20 2x40"}, {"size", "1 x 20' and 2 x 40'", "1x20 2x40"},
		{"container", "2x20GP", "2x20"}, {"container", "40HC", "1x40"}, {"container", "TANK20", "1x0TANK20"}, {"container", "BOX20", "1x0BOX20"}, {"container", "1x20'+2x40'", "1x20 2x40"},
	} {
		tasks, _, err := read(routed("id,"+c[0], "A,"+strconv.Quote(c[1])), options())
		require.NoError(t, err, c)
		var got []string
		for _, task := range tasks {
			got = append(got, fmt.Sprintf("%dx%d%s", task.Containers, task.Size, task.Container))
		}
		assert.Equal(t, c[2], strings.Join(got, " "), c)
	}
	for _, content := range []string{
		routed("id,size", "A,2 40HC"), routed("id,size", "A,40HC (2)"), routed("id,size", "A,a pair of 20s"),
		routed("container", "2x20GP"), routed("id,container", "A,2x20 odd"), routed("id,container,qty", "A,2x20GP,3"),
	} {
		_, _, err := read(content, options())
		assert.Error(t, err, content)
	}
}

func TestAWeightsThousandsAreNeverTakenForDecimals(t *testing.T) {
	for _, cells := range [][]string{{"12.500,5", "21.000"}, {"12,500.5", "21,000"}, {"12501", "21.000"}, {"12500.5", "21.000 kg"}} {
		tasks, warnings, err := read(routed("id,weight", `A,"`+cells[0]+`"`, `B,"`+cells[1]+`"`), options())
		require.NoError(t, err)
		assert.Empty(t, warnings)
		assert.Equal(t, []model.Kilograms{12_501, 21_000}, []model.Kilograms{tasks[0].Weight, tasks[1].Weight}, cells)
	}
}
