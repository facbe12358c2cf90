package config

import (
	"path/filepath"
	"slices"
	"strings"
	"time"

	"drayd/importers"
	"drayd/solver"
)

// Settings mirror the config file. config.example.toml describes every key.
type Settings struct {
	Timezone string   `toml:"timezone"`
	Network  Network  `toml:"network"`
	Fleet    Fleet    `toml:"fleet"`
	Shifts   Shifts   `toml:"shifts"`
	Planning Planning `toml:"planning"`
	Delays   *Delays  `toml:"delays"`
	Import   Import   `toml:"import"`
	Sheets   Sheets   `toml:"sheets"`
	Board    Board    `toml:"board"`
	Alerts   Alerts   `toml:"alerts"`
	Storage  Storage  `toml:"storage"`
}

// Network is the [network] table.
type Network struct {
	Depot     string             `toml:"depot"`
	Terminals string             `toml:"terminals"`
	Roads     string             `toml:"roads"`
	SpeedKmh  float64            `toml:"speed_kmh"`
	Closures  string             `toml:"closures"`
	RushHours string             `toml:"rush_hours"`
	Hours     map[string]Strings `toml:"hours"`
}

// Fleet is the [fleet] table.
type Fleet struct {
	Trucks        int     `toml:"trucks"`
	File          string  `toml:"file"`
	DriverShiftKm float64 `toml:"driver_shift_km"`
	Drivers       Drivers `toml:"drivers"`
	Pair20ft      bool    `toml:"pair_20ft"`
	PairMinutes   int     `toml:"pair_minutes"`
	PairMaxKg     int     `toml:"pair_max_kg"`
}

// Drivers is the [fleet.drivers] table. A nil limit is no limit.
type Drivers struct {
	Day      *int                    `toml:"day"`
	Night    *int                    `toml:"night"`
	Weekdays map[string]ShiftDrivers `toml:"weekdays"`
}

// ShiftDrivers overrides the limits on one day of the week.
type ShiftDrivers struct {
	Day   *int `toml:"day"`
	Night *int `toml:"night"`
}

// Shifts is the [shifts] table.
type Shifts struct {
	Day   Clock `toml:"day"`
	Night Clock `toml:"night"`
	Break Break `toml:"break"`
	// Pattern and DaysOff are pointers so that the table can still be compared.
	DaysOff  *[]Date      `toml:"days_off"`
	Pattern  *[]ShiftRule `toml:"pattern"`
	Handover string       `toml:"handover"`
	MaxDuty  Duration     `toml:"max_duty"`
	MinRest  Duration     `toml:"min_rest"`
}

// ShiftRule is one [[shifts.pattern]] table.
type ShiftRule struct {
	Name    string `toml:"name"`
	Start   string `toml:"start"`
	End     string `toml:"end"`
	Days    string `toml:"days"`
	Drivers *int   `toml:"drivers"`
}

// The values of Shifts.Handover.
const (
	handoverInField = "field"
	handoverAtYard  = "yard"
)

// Break is the [shifts.break] table.
type Break struct {
	Minutes  int      `toml:"minutes"`
	Earliest Duration `toml:"earliest"`
	Latest   Duration `toml:"latest"`
	After    Duration `toml:"after"`
	Counts   string   `toml:"counts"`
}

// Planning is the [planning] table.
type Planning struct {
	HorizonShifts  int            `toml:"horizon_shifts"`
	TimeLimit      Duration       `toml:"time_limit"`
	Patience       Duration       `toml:"patience"`
	Cron           Strings        `toml:"cron"`
	ReplanOnChange bool           `toml:"replan_on_change"`
	ReprintKm      float64        `toml:"reprint_km"`
	Notice         Duration       `toml:"notice"`
	CallOut        Duration       `toml:"call_out"`
	ReplanRunning  string         `toml:"replan_running"`
	PresumeDone    bool           `toml:"presume_done"`
	LaterDayWeight *float64       `toml:"later_day_weight"`
	Positioning    string         `toml:"positioning"`
	DeliverLate    bool           `toml:"deliver_late"`
	Slack          Duration       `toml:"slack"`
	Guidance       bool           `toml:"guidance"`
	Initial        solver.Initial `toml:"initial"`
	Workers        int            `toml:"workers"`
	Seed           uint64         `toml:"seed"`
}

