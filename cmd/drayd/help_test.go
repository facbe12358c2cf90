package main

import (
	"bytes"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func eachCommand(cmd *cobra.Command, visit func(*cobra.Command)) {
	if !cmd.Hidden {
		visit(cmd)
	}
	for _, child := range cmd.Commands() {
		eachCommand(child, visit)
	}
}

func TestEveryCommandsHelpHasAnExample(t *testing.T) {
	eachCommand((&app{}).rootCommand(), func(cmd *cobra.Command) { assert.Contains(t, cmd.Example, cmd.CommandPath()) })

	var out bytes.Buffer
	require.Zero(t, run(t.Context(), []string{"--version"}, &out, &out))
	assert.Regexp(t, `^drayd version \S+`, out.String())
}

// The help shows whatever a flag's text has in backquotes as the name of its value.
func TestEveryFlagsValueIsNamedByANoun(t *testing.T) {
	nouns := strings.Fields(`URL address answer code column=value contact date duration equipment factor feet file folder format heuristic hours id kind language
		lat,lon minutes name number place rank role state step terminal text time truck weight zone`)
	eachCommand((&app{}).rootCommand(), func(cmd *cobra.Command) {
		cmd.LocalFlags().VisitAll(func(flag *pflag.Flag) {
			value, usage := pflag.UnquoteUsage(flag)
			assert.NotContains(t, usage, "`", "%s --%s", cmd.Name(), flag.Name)
			if flag.Value.Type() == "bool" {
				assert.Empty(t, value, "%s --%s", cmd.Name(), flag.Name)
			} else {
				assert.Contains(t, nouns, value, "%s --%s", cmd.Name(), flag.Name)
			}
		})
	})
}

func TestTheManPageHasEveryCommandWithItsFlagsAndExamples(t *testing.T) {
	var out bytes.Buffer
	require.Zero(t, run(t.Context(), []string{"man"}, &out, t.Output()))
	page := strings.NewReplacer(`\-`, "-", `\(aq`, "'", `\(ga`, "`", `\&`, "").Replace(out.String())
	eachCommand((&app{}).rootCommand(), func(cmd *cobra.Command) {
		_, rest, found := strings.Cut(page, ".nf\n"+cmd.Example+"\n.fi")
		require.True(t, found, cmd.CommandPath())
		own, _, _ := strings.Cut(rest, "\n.SS")
		cmd.LocalFlags().VisitAll(func(flag *pflag.Flag) {
			value, usage := pflag.UnquoteUsage(flag)
			assert.Contains(t, own, "--"+flag.Name+` " `+value+"\"\n"+usage)
		})
	})
}

func TestAnUnknownCommandGetsTheLikelyOnes(t *testing.T) {
	for typed, meant := range map[string]string{"staus": "status", "delay": "truck", "done": "report"} {
		var out bytes.Buffer
		assert.Equal(t, exitUsage, run(t.Context(), []string{typed}, &out, &out))
		assert.Contains(t, out.String(), "\n  "+meant+"\n")
	}
}
