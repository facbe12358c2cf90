// Mutate plants random faults, one at a time, and counts those that the package's own tests catch.
// It changes no file: each fault is an overlay for go test.
//
//	go run ./bench/mutate -seed 1 -each 10 internal/trip daemon/internal/changes,daemon/internal/edits
//
// An argument is a package's folder, or several with commas, among which the faults are drawn.
package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

const leastLimit = 20 * time.Second

func main() {
	seed := flag.Uint64("seed", 1, "seed for the draws")
	each := flag.Int("each", 10, "faults for each argument")
	flag.Parse()
	for _, group := range flag.Args() {
		if err := measure(group, *seed, *each); err != nil {
			log.Fatal(err)
		}
	}
}

func measure(group string, seed uint64, wanted int) error {
	var faults [kinds][]fault
	// A fault may loop for ever. The limit follows what the tests take without one, so that a slow machine catches no more.
	limit := leastLimit
	for folder := range strings.SplitSeq(group, ",") {
		// Tests that fail as they are would seem to catch everything.
		began := time.Now()
		if out, err := goTest(folder, 0, "-count=1"); err != nil {
			return fmt.Errorf("%s fails with no fault: %w\n%s", folder, err, out)
		}
		limit = max(limit, 3*time.Since(began))
		found, err := faultsIn(folder)
		if err != nil {
			return err
		}
		for _, f := range found {
			faults[f.kind] = append(faults[f.kind], f)
		}
	}
	rng, planted, caught := rand.New(rand.NewPCG(seed, 0)), 0, 0
	for planted < wanted {
		k := kind(planted) % kinds
		if len(faults[k]) == 0 {
			return fmt.Errorf("%s has too few places for %d faults", group, wanted)
		}
		i := rng.IntN(len(faults[k]))
		f := faults[k][i]
		faults[k] = slices.Delete(faults[k], i, i+1)
		result, err := try(f, limit)
		if err != nil {
			return err
		}
		if result == unbuilt {
			continue
		}
		planted++
		if result == failed {
			caught++
		}
		fmt.Printf("%-8s %s\n", result, f)
	}
	fmt.Printf("%s: %d of %d caught\n", group, caught, planted)
	return nil
}

type outcome string

const (
	unbuilt outcome = "unbuilt"
	failed  outcome = "caught"
	passed  outcome = "survived"
)

func try(f fault, limit time.Duration) (outcome, error) {
	scratch, err := os.MkdirTemp("", "mutate")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(scratch)
	mutant, overlay := filepath.Join(scratch, "mutant.go"), filepath.Join(scratch, "overlay.json")
	replace, err := json.Marshal(map[string]map[string]string{"Replace": {f.at.Filename: mutant}})
	if err := errors.Join(err, os.WriteFile(mutant, f.planted(), 0o600), os.WriteFile(overlay, replace, 0o600)); err != nil {
		return "", err
	}
	folder := filepath.Dir(f.at.Filename)
	if exec.Command("go", "build", "-overlay", overlay, "./"+folder).Run() != nil {
		return unbuilt, nil
	}
	out, err := goTest(folder, limit, "-overlay", overlay)
	switch {
	case err == nil:
		return passed, nil
	case bytes.Contains(out, []byte("[build failed]")), bytes.Contains(out, []byte("[setup failed]")):
		return unbuilt, nil
	}
	return failed, nil
}

func goTest(folder string, limit time.Duration, flags ...string) ([]byte, error) {
	// A fault that loops may take memory as it goes.
	const limited = `ulimit -v 8000000 && exec go test -vet=off -failfast "$@"`
	return exec.Command("sh", slices.Concat([]string{"-c", limited, "sh", "-timeout", limit.String()}, flags, []string{"./" + folder})...).CombinedOutput()
}
