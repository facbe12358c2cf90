package main

import (
	"bufio"
	"fmt"
	"net"
	"net/http"
	"os"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"

	"drayd/daemon/view"
)

func (s *site) serve(wrapper ...string) *process {
	daemon := s.start("serve", wrapper...)
	s.eventually("the daemon starts", func() bool { return decode[view.Status](s, "status").DaemonRunning })
	return daemon
}

func TestTheDaemonTurnsADroppedFileIntoAVersionAndSheets(t *testing.T) {
	s := newSite(t, "", `time_limit = "200ms"`, `cron = ["@every 1s"]`)
	s.write("config.toml", s.read("config.toml")+"[alerts]\ncommand = [\"sh\", \"-c\", \"echo $DRAYD_EVENT >> alerts\"]\n")
	s.write("alerts", "")
	daemon := s.serve()
	s.write("data/inbox/tasks.csv", s.read("tasks.csv"))
	s.write("data/inbox/bad.csv", "nonsense\n")
	s.eventually("sheets are written", func() bool {
		paths := s.glob("data", "sheets", "*", "sheets.txt")
		return len(paths) > 0 && strings.Contains(s.read(strings.TrimPrefix(paths[len(paths)-1], s.folder)), "LOADED")
	})
	assert.Positive(t, decode[view.Version](s, "show").Moved)
	assert.FileExists(t, s.path("data/inbox/done/tasks.csv"))
	s.eventually("the alert goes out", func() bool { return strings.Contains(s.read("alerts"), "rejected_file") })

	second := s.start("serve").wait()
	assert.Equal(t, exitFailed, second.code)
	assert.Contains(t, second.stderr, "already running")

	s.write("config.toml", strings.Replace(s.read("config.toml"), "horizon_shifts = 8", "horizon_shifts = 8\nseed = 77", 1))
	require.NoError(t, daemon.Process.Signal(syscall.SIGHUP))
	s.eventually("the new config is used", func() bool { return strings.Contains(s.must("show --json"), `"seed": 77`) })

	out := daemon.stop()
	assert.Zero(t, out.code, out.stderr)
	assert.Contains(t, out.stderr, "msg=stopped")
}

func TestCommandsWorkBesideASolveAndSIGTERMKeepsItsBestPlan(t *testing.T) {
	// Plain VNTS never stops early on so many containers, so only the signal ends this run.
	s := newSite(t, "", `time_limit = "1h"`, "guidance = false")
	s.must("import " + s.write("many.csv", strings.ReplaceAll(batch("many", 60), ",EAST,1,", ",EAST,20,")))
	daemon := s.start("serve", "sh", "-c", `exec "$@" 2>"$0"`, s.write("log", ""))
	s.eventually("the run begins", func() bool { return strings.Contains(s.read("log"), "msg=planning") })
	var commands []*process
	for i, line := range []string{"import", "import", "import", "status", "tasks", "backup", "cancel many-1", "plan --iterations 2"} {
		if line == "import" {
			line += " " + s.write(fmt.Sprint(i, ".csv"), batch(fmt.Sprint("b", i), 50))
		}
		commands = append(commands, s.start(line))
	}
	for _, command := range commands {
		out := command.wait()
		assert.Zero(t, out.code, "%v: %s", command.Args, out.stderr)
	}
	assert.Zero(t, daemon.stop().code)
	assert.NotContains(t, s.read("log"), "ERROR")
	for _, task := range decode[[]view.Task](s, "tasks") {
		assert.NotEqual(t, "pending", string(task.State), "the last plan agrees with the database")
	}
}

// openTerminal returns the two ends of a new pseudo-terminal.
func openTerminal(t *testing.T) (screen, device *os.File) {
	screen, err := os.OpenFile("/dev/ptmx", os.O_RDWR|syscall.O_NOCTTY, 0)
	require.NoError(t, err)
	t.Cleanup(func() { _ = screen.Close() })
	require.NoError(t, unix.IoctlSetPointerInt(int(screen.Fd()), unix.TIOCSPTLCK, 0))
	number, err := unix.IoctlGetInt(int(screen.Fd()), unix.TIOCGPTN)
	require.NoError(t, err)
	device, err = os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|syscall.O_NOCTTY, 0)
	require.NoError(t, err)
	t.Cleanup(func() { _ = device.Close() })
	return screen, device
}

