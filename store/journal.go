package store

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"drayd/solver/model"
)

// Effects is what a change has written, with what stood there before. It is part of the stored format.
type Effects struct {
	// Version was the latest. The change took the orders from Revision to RevisedTo, and left LastFact the last.
	Version   VersionID `json:"version,omitempty"`
	Revision  Revision  `json:"revision,omitempty"`
	RevisedTo Revision  `json:"revised_to,omitempty"`
	LastFact  FactID    `json:"last_fact,omitempty"`

	Added []model.TaskID `json:"added,omitempty"`
	// Replaced are tasks as they were, and Reread older facts as they were read.
	Replaced  []Task `json:"replaced,omitempty"`
	Reread    []Fact `json:"reread,omitempty"`
	Entered   []Fact `json:"entered,omitempty"`
	Retracted []Fact `json:"retracted,omitempty"`

	// Outages and Closures have all that each truck and terminal had.
	Outages  map[model.TruckID][]Outage       `json:"outages,omitempty"`
	Closures map[model.TerminalCode][]Closure `json:"closures,omitempty"`
	// Places has nil for one that was not there.
	Places map[model.TerminalCode]*Place `json:"places,omitempty"`

	TakenOff []Leg                `json:"taken_off,omitempty"`
	PutBack  []Leg                `json:"put_back,omitempty"`
	Recalled map[model.TaskID]int `json:"recalled,omitempty"`
	// Seals are as they were. One that has only its leg was not there.
	Seals []Seal `json:"seals,omitempty"`
}

// Touches returns the things that the effects are on.
func (e Effects) Touches() (touches []Touch) {
	for _, id := range e.Added {
		touches = append(touches, Touch{Kind: TouchOrder, Name: string(id)})
	}
	for _, task := range e.Replaced {
		touches = append(touches, Touch{Kind: TouchOrder, Name: string(task.ID)})
	}
	for _, fact := range slices.Concat(e.Entered, e.Retracted) {
		touches = append(touches, touchOf(fact))
	}
	for truck := range e.Outages {
		touches = append(touches, Touch{Kind: TouchOutage, Name: string(truck)})
	}
	for terminal := range e.Closures {
		touches = append(touches, Touch{Kind: TouchGate, Name: string(terminal)})
	}
	for code := range e.Places {
		touches = append(touches, Touch{Kind: TouchPlace, Name: string(code)})
	}
	return touches
}

// Without returns those that are on none of some tasks, trucks and terminals, whose names are sorted.
func (e Effects) Without(names []string) Effects {
	isNamed := func(name string) bool {
		_, found := slices.BinarySearch(names, name)
		return found
	}
	facts := func(all []Fact) []Fact {
		return slices.DeleteFunc(slices.Clone(all), func(f Fact) bool { return isNamed(touchOf(f).Name) })
	}
	e.Added = slices.DeleteFunc(slices.Clone(e.Added), func(id model.TaskID) bool { return isNamed(string(id)) })
	e.Replaced = slices.DeleteFunc(slices.Clone(e.Replaced), func(t Task) bool { return isNamed(string(t.ID)) })
	e.Entered, e.Retracted, e.Reread = facts(e.Entered), facts(e.Retracted), facts(e.Reread)
	e.Closures = maps.Clone(e.Closures)
	maps.DeleteFunc(e.Closures, func(terminal model.TerminalCode, _ []Closure) bool { return isNamed(string(terminal)) })
	e.Places = maps.Clone(e.Places)
	maps.DeleteFunc(e.Places, func(code model.TerminalCode, _ *Place) bool { return isNamed(string(code)) })
	// The old revision was of a state that does not come back.
	e.RevisedTo = -1
	return e
}

// journal collects a change's effects. Each write tells it beforehand; outside a change there is none.
type journal struct {
	Change
	Effects
	touches map[Touch]bool
}

// isFirst notes a touch. Only the first of a thing has seen it as it was.
func (j *journal) isFirst(touch Touch) bool {
	if j == nil || j.touches[touch] {
		return false
	}
	j.touches[touch] = true
	return true
}