// The values of Planning.Positioning.
const (
	positionAlways   = "always"
	positionIfNeeded = "needed"
)

// The values of Planning.ReplanRunning.
const (
	replanAsk  = "ask"
	replanAuto = "auto"
)

// MendsRunningShift reports whether the daemon replans the running shift unasked.
func (p Planning) MendsRunningShift() bool { return p.ReplanRunning == replanAuto }

// Import is the [import] table.
type Import struct {
	Encoding  string                `toml:"encoding"`
	DateOrder importers.DateOrder   `toml:"date_order"`
	Decimal   importers.DecimalMark `toml:"decimal"`
	Settle    Duration              `toml:"settle"`
	Columns   map[string]string     `toml:"columns"`
	Aliases   map[string]string     `toml:"aliases"`
	Outcomes  map[string]string     `toml:"outcomes"`
	Ignore    Strings               `toml:"ignore"`
	Keep      Strings               `toml:"keep"`
	// WholeList has patterns for the names of those files in the inbox that list all open work.
	WholeList Strings `toml:"whole_list"`
}

// IsWholeList reports whether a file of this name lists all open work.
func (i Import) IsWholeList(name string) bool {
	return slices.ContainsFunc(i.WholeList, func(pattern string) bool {
		matches, _ := filepath.Match(strings.ToLower(pattern), strings.ToLower(filepath.Base(name)))
		return matches
	})
}

// Sheets is the [sheets] table.
type Sheets struct {
	Paper        string   `toml:"paper"`
	Language     string   `toml:"language"`
	Font         string   `toml:"font"`
	Roster       string   `toml:"roster"`
	PrintCommand []string `toml:"print_command"`
	PrintTimeout Duration `toml:"print_timeout"`
}

// Board is the [board] table.
type Board struct {
	Listen      string  `toml:"listen"`
	Password    string  `toml:"password"`
	Hosts       Strings `toml:"hosts"`
	PublicURL   string  `toml:"public_url"`
	Certificate string  `toml:"tls_certificate"`
	Key         string  `toml:"tls_key"`
}

// Alerts is the [alerts] table.
type Alerts struct {
	Command []string `toml:"command"`
	Timeout Duration `toml:"timeout"`
}

// Storage is the [storage] table. Keeping for zero days keeps for ever.
type Storage struct {
	Dir            string `toml:"dir"`
	KeepDraftsDays int    `toml:"keep_drafts_days"`
	KeepFilesDays  int    `toml:"keep_sheets_days"`
	KeepBackups    int    `toml:"keep_backups"`
}

func defaults() Settings {
	return Settings{
		Network: Network{Depot: "DEPOT", Terminals: "terminals.csv", Roads: "roads.csv", SpeedKmh: importers.DefaultSpeedKmh},
		Shifts:  Shifts{Day: 8 * 60, Night: 20 * 60, Handover: handoverInField, MinRest: Duration(9 * time.Hour), Break: Break{Earliest: Duration(4 * time.Hour), Latest: Duration(7 * time.Hour)}},
		Planning: Planning{
			HorizonShifts: 8, TimeLimit: Duration(2 * time.Minute), Patience: Duration(10 * time.Second),
			ReplanOnChange: true, ReprintKm: 10, Notice: Duration(5 * time.Minute),
			CallOut: Duration(30 * time.Minute), ReplanRunning: replanAsk, PresumeDone: true,
			Positioning: positionAlways, Guidance: true, Initial: solver.RandomInsertion, Seed: 1,
		},
		Import:  Import{Settle: Duration(2 * time.Second)},
		Sheets:  Sheets{Paper: "A4", Language: "en", PrintTimeout: Duration(time.Minute)},
		Board:   Board{Listen: "127.0.0.1:8470"},
		Alerts:  Alerts{Timeout: Duration(30 * time.Second)},
		Storage: Storage{Dir: "data", KeepDraftsDays: 30, KeepFilesDays: 90, KeepBackups: 14},
	}
}
