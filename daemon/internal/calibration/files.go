package calibration

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"drayd/daemon/config"
	"drayd/daemon/datadir"
	"drayd/daemon/internal/roads"
	"drayd/daemon/starter"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
)

// Write puts the files that the calibration would use in a folder, and returns their paths. It overwrites none that the config names.
func (c *Calibration) Write(cfg *config.Config, folder string) (paths []string, err error) {
	var terminals, roadsFile, rush bytes.Buffer
	err = errors.Join(
		importers.WriteCSV(&terminals, starter.TerminalRows(&c.Network)), importers.WriteCSV(&roadsFile, roads.Rows(c.roadRows(cfg))),
		importers.WriteCSV(&rush, importers.RushHourRows(c.Network.RushHours)),
	)
	if err != nil {
		return nil, err
	}
	type namedFile struct {
		name    string
		content []byte
	}
	files := []namedFile{{"terminals.csv", terminals.Bytes()}, {"roads.csv", roadsFile.Bytes()}, {"delays.toml", []byte(c.delaysTable())}}
	if len(c.Network.RushHours)+len(cfg.Port.RushHours) > 0 {
		files = append(files, namedFile{"rush-hours.csv", rush.Bytes()})
	}
	for _, file := range files {
		path := filepath.Join(folder, file.name)
		old, _ := os.Stat(path)
		for _, inUse := range []string{cfg.Path, cfg.Resolve(cfg.Network.Terminals), cfg.Resolve(cfg.Network.Roads), cfg.Resolve(cfg.Network.RushHours)} {
			if used, _ := os.Stat(inUse); old != nil && used != nil && os.SameFile(old, used) {
				return nil, say.Of("calibrate.file_in_use", "file", path)
			}
		}
		paths = append(paths, path)
	}
	if err := datadir.MakeFolder(folder); err != nil {
		return nil, err
	}
	for i, file := range files {
		if err := datadir.WriteFile(paths[i], file.content); err != nil {
			return nil, err
		}
	}
	return paths, nil
}

// roadRows keeps the mark of each estimate that no report has corrected.
func (c *Calibration) roadRows(cfg *config.Config) (rows []importers.RoadRow) {
	bases := map[Part]importers.RoadBasis{}
	if file, err := importers.Open(cfg.Resolve(cfg.Network.Roads)); err == nil {
		listed, _ := importers.ListRoads(file, cfg.ImportOptions(time.Now()), cfg.Port.Terminals)
		for _, row := range listed {
			part := Part{Driving, row.From, row.To}
			if _, own := bases[part.back()]; !own {
				bases[part.back()] = row.Basis
			}
			bases[part] = row.Basis
		}
	}
	for _, t := range c.Times {
		if t.Enough {
			delete(bases, t.Part)
		}
		if t.Enough && t.BothWays {
			delete(bases, t.back())
		}
	}
	for a, from := range c.Network.Terminals {
		for b, to := range c.Network.Terminals {
			if road := c.Network.Roads[a][b]; a < b || road != c.Network.Roads[b][a] {
				rows = append(rows, importers.RoadRow{From: from.Code, To: to.Code, Road: road, Basis: bases[Part{Driving, from.Code, to.Code}]})
			}
		}
	}
	return rows
}

func (c *Calibration) delaysTable() string {
	remark := map[bool]string{false: "  # not measured"}
	var text strings.Builder
	fmt.Fprintf(&text, "[delays]\nhandling = %.2f%s\ndriving = %.2f%s\ncare = %g\n",
		c.Delays.Handling, remark[c.HandlingMeasured], c.Delays.Driving, remark[c.DrivingMeasured], c.Delays.Weight())
	for _, code := range slices.Sorted(maps.Keys(c.Delays.Terminals)) {
		fmt.Fprintf(&text, "terminals.%s = %.2f\n", quoted(code), c.Delays.Terminals[code])
	}
	return text.String()
}

func quoted(code model.TerminalCode) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(string(code)) + `"`
}
