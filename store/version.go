package store

import (
	"cmp"
	"encoding/json"
	"slices"
	"time"

	"drayd/solver/model"
)

// VersionID numbers plan versions from 1.
type VersionID int64

// Trigger says why a version was made.
type Trigger string

// Summary is the part of a version that is quick to read.
type Summary struct {
	ID      VersionID `json:"-"`
	Parent  VersionID `json:"parent"`
	MadeAt  time.Time `json:"made_at"`
	Trigger Trigger   `json:"trigger"`
	// The version replaces the timeline from Start, which lies in FirstShift, to End.
	FirstShift model.Instant `json:"first_shift"`
	Start      model.Instant `json:"start"`
	End        model.Instant `json:"end"`
	// PrintedUntil is the end of the last shift whose sheets are out; the rest is draft.
	PrintedUntil model.Instant `json:"printed_until"`
	// Calendar repeats the problem's. Versions of format 1 lack it.
	Calendar *model.Calendar `json:"calendar,omitempty"`
	// Revision and Fingerprint identify what the version was made from.
	Revision    Revision `json:"revision"`
	Fingerprint string   `json:"fingerprint"`
	// Setup identifies the network, fleet, roster and rules. Versions of format 1 lack it.
	Setup string `json:"setup,omitempty"`
	// Settings are the solver's options, the seed among them.
	Settings json.RawMessage `json:"settings"`
	Took     time.Duration   `json:"took"`
	Figures  model.Figures   `json:"figures"`
	Proof    *model.Proof    `json:"proof,omitempty"`
	Advice   model.Advice    `json:"advice"`
	// Withdrawn are the legs of an earlier shift, not yet begun by a driver who is late, that this version takes away.
	Withdrawn []model.Leg `json:"withdrawn,omitempty"`
	// Pretended says that MadeAt is not from the real clock.
	Pretended bool `json:"pretended,omitempty"`
	// Supersedes lists the versions before it that were made by a clock which was ahead.
	Supersedes []VersionID `json:"supersedes,omitempty"`
	// Reprint lists the sheets that were out and that this version changes, adds or withdraws.
	Reprint []model.SheetID `json:"reprint,omitempty"`
}

// Version is a plan with all that is needed to print it again. It never changes.
type Version struct {
	Summary `json:"-"`
	Problem model.Problem `json:"problem"`
	Plan    model.Plan    `json:"plan"`
	// Begun has the first shift's legs that were not open to planning, and BegunTasks their tasks.
	Begun      []model.Leg  `json:"begun,omitempty"`
	BegunTasks []model.Task `json:"begun_tasks,omitempty"`
	// NotMade has those of its loads that were given up, and stay on a sheet only to say so.
	NotMade []Load `json:"not_made,omitempty"`
	// Behind has the open legs, as printed, of the sheets that stand though their trucks are behind. Plan has them at their expected times.
	Behind []model.Leg `json:"behind,omitempty"`
	Sheets []SheetMark `json:"sheets,omitempty"`
	// Boxes has the container of each loaded leg of Legs. Numbers has those of theirs that their tasks do not list in that order.
	Boxes   []Box              `json:"boxes,omitempty"`
	Numbers map[BoxName]string `json:"numbers,omitempty"`
	// Pruned says that the legs from PrintedUntil on are no longer kept.
	Pruned bool `json:"-"`
}

// Load is a loaded leg with its container.
type Load struct {
	model.Leg
	Box Box `json:"box"`
}

// SheetMark is what a sheet's header says beyond the plan.
type SheetMark struct {
	model.SheetID
	// Revision counts the changes since the sheet was first out.
	Revision int    `json:"revision,omitempty"`
	Driver   string `json:"driver,omitempty"`
}

// Legs returns all that is on the version's sheets, by shift, truck and time.
func (v *Version) Legs() []model.Leg {
	return slices.SortedStableFunc(slices.Values(slices.Concat(v.Begun, v.Behind, v.plannedLegs())), model.CompareLegs)
}

// StandingLegs is Legs without those that were not made. Figures count these, so that a container which is fetched again counts once.
func (v *Version) StandingLegs() []model.Leg {
	legs := v.Legs()
	for _, load := range v.NotMade {
		if i := slices.Index(legs, load.Leg); i >= 0 {
			legs = slices.Delete(legs, i, i+1)
		}
	}
	return legs
}

// plannedLegs leaves out the sheets that are Behind, and names each leg's task as the port knows it, not by a stand-in.
func (v *Version) plannedLegs() []model.Leg {
	behind, tasks := model.BySheet(v.Behind), model.TasksByID(v.Problem.Tasks)
	legs := slices.DeleteFunc(slices.Clone(v.Plan.Legs), func(leg model.Leg) bool { return behind[leg.Sheet()] != nil })
	for i, leg := range legs {
		legs[i].Task = cmp.Or(tasks[leg.Task].PartOf, leg.Task)
	}
	return legs
}

// Tasks returns the tasks of all the version's legs, as they stood.
func (v *Version) Tasks() map[model.TaskID]model.Task {
	tasks := slices.Concat(v.BegunTasks, v.Problem.Tasks, v.Problem.OffNetwork)
	for i, task := range tasks {
		tasks[i].Available = cmp.Or(task.AvailableAsOrdered, task.Available)
	}
	return model.TasksByID(tasks)
}

// Marks returns the sheets' marks by sheet.
func (v *Version) Marks() map[model.SheetID]SheetMark {
	marks := make(map[model.SheetID]SheetMark, len(v.Sheets))
	for _, mark := range v.Sheets {
		marks[mark.SheetID] = mark
	}
	return marks
}

// Verify judges as much of the plan as is kept.
func (v *Version) Verify() error {
	if !v.Pruned {
		return model.Verify(&v.Problem, v.Plan)
	}
	if faults := model.VerifyLegs(&v.Problem, v.Plan.Legs, v.PrintedUntil); len(faults) > 0 {
		return faults
	}
	return nil
}
