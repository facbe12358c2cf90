package importers_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"drayd/solver/model"
)

// These tests have real programs write one order, with an id that is a formatted number and a count that is a formula.
// Debian 12's Apache POI lacks its schemas and cannot write .xlsx, so its habits are tested as XML, beside the reader.

// debianPython sees Debian's packages, which another on the path may not.
const debianPython = "/usr/bin/python3"

// needWriter skips the test if Debian's package of it is not installed, but fails in CI.
func needWriter(t *testing.T, debianPackage, path string) {
	t.Helper()
	if testing.Short() {
		t.Skip("a writer takes seconds to start")
	}
	_, err := os.Stat(path)
	if err != nil && os.Getenv("CI") == "" {
		t.Skipf("%s is not installed", debianPackage)
	}
	require.NoError(t, err)
	t.Parallel()
}

func runWriter(t *testing.T, program string, args ...string) {
	out, err := exec.CommandContext(t.Context(), program, args...).CombinedOutput()
	require.NoError(t, err, string(out))
}

func byXlsxWriter(t *testing.T, formulaResult string) string {
	path := filepath.Join(t.TempDir(), "orders.xlsx")
	runWriter(t, debianPython, "testdata/writers/orders.py", path, formulaResult)
	return path
}

func tasksAt(t *testing.T, path string) ([]model.Task, error) {
	content, err := os.ReadFile(path)
	require.NoError(t, err)
	tasks, _, err := read(string(content), options())
	return tasks, err
}

func assertTheOrder(t *testing.T, path string) {
	tasks, err := tasksAt(t, path)
	require.NoError(t, err, path)
	assert.Equal(t, []model.Task{{ID: "J00042", From: "EAST", To: "WEST", Containers: 3, Available: at(2, 9, 0), Deadline: at(2, 17, 0), Note: "gate 4"}}, tasks, path)
}

func TestWhatXlsxWriterWritesIsReadAsItIsShown(t *testing.T) {
	needWriter(t, "python3-xlsxwriter", "/usr/lib/python3/dist-packages/xlsxwriter")
	assertTheOrder(t, byXlsxWriter(t, "3"))
	_, err := tasksAt(t, byXlsxWriter(t, ""))
	assert.ErrorContains(t, err, "a formula with no saved value")
}

func TestWhatLibreOfficeSavesIsReadAsItIsShown(t *testing.T) {
	needWriter(t, "libreoffice-calc-nogui", "/usr/lib/libreoffice/program/libsclo.so")
	if _, err := os.Stat("/usr/lib/python3/dist-packages/xlsxwriter"); err != nil && os.Getenv("CI") == "" {
		t.Skip("python3-xlsxwriter is not installed")
	}
	original, folder := byXlsxWriter(t, "3"), t.TempDir()
	for _, kind := range []string{"xlsx", "html"} {
		runWriter(t, "soffice", "-env:UserInstallation=file://"+filepath.Join(folder, "profile"), "--headless", "--convert-to", kind, "--outdir", folder, original)
		assertTheOrder(t, filepath.Join(folder, "orders."+kind))
	}
}
