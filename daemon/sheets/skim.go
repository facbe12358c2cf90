package sheets

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"drayd/internal/say"
	"drayd/solver/model"
	"drayd/store"
)

// inAnyLanguage returns a pattern for a label, which ends before its values.
func inAnyLanguage(label say.Message) string {
	var words []string
	for _, language := range say.Languages() {
		words = append(words, regexp.QuoteMeta(strings.TrimSpace(label.In(language))))
	}
	return "(?:" + strings.Join(words, "|") + ")"
}

// Skim reads the version and the tasks back from sheets in text, for when the database that made them is lost.
func Skim(text string) (version store.VersionID, tasks []model.TaskID) {
	versionOnPaper := regexp.MustCompile(`· ` + inAnyLanguage(say.Of("label.plan_version", "version", "")) + ` (\d+)`)
	taskOnPaper := regexp.MustCompile(`(?m)^ +` + inAnyLanguage(say.Of("label.task")) + ` (.+?) ·`)
	if m := versionOnPaper.FindStringSubmatch(text); m != nil {
		number, _ := strconv.ParseInt(m[1], 10, 64)
		version = store.VersionID(number)
	}
	for _, m := range taskOnPaper.FindAllStringSubmatch(text, -1) {
		tasks = append(tasks, model.TaskID(m[1]))
	}
	slices.Sort(tasks)
	return version, slices.Compact(tasks)
}
