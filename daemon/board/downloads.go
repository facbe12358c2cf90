package board

import (
	"cmp"
	"fmt"
	"mime"
	"net/http"

	"drayd/daemon/sheets"
	"drayd/daemon/view"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
)

func (c *call) offer(contentType, name string) {
	c.header.Set("Content-Type", contentType)
	c.header.Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": name}))
}

var sheetTypes = map[sheets.Format]string{sheets.PDF: "application/pdf", sheets.HTML: htmlType, sheets.Text: textType}

// instant reads a time; "" gives zero.
func (c *call) instant(text string) (model.Instant, error) {
	if text == "" {
		return 0, nil
	}
	at, err := importers.ParseTime(text, c.importOptions())
	if err != nil {
		return 0, statusError{err, http.StatusBadRequest}
	}
	return at, nil
}

func (b *board) sheets(c *call) error {
	query := c.URL.Query()
	format := sheets.Format(cmp.Or(query.Get("format"), string(sheets.PDF)))
	if sheetTypes[format] == "" {
		return refuse(http.StatusBadRequest, say.Of("request.bad_format"))
	}
	shift, err := c.instant(query.Get("shift"))
	if err != nil {
		return err
	}
	id, err := versionID(query.Get("version"))
	if err != nil {
		return err
	}
	book, err := c.planner.Book(c.Context(), id, shift, query.Get("truck"))
	if err != nil {
		return statusError{err, http.StatusNotFound}
	}
	if query.Has("since") {
		book, err = changedSince(c, book, query.Get("since"))
		if err != nil {
			return err
		}
	}
	// Whoever has a driver's link can report with it.
	if !c.mayChange() {
		book = book.WithLinks(nil)
	}
	c.offer(sheetTypes[format], book.FileName(format))
	warnings, err := book.Write(&c.body, format)
	for _, warning := range warnings {
		b.log.Warn(warning)
	}
	return err
}

// changedSince cuts a book down to the sheets that a version, or any later one, has changed.
func changedSince(c *call, book *sheets.Book, version string) (*sheets.Book, error) {
	since, err := c.version(version)
	if err != nil {
		return nil, err
	}
	latest, err := c.planner.Summaries(c.Context(), 1)
	if err != nil {
		return nil, err
	}
	summaries, err := c.planner.Summaries(c.Context(), int(latest[0].ID-since.ID)+1)
	return book.ChangedBy(summaries), err
}

func (b *board) planFile(c *call) error {
	v, err := c.version(c.URL.Query().Get("version"))
	if err != nil {
		return err
	}
	c.offer(csvType, fmt.Sprintf("plan-v%d.csv", v.ID))
	return view.WritePlan(&c.body, view.LegsOf(v))
}
