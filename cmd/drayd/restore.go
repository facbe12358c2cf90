package main

import (
	"context"
	"os"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/internal/say"
)

func (a *app) restoreCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "restore FILE",
		Short: "Put a backup in the database's place",
		Long: "Check a backup and put it in the database's place. The daemon must be stopped, and no command at work.\n" +
			"The database that was there is kept under backups/, and the answer says what has happened since the backup.",
		Example: "  drayd restore /var/lib/drayd/backups/daily-2026-03-02_000012.db",
		Args:    cobra.ExactArgs(1),
		RunE: a.withConfig(func(ctx context.Context, args []string) error {
			language := a.language
			if a.json {
				// The note is part of the answer.
				language = say.English
			}
			kept, err := planner.RestoreIn(ctx, a.dataDir(), args[0], a.clock().In(a.calendar().Zone), language)
			if err != nil {
				return err
			}
			// There is no note if nothing is known to have happened since.
			note, _ := os.ReadFile(a.dataDir().RestoreNote())
			return result(a, map[string]string{"restored": args[0], "previous": kept, "since": string(note)}, func(t *text) {
				t.say(say.Of("backup.restored", "file", args[0], "kept", kept))
				if len(note) > 0 {
					t.line("\n%s%s", note, t.language.Say("backup.deal_with_note", "file", a.dataDir().RestoreNote()))
				}
			})
		}),
	}
}
