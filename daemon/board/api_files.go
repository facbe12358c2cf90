package board

import (
	"cmp"
	"path"

	"drayd/daemon/internal/changes"
	"drayd/daemon/internal/edits"
	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/importers"
	"drayd/internal/usertext"
)

// Upload says how a file was read, and what it did or would do.
type Upload struct {
	Imported
	Kind    string            `json:"kind" enum:"tasks,reports"`
	DryRun  bool              `json:"dry_run"`
	Account importers.Account `json:"account"`
}

func uploaded(c *call, o outcome) Upload {
	u := Upload{Imported: imported(c, o), Kind: string(importers.OfReports), DryRun: o.DryRun, Account: o.Reports.Account}
	u.Skipped = append(u.Skipped, o.Reports.Bad...)
	if len(o.Files) > 0 {
		u.Kind, u.Account = string(importers.OfTasks), o.Files[0].Account
	}
	return u
}

func (c *call) file() importers.File {
	name := []rune(usertext.Line(path.Base(cmp.Or(c.URL.Query().Get("name"), "upload.csv"))))
	return importers.File{Name: string(name[max(0, len(name)-100):]), Data: c.content}
}

func (c *call) importOptions() importers.Options {
	return c.planner.Config.ImportOptions(c.planner.Clock())
}

// fileRequest is a file, with all that the address says of how to take it.
type fileRequest struct {
	file   importers.File
	chosen changes.Chosen
	// isNew says that it is not read as it would be unasked.
	isNew bool
	mode  edits.ImportMode
	again bool
}

func fileRequestOf(c *call) (r fileRequest, err error) {
	query, remember := c.URL.Query(), true
	for name, value := range map[string]*bool{"skip_bad": &r.mode.SkipBad, "whole_list": &r.mode.WholeList, "confirm": &r.mode.Confirmed, "again": &r.again, "remember": &remember} {
		if !query.Has(name) {
			continue
		}
		*value, err = switchIn(query, name)
		if err != nil {
			return r, err
		}
	}
	r.file = c.file()
	reading, isNew, err := c.reading(r.file)
	r.chosen, r.isNew = changes.Chosen{Reading: &reading, Remember: remember && isNew}, isNew
	return r, err
}

func (r fileRequest) change() planner.Edit {
	if r.chosen.Reading.Kind == importers.OfReports {
		return changes.ReportFile{File: r.file, Again: r.again, SkipBad: r.mode.SkipBad, Chosen: r.chosen}
	}
	return changes.Import{Files: []importers.File{r.file}, Mode: r.mode, Chosen: r.chosen}
}

func takeFile(c *call) (planner.Edit, error) {
	r, err := fileRequestOf(c)
	if err != nil {
		return nil, err
	}
	return r.change(), nil
}

// Layout is how files with certain titles are read.
type Layout struct {
	ID string `json:"id"`
	importers.Reading
}

func layouts(c *call) ([]Layout, error) {
	all, err := c.planner.Layouts(c.Context())
	return view.List(view.Each(all, func(l planner.Layout) Layout { return Layout{l.Layout(), l.Reading} })), err
}
