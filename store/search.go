package store

import (
	"database/sql"
	"database/sql/driver"
	"slices"
	"strings"
	"unicode/utf8"

	"modernc.org/sqlite"

	"drayd/internal/usertext"
	"drayd/solver/model"
)

func init() {
	register := func(name string, arity int32, of func(texts []string) string) {
		sqlite.MustRegisterDeterministicScalarFunction(name, arity, func(_ *sqlite.FunctionContext, args []driver.Value) (driver.Value, error) {
			texts := make([]string, len(args))
			for i, arg := range args {
				texts[i], _ = arg.(string)
			}
			return of(texts), nil
		})
	}
	register("drayd_fold", 1, func(texts []string) string { return usertext.Fold(texts[0]) })
	register("drayd_folded_detail", 2, func(texts []string) string { return usertext.Fold(model.Details(texts[0]).Of(texts[1])) })
	register("drayd_search_text", 4, func(texts []string) string {
		return searchText(model.Task{ID: model.TaskID(texts[0]), Container: texts[1], Note: texts[2], Details: model.Details(texts[3])})
	})
}

// searchText has a line for each text, so that no match runs from one into the next. The id comes first.
func searchText(task model.Task) string {
	lines := []string{usertext.Fold(string(task.ID)), usertext.Fold(task.Container), usertext.Fold(task.Note)}
	for _, value := range task.Details.All() {
		lines = append(lines, usertext.Fold(value))
	}
	return strings.Join(lines, "\n")
}

// Match chooses tasks. The zero value chooses all. Texts are compared without case, accents, spaces or hyphens.
type Match struct {
	// Text is a part of the id, the note, a detail, or a container's number as ordered or as reported.
	Text string
	// Customer and Vessel are parts of those details; but the whole name of a current one means that one alone.
	Customer, Vessel string
	// Terminal is at either end, or is the stop on the way.
	Terminal model.TerminalCode
	// Due, unless it is zero, holds the deadline.
	Due model.Period
}

// condition is a WHERE clause with its named arguments.
type condition struct {
	clause string
	args   []any
}

func (c *condition) and(clause, name string, value any) {
	c.clause, c.args = c.clause+" AND "+clause, append(c.args, sql.Named(name, value))
}

// condition looks up the reports of each task that it is asked about if those are few, and else reads all numbers once.
func (m Match) condition(few bool) condition {
	c := condition{clause: "TRUE"}
	if text := usertext.Fold(m.Text); text != "" {
		const reports = "FROM standing_facts WHERE number != '' AND instr(drayd_fold(number), :text)"
		reported := "+id IN (SELECT task " + reports + ")"
		if few {
			reported = "EXISTS (SELECT 1 " + reports + " AND task = orders.id)"
		}
		c.and("(instr(search, :text) OR "+reported+")", "text", text)
	}
	for _, detail := range [][2]string{{"customer", m.Customer}, {"vessel", m.Vessel}} {
		if label, text := detail[0], usertext.Fold(detail[1]); text != "" {
			const clause = `instr(search, :NAME) AND instr(drayd_folded_detail(details, 'NAME'), :NAME) AND (drayd_folded_detail(details, 'NAME') = :NAME
				OR NOT EXISTS (SELECT 1 FROM tasks t WHERE t.settled = '' AND NOT t.undone AND instr(t.search, :NAME) AND drayd_folded_detail(t.details, 'NAME') = :NAME))`
			c.and(strings.ReplaceAll(clause, "NAME", label), label, text)
		}
	}
	if m.Terminal != "" {
		c.and(":terminal IN (origin, destination, shape ->> 'via')", "terminal", m.Terminal)
	}
	if m.Due != (model.Period{}) {
		c.and("deadline >= :due_from", "due_from", m.Due.Start)
		c.and("deadline < :due_until", "due_until", m.Due.End)
	}
	return c
}

// phrases is what to ask of the search index, or "" if no text is long enough for it.
func (m Match) phrases() string {
	const trigram = 3
	var phrases []string
	for _, text := range []string{m.Text, m.Customer, m.Vessel} {
		text = usertext.Fold(text)
		if utf8.RuneCountInString(text) >= trigram {
			phrases = append(phrases, `"`+strings.ReplaceAll(text, `"`, `""`)+`"`)
		}
	}
	return strings.Join(phrases, " ")
}

// isRare reports whether the search index has few tasks for the phrases. Where it has many, reading all is quicker than looking each up.
func (t *Tx) isRare(phrases string) (rare bool, err error) {
	const many = 3000
	if phrases != "" {
		err = t.row("SELECT count(*) < ?2 FROM (SELECT 1 FROM search_index WHERE text MATCH ?1 LIMIT ?2)", phrases, many).Scan(&rare)
	}
	return rare, err
}

// matching returns the condition for the matching tasks that are settled in one of some ways. byState says that
// tasks_by_settled will find the rows that are wanted without going through many others.
func (t *Tx) matching(m Match, byState bool, ways ...Settled) (condition, error) {
	names := make([]string, len(ways))
	for i, way := range ways {
		names[i] = way.sql()
	}
	settled := "settled IN (" + strings.Join(names, ", ") + ")"
	if slices.Equal(ways, []Settled{Unsettled}) {
		c := m.condition(true)
		c.clause += " AND " + settled
		return c, nil
	}
	rare, err := t.isRare(m.phrases())
	c := m.condition(rare)
	// A plus keeps an index out.
	switch {
	case rare:
		c.and("+"+settled+` AND id IN (SELECT task FROM search_index WHERE text MATCH :phrases
			UNION ALL SELECT id FROM tasks INDEXED BY tasks_to_index WHERE settled != '' AND NOT indexed
			UNION ALL SELECT id FROM tasks WHERE settled = '')`, "phrases", m.phrases())
	case byState:
		c.clause += " AND " + settled
	default:
		c.clause += " AND +" + settled
	}
	return c, err
}

// SearchTasks returns up to limit tasks that hold the text, as Match has it: one with that very id, and then the latest first.
func (t *Tx) SearchTasks(text string, limit int) ([]Task, error) {
	const order = " ORDER BY id = :id DESC, instr(search, :line) = 1 DESC, deadline DESC, id"
	c, err := t.matching(Match{Text: text}, false, Unsettled, SettledDone, SettledCancelled)
	if err != nil {
		return nil, err
	}
	return list(t, taskFields, selectTasks+"WHERE id IN (SELECT id FROM orders WHERE "+c.clause+order+" LIMIT :limit)"+order,
		append(c.args, sql.Named("id", text), sql.Named("line", usertext.Fold(text)+"\n"), sql.Named("limit", limit))...)
}

// CountTasks counts those that match.
func (t *Tx) CountTasks(m Match) (n int, err error) {
	c, err := t.matching(m, false, Unsettled, SettledDone, SettledCancelled)
	if err != nil {
		return 0, err
	}
	err = t.row("SELECT count(*) FROM orders WHERE "+c.clause, c.args...).Scan(&n)
	return n, err
}
