package store

import (
	"database/sql"
	"maps"
	"slices"

	"drayd/solver/model"
)

// Order is a column by which tasks are listed. Those that are alike in it go by deadline, and then by id.
type Order struct {
	By       string
	Reversed bool
}

// sortKeys has, for each column, the SQL of Listed's Text and Number.
var sortKeys = map[string]struct{ text, number string }{
	"deadline": {}, "id": {text: "id"}, "from": {text: "origin"}, "to": {text: "destination"},
	"available": {number: "available"}, "containers": {number: "containers"},
	"customer": {text: "drayd_folded_detail(details, 'customer')"}, "vessel": {text: "drayd_folded_detail(details, 'vessel')"},
}

// OrderColumns lists those that an Order can be by.
func OrderColumns() []string { return slices.Sorted(maps.Keys(sortKeys)) }

// Listed is a task's place in a list, which goes by its fields in turn.
type Listed struct {
	Text     string
	Number   int64
	Deadline model.Instant
	ID       model.TaskID
}

// ListTasks returns the first so many matching tasks that are settled in one way, or all for a limit below zero.
func (t *Tx) ListTasks(m Match, settled Settled, order Order, limit int) ([]Listed, error) {
	direction := ""
	if order.Reversed {
		direction = " DESC"
	}
	text, number, by := "''", "0", "deadline"+direction+", id"+direction
	switch key := sortKeys[order.By]; {
	case key.text == "id":
		text, by = key.text, "id"+direction
	case key.text != "":
		text, by = key.text, "1"+direction+", "+by
	case key.number != "":
		number, by = key.number, "2"+direction+", "+by
	}
	c, err := t.matching(m, order.By == "deadline" || settled != SettledDone, settled)
	if err != nil {
		return nil, err
	}
	return list(t, func(l *Listed) []any { return []any{&l.Text, &l.Number, &l.Deadline, &l.ID} },
		"SELECT "+text+", "+number+", deadline, id FROM orders WHERE "+c.clause+" ORDER BY "+by+" LIMIT :limit", append(c.args, sql.Named("limit", limit))...)
}

// CountSettled counts the matching tasks that are settled.
func (t *Tx) CountSettled(m Match) (done, cancelled int, err error) {
	c, err := t.matching(m, m == Match{}, SettledDone, SettledCancelled)
	if err != nil {
		return 0, 0, err
	}
	err = t.row("SELECT count(*) FILTER (WHERE settled = 'done'), count(*) FILTER (WHERE settled = 'cancelled') FROM orders WHERE "+c.clause, c.args...).Scan(&done, &cancelled)
	return done, cancelled, err
}

// EntriesAbout returns, oldest first, the last so many entries about a task or its containers. A change that
// has touched the task but has no line about it, such as an import, is there by its first line.
func (t *Tx) EntriesAbout(task model.TaskID, boxes []BoxName, limit int) ([]Entry, error) {
	return t.entries(`WITH own AS (SELECT id, change FROM audit WHERE subject IN (SELECT ?1 UNION SELECT value FROM json_each(?2)))
		SELECT * FROM audit WHERE id IN (SELECT id FROM own
			UNION SELECT change FROM touches WHERE name = ?1 AND kind IN (?3, ?4) AND change NOT IN (SELECT change FROM own))
		ORDER BY id DESC LIMIT ?5`, task, jsonList(boxes), TouchOrder, TouchContainer, limit)
}
