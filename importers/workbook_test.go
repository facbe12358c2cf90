package importers_test

import (
	"archive/zip"
	"bytes"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"
)

// workbook has the clean tasks as typed cells, under a title, on its second sheet.
func workbook(t testing.TB, from1904 bool) *excelize.File {
	book := excelize.NewFile()
	require.NoError(t, book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}))
	require.NoError(t, book.SetCellValue("Sheet1", "A1", "Read me"))
	_, err := book.NewSheet("Tasks")
	require.NoError(t, err)
	when := func(day, hour, minute int) time.Time { return time.Date(2026, 3, day, hour, minute, 0, 0, time.UTC) }
	for cell, row := range map[string][]any{
		"A1": {"Week 10"},
		"A3": {"id", "from", "to", "containers", "available", "deadline", "note"},
		"A4": {7, "EAST", "WEST", 3, when(2, 8, 0), when(2, 19, 30), "gate 4"},
		"A5": {"A2", "WEST", "EAST", 12.0, when(2, 13, 5), when(14, 0, 0)},
		"A6": {"Total", nil, nil, 15},
	} {
		require.NoError(t, book.SetSheetRow("Tasks", cell, &row))
	}
	format := func(from, to, code string) {
		style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &code})
		require.NoError(t, err)
		require.NoError(t, book.SetCellStyle("Tasks", from, to, style))
	}
	format("A4", "A4", "000")
	format("E4", "F5", "dd/mm/yy hh:mm")
	return book
}

func saved(t testing.TB, book *excelize.File) string {
	out, err := book.WriteToBuffer()
	require.NoError(t, err)
	return out.String()
}

func TestAWorkbookReadsLikeTheCleanFile(t *testing.T) {
	for _, from1904 := range []bool{false, true} {
		tasks, _, err := read(saved(t, workbook(t, from1904)), options())
		require.NoError(t, err)
		assert.Equal(t, cleanTasks(), tasks)
	}
}

func TestAWorkbooksErrorsNameItsRows(t *testing.T) {
	book := workbook(t, false)
	require.NoError(t, book.SetCellValue("Tasks", "D5", "many"))
	_, _, err := read(saved(t, book), options())
	assert.ErrorContains(t, err, "line 5, column containers")
}

func TestASecondSheetOfTasksIsNotOverlooked(t *testing.T) {
	book := workbook(t, false)
	require.NoError(t, book.CopySheet(1, 0))
	_, _, err := read(saved(t, book), options())
	assert.ErrorContains(t, err, `the sheets "Sheet1" and "Tasks" both hold tasks`)
}

func TestAWorkbookThatUnpacksTooLargeIsRefusedUnopened(t *testing.T) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/worksheets/sheet1.xml", Method: zip.Deflate, UncompressedSize64: 1 << 30})
	require.NoError(t, err)
	require.NoError(t, archive.Close())
	_, _, err = read(out.String(), options())
	assert.ErrorContains(t, err, "unpacks to more than the limit")
}
