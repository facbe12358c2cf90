package txn

import (
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Terminal returns the code by which the network now knows a stored one, or that one if it knows none.
func (tx *Txn) Terminal(code model.TerminalCode) model.TerminalCode {
	if tx.renamed == nil {
		tx.renamed = map[model.TerminalCode]model.TerminalCode{}
	}
	if _, known := tx.renamed[code]; !known {
		tx.renamed[code] = code
		if code != "" && !tx.Config.Port.Has(code) {
			if found, err := tx.Config.Directory().Find(string(code)); err == nil {
				tx.renamed[code] = found
			}
		}
	}
	return tx.renamed[code]
}

// DescribeOutage words when and where a truck is out of service.
func (tx *Txn) DescribeOutage(outage store.Outage) say.Message {
	when := say.Text(tx.Format(outage.Start))
	if outage.End < model.Never {
		when = say.Of("outage.until", "start", when, "end", tx.Format(outage.End))
	}
	if outage.Position == "" {
		return when
	}
	return say.Of("outage.at", "when", when, "terminal", outage.Position)
}
