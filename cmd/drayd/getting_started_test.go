package main

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/require"
)

var installed = flag.String("installed", "", "follow the guide with this drayd, and not one built for the tests")

// A block of the guide is a file if it has a name, or commands with their output, in which … stands for anything.
var guideBlock = regexp.MustCompile("(?ms)^```(\\w+) ?(\\S*)\n(.*?)^```$")

func TestGettingStartedWorksAsWritten(t *testing.T) {
	t.Parallel()
	guide, err := os.ReadFile("../../docs/getting-started.md")
	require.NoError(t, err)
	r := reader{site: &site{t: t, folder: t.TempDir()}, program: *installed}
	if r.program == "" {
		r.program, err = binary()
		require.NoError(t, err)
	}
	for _, block := range guideBlock.FindAllStringSubmatch(string(guide), -1) {
		switch language, name, text := block[1], block[2], block[3]; {
		case name != "":
			r.write(name, text)
		case language == "console":
			for _, step := range strings.Split("\n"+text, "\n$ ")[1:] {
				line, shown, _ := strings.Cut(step, "\n")
				require.Regexp(t, patternOf(shown), r.enter(strings.Fields(line)), line)
			}
		}
	}
	require.Len(t, r.glob("data", "backups", "before-reset-*"), 2, "the guide was not followed to its end")
}

func patternOf(shown string) string {
	return `(?s)^` + strings.ReplaceAll(regexp.QuoteMeta(strings.TrimSpace(shown)), "…", ".*") + `\n?$`
}

// reader types what the guide says.
type reader struct {
	*site
	program string
}

func (r *reader) enter(words []string) (output string) {
	switch {
	case words[0] == "mkdir":
		require.NoError(r.t, os.Mkdir(r.path(words[1]), 0o755))
	case words[0] == "cd":
		r.folder = r.path(words[1])
	case words[1] == "serve":
		return r.serve()
	default:
		require.Equal(r.t, "drayd", words[0])
		out, err := r.command(words[1:]...).CombinedOutput()
		require.NoError(r.t, err, "%s", out)
		return string(out)
	}
	return ""
}

func (r *reader) command(args ...string) *exec.Cmd {
	cmd := exec.CommandContext(r.t.Context(), r.program, args...)
	cmd.Dir, cmd.Env = r.folder, []string{"PATH=" + filepath.Dir(r.program)}
	return cmd
}

// serve takes any free port, since the usual one may be in use.
func (r *reader) serve() (log string) {
	cmd := r.command("serve", "--config", r.write("serve.toml", r.read("config.toml")+"[board]\nlisten = \"127.0.0.1:0\"\n"))
	file, err := os.Create(r.path("serve.log"))
	require.NoError(r.t, err)
	defer file.Close()
	cmd.Stderr = file
	require.NoError(r.t, cmd.Start())
	r.eventually("the board is served", func() bool {
		log = r.read("serve.log")
		return strings.Contains(log, "msg=board url=") && strings.Contains(log, "msg=serving")
	})
	require.NoError(r.t, cmd.Process.Signal(syscall.SIGINT))
	require.NoError(r.t, cmd.Wait())
	return log
}
