package importers

import (
	"strings"

	"drayd/internal/say"
)

// ForPage rewords something said of a file for the Upload page, whose controls stand in for the config, and its labels for the names of columns.
func ForPage(m say.Message) say.Message {
	return m.Recast("on_upload.", func(name, text string) say.Message {
		switch name {
		case "field":
			return ColumnLabel(text)
		case "columns":
			return say.List(eachOf(strings.Split(text, ", "), ColumnLabel)...)
		}
		return say.Text(text)
	})
}

// ForPage rewords each of them so.
func (p Problems) ForPage() Problems {
	if len(p) == 0 {
		return p
	}
	reworded := map[say.Advice]say.Advice{}
	return eachOf(p, func(problem Problem) Problem {
		advice := problem.Advice()
		if _, known := reworded[advice]; !known {
			reworded[advice] = say.Advice{Cause: ForPage(advice.Cause), Remedy: ForPage(advice.Remedy)}
		}
		return problem.Saying(reworded[advice])
	})
}

// ColumnLabel is what a page calls a column. A port's own stays as it is.
func ColumnLabel(name string) say.Message {
	// The catalogues keep the word id for themselves.
	if name == "id" {
		return say.Of("column_label.task")
	}
	if key := "column_label." + say.Key(name); say.Has(key) {
		return say.Of(key)
	}
	if field, isClock := strings.CutSuffix(name, clockSuffix); isClock {
		return say.Of("reading.clock_of", "column", ColumnLabel(field))
	}
	return say.Text(strings.TrimPrefix(name, keptPrefix))
}

// OutcomeLabel words one of OutcomeNames.
func OutcomeLabel(name string) say.Message { return say.Of("reading.outcome." + say.Key(name)) }
