package board

import (
	"path"
	"strconv"
	"strings"
	"time"

	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

const uploadsListed = 20

type uploadPage struct {
	frame
	Uploads []store.Upload
	// Older is where the next page begins, or zero.
	Older   store.UploadID
	Layouts []planner.Layout
}

func (b *board) uploadPage(c *call) (err error) {
	var page uploadPage
	page.frame, err = b.liveFrame(c)
	if err != nil {
		return err
	}
	// Drawing all of it afresh would lose the file that is being looked at.
	page.Stamp = ""
	before, err := c.number("before", 0)
	if err != nil {
		return err
	}
	page.Uploads, err = c.planner.Uploads(c.Context(), store.UploadID(before), uploadsListed+1)
	if err != nil {
		return err
	}
	if len(page.Uploads) > uploadsListed {
		page.Uploads, page.Older = page.Uploads[:uploadsListed], page.Uploads[uploadsListed-1].ID
	}
	page.Layouts, err = c.planner.Layouts(c.Context())
	if err != nil {
		return err
	}
	return render(c, "upload", page)
}

// Since writes a time that counts seconds since the Unix epoch.
func (f frame) Since(seconds int64) string { return f.When(model.InstantOf(time.Unix(seconds, 0))) }

// OfFile words something that is said of a file's columns or rows.
func (f frame) OfFile(m say.Message) string { return f.Say(importers.ForPage(m)) }

func (c *call) upload() (planner.PastUpload, error) {
	// No upload has the id 0, which is what any other text gives.
	id, _ := strconv.ParseInt(c.PathValue("id"), 10, 32)
	return c.planner.Upload(c.Context(), store.UploadID(id))
}

func (b *board) pastUpload(c *call) error {
	f, err := b.liveFrame(c)
	if err != nil {
		return err
	}
	upload, err := c.upload()
	if err != nil {
		return err
	}
	page := changePage{frame: f, Upload: &upload}
	page.Entry = store.Entry{At: upload.At, Actor: upload.Actor, Via: upload.Via}
	if upload.Change != 0 {
		page.WholeChange, err = c.planner.WholeChange(c.Context(), upload.Change)
		if err != nil {
			return err
		}
	}
	return page.render(c)
}

func badRowsOfUpload(c *call) error {
	upload, err := c.upload()
	if err != nil {
		return err
	}
	kept := upload.Account
	bad := importers.BadRows{Titles: kept.Titles, Rows: view.Each(kept.Bad, func(row store.BadRow) importers.BadRow { return importers.BadRow{Cells: row.Cells} })}
	return writeBadRows(c, upload.File, bad, func(i int) say.Message { return kept.Bad[i].Why.Message() })
}

func writeBadRows(c *call, file string, bad importers.BadRows, why func(place int) say.Message) error {
	f := frameOf(c)
	c.offer(csvType, strings.TrimSuffix(strings.TrimSuffix(path.Base(file), path.Ext(file)), ".bad")+".bad.csv")
	return bad.Write(&c.body, f.T("upload.problem_title"), func(i int) string { return f.OfFile(why(i)) })
}
