package changes

import (
	"cmp"
	"slices"
	"time"

	"drayd/daemon/internal/edits"
	"drayd/daemon/internal/txn"
	"drayd/importers"
	"drayd/internal/say"
	"drayd/store"
)

// Report is a dispatcher's, of how far some moves have come. It corrects what was said before of the same step.
type Report struct {
	Subjects   []string       `json:"-"`
	Outcome    store.FactKind `json:"outcome" enum:"arrived,loaded,left,done,failed" doc:"left: the work at the stop on the way is over"`
	When       string         `json:"when,omitempty" doc:"A time of day alone is the latest such"`
	Truck      string         `json:"truck,omitempty" doc:"Whose move it was"`
	At         string         `json:"at,omitempty" doc:"The terminal at which the truck has arrived, or has left the container"`
	For        store.Purpose  `json:"for,omitempty" enum:"load,stop,unload" doc:"What the truck has arrived for, where the terminal does not tell"`
	Number     string         `json:"number,omitempty" doc:"That of the container which was really taken"`
	Containers *int           `json:"containers,omitempty" minimum:"1" doc:"How many of the task's moves; 1, if it is left out"`
	Outside    bool           `json:"outside,omitempty" doc:"It was moved, but by no leg of a plan"`
}

func (c Report) check(env txn.Env) (step, error) {
	f := fieldsOf(env)
	report := importers.Report{Truck: c.Truck, At: c.At, For: string(c.For), Number: c.Number, Containers: f.containers(c.Containers), When: f.pastTime("when", c.When)}
	switch c.Outcome {
	case store.FactArrived, store.FactLoaded, store.FactLeft:
		report.Event = importers.Event(c.Outcome)
	case store.FactDone, store.FactFailed:
		report.Failed = c.Outcome == store.FactFailed
	default:
		f.refuse("outcome", say.Of("change.bad_outcome"))
	}
	if c.For != "" && (c.Outcome != store.FactArrived || !slices.Contains(store.Purposes(), c.For)) {
		f.refuse("for", say.Of("change.bad_purpose"))
	}
	if c.Outside && c.Outcome != store.FactDone {
		f.refuse("outside", say.Of("change.only_with_done"))
	}
	return f.then(func(a *attempt) error {
		reports := make([]importers.Report, len(c.Subjects))
		for i, subject := range c.Subjects {
			reports[i], reports[i].Subject = report, subject
			if c.Truck == "" {
				if err := a.heed(subject); err != nil {
					return err
				}
			}
		}
		a.saysDoubts = true
		return a.did(edits.Report(a.Txn, reports, c.Outside))
	})
}

func (f *fields) containers(n *int) int {
	count := *cmp.Or(n, new(1))
	if count < 1 || count > importers.MaxContainers {
		f.refuse("containers", say.Of("change.bad_count", "most", importers.MaxContainers))
	}
	return count
}

// Settle reports every unconfirmed move done, or failed.
type Settle struct {
	Failed   bool   `json:"failed,omitempty"`
	Truck    string `json:"truck,omitempty" doc:"Only this truck's"`
	Shift    string `json:"shift,omitempty" doc:"Only those of the shift that has this time"`
	Presumed bool   `json:"presumed,omitempty" doc:"With shift: also those that are only presumed done"`
}

func (c Settle) check(env txn.Env) (step, error) {
	f := fieldsOf(env)
	if c.Presumed && c.Shift == "" {
		f.refuse("presumed", say.Of("change.needs_shift"))
	}
	shift := f.pastTime("shift", c.Shift)
	return f.then(func(a *attempt) error { return a.did(edits.Settle(a.Txn, c.Failed, c.Presumed, c.Truck, shift)) })
}

// Retract takes back the last reports about a task or container.
type Retract struct {
	Subject    string `json:"-"`
	Containers *int   `json:"containers,omitempty" minimum:"1" doc:"How many reports; 1, if it is left out"`
}

func (c Retract) check(env txn.Env) (step, error) {
	f := fieldsOf(env)
	count := f.containers(c.Containers)
	return f.then(func(a *attempt) error {
		if err := a.heed(c.Subject); err != nil {
			return err
		}
		return a.did(edits.Retract(a.Txn, c.Subject, count))
	})
}

// ReportFile records a file of reports.
type ReportFile struct {
	File importers.File
	// Typed rows are a dispatcher's, and correct earlier reports. Any others are only evidence.
	Typed bool
	// Again takes a file that has reports with no time, though one with the same content was taken before.
	Again bool
	// Token and Written are set for a file from the inbox: it is applied once, as at when it was written.
	Token   string
	Written time.Time
	// SkipBad takes the good rows, whatever the others are.
	SkipBad bool
	Chosen
	// Show, if set, is given the file once it is read. When the change is over, that says what became of each row.
	Show func(*importers.ReportFile)
}

func (c ReportFile) check(env txn.Env) (step, error) {
	// A share's clock may be a little behind the gate's.
	const skew = 10 * time.Minute
	written := env.Clock()
	if !c.Written.IsZero() && c.Written.Add(skew).Before(written) {
		written = c.Written.Add(skew)
	}
	file, err := c.read(env, written)
	return func(a *attempt) error { return c.forPage(env, &a.receipt, c.record(a, file)) }, c.forPage(env, &Receipt{}, err)
}

func (c ReportFile) read(env txn.Env, written time.Time) (*importers.ReportFile, error) {
	reading, err := c.readingOf(env, c.File, importers.OfReports)
	if err != nil {
		return nil, err
	}
	// A time of day alone is the latest such when the file was written.
	file, err := importers.ReadReportFile(c.File, env.Config.ImportOptions(written).ReadAs(reading))
	if err != nil {
		return nil, err
	}
	if c.Show != nil {
		c.Show(file)
	}
	if env.Config.Tell != nil {
		env.Config.Tell(file.Account())
	}
	if c.SkipBad {
		return file, nil
	}
	return file, file.Bad.Err()
}

func (c ReportFile) record(a *attempt, file *importers.ReportFile) (err error) {
	a.saysDoubts = true
	mode := edits.ReportMode{Typed: c.Typed, Again: c.Again, Token: c.Token, SkipBad: c.SkipBad, OnlyOurs: c.ofRows || c.Typed}
	if err := a.did(edits.ReportFile(a.Txn, c.File, file, mode)); err != nil {
		return err
	}
	read := &a.receipt.Reports
	read.Account, read.Bad = file.Account(), file.Bad
	read.NewLayout, err = a.NoteLayout(read.Layout())
	if err != nil || c.ofRows {
		return err
	}
	summary := a.receipt.ReportsSummary()
	if err := c.remember(a, c.File.Name, file.Reading()); err != nil || a.DryRun {
		return err
	}
	return edits.NoteUpload(a.Txn, summary, read.Account, read.Warnings, file.BadRows())
}
