package desk

import (
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// Terminal returns the code by which the network now knows a stored one, or that one if it knows none.
func (d *Desk) Terminal(code model.TerminalCode) model.TerminalCode {
	if d.renamed == nil {
		d.renamed = map[model.TerminalCode]model.TerminalCode{}
	}
	if _, known := d.renamed[code]; !known {
		d.renamed[code] = code
		if code != "" && !d.Config.Port.Has(code) {
			if found, err := d.Config.Directory().Find(string(code)); err == nil {
				d.renamed[code] = found
			}
		}
	}
	return d.renamed[code]
}

// DescribeOutage words when and where a truck is out of service.
func (d *Desk) DescribeOutage(outage store.Outage) say.Message {
	when := say.Text(d.Format(outage.Start))
	if outage.End < model.Never {
		when = say.Of("outage.until", "start", when, "end", d.Format(outage.End))
	}
	if outage.Position == "" {
		return when
	}
	return say.Of("outage.at", "when", when, "terminal", outage.Position)
}
