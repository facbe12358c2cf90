package changes

import (
	"errors"

	"drayd/daemon/internal/desk"
	"drayd/daemon/internal/edits"
	"drayd/importers"
	"drayd/internal/say"
)

// Import adds and amends tasks from files, in order. importers.Problems means that the files are at fault.
type Import struct {
	Files []importers.File
	Mode  edits.ImportMode
}

func (c Import) check(o desk.Office) (step, error) {
	files, err := readTasks(o, c.Files)
	return func(a *attempt) error {
		c.Mode.DryRun = a.DryRun
		return a.imported(edits.Import(a.Desk, files, c.Mode))
	}, err
}

func readTasks(o desk.Office, files []importers.File) (read []*importers.TaskFile, err error) {
	var refused importers.Problems
	options, terminals := o.Config.ImportOptions(o.Clock()), o.Config.Directory()
	for _, file := range files {
		tasks, err := importers.ReadTasksOrChanges(file, options, terminals)
		if problems, ok := errors.AsType[importers.Problems](err); ok {
			refused = append(refused, problems...)
			continue
		}
		if err != nil {
			return nil, err
		}
		read = append(read, tasks)
	}
	if len(refused) == 0 {
		return read, nil
	}
	for _, tasks := range read {
		refused = append(refused, tasks.Bad...)
	}
	return nil, refused
}

func (a *attempt) imported(files []edits.Imported, err error) error {
	a.receipt.Files = files
	added := say.Of("change.added")
	for _, file := range files {
		for _, id := range file.Added {
			a.receipt.Lines = append(a.receipt.Lines, edits.Line{Subject: string(id), Said: added})
		}
		for _, list := range [][]edits.Amendment{file.Amended, file.Cancelled} {
			for _, amendment := range list {
				a.receipt.Lines = append(a.receipt.Lines, edits.Line{Subject: string(amendment.Task), Said: amendment.Said})
			}
		}
	}
	return err
}
