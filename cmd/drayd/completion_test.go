package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheShellIsOfferedTheValuesThatFit(t *testing.T) {
	dir := t.TempDir()
	config := filepath.Join(dir, "config.toml")
	require.NoError(t, os.WriteFile(config, []byte("timezone = \"UTC\"\nfleet.file = \"trucks.csv\""), 0o644))
	require.NoError(t, os.WriteFile(filepath.Join(dir, "trucks.csv"), []byte("truck\nHH-1\n浙B2\n$(reboot)\n"), 0o644))
	require.NoError(t, os.WriteFile(filepath.Join(dir, "terminals.csv"), []byte("code,load_min,unload_min\nDEPOT,0,0\nEAST,9,9\n"), 0o644))
	require.NoError(t, os.WriteFile(filepath.Join(dir, "roads.csv"), []byte("from,to,km,minutes\nDEPOT,EAST,5,10\n"), 0o644))
	offered := func(config, line string) string {
		var out bytes.Buffer
		require.Zero(t, run(t.Context(), append(strings.Fields("__complete --config "+config+" "+line), ""), &out, t.Output()))
		return strings.Join(strings.Fields(out.String()), " ")
	}
	// The number tells the shell whether to offer files too: 4 is no.
	for line, want := range map[string]string{
		"truck delay":      "HH-1 浙B2 :4",
		"truck delay HH-1": ":4",
		"pin J1 --truck":   "HH-1 浙B2 :4",
		"close":            "DEPOT EAST :4",
		"amend J1 --via":   "DEPOT EAST :4",
		"report":           "arrived loaded left done failed undo :0",
		"report done":      ":4",
		"report --for":     "load stop unload :4",
		"tasks --lang":     "en zh :4",
		"tasks --state":    "pending planned deferred unserved unconfirmed hired done cancelled :4",
		"import":           ":0",
	} {
		assert.ElementsMatch(t, strings.Fields(want), strings.Fields(offered(config, line)), line)
	}
	assert.Equal(t, ":4", offered(filepath.Join(dir, "missing.toml"), "truck delay"))
	assert.NoDirExists(t, filepath.Join(dir, "data"))
}
