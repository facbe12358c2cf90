package changes

import (
	"errors"

	"drayd/daemon/internal/edits"
	"drayd/daemon/internal/txn"
	"drayd/importers"
	"drayd/internal/say"
)

// Import adds and amends tasks from files, in order. importers.Problems means that the files are at fault.
type Import struct {
	Files []importers.File
	Mode  edits.ImportMode
	Chosen
	// Show, if set, is given each file once it is read. When the change is over, that says what became of each row.
	Show func(*importers.TaskFile)
}

func (c Import) check(env txn.Env) (step, error) {
	c.ofRows = c.ofRows || c.Mode.ByHand
	files, err := c.read(env)
	return func(a *attempt) error {
		c.Mode.DryRun = a.DryRun
		err := a.imported(edits.Import(a.Txn, files, c.Mode))
		if err == nil && !c.ofRows {
			err = c.keep(a, files)
		}
		return c.forPage(env, &a.receipt, err)
	}, c.forPage(env, &Receipt{}, err)
}

// keep remembers how the files were read, if that is wanted, and lists them among the uploads.
func (c Import) keep(a *attempt, files []*importers.TaskFile) error {
	for i, file := range files {
		if err := c.remember(a, file.Name, file.Reading()); err != nil {
			return err
		}
		if a.DryRun {
			continue
		}
		var bad importers.BadRows
		if c.Mode.SaveBad == nil {
			bad = file.BadRows()
		}
		result := a.receipt.Files[i]
		if err := edits.NoteUpload(a.Txn, result.Summary(), result.Account, result.Warnings, bad); err != nil {
			return err
		}
	}
	return nil
}

func (c Import) readOne(env txn.Env, file importers.File, terminals *importers.Directory) (*importers.TaskFile, error) {
	reading, err := c.readingOf(env, file, importers.OfTasks)
	if err != nil {
		return nil, err
	}
	tasks, err := importers.ReadTasksOrChanges(file, env.Config.ImportOptions(env.Clock()).ReadAs(reading), terminals)
	if err == nil && c.Show != nil {
		c.Show(tasks)
	}
	return tasks, err
}

func (c Import) read(env txn.Env) (read []*importers.TaskFile, err error) {
	var refused importers.Problems
	terminals := env.Config.OrderDirectory()
	for _, file := range c.Files {
		tasks, err := c.readOne(env, file, terminals)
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

// readTasks reads files that only carry typed rows.
func readTasks(env txn.Env, files []importers.File) ([]*importers.TaskFile, error) {
	return Import{Files: files, Chosen: Chosen{ofRows: true}}.read(env)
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
