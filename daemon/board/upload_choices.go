package board

import (
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
)

// byItsTitle takes back what was chosen for a column. For anything else, an empty choice does.
const byItsTitle = "?"

// reading returns how a file is to be read: as the address chooses, over what is remembered. isNew says that the two differ.
func (c *call) reading(file importers.File) (r importers.Reading, isNew bool, err error) {
	remembered, err := c.planner.Recall(c.Context(), file)
	if err != nil {
		return r, false, err
	}
	query := c.URL.Query()
	r, err = withFormChosen(remembered, query)
	if err != nil {
		return r, false, err
	}
	r, err = withWordsChosen(r, query, c.planner.Config.Port)
	if err != nil {
		return r, false, err
	}
	r.Kind = importers.KindOf(file, c.importOptions().ReadAs(r))
	// To say what a file would be taken for anyway puts nothing right.
	if remembered.Kind == "" && r.SameChoices(importers.Reading{Kind: r.Kind}) {
		return r, query.Get("kind") != "" && r.Kind != importers.KindOf(file, c.importOptions()), nil
	}
	return r, !r.SameChoices(remembered), nil
}

func withFormChosen(r importers.Reading, query url.Values) (importers.Reading, error) {
	switch kind := importers.Kind(query.Get("kind")); {
	case kind == "":
	case kind != importers.OfTasks && kind != importers.OfReports:
		return r, say.Of("request.bad_kind")
	case kind != r.Kind:
		r.Kind, r.Columns, r.Outcomes = kind, nil, nil
	}
	if query.Has("sheet") && query.Get("sheet") != r.Sheet {
		r.Sheet, r.HeaderLine = query.Get("sheet"), 0
	}
	if query.Has("header") {
		line, err := strconv.ParseUint("0"+query.Get("header"), 10, 31)
		if err != nil {
			return r, refuse(http.StatusBadRequest, say.Of("request.not_a_count", "name", "header"))
		}
		r.HeaderLine = int(line)
	}
	if order := importers.DateOrder(query.Get("date_order")); query.Has("date_order") {
		if order != "" && !slices.Contains(dateOrders, order) {
			return r, badChoice("date_order", string(order), say.Names(dateOrders))
		}
		r.DateOrder = order
	}
	return r, nil
}

var dateOrders = []importers.DateOrder{importers.DayFirst, importers.MonthFirst, importers.YearFirst}

func withWordsChosen(r importers.Reading, query url.Values, port model.Network) (importers.Reading, error) {
	for _, choice := range query["column"] {
		field, title, _ := strings.Cut(choice, "=")
		known := slices.Compact(slices.Sorted(slices.Values(slices.Concat(importers.TaskColumns(), importers.ReportColumns()))))
		r.Columns = r.Columns.Without(title)
		switch {
		case field == byItsTitle:
		case field == "" || slices.Contains(known, field):
			maps.DeleteFunc(r.Columns, func(_, other string) bool { return other == field && field != "" })
			r.Columns[title] = field
		default:
			return r, badChoice("column", field, say.Names(known))
		}
	}
	codes := make([]string, len(port.Terminals))
	for i, terminal := range port.Terminals {
		codes[i] = string(terminal.Code)
	}
	var err error
	r.Terminals, err = withMeanings(r.Terminals, query, "terminal", codes)
	if err != nil {
		return r, err
	}
	r.Outcomes, err = withMeanings(r.Outcomes, query, "outcome", importers.OutcomeNames())
	return r, err
}

func withMeanings(m importers.Meanings, query url.Values, parameter string, known []string) (importers.Meanings, error) {
	const shown = 12
	for _, choice := range query[parameter] {
		switch meaning, word, _ := strings.Cut(choice, "="); {
		case meaning == "":
			m = m.Without(word)
		case slices.Contains(known, meaning) && word != "":
			m = m.With(word, meaning)
		default:
			return m, badChoice(parameter, choice, say.Some(known, shown))
		}
	}
	return m, nil
}

func badChoice(parameter, value string, known say.Message) error {
	return refuse(http.StatusBadRequest, say.Of("request.bad_choice", "name", parameter, "value", strconv.Quote(value), "known", known))
}
