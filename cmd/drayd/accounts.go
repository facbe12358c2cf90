package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"drayd/daemon/planner"
	"drayd/daemon/view"
	"drayd/internal/say"
)

func (a *app) userCommand() *cobra.Command {
	cmd := a.accountCommand(planner.User)
	cmd.Short = "Add, list and remove the people who may use the board"
	return cmd
}

func (a *app) tokenCommand() *cobra.Command {
	cmd := a.accountCommand(planner.Token)
	cmd.Short = "Add, list and remove tokens for programs that use the API"
	return cmd
}

func (a *app) accountCommand(kind planner.AccountKind) *cobra.Command {
	cmd := &cobra.Command{
		Use:     string(kind),
		Example: fmt.Sprintf("  drayd %s add NAME\n  drayd %[1]s add NAME --role viewer\n  drayd %[1]s list\n  drayd %[1]s remove NAME", kind),
		RunE:    func(*cobra.Command, []string) error { return say.Of("access.which_command") },
	}
	cmd.AddCommand(a.addAccountCommand(kind), &cobra.Command{
		Use: "list", Short: "List them", Example: fmt.Sprintf("  drayd %s list", kind), Args: cobra.NoArgs,
		RunE: a.withPlanner(func(_ context.Context, p *planner.Planner, _ []string) error {
			listed, err := p.Accounts(kind)
			if err != nil {
				return err
			}
			return result(a, view.List(listed), func(t *text) {
				t.table(append([][]string{t.headings("access.heading.name", "access.heading.role", "access.heading.added")}, view.Each(listed, func(account planner.Account) []string {
					return []string{account.Name, string(account.Role), account.Added.In(a.calendar().Zone).Format(time.DateOnly)}
				})...))
			})
		}),
	}, &cobra.Command{
		Use: "remove NAME", Short: "Remove one, at once", Example: fmt.Sprintf("  drayd %s remove NAME", kind), Args: cobra.ExactArgs(1),
		RunE: a.withPlanner(func(ctx context.Context, p *planner.Planner, args []string) error {
			if err := p.RemoveAccount(ctx, kind, args[0]); err != nil {
				return err
			}
			removed := say.Of("access.removed")
			return result(a, []planner.Change{{Subject: args[0], Detail: removed.String()}}, func(t *text) { t.say(say.Labelled(args[0], removed)) })
		}),
	})
	return cmd
}

func (a *app) addAccountCommand(kind planner.AccountKind) *cobra.Command {
	var (
		role      string
		fromInput bool
	)
	secretName := map[planner.AccountKind]string{planner.User: "password", planner.Token: "token"}[kind]
	cmd := &cobra.Command{
		Use: "add NAME", Short: "Add one, and show its " + secretName + " once", Example: fmt.Sprintf("  drayd %s add NAME", kind), Args: cobra.ExactArgs(1),
		RunE: a.withPlanner(func(ctx context.Context, p *planner.Planner, args []string) error {
			password := ""
			if fromInput {
				line, _ := bufio.NewReader(io.LimitReader(os.Stdin, 1024)).ReadString('\n')
				password = strings.TrimRight(line, "\r\n")
				if password == "" {
					return badUsage(say.Of("access.no_password"))
				}
			}
			secret, err := p.AddAccount(ctx, kind, args[0], planner.Role(role), password)
			if err != nil {
				return err
			}
			answer := map[string]string{"name": args[0], "role": role}
			if !fromInput {
				answer[secretName] = secret
			}
			return result(a, answer, func(t *text) {
				t.say(say.Of("access.added", "kind", kind, "name", args[0], "role", role))
				if !fromInput {
					t.say(say.Of("access.shown_once."+say.Key(kind), "secret", secret))
				}
				t.say(say.Of("access.how_to_use." + say.Key(kind)))
			})
		}),
	}
	cmd.Flags().StringVar(&role, "role", string(planner.Dispatcher), "its `role`: viewer or dispatcher")
	if kind == planner.User {
		cmd.Flags().BoolVar(&fromInput, "password-stdin", false, "read the password from standard input, rather than make one up")
	}
	return cmd
}
