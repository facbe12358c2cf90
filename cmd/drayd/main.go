// Command drayd plans container trucks at a port.
package main

import (
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"drayd/daemon/config"
	"drayd/daemon/view"
	"drayd/importers"
	"drayd/internal/say"
)

// Exit codes.
const (
	exitFailed = 1
	exitUsage  = 2
)

func main() {
	// Go would exit with 2 after a panic, SIGABRT or lack of memory. That means a bad config here, which systemd does not restart.
	debug.SetTraceback("crash")
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// A second signal ends the process at once.
	context.AfterFunc(ctx, stop)
	os.Exit(run(ctx, os.Args[1:], os.Stdout, os.Stderr))
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	a := &app{stdout: stdout, stderr: stderr}
	root := a.rootCommand()
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	cmd, err := root.ExecuteContextC(ctx)
	if err == nil {
		return 0
	}
	// Cobra indents its suggestions with a tab, which is no character for a message.
	if !a.started && strings.Contains(err.Error(), "\n\t") {
		err = errors.New(strings.ReplaceAll(err.Error(), "\n\t", "\n  "))
	}
	if !errors.Is(err, errReported) {
		a.report(err)
	}
	_, misused := errors.AsType[usageError](err)
	if _, badConfig := errors.AsType[config.Error](err); badConfig {
		return exitUsage
	}
	if misused || !a.started {
		a.tellOf(say.Of("command.see_help", "command", cmd.CommandPath()))
		return exitUsage
	}
	return exitFailed
}

// usageError is a flag or argument that makes no sense.
type usageError struct{ error }

func (e usageError) Unwrap() error { return e.error }

func badUsage(m say.Message) error { return usageError{m} }

func badFlag(name string, err error) error {
	return badUsage(say.Words(say.Text("--"+name), say.From(err)))
}

// errReported ends a command whose output has said what is wrong.
var errReported = errors.New("reported")

func (a *app) report(err error) {
	problems, listed := errors.AsType[importers.Problems](err)
	if listed && len(problems) > 1 {
		a.tellOf(say.Lines(say.From(err), say.Labelled("drayd", say.Of("command.problems", "count", len(problems)))))
	} else {
		a.tellOf(say.Labelled("drayd", err))
	}
	if a.json {
		_ = view.WriteJSON(a.stdout, struct {
			Error    string             `json:"error"`
			Problems importers.Problems `json:"problems,omitempty"`
		}{err.Error(), problems})
	}
}

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:           "drayd",
		Short:         "Plan container trucks at a port",
		Long:          "drayd plans container trucks at a port: tasks in, a route sheet for every driver out.\nThe manual is in the docs folder of the source, or in /usr/share/doc/drayd/docs; begin with getting-started.md.",
		Example:       "  drayd demo\n  drayd init myport && cd myport && drayd import tasks.csv && drayd plan",
		Version:       buildVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	flags := root.PersistentFlags()
	flags.StringVar(&a.configPath, "config", "", "config `file` (default: $DRAYD_CONFIG, ./config.toml, or "+systemConfig+")")
	flags.StringVar(&a.dataPath, "data", "", "data `folder` (default: [storage] dir in the config)")
	flags.StringVar(&a.nowText, "now", "", "act as if it were this `time`, such as 2026-03-02T07:00")
	flags.BoolVar(&a.json, "json", false, "write the result as JSON")
	flags.StringVar((*string)(&a.language), "lang", cmp.Or(os.Getenv("DRAYD_LANG"), string(say.English)), "the `language` of what is said: "+say.Names(say.Languages()).String()+"; $DRAYD_LANG sets it too")

	for _, group := range []struct {
		title    string
		commands []*cobra.Command
	}{
		{"Getting started:", []*cobra.Command{a.demoCommand(), a.initCommand(), a.roadsCommand()}},
		{"Tasks:", []*cobra.Command{
			a.importCommand(), a.addCommand(), a.amendCommand(), a.placeCommand(), a.tasksCommand(), a.explainCommand(), a.cancelCommand(), a.pinCommand(), a.unpinCommand(),
			a.hireCommand(), a.hiredCommand(),
		}},
		{"What really happens:", []*cobra.Command{a.reportCommand(), a.truckCommand(), a.trucksCommand(), a.closeCommand(), a.reopenCommand(), a.calibrateCommand()}},
		{"Mistakes:", []*cobra.Command{a.logCommand(), a.undoCommand()}},
		{"Plans:", []*cobra.Command{
			a.planCommand(), a.sheetsCommand(), a.plansCommand(), a.showCommand(), a.diffCommand(), a.exportCommand(), a.statsCommand(), a.rollbackCommand(),
		}},
		{"What-ifs, with no database:", []*cobra.Command{a.solveCommand(), a.checkCommand(), a.replayCommand()}},
		{"The service:", []*cobra.Command{a.serveCommand(), a.statusCommand(), a.userCommand(), a.tokenCommand(), a.doctorCommand(), a.backupCommand(), a.restoreCommand(), a.resetCommand()}},
	} {
		root.AddGroup(&cobra.Group{ID: group.title, Title: group.title})
		for _, cmd := range group.commands {
			cmd.GroupID = group.title
			root.AddCommand(cmd)
		}
	}
	root.AddCommand(manCommand())
	a.completeValues(root)
	return root
}
