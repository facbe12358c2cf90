package main

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// manCommand is for whoever packages drayd. Cobra's own pages would show every flag as --name="", without the name of its value.
func manCommand() *cobra.Command {
	return &cobra.Command{
		Use:    "man",
		Short:  "Write the man page",
		Hidden: true,
		Args:   cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			var page manPage
			page.program(cmd.Root())
			_, err := io.WriteString(cmd.OutOrStdout(), page.String())
			return err
		},
	}
}

type manPage struct{ strings.Builder }

var roffEscapes = strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, "`", `\(ga`, "\n", "\n\\&")

// add follows some requests with text, no line of which can be taken for one.
func (p *manPage) add(requests, text string) {
	fmt.Fprintf(p, "%s\n\\&%s\n", requests, roffEscapes.Replace(text))
}

func (p *manPage) program(root *cobra.Command) {
	fmt.Fprintf(p, ".TH DRAYD 1 %s %q\n.nh\n.ad l\n.SH NAME\ndrayd \\- %s\n", time.Now().Format(time.DateOnly), "drayd "+root.Version, root.Short)
	p.add(".SH SYNOPSIS", "drayd COMMAND [flags]")
	p.add(".SH DESCRIPTION", root.Long)
	p.example(root)
	p.add(".SH OPTIONS", "Every command takes these.")
	root.PersistentFlags().VisitAll(p.flag)
	for _, group := range root.Groups() {
		fmt.Fprintf(p, ".SH %q\n", strings.ToUpper(strings.TrimSuffix(group.Title, ":")))
		for _, cmd := range root.Commands() {
			if cmd.GroupID == group.ID {
				p.command(cmd)
			}
		}
	}
	p.add(`.SH "EXIT STATUS"`, fmt.Sprintf("0 if done, even with containers unserved; %d if failed or refused; %d for bad usage or a bad config.", exitFailed, exitUsage))
}

func (p *manPage) command(cmd *cobra.Command) {
	p.add(".SS", cmd.Parent().CommandPath()+" "+cmd.Use)
	p.add(".PP", cmp.Or(cmd.Long, cmd.Short+"."))
	p.example(cmd)
	cmd.LocalNonPersistentFlags().VisitAll(p.flag)
	for _, child := range cmd.Commands() {
		p.command(child)
	}
}

func (p *manPage) example(cmd *cobra.Command) {
	p.add(".PP\n.nf", cmd.Example)
	p.WriteString(".fi\n")
}

func (p *manPage) flag(flag *pflag.Flag) {
	value, usage := pflag.UnquoteUsage(flag)
	switch flag.DefValue {
	case "", "0", "0s", "false", "[]":
	default:
		usage += " (default " + flag.DefValue + ")"
	}
	p.add(fmt.Sprintf(".TP\n.BI %s \" %s\"", roffEscapes.Replace("--"+flag.Name), value), usage)
}