func (t *Tx) beforeTasks(put []model.TaskID) error {
	ids := slices.DeleteFunc(slices.Clone(put), func(id model.TaskID) bool { return !t.journal.isFirst(Touch{Kind: TouchOrder, Name: string(id)}) })
	if len(ids) == 0 {
		return nil
	}
	were, err := t.TasksWithIDs(ids)
	known := make(map[model.TaskID]bool, len(were))
	for _, task := range were {
		known[task.ID] = true
	}
	t.journal.Replaced = append(t.journal.Replaced, were...)
	t.journal.Added = append(t.journal.Added, slices.DeleteFunc(ids, func(id model.TaskID) bool { return known[id] })...)
	return err
}

func (j *journal) entered(fact Fact) {
	if j != nil {
		j.touches[touchOf(fact)], j.Entered = true, append(j.Entered, fact)
	}
}

func (t *Tx) beforeRetracting(id FactID) error {
	j := t.journal
	if j == nil {
		return nil
	}
	if i := slices.IndexFunc(j.Entered, func(f Fact) bool { return f.ID == id }); id > j.LastFact && i >= 0 {
		j.Entered = slices.Delete(j.Entered, i, i+1)
		return nil
	}
	facts, err := t.facts("id = ?", id)
	for _, fact := range facts {
		j.touches[touchOf(fact)] = true
	}
	j.Retracted = append(j.Retracted, facts...)
	return err
}

// beforeRereading takes a condition on the facts.
func (t *Tx) beforeRereading(where, ids string) error {
	j := t.journal
	if j == nil {
		return nil
	}
	facts, err := t.facts("id <= ? AND "+where, j.LastFact, ids)
	for _, fact := range facts {
		if !slices.ContainsFunc(j.Reread, func(f Fact) bool { return f.ID == fact.ID }) {
			j.Reread = append(j.Reread, fact)
		}
	}
	return err
}

func (t *Tx) beforeOutages(truck model.TruckID) (err error) {
	if !t.journal.isFirst(Touch{Kind: TouchOutage, Name: string(truck)}) {
		return nil
	}
	if t.journal.Outages == nil {
		t.journal.Outages = map[model.TruckID][]Outage{}
	}
	t.journal.Outages[truck], err = t.outages("truck = ?", truck)
	return err
}

func (t *Tx) beforeClosures(terminal model.TerminalCode) (err error) {
	if !t.journal.isFirst(Touch{Kind: TouchGate, Name: string(terminal)}) {
		return nil
	}
	if t.journal.Closures == nil {
		t.journal.Closures = map[model.TerminalCode][]Closure{}
	}
	t.journal.Closures[terminal], err = t.closures("terminal = ?", terminal)
	return err
}

func (t *Tx) beforePlace(code model.TerminalCode) error {
	if !t.journal.isFirst(Touch{Kind: TouchPlace, Name: string(code)}) {
		return nil
	}
	if t.journal.Places == nil {
		t.journal.Places = map[model.TerminalCode]*Place{}
	}
	places, err := t.Places()
	t.journal.Places[code] = nil
	if i := slices.IndexFunc(places, func(p Place) bool { return p.Code == code }); i >= 0 {
		t.journal.Places[code] = &places[i]
	}
	return err
}

func (t *Tx) beforeDropping(legs []LegID) error {
	if t.journal == nil {
		return nil
	}
	were, err := list(t, legFields, selectLegs+"WHERE id IN (SELECT value FROM json_each(?))", jsonList(legs))
	t.journal.TakenOff = append(t.journal.TakenOff, were...)
	return errors.Join(err, t.beforeRereading("box != 0 AND leg IN (SELECT value FROM json_each(?))", jsonList(legs)))
}

func (t *Tx) beforeSeals(put []Seal) error {
	j := t.journal
	if j == nil {
		return nil
	}
	were, legs := map[LegID]Seal{}, []LegID{}
	for _, seal := range put {
		were[seal.Leg], legs = Seal{Leg: seal.Leg}, append(legs, seal.Leg)
	}
	stored, err := t.Seals(legs)
	for _, seal := range slices.Concat(stored, j.Seals) {
		were[seal.Leg] = seal
	}
	j.Seals = slices.SortedFunc(maps.Values(were), func(a, b Seal) int { return cmp.Compare(a.Leg, b.Leg) })
	return err
}

func (j *journal) recalled(task model.TaskID, more int) {
	if j == nil {
		return
	}
	if j.Recalled == nil {
		j.Recalled = map[model.TaskID]int{}
	}
	j.Recalled[task] += more
}
