package doctor_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/daemon/config"
	"drayd/daemon/datadir"
	"drayd/daemon/doctor"
	"drayd/daemon/internal/porttest"
)

func examine(t *testing.T, p *porttest.Port) []doctor.Finding {
	t.Helper()
	cfg, err := config.LoadLeniently(filepath.Join(p.Folder, "config.toml"), p.Dir)
	require.NoError(t, err)
	return doctor.Examine(t.Context(), cfg, p.Dir, p.Clock)
}

// assertFinds holds some checks against patterns of "verdict: text".
func assertFinds(t *testing.T, p *porttest.Port, want map[string]string) {
	t.Helper()
	found := map[string]string{}
	for _, finding := range examine(t, p) {
		found[finding.Check] = fmt.Sprintf("%s: %s", finding.Verdict, finding.Text)
	}
	for check, pattern := range want {
		assert.Regexp(t, "^"+pattern, found[check], check)
	}
}

// portInASCII needs no font.
func portInASCII(t *testing.T) *porttest.Port {
	p := porttest.MustOpen(t)
	p.WriteFile("terminals.csv", "code,load_min,unload_min\nD,20,20\nA,20,20\nB,20,20\nC,20,20\n")
	return p
}

func TestASoundInstallationPassesEveryCheck(t *testing.T) {
	p := portInASCII(t)
	unlock, err := p.Dir.Lock()
	require.NoError(t, err)
	defer unlock()
	var checks []string
	for _, finding := range examine(t, p) {
		checks = append(checks, finding.Check)
		assert.Equal(t, []string{finding.Check, finding.Text, string(finding.Verdict)}, []string{finding.Title().String(), finding.Message().String(), finding.Verdict.Message().String()})
	}
	assert.Equal(t, []string{"config", "network", "side files", "permissions", "inbox", "database", "disk space", "font", "commands", "schedule"}, checks)
	assertFinds(t, p, map[string]string{
		"config":      "ok: .*config.toml",
		"network":     "ok: 3 trucks, 4 terminals, a road between every two",
		"side files":  "ok: closures, trucks and roster have no bad row$",
		"permissions": "ok: .*data can be written",
		"inbox":       "ok: .*inbox can be written",
		"database":    "ok: passes the integrity check",
		"disk space":  `\w+: \d+ MB free; the database takes 0 MB`,
		"font":        "ok: every terminal",
		"commands":    "ok: no print or alert command is set",
		"schedule":    "ok: the next run is at 2026-03-02 19:00",
	})
}

func TestWhatIsDoubtfulIsWarnedOfWithItsRemedy(t *testing.T) {
	p := portInASCII(t)
	// 120 km/h is the most that passes.
	p.WriteFile("roads.csv", "from,to,km,minutes\nD,A,40,20\nD,B,20,40\nD,C,30,60\nA,B,10,20\nA,C,41,20\nB,C,10,20\n")
	require.NoError(t, errors.Join(os.Chmod(p.Dir.Sheets(), 0o750), os.Chmod(p.Dir.Backups(), 0o750)))
	require.NoError(t, os.WriteFile(filepath.Join(p.Folder, "alert"), nil, 0o755))
	p.Configure(`planning.cron = "0 7 * * *"`, `sheets.print_command = ["sh"]`, `alerts.command = ["./alert"]`)
	assertFinds(t, p, map[string]string{
		"network":     "warning: A to C is 41.0 km in 20 min; check its row in roads.csv",
		"permissions": "warning: dispatchers in the group cannot write .*sheets; run: chmod",
		"commands":    "ok: found sh and ./alert",
		"schedule":    "warning: no run is scheduled for the shift of 2026-03-02 20:00",
	})

	p.Configure(`planning.time_limit = "61m"`, `sheets.print_command = ["sh"]`)
	assertFinds(t, p, map[string]string{"schedule": "warning: the run for the shift of 2026-03-02 08:00 will be cut short", "commands": "ok: found sh$"})
	p.MustPlan()
	p.Configure(`planning.time_limit = "1h"`, `shifts.night = "19:00"`)
	assertFinds(t, p, map[string]string{"schedule": "warning: shifts whose sheets are out keep their times until 2026-03-02 20:00; .* but the daemon is not running"})
}

func TestWhatIsBrokenFailsItsOwnCheckAndStopsNoOther(t *testing.T) {
	p := portInASCII(t)
	p.MustImport("x,A,C,1,2026-03-02 09:00,2026-03-02 18:00")
	p.WriteFile("terminals.csv", "code,load_min,unload_min\nD,20,20\nA,20,20\n")
	p.WriteFile("roads.csv", "from,to,km,minutes\nD,A,10,20\n")
	p.WriteFile("closures.csv", "terminal,start,end\nA,soon,later\n")
	p.WriteFile("roster.csv", "truck,driver,shift\nT001,Relief,dusk\n")
	p.WriteFile("font.ttf", "not a font")
	require.NoError(t, errors.Join(os.RemoveAll(p.Dir.Inbox()), os.Symlink("nothing", p.Dir.Inbox())))
	p.Configure(`network.closures = "closures.csv"`, `sheets.roster = "roster.csv"`, `sheets.font = "font.ttf"`, `alerts.command = ["./missing"]`)
	assertFinds(t, p, map[string]string{
		"side files": "FAILED: .*closures.csv, line 2.*roster.csv, line 2",
		"inbox":      "FAILED: the inbox .* cannot be read",
		"database":   "FAILED: the network lacks C, which open tasks use: x",
		"font":       "FAILED: the font .*font.ttf",
		"commands":   `FAILED: \[alerts\] command: .*missing.*install it`,
	})

	require.NoError(t, p.Close())
	require.NoError(t, os.WriteFile(p.Dir.Database(), []byte(strings.Repeat("not a database ", 100)), 0))
	assertFinds(t, p, map[string]string{"database": "FAILED: .*drayd.db"})

	p.Dir = datadir.Dir(filepath.Join(p.Folder, "roads.csv", "data"))
	assertFinds(t, p, map[string]string{"permissions": "FAILED: .*create .* for this user", "disk space": "warning: cannot be told"})
}
