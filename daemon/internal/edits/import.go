package edits

import (
	"cmp"
	"time"

	"drayd/daemon/internal/txn"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/solver/model"
)

// ImportMode varies an import. The zero value takes all rows or none.
type ImportMode struct {
	// SkipBad takes the good rows, after SaveBad has been given each file that has bad ones.
	SkipBad bool
	SaveBad func(*importers.TaskFile) error
	DryRun  bool
	// Token, if set, makes sure that the same delivery is applied only once.
	Token string
	// Written, if set, is when the file was. It then changes no task that a file written later has named.
	Written time.Time
	// Unattended says that nobody sees the answer, so warnings are kept for status to show.
	Unattended bool
	// WholeList cancels the open tasks that the files do not have. Confirmed does so however many they are.
	WholeList, Confirmed bool
	// ByHand says that the rows were typed, so that no whole list is expected to have them.
	ByHand bool
}

// Imported says what one file did.
type Imported struct {
	File      string
	Added     []model.TaskID
	Amended   []Amendment
	Unchanged int
	// Containers counts those of the added tasks.
	Containers int
	Skipped    importers.Problems
	Warnings   importers.Problems
	Cancelled  []Amendment
	Account    importers.Account
	// NewLayout says that no file with such columns has been imported before.
	NewLayout bool
	// EditsKept counts the tasks in which an edit by hand stands against the file.
	EditsKept int

	// lines has the line of each task that the file names.
	lines map[model.TaskID]int
}

// Amendment is a task that a file changes.
type Amendment struct {
	Task model.TaskID
	Said say.Message
}

// ErrAlreadyApplied says that a delivery with this token was applied before.
var ErrAlreadyApplied error = say.Of("import.applied_before")

// Import adds and amends tasks from files, in order. importers.Problems means that the files are at fault.
func Import(tx *txn.Txn, files []*importers.TaskFile, mode ImportMode) (results []Imported, err error) {
	if err := claim(tx, mode.Token); err != nil {
		return nil, err
	}
	var bad importers.Problems
	for _, file := range files {
		result, err := merge(tx, file, mode, false)
		if err == nil && !mode.ByHand && len(result.Account.Columns) > 0 {
			result.NewLayout, err = tx.NoteLayout(result.Account.Layout())
		}
		if err == nil && mode.Unattended {
			err = keepWarnings(tx, result)
		}
		if err != nil {
			return nil, err
		}
		results, bad = append(results, result), append(bad, file.Bad...)
	}
	if len(bad) > 0 && !mode.SkipBad {
		return nil, bad
	}
	if mode.WholeList && len(files) > 0 {
		if err := withdrawUnlisted(tx, files, results, mode); err != nil {
			return nil, err
		}
	}
	for _, file := range files {
		if len(file.Bad) > 0 && mode.SaveBad != nil && !mode.DryRun {
			if err := mode.SaveBad(file); err != nil {
				return nil, err
			}
		}
	}
	return results, nil
}

// Amend is Import for typed rows, each of which has the very id of a task or an order. None is ever new work.
func Amend(tx *txn.Txn, file *importers.TaskFile) ([]Imported, error) {
	result, err := merge(tx, file, ImportMode{ByHand: true}, true)
	return []Imported{result}, cmp.Or(err, file.Bad.Err())
}

func claim(tx *txn.Txn, token string) error {
	if token == "" {
		return nil
	}
	fresh, err := tx.Receipt(token)
	if err == nil && !fresh {
		return ErrAlreadyApplied
	}
	return err
}

// Summary words the result in one line.
func (i Imported) Summary() say.Message {
	text := say.Of("import.summary", "tasks", say.Count(len(i.Added), say.TaskCount), "containers", say.Count(i.Containers, say.ContainerCount), "amended", len(i.Amended), "unchanged", i.Unchanged)
	if len(i.Cancelled) > 0 {
		text = say.List(text, say.Of("import.cancelled", "count", len(i.Cancelled)))
	}
	if i.EditsKept > 0 {
		text = say.List(text, say.Of("import.edits_kept", "count", i.EditsKept))
	}
	lines := map[int]bool{}
	for _, problem := range i.Skipped {
		lines[problem.Line] = true
	}
	if len(lines) > 0 {
		text = say.List(text, say.Of("import.rows_skipped", "count", len(lines)))
	}
	return text
}
