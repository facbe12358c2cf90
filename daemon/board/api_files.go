package board

import (
	"cmp"
	"maps"
	"path"
	"slices"
	"strings"

	"drayd/daemon/planner"
	"drayd/importers"
	"drayd/internal/plain"
	"drayd/internal/say"
)

// Upload says how a file was read, and what it did or would do.
type Upload struct {
	Imported
	Kind    string            `json:"kind" enum:"tasks,reports"`
	DryRun  bool              `json:"dry_run"`
	Account importers.Account `json:"account"`
}

const (
	ofTasks   = "tasks"
	ofReports = "reports"
)

func uploaded(c *call, o outcome) Upload {
	u := Upload{Imported: imported(c, o), Kind: ofReports, DryRun: o.DryRun, Account: o.Reports.Account}
	if len(o.Files) > 0 {
		u.Kind, u.Account = ofTasks, o.Files[0].Account
	}
	return u
}

// readAsChosen has the call's planner read columns as the caller has chosen, over what the config says.
func readAsChosen(c *call) {
	cfg := *c.planner.Config
	cfg.Import.Columns, cfg.Import.Ignore = map[string]string{}, slices.Clone(cfg.Import.Ignore)
	maps.Copy(cfg.Import.Columns, c.planner.Config.Import.Columns)
	for _, choice := range c.URL.Query()["column"] {
		name, title, _ := strings.Cut(choice, "=")
		maps.DeleteFunc(cfg.Import.Columns, func(_, other string) bool { return strings.EqualFold(other, title) })
		cfg.Import.Ignore = slices.DeleteFunc(cfg.Import.Ignore, func(other string) bool { return strings.EqualFold(other, title) })
		if name == "" {
			cfg.Import.Ignore = append(cfg.Import.Ignore, title)
		} else {
			cfg.Import.Columns[name] = title
		}
	}
	c.planner = c.planner.With(&cfg)
}

func (c *call) file() importers.File {
	name := []rune(plain.Line(path.Base(cmp.Or(c.URL.Query().Get("name"), "upload.csv"))))
	return importers.File{Name: string(name[max(0, len(name)-100):]), Data: c.content}
}

func (c *call) importOptions() importers.Options {
	return c.planner.Config.ImportOptions(c.planner.Clock())
}

func takeFile(c *call) (planner.Edit, error) {
	readAsChosen(c)
	query, file := c.URL.Query(), c.file()
	var (
		mode  planner.ImportMode
		again bool
		err   error
	)
	for name, value := range map[string]*bool{"skip_bad": &mode.SkipBad, "whole_list": &mode.WholeList, "confirm": &mode.Confirmed, "again": &again} {
		if *value, err = switchIn(query, name); err != nil {
			return nil, err
		}
	}
	switch kind := query.Get("kind"); {
	case kind == ofReports || kind == "" && importers.HoldsReports(file, c.importOptions()):
		return planner.ReportFile{File: file, Again: again}, nil
	case kind == ofTasks || kind == "":
		return planner.Import([]importers.File{file}, mode), nil
	}
	return nil, say.Of("request.bad_kind")
}
