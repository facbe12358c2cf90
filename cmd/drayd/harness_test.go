package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

var buildFolder string

func TestMain(m *testing.M) {
	code := m.Run()
	_ = os.RemoveAll(buildFolder)
	os.Exit(code)
}

// binary builds the real program once, from the packages that were compiled for the tests. deploy/check runs it as it is shipped.
var binary = sync.OnceValues(func() (path string, err error) {
	buildFolder, err = sharedFolder()
	if err != nil {
		return "", err
	}
	path = filepath.Join(buildFolder, "drayd")
	if out, err := exec.Command("go", "build", "-ldflags", "-s", "-o", path, ".").CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w: %s", err, out)
	}
	return path, nil
})

// sharedFolder can be entered by other users, unlike a test's own.
func sharedFolder() (string, error) {
	folder, err := os.MkdirTemp("", "drayd-test-")
	if err != nil {
		return "", err
	}
	return folder, os.Chmod(folder, 0o755)
}

// site is a starter port in a folder of its own.
type site struct {
	t      *testing.T
	folder string
	// user, if set, is who runs the binary.
	user *syscall.Credential
}

const beforeMonday = "2026-03-02T07:00"

// newSite dates the sample tasks from now, or from the real time if that is empty. The settings end the config.
func newSite(t *testing.T, now string, planning ...string) *site {
	folder, err := sharedFolder()
	require.NoError(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(folder) })
	s := &site{t: t, folder: folder}
	zone := "Asia/Shanghai"
	if now == "" {
		// The real clock cannot be set, so the port goes where it is now mid-morning, far from any change of shift.
		zone = fmt.Sprintf("Etc/GMT%+d", (time.Now().UTC().Hour()+2)%24-12)
	}
	require.Zero(t, run(t.Context(), []string{"init", folder, "--timezone", zone, "--now", now}, &bytes.Buffer{}, t.Output()))
	config := strings.Replace(s.read("config.toml"), `time_limit = "2m"`, strings.Join(planning, "\n"), 1)
	s.write("config.toml", config+"[board]\nlisten = \"127.0.0.1:0\"\n[import]\nsettle = \"0s\"\n")
	return s
}

func (s *site) path(parts ...string) string {
	return filepath.Join(append([]string{s.folder}, parts...)...)
}

func (s *site) read(name string) string {
	content, err := os.ReadFile(s.path(name))
	require.NoError(s.t, err)
	return string(content)
}

func (s *site) write(name, content string) string {
	require.NoError(s.t, os.WriteFile(s.path(name), []byte(content), 0o644))
	return s.path(name)
}

type outcome struct {
	code           int
	stdout, stderr string
}

// run runs a command line in this process. A word that starts with @ is a file in the site.
func (s *site) run(line string) outcome {
	var stdout, stderr bytes.Buffer
	code := run(s.t.Context(), s.args(line), &stdout, &stderr)
	return outcome{code, stdout.String(), stderr.String()}
}

func (s *site) args(line string) []string {
	args := append(strings.Fields(line), "--config", "@config.toml")
	for i, arg := range args {
		if name, isFile := strings.CutPrefix(arg, "@"); isFile {
			args[i] = s.path(name)
		}
	}
	return args
}

func (s *site) must(line string) string {
	s.t.Helper()
	out := s.run(line)
	require.Zero(s.t, out.code, "%s: %s", line, out.stderr)
	return out.stdout
}

func decode[T any](s *site, line string) (value T) {
	s.t.Helper()
	require.NoError(s.t, json.Unmarshal([]byte(s.must(line+" --json")), &value))
	return value
}

// process is the real binary at work.
type process struct {
	*exec.Cmd
	stdout, stderr bytes.Buffer
}

// start runs the binary, under the wrapper if there is one.
func (s *site) start(line string, wrapper ...string) *process {
	path, err := binary()
	require.NoError(s.t, err)
	argv := append(append(wrapper, path), s.args(line)...)
	p := &process{Cmd: exec.CommandContext(s.t.Context(), argv[0], argv[1:]...)}
	p.Stdout, p.Stderr, p.SysProcAttr = &p.stdout, &p.stderr, &syscall.SysProcAttr{Credential: s.user}
	require.NoError(s.t, p.Start())
	return p
}

func (p *process) wait() outcome {
	_ = p.Wait()
	return outcome{p.ProcessState.ExitCode(), p.stdout.String(), p.stderr.String()}
}

func (p *process) stop() outcome {
	_ = p.Process.Signal(syscall.SIGTERM)
	return p.wait()
}

// eventually waits for another process; the limit only keeps a failure from hanging.
func (s *site) eventually(what string, holds func() bool) {
	s.t.Helper()
	for began := time.Now(); !holds(); time.Sleep(20 * time.Millisecond) {
		require.Less(s.t, time.Since(began), 2*time.Minute, what)
	}
}

func (s *site) glob(parts ...string) []string {
	paths, err := filepath.Glob(s.path(parts...))
	require.NoError(s.t, err)
	return paths
}

// batch returns a file of tasks whose ids start with the name, all due in the next days.
func batch(name string, rows int) string {
	text, now := "id,from,to,containers,available,deadline\n", time.Now()
	for i := range rows {
		text += fmt.Sprintf("%s-%d,NORTH,EAST,1,%s,%s\n", name, i, now.Format(time.RFC3339), now.Add(40*time.Hour).Format(time.RFC3339))
	}
	return text
}