// serveUntilReady runs the daemon with its log in a file, and its standard output where it is told.
func (s *site) serveUntilReady(output string) *process {
	daemon := s.start("serve", "sh", "-c", `out=$1; shift; exec "$@" >"$out" 2>"$0"`, s.write("log", ""), output)
	s.eventually("the daemon serves", func() bool { return strings.Contains(s.read("log"), "msg=serving") })
	return daemon
}

func TestOnlyATerminalIsShownTheLinkThatMakesTheFirstUser(t *testing.T) {
	s := newSite(t, "")
	assert.Zero(t, s.serveUntilReady(s.path("output")).stop().code)
	assert.NotContains(t, s.read("output")+s.read("log"), "invitation")

	screen, device := openTerminal(t)
	// shown is all that has been written to the terminal since it was last read.
	shown := func() string {
		_, err := device.WriteString("$")
		require.NoError(t, err)
		text, err := bufio.NewReader(screen).ReadString('$')
		require.NoError(t, err)
		return text
	}
	daemon := s.serveUntilReady(device.Name())
	link := regexp.MustCompile(`http://127\.0\.0\.1:\d+/welcome\S+`).FindString(shown())
	require.NotEmpty(t, link)
	address, query, _ := strings.Cut(link, "?")
	answer, err := http.Post(address, "application/x-www-form-urlencoded", strings.NewReader(query+"&name=desk&password=long+enough&again=long+enough"))
	require.NoError(t, err)
	require.NoError(t, answer.Body.Close())
	assert.Contains(t, s.must("user list"), "desk")
	assert.Zero(t, daemon.stop().code)
	assert.NotContains(t, s.read("log")+s.must("log"), strings.TrimPrefix(query, "invitation="))

	assert.Zero(t, s.serveUntilReady(device.Name()).stop().code)
	assert.NotContains(t, shown(), "welcome")
}

func TestTheDemoServesWhereItIsTold(t *testing.T) {
	s := newSite(t, "")
	squatter, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	defer squatter.Close()
	for flags, want := range map[string]string{
		"--listen 127.0.0.1:0": "goes with --serve", "--serve --listen 8480": "such as", "--serve --listen " + squatter.Addr().String(): "another address with --listen",
	} {
		assert.Contains(t, s.run("demo --data @demo "+flags).stderr, want)
		assert.NoDirExists(t, s.path("demo"))
	}

	demo := s.start("demo --serve --listen 127.0.0.1:0 --iterations 2 --data @demo", "sh", "-c", `exec "$@" 2>"$0"`, s.write("log", ""))
	s.eventually("the demo serves", func() bool { return strings.Contains(s.read("log"), "msg=serving") })
	link := regexp.MustCompile(`http://127\.0\.0\.1:\d+/d/\S+`).FindString(s.read("log"))
	require.NotContains(t, link, ":8470/")
	answer, err := http.Get(link)
	require.NoError(t, err)
	require.NoError(t, answer.Body.Close())
	assert.Equal(t, http.StatusOK, answer.StatusCode)
	assert.Zero(t, demo.stop().code)
}

func TestInitSaysHowToStartTheBoard(t *testing.T) {
	assert.Contains(t, newSite(t, beforeMonday).must("init @another"), "\n  drayd serve\n")
}

const (
	serviceUser    = 61001
	dispatcherUser = 61002
)

// asServiceUser makes file permissions count, which they do not for root.
func (s *site) asServiceUser() {
	if os.Geteuid() == 0 {
		require.NoError(s.t, os.Chown(s.folder, serviceUser, serviceUser))
		s.user = &syscall.Credential{Uid: serviceUser, Gid: serviceUser}
	}
}

func TestRootAndDispatchersDoNotLockTheDaemonOut(t *testing.T) {
	if os.Geteuid() != 0 {
		t.Skip("needs root, to act as other users")
	}
	s := newSite(t, "")
	s.asServiceUser()
	service, dispatcher := s.user, &syscall.Credential{Uid: dispatcherUser, Gid: dispatcherUser, Groups: []uint32{serviceUser}}
	for i, user := range []*syscall.Credential{nil, dispatcher, service, dispatcher} {
		s.user = user
		for _, line := range []string{"import " + s.write(fmt.Sprint(i, ".csv"), batch(fmt.Sprint(i), 3)), "plan --iterations 1", "backup", "doctor"} {
			out := s.start(line, "sh", "-c", `umask 077; exec "$@"`, "sh").wait()
			require.Zero(t, out.code, "%s as %v: %s%s", line, user, out.stdout, out.stderr)
		}
	}
}
