package config

import (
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

func (c *checker) refuse(key string, advice say.Advice) {
	c.problems = append(c.problems, c.problem(key, advice))
}

func (c *checker) require(holds bool, key string, advice say.Advice) {
	if !holds {
		c.refuse(key, advice)
	}
}

func (c *checker) between(key string, value, least, most float64) {
	c.require(value >= least && value <= most, key, say.Advise("config.number_range", "value", value, "least", least, "most", most))
}

func (c *checker) lasts(key string, value Duration, least, most time.Duration) {
	c.require(value.Std() >= least && value.Std() <= most, key, say.Advise("config.length_range", "value", value.Std(), "least", least, "most", most))
}

func (c *checker) oneOf(key, value string, choices ...string) {
	c.require(slices.Contains(choices, value), key, say.Advise("config.choice", "value", strconv.Quote(value), "choices", say.Names(choices)))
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
	c.require(p.Initial.Known(), "planning.initial", say.Advise("config.initial", "value", strconv.Quote(string(p.Initial))))
	c.between("planning.workers", float64(p.Workers), 0, MostWorkers)
	c.Rules.DeliverLate, c.Rules.Slack = p.DeliverLate, p.Slack.Minutes()

	var err error
	c.Schedule, err = newSchedule(p.Cron, c.Calendar)
	if err != nil {
		c.refuse("planning.cron", say.Advice{Cause: say.From(err), Remedy: say.Of("config.write_cron")})
	}
}

// MostWorkers limits the solver's goroutines.
const MostWorkers = 256

func (c *checker) files() {
	c.require(c.Import.Encoding == "" || importers.KnownEncoding(c.Import.Encoding), "import.encoding", say.Advise("config.encoding"))
	c.oneOf("import.date_order", string(c.Import.DateOrder), "", string(importers.DayFirst), string(importers.MonthFirst), string(importers.YearFirst))
	c.oneOf("import.decimal", string(c.Import.Decimal), "", string(importers.DecimalPoint), string(importers.DecimalComma))
	c.require(c.Network.SpeedKmh >= 1 && c.Network.SpeedKmh <= 120, "network.speed_kmh", say.Advise("config.speed"))
	for _, pattern := range c.Import.WholeList {
		_, err := filepath.Match(pattern, "")
		c.require(err == nil && !strings.Contains(pattern, "/"), "import.whole_list", say.Advise("config.file_pattern"))
	}
	c.lasts("import.settle", c.Import.Settle, 0, time.Hour)
	for _, name := range slices.Sorted(maps.Keys(c.Import.Columns)) {
		advice := say.Advise("config.column", "choices", say.Names(importers.ColumnNames()))
		if near, ok := importers.Nearest(name, importers.ColumnNames()); ok {
			advice.Remedy = say.Of("config.did_you_mean", "name", near)
		}
		c.require(slices.Contains(importers.ColumnNames(), name), "import.columns."+name, advice)
	}
	for _, word := range slices.Sorted(maps.Keys(c.Import.Outcomes)) {
		c.oneOf("import.outcomes."+word, c.Import.Outcomes[word], importers.OutcomeNames()...)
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
	c.require(c.Storage.Dir != "", "storage.dir", say.Advise("config.no_folder"))
	c.between("storage.keep_drafts_days", float64(c.Storage.KeepDraftsDays), 0, 10_000)
	c.between("storage.keep_sheets_days", float64(c.Storage.KeepFilesDays), 0, 10_000)
	c.between("storage.keep_backups", float64(c.Storage.KeepBackups), 0, 10_000)
}

func (c *checker) board() {
	if public := c.Board.PublicURL; public != "" {
		address, err := url.Parse(public)
		const longest = 100
		c.require(err == nil && (address.Scheme == "http" || address.Scheme == "https") && address.Hostname() != "" && len(public) <= longest &&
			strings.EqualFold(strings.TrimSuffix(public, "/"), address.Scheme+"://"+address.Host), "board.public_url", say.Advise("config.public_url"))
	}
	c.require((c.Board.Certificate == "") == (c.Board.Key == ""), "board.tls_certificate", say.Advise("config.certificate_alone"))
	if c.Board.Listen == "" {
		return
	}
	host, port, err := net.SplitHostPort(c.Board.Listen)
	if _, badPort := strconv.ParseUint(port, 10, 16); err != nil || badPort != nil {
		c.refuse("board.listen", say.Advise("config.listen"))
		return
	}
	c.require(IsLoopback(host) || c.Board.Password+c.Board.PublicURL+c.Board.Certificate != "", "board.listen", say.Advise("config.open_board"))
}

// IsLoopback reports whether only this machine can reach the host.
func IsLoopback(host string) bool { return host == "localhost" || net.ParseIP(host).IsLoopback() }
