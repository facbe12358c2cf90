package board

import (
	"fmt"
	"io"

	"drayd/daemon/view"
	"drayd/internal/say"
)

func (b *board) historyFile(c *call) error {
	legs, err := c.planner.FullHistory(c.Context())
	if err != nil {
		return err
	}
	c.offer(csvType, "history.csv")
	return view.WriteHistory(&c.body, view.HistoryOf(legs, c.calendar()))
}

func (b *board) statsFile(contentType, extension string, write func(view.Stats, io.Writer, say.Language) error) handler {
	return func(c *call) error {
		stats, err := b.stats(c)
		if err != nil {
			return err
		}
		c.offer(contentType, fmt.Sprintf("stats-%s-to-%s.%s", stats.From, stats.To, extension))
		// Scripts go by the columns' English names, whatever the port's language.
		language := say.Language(c.URL.Query().Get("lang"))
		if !language.Known() {
			language = say.English
		}
		return write(stats, &c.body, language)
	}
}

func statsAsCSV(s view.Stats, w io.Writer, _ say.Language) error { return s.WriteCSV(w) }
