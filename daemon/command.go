package daemon

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"syscall"
	"time"

	"drayd/internal/say"
)

// placeholder, as a whole argument of a configured command, stands for the file or the message.
const placeholder = "{}"

// external is one call of a configured command. No shell sees any of it.
type external struct {
	argv    []string
	subject string
	env     []string
	dir     string
	timeout time.Duration
}

func (e external) run(ctx context.Context) error {
	argv := slices.Clone(e.argv)
	if i := slices.Index(argv, placeholder); i > 0 {
		argv[i] = e.subject
	} else {
		argv = append(argv, e.subject)
	}
	ctx, cancel := context.WithTimeout(ctx, e.timeout)
	defer cancel()
	cmd := exec.CommandContext(ctx, argv[0], argv[1:]...)
	output := &firstBytes{}
	cmd.Dir, cmd.Env, cmd.Stdin = e.dir, append(os.Environ(), e.env...), strings.NewReader(e.subject+"\n")
	cmd.Stdout, cmd.Stderr = output, output
	// The whole group goes at the time limit, or a child could keep it waiting.
	cmd.SysProcAttr, cmd.WaitDelay = &syscall.SysProcAttr{Setpgid: true}, time.Second
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	err := cmd.Run()
	switch {
	case cmd.ProcessState != nil && cmd.ProcessState.Success():
		return nil
	case ctx.Err() != nil:
		return say.Of("service.command_stopped", "program", argv[0], "limit", e.timeout)
	}
	return fmt.Errorf("%s: %w %s", argv[0], err, strings.Join(strings.Fields(strings.ToValidUTF8(string(*output), "")), " "))
}

// firstBytes keeps the start of what is written to it.
type firstBytes []byte

func (b *firstBytes) Write(p []byte) (int, error) {
	const kept = 300
	*b = append(*b, p[:min(len(p), kept-len(*b))]...)
	return len(p), nil
}
