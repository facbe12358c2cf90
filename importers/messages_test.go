package importers_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/importers"
	"drayd/internal/say"
)

func TestALayoutKeepsTheNameUnderWhichItIsStored(t *testing.T) {
	assert.Equal(t, "d4c28c53709f1c265e18b65be0750339", mustRead(t, routed("Job,Qty,Weight (t),Sales rep", "a,2,20,Lee"), options()).Account().Layout())
}

func TestAMessageThatManyRowsShareIsMadeOnce(t *testing.T) {
	const rows = 500
	allocations := func(row string) float64 {
		lines := make([]string, rows)
		for i := range lines {
			lines[i] = fmt.Sprintf(row, i)
		}
		content := routed("id,containers,status,container,weight", lines...)
		return testing.AllocsPerRun(1, func() { mustRead(t, content, options()).Account().Lines(true, rows) }) / rows
	}
	// Making a message takes scores of them.
	const spare = 20
	plain := allocations("K%d,1,open,CSQU3054383,9000")
	for _, row := range []string{"K%d,1,cancelled,CSQU3054383,9000", "K%d,1,open,CSQU3054384,9000", "K%d,0,open,CSQU3054383,9000", "K%d,1,open,CSQU3054383,9"} {
		assert.Less(t, allocations(row), plain+spare, row)
	}
}

func TestAFileIsAccountedForInChineseToo(t *testing.T) {
	f := mustRead(t, routed("Job,containers,Weight (t),status", "a,x,20,open", "b,1,20,cancelled"), options())
	account := f.Account()
	assert.Equal(t, `已读取的列："Job" 作为 id，containers，"Weight (t)" 作为 weight_kg（由吨换算），status，from，to，available，deadline
共 2 行：读取 0，跳过 1，拒绝 1
已跳过第 3 行（"b"）：已取消`, say.Lines(account.Messages(true, 1)...).In("zh"))
	assert.Equal(t, strings.Join(account.Lines(true, 1), "\n"), say.Lines(account.Messages(true, 1)...).String())
	assert.Equal(t, f.Name+`，第 2 行，containers 列（"x"）：不是数字；请只写数字，如 12 或 12.5`, say.From(f.Bad).In("zh"))
	assert.Equal(t, f.Bad.Error(), f.Bad.Message().String())
}

func TestAProblemThatWasChangedOrSentAsJSONSaysItsEnglish(t *testing.T) {
	problem := mustRead(t, routed("id,containers", "a,x"), options()).Bad[0]
	coded, err := json.Marshal(problem)
	require.NoError(t, err)
	var sent importers.Problem
	require.NoError(t, json.Unmarshal(coded, &sent))
	assert.Equal(t, say.Advice{Cause: say.Text(problem.Cause), Remedy: say.Text(problem.Remedy)}, sent.Advice())

	problem.Cause = "odd\x1b[2J"
	assert.Equal(t, say.Text(problem.Cause), problem.Advice().Cause)
	assert.Equal(t, problem.String(), problem.Message().String())
}
