package publishing_test

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/internal/porttest"
	"drayd/daemon/internal/publishing"
	"drayd/daemon/internal/txn"
	"drayd/daemon/sheets"
	"drayd/solver/model"
	"drayd/store"
)

func TestABookIsOfTheVersionShiftAndTruckThatAreMeant(t *testing.T) {
	p := porttest.MustOpen(t, `board.public_url = "https://drayd.example/"`)
	p.MustImport("DAYWORK,A,B,1,2026-03-02 09:00,2026-03-02 10:00", "NIGHTWORK,A,B,1,2026-03-02 22:00,2026-03-02 23:00")
	p.MustPlan()
	p.SetTime("2026-03-02 19:00")
	p.MustPlan()
	for _, c := range []struct {
		now         string
		version     store.VersionID
		at          model.Instant
		truck, want string
	}{
		{"02 19:00", 0, 0, "", "2 [NIGHTWORK]"},
		{"02 19:00", 1, 0, "", "1 [NIGHTWORK]"},
		{"02 19:00", 0, p.At("2026-03-02 12:00"), "t001", "1 [DAYWORK]"},
		{"04 07:00", 1, 0, "", "1 [DAYWORK]"},
		{"02 07:00", 2, 0, "", "2 [NIGHTWORK]"},
		{"09 07:00", 0, 0, "", "no plan covers the shift of 2026-03-09 08:00"},
		{"02 19:00", 0, 0, "T009", `version 2 has no truck "T009"`},
	} {
		p.SetTime("2026-03-" + c.now)
		got, err := txn.Read(t.Context(), envOf(p), func(tx *txn.Txn) (string, error) {
			book, err := publishing.Book(tx, c.version, c.at, c.truck)
			if err != nil {
				return err.Error(), nil
			}
			var text bytes.Buffer
			_, err = book.Write(&text, sheets.Text)
			return fmt.Sprint(sheets.Skim(text.String())), err
		})
		require.NoError(t, err)
		assert.Contains(t, got, c.want, c)
	}

	link := func(truck model.TruckID) string {
		return publishing.Links(t.Context(), envOf(p))(model.SheetID{Shift: p.At("2026-03-02 08:00"), Truck: truck})
	}
	first := link("T001")
	assert.Regexp(t, `^https://drayd\.example/d/[^/]+$`, first)
	assert.NotEqual(t, first, link("T002"))
	assert.Equal(t, first, link("T001"), "the key that was made for it is kept")
	p.Config.Board.PublicURL = ""
	assert.Nil(t, publishing.Links(t.Context(), envOf(p)))
}
