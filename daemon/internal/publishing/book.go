package publishing

import (
	"strconv"

	"drayd/daemon/config"
	"drayd/daemon/internal/txn"
	"drayd/daemon/sheets"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

func sheetOptions(c *config.Config) sheets.Options {
	return sheets.Options{Letter: c.Sheets.Paper == "letter", Language: c.Sheets.Language, Font: c.Resolve(c.Sheets.Font)}
}

// Book returns the sheets of one shift, or of one truck in it.
func Book(tx *txn.Txn, id store.VersionID, at model.Instant, truck string) (*sheets.Book, error) {
	v, err := tx.VersionOrLatest(id)
	if err != nil {
		return nil, err
	}
	if at != 0 {
		at = tx.Config.Calendar.ShiftFrom(at).Start
	} else {
		at = tx.NextShift().Start
		if id != 0 && (at < v.FirstShift || at >= v.End) {
			at = v.FirstShift
		}
	}
	if shift := tx.Config.Calendar.ShiftAt(at).Start; id == 0 && (shift < v.FirstShift || shift >= v.End) {
		v, err = tx.VersionInForce(shift)
		if err != nil {
			return nil, err
		}
		if v.End <= shift {
			return nil, say.Of("print.no_plan", "shift", tx.Format(shift), "plans", say.Plans, "plan", say.Plan)
		}
	}
	book, err := sheets.New(v, at, sheetOptions(tx.Config))
	if err != nil || truck == "" {
		return book, err
	}
	name, known := importers.FindTruck(v.Problem.Fleet, truck)
	if !known {
		return nil, say.Of("print.no_truck", "version", v.ID, "truck", strconv.Quote(truck))
	}
	return book.Truck(name)
}
