package changes_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/changes"
	"drayd/daemon/view"
	"drayd/importers"
	"drayd/store"
)

func TestHowAFileWasReadIsRememberedForItsLayoutUntilItIsForgotten(t *testing.T) {
	const remembered = ": files of this layout are read in the same way from now on"
	d := morning(t)
	orders, log := csv("orders.csv", header, "J4,A,Home,2026-03-02 09:00,2026-03-02 18:00"), csv("gate.csv", "id,outcome,time", "J2,aboard,09:20")
	d.would(imported(orders), "refused: …unknown terminal…")
	ofOrders := changes.Import{Files: []importers.File{orders}, Chosen: changes.Chosen{Reading: &importers.Reading{Kind: importers.OfTasks, Terminals: importers.Meanings{"Home": "B"}}}}
	d.would(ofOrders, "J4: added")
	ofOrders.Remember = true
	d.would(ofOrders, "orders.csv"+remembered, "J4: added")
	ofLog := changes.ReportFile{File: log, Chosen: changes.Chosen{Remember: true, Reading: &importers.Reading{Kind: importers.OfReports, Outcomes: importers.Meanings{"aboard": "loaded"}}}}
	d.must(ofOrders)
	assert.Len(t, d.must(ofLog).Lines, 2)
	assert.Equal(t, "gate.csv: 1 report (0 bad)", d.uploads()[0])

	orders.Name, log.Name = "more.csv", "later.csv"
	d.would(imported(orders))
	d.would(changes.ReportFile{File: log}, "J2: was reported loaded at 09:20 already")
	d.would(imported(log), "refused: later.csv: it has the layout of gate.csv, which was said to hold reports; take it with `drayd report later.csv`, …")
	d.would(changes.ReportFile{File: orders}, "refused: more.csv: it has the layout of orders.csv, which was said to hold tasks; take it with `drayd import more.csv`, …")

	reading, err := d.Recall(t.Context(), orders)
	require.NoError(t, err)
	d.must(changes.Forget{Layout: reading.Layout()})
	d.would(imported(orders), "refused: …unknown terminal…")
}

func TestAPageIsToldOfAFilesProblemsInItsOwnWords(t *testing.T) {
	const onPage = "under “"
	d := morning(t)
	answers := func(via store.Via) (texts []string) {
		for _, change := range []changes.Change{
			imported(csv("bad.csv", header, badRow)),
			imported(csv("lacking.csv", "id,from,to,available,dedline", goodRow)),
			changes.ReportFile{File: csv("gate.csv", "id,outcome,time", "J2,lost,09:20")},
			imported(csv("misspelt.csv", header+",priorty", "J4"+goodRow[2:]+",1")),
			changes.ReportFile{File: csv("gate.csv", "id,outcome,time,truk", "J2,loaded,09:20,T003")},
			changes.TaskRows{Source: "rows", Rows: []changes.Row{{"id": "J3", "to": "Nowhere"}}},
		} {
			receipt, err := d.By(via).Send(t.Context(), change, changes.Terms{DryRun: true, Unwatched: true})
			texts = append(texts, fmt.Sprint(err, receipt.Warnings()))
		}
		return texts
	}
	hasPagesWords := func(text string) bool { return strings.Contains(text, onPage) }
	assert.Equal(t, []bool{true, true, true, true, true, false}, view.Each(answers(store.ViaPage), hasPagesWords))
	assert.Equal(t, []bool{false, false, false, false, false, false}, view.Each(answers(store.ViaAPI), hasPagesWords))
}
