package config

import (
	"fmt"
	"maps"
	"net"
	"net/url"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
)

// Limits, far above real use.
const (
	mostTrucks = 5000
	mostShifts = 60
)

// checker collects every problem of a config, so that one edit can mend them all.
type checker struct {
	*Config
	problems importers.Problems
}

func (c *checker) require(holds bool, key, cause, remedy string) {
	if !holds {
		c.problems = append(c.problems, c.problem(key, cause, remedy))
	}
}

func (c *checker) between(key string, value, least, most float64) {
	c.require(value >= least && value <= most, key, fmt.Sprintf("%v is out of range", value), fmt.Sprintf("write a number from %v to %v", least, most))
}

func (c *checker) lasts(key string, value Duration, least, most time.Duration) {
	c.require(value.Std() >= least && value.Std() <= most, key, fmt.Sprintf("%v is out of range", value.Std()), fmt.Sprintf("write from %v to %v", least, most))
}

func (c *checker) oneOf(key, value string, choices ...string) {
	shown := strings.Trim(strings.Join(choices, ", "), ", ")
	c.require(slices.Contains(choices, value), key, fmt.Sprintf("%q is not known", value), "write one of "+shown)
}

func (c *Config) check() error {
	check := &checker{Config: c}
	check.calendar()
	check.sheets()
	check.drivers()
	check.fleet()
	check.planning()
	check.files()
	check.board()
	return check.problems.Err()
}

func (c *checker) fleet() {
	if c.Fleet.File == "" {
		c.between("fleet.trucks", float64(c.Fleet.Trucks), 1, mostTrucks)
	}
	c.between("fleet.driver_shift_km", c.Fleet.DriverShiftKm, 0, 200)
	c.Rules.DriverShiftCost = model.Kilometres(c.Fleet.DriverShiftKm)
	c.between("fleet.pair_minutes", float64(c.Fleet.PairMinutes), 0, 120)
	if c.Fleet.PairMaxKg != 0 {
		c.between("fleet.pair_max_kg", float64(c.Fleet.PairMaxKg), 1000, 45_000)
	}
	if c.Fleet.Pair20ft {
		c.Rules.Pairs = model.Pairs{Allowed: true, Extra: model.Minutes(c.Fleet.PairMinutes), Heaviest: model.Kilograms(c.Fleet.PairMaxKg)}
	}
}

func (c *checker) planning() {
	p := c.Planning
	c.between("planning.horizon_shifts", float64(p.HorizonShifts), 1, mostShifts)
	c.lasts("planning.time_limit", p.TimeLimit, 10*time.Millisecond, 6*time.Hour)
	c.lasts("planning.patience", p.Patience, 0, 6*time.Hour)
	c.between("planning.reprint_km", p.ReprintKm, 0, 10_000)
	c.lasts("planning.notice", p.Notice, time.Minute, 4*time.Hour)
	c.lasts("planning.call_out", p.CallOut, 0, 8*time.Hour)
	c.oneOf("planning.replan_running", p.ReplanRunning, replanAsk, replanAuto)
	if p.LaterDayWeight != nil {
		c.between("planning.later_day_weight", *p.LaterDayWeight, 0.1, 1)
	}
	c.oneOf("planning.positioning", p.Positioning, positionIfNeeded, positionAlways)
	c.lasts("planning.slack", p.Slack, 0, 24*time.Hour)
	c.require(p.Initial.Known(), "planning.initial", fmt.Sprintf("%q is not known", p.Initial), "write random, urgency or greedy")
	c.between("planning.workers", float64(p.Workers), 0, MostWorkers)
	c.Rules.DeliverLate, c.Rules.Slack = p.DeliverLate, p.Slack.Minutes()

	var err error
	if c.Schedule, err = newSchedule(p.Cron, c.Calendar); err != nil {
		c.require(false, "planning.cron", err.Error(), `write five fields such as "0 7 * * *", or "@every 6h"`)
	}
}

// MostWorkers limits the solver's goroutines.
const MostWorkers = 256

