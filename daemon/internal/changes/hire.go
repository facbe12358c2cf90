package changes

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"drayd/daemon/internal/edits"
	"drayd/daemon/internal/txn"
	"drayd/internal/say"
)

// Hire gives what has not moved of some tasks or containers to another haulier.
type Hire struct {
	Subjects []string `json:"tasks" doc:"Tasks, or containers by name or number"`
	Carrier  string   `json:"carrier" doc:"The other haulier's name"`
}

func (c Hire) check(env txn.Env) (step, error) {
	const longestName = 80
	f, carrier := fieldsOf(env), strings.Join(strings.Fields(c.Carrier), " ")
	switch {
	case len(c.Subjects) == 0:
		f.refuse("", say.Of("hire.name_tasks"))
	case carrier == "":
		f.refuse("carrier", say.Of("hire.name_carrier"))
	case utf8.RuneCountInString(carrier) > longestName || !utf8.ValidString(carrier) || strings.ContainsFunc(carrier, unicode.IsControl):
		f.refuse("carrier", say.Of("hire.bad_carrier", "most", longestName))
	}
	return f.then(onTargets(c.Subjects, func(tx *txn.Txn, targets []edits.Target) ([]edits.Line, error) {
		return edits.Hire(tx, targets, carrier)
	}))
}
