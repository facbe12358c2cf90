package importers_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"

	"drayd/importers"
	"drayd/internal/say"
)

func fileOf(content string) importers.File { return importers.File{Name: "x", Data: []byte(content)} }

func readAs(t *testing.T, content string, r importers.Reading) *importers.TaskFile {
	t.Helper()
	f, err := importers.ReadTasks(fileOf(content), options().ReadAs(r), directory(options()))
	require.NoError(t, err)
	require.Empty(t, f.Bad)
	return f
}

func recall(content string, r importers.Reading) importers.Reading {
	r.From = "first"
	return importers.Recall(fileOf(content), options(), []importers.Reading{r})
}

func TestColumnsWithOneTitleOrNoneCanBeToldApart(t *testing.T) {
	const file = "id,Ort,Ort,,deadline\nA1,EAST,WEST,2026-03-02 08:00,2026-03-02 19:30\n"
	var labels []string
	for _, column := range importers.SurveyOf(fileOf(file), importers.OfTasks, options(), directory(options())).Columns {
		labels = append(labels, column.Text)
	}
	require.Equal(t, []string{"id", "Ort", "Ort [2]", "[4]", "deadline"}, labels)
	task := readAs(t, file, importers.Reading{Columns: importers.Meanings{"Ort": "from", "Ort [2]": "to", "[4]": "available"}}).Tasks()[0]
	assert.Equal(t, []any{"EAST", "WEST", at(2, 8, 0)}, []any{string(task.From), string(task.To), task.Available})
}

func TestAChosenSheetIsFoundAgainByItsNameOrItsTitles(t *testing.T) {
	bookOf := func(names ...string) string {
		book := excelize.NewFile()
		for _, name := range names {
			_, err := book.NewSheet(name)
			require.NoError(t, err)
			require.NoError(t, book.SetSheetRow(name, "A1", &[]string{"id", "from", "to", "available", "deadline"}))
			require.NoError(t, book.SetSheetRow(name, "A2", &[]string{name, "EAST", "WEST", "2026-03-02 08:00", "2026-03-02 19:30"}))
		}
		return saved(t, book)
	}
	first := readAs(t, bookOf("Old", "New"), importers.Reading{Sheet: "New"})
	assert.EqualValues(t, "New", first.Rows[0].ID)
	assert.Contains(t, first.Warnings.Error(), `"Old" also holds tasks`)
	assert.Equal(t, "New", recall(bookOf("New", "Older"), first.Reading()).Sheet)
	assert.Equal(t, "Tuesday", recall(bookOf("Tuesday"), first.Reading()).Sheet)
	const mended = "problem,id,from,to,available,deadline\nwhy,A1,EAST,WEST,2026-03-02 08:00,2026-03-02 19:30\n"
	assert.Equal(t, "New", readAs(t, mended, recall(mended, first.Reading())).Reading().Sheet)
	assert.Empty(t, recall(bookOf("Monday", "Tuesday"), first.Reading()).Sheet)
}

func TestALayoutThatIsOnlyNearlyRememberedIsWarnedOf(t *testing.T) {
	const file = "id,from,to,available,deadline,Stk\nA1,EAST,WEST,2026-03-02 08:00,2026-03-02 19:30,3\n"
	chosen := readAs(t, file, importers.Reading{Columns: importers.Meanings{"Stk": "containers"}}).Reading()
	assert.Equal(t, 3, readAs(t, file, recall(strings.ReplaceAll(file, ",", ";"), chosen)).Rows[0].Containers)

	wider := strings.Replace(file, "Stk", "Stk,Extra", 1)
	near := readAs(t, wider, recall(wider, chosen))
	assert.Equal(t, 1, near.Rows[0].Containers)
	assert.Contains(t, near.Warnings.Error(), "nearly those of first")
}

func TestOnAPageARemedyNamesAControlAndAColumnItsLabel(t *testing.T) {
	_, _, err := read("id,from,to,available,deadlnie\nA1,EAST,WEST,2026-03-02 08:00,2026-03-02 19:30\n", options())
	require.ErrorContains(t, err, "[import.columns]")
	said := importers.ForPage(say.From(err))
	assert.Contains(t, said.OnPage(say.English), `is it "deadlnie"? If so, choose “Deadline” for it under “Columns”`)
	assert.Contains(t, said.OnPage("zh"), "设为“截止时间”")
	for _, name := range append(importers.TaskColumns(), importers.ReportColumns()...) {
		assert.NotRegexp(t, "[a-z]", importers.ColumnLabel(name).OnPage("zh"), name)
	}
}