func (c *checker) files() {
	c.require(c.Import.Encoding == "" || importers.KnownEncoding(c.Import.Encoding), "import.encoding", "not a known encoding", `write one such as "gb18030" or "windows-1252"`)
	c.oneOf("import.date_order", string(c.Import.DateOrder), "", string(importers.DayFirst), string(importers.MonthFirst), string(importers.YearFirst))
	c.oneOf("import.decimal", string(c.Import.Decimal), "", string(importers.DecimalPoint), string(importers.DecimalComma))
	c.require(c.Network.SpeedKmh >= 1 && c.Network.SpeedKmh <= 120, "network.speed_kmh", "out of range", "write a truck's mean speed, from 1 to 120")
	for _, pattern := range c.Import.WholeList {
		_, err := filepath.Match(pattern, "")
		c.require(err == nil && !strings.Contains(pattern, "/"), "import.whole_list", "not a pattern for a file's name", `write one such as "orders-*.csv"`)
	}
	c.lasts("import.settle", c.Import.Settle, 0, time.Hour)
	for _, name := range slices.Sorted(maps.Keys(c.Import.Columns)) {
		remedy := "write one of " + strings.Join(importers.ColumnNames(), ", ")
		if near, ok := importers.Nearest(name, importers.ColumnNames()); ok {
			remedy = fmt.Sprintf("did you mean %s?", near)
		}
		c.require(slices.Contains(importers.ColumnNames(), name), "import.columns."+name, "not a column that drayd reads", remedy)
	}
	c.Sheets.Paper, c.Sheets.Language = strings.ToLower(c.Sheets.Paper), strings.ToLower(c.Sheets.Language)
	c.oneOf("sheets.paper", c.Sheets.Paper, "a4", "letter")
	var languages []string
	for _, language := range say.Languages() {
		languages = append(languages, string(language))
	}
	c.oneOf("sheets.language", c.Sheets.Language, languages...)
	c.lasts("sheets.print_timeout", c.Sheets.PrintTimeout, 10*time.Millisecond, time.Hour)
	c.lasts("alerts.timeout", c.Alerts.Timeout, 10*time.Millisecond, time.Hour)
	c.require(c.Storage.Dir != "", "storage.dir", "is empty", "name a folder")
	c.between("storage.keep_drafts_days", float64(c.Storage.KeepDraftsDays), 0, 10_000)
	c.between("storage.keep_sheets_days", float64(c.Storage.KeepFilesDays), 0, 10_000)
	c.between("storage.keep_backups", float64(c.Storage.KeepBackups), 0, 10_000)
}

func (c *checker) board() {
	if public := c.Board.PublicURL; public != "" {
		address, err := url.Parse(public)
		const longest = 100
		c.require(err == nil && (address.Scheme == "http" || address.Scheme == "https") && address.Hostname() != "" && len(public) <= longest &&
			strings.EqualFold(strings.TrimSuffix(public, "/"), address.Scheme+"://"+address.Host), "board.public_url", "not an address with no path", `write one such as "https://drayd.example.com"`)
	}
	c.require((c.Board.Certificate == "") == (c.Board.Key == ""), "board.tls_certificate", "a certificate and its key go together", "set both tls_certificate and tls_key, or neither")
	if c.Board.Listen == "" {
		return
	}
	host, port, err := net.SplitHostPort(c.Board.Listen)
	if _, badPort := strconv.ParseUint(port, 10, 16); err != nil || badPort != nil {
		c.require(false, "board.listen", "not an address", `write one such as "127.0.0.1:8470", or "" for no board`)
		return
	}
	c.require(IsLoopback(host) || c.Board.Password+c.Board.PublicURL+c.Board.Certificate != "", "board.listen", "this address can be reached from other machines",
		"set [board] password, or listen on 127.0.0.1; with public_url or a certificate set, users and tokens will do")
}

// IsLoopback reports whether only this machine can reach the host.
func IsLoopback(host string) bool { return host == "localhost" || net.ParseIP(host).IsLoopback() }
