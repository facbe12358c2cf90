package store

// touchLayout is of how the files of one layout are read.
const touchLayout TouchKind = "layout"

// Remembered is how files of a layout are read, and the log's line that says who chose so.
type Remembered struct {
	Layout string
	// Reading is JSON.
	Reading string
	At      int64
	Actor   string
}

// Readings returns those that hold, the latest first.
func (t *Tx) Readings() ([]Remembered, error) {
	return list(t, func(r *Remembered) []any { return []any{&r.Layout, &r.Reading, &r.At, &r.Actor} },
		`SELECT layout, reading, at, actor FROM readings JOIN audit ON audit.id = readings.change
		WHERE reading != '' AND readings.id IN (SELECT max(id) FROM readings WHERE change NOT IN undone GROUP BY layout) ORDER BY readings.id DESC`)
}

// Remember sets a layout's reading for as long as the change in hand stands. An empty one forgets it.
func (t *Tx) Remember(layout, reading string) error {
	t.journal.isFirst(Touch{Kind: touchLayout, Name: layout})
	return t.exec("INSERT INTO readings (layout, change, reading) VALUES (?, ?, ?)", layout, t.journal.id(), reading)
}
