package board

import (
	"bytes"
	"context"
	"fmt"
	"html/template"
	"net/http"
	"time"

	"drayd/daemon/planner"
	"drayd/solver/model"
)

// News is what a driver's page asks for, to set its clock and to keep up with its sheet.
type News struct {
	Now int64 `json:"now" doc:"Milliseconds since 1970"`
	// Build changes with the page's script and style.
	Build   string `json:"build"`
	Edition string `json:"edition" doc:"A text that changes whenever the sheet does"`
	Sheet   string `json:"sheet,omitempty" doc:"HTML, unless the page has this edition"`
	Over    bool   `json:"over,omitempty" doc:"The link has ended"`
}

// driverPage is the shell around an edition of a sheet.
type driverPage struct {
	frame
	News
	Truck model.TruckID
	Drawn template.HTML
}

func (b *board) driverPage(c *call) error {
	news, _, err := b.drawSheet(c)
	switch {
	case err != nil:
		return err
	case news.Over:
		// The page is still needed, to send the taps that the phone has kept.
		c.status = http.StatusGone
	default:
		// With no service worker, the browser's own cache is all that can open the page with no signal.
		c.header.Set("Cache-Control", fmt.Sprint("private, max-age=", 60*int(c.linkEnd().Sub(c.planner.Now()))))
	}
	return render(c, "driver", driverPage{frameOf(c), news, c.sheet.Truck, template.HTML(news.Sheet)})
}

func (b *board) driverNews(c *call) (News, error) {
	news, sheet, err := b.drawSheet(c)
	if err != nil {
		return news, err
	}
	if c.URL.Query().Get("edition") == news.Edition {
		news.Sheet = ""
	}
	if !news.Over && sheet.Phone.Heard < c.planner.Now() {
		// The sheet matters more than the note, which the next call makes up for.
		ctx, cancel := context.WithTimeout(c.Context(), time.Second)
		defer cancel()
		_ = c.planner.HeardFrom(ctx, c.sheet)
	}
	return news, nil
}

func (b *board) drawSheet(c *call) (news News, sheet planner.Sheet, err error) {
	drawing := sheetDrawing{frame: frameOf(c), Over: c.hasLinkEnded(), Ends: c.linkEnd()}
	if !drawing.Over {
		sheet, err = c.planner.Sheet(c.Context(), c.sheet)
		if err != nil {
			return news, sheet, err
		}
		drawing.add(c.sheet.Truck, sheet)
		drawing.Changes, err = b.changesTo(c, drawing)
		if err != nil {
			return news, sheet, err
		}
	}
	var html bytes.Buffer
	err = pages().ExecuteTemplate(&html, "driver sheet", drawing)
	return News{Now: c.planner.Clock().UnixMilli(), Build: phoneFiles().build, Edition: digest(html.Bytes()), Sheet: html.String(), Over: drawing.Over}, sheet, err
}
