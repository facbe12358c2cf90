package routes

// course is a run of loads from a given state to the depot.
type course struct {
	day   *Day
	from  Place
	clock Clock
	end   Time
	loads []ClassID
	// heldDrive, counted from 1, is a drive that must wait for the night; 0 holds none.
	heldDrive int
}

// walker times a course under every rule, trying each place for the breaks.
// Activity 2i is the drive to load i, 2i+1 the load, and the last is the drive home.
type walker struct {
	in *Instance
	// probe stands for the class after the instance's last.
	probe *Class

	course
	record     bool
	seen       [][Duties]visit
	path, best []Step
	bestCost   Cost
	bestFinish int64
}

type visit struct {
	at   Time
	cost Cost
}

const infeasible Cost = 1 << 62

func (w *walker) class(id ClassID) *Class {
	if int(id) == len(w.in.Classes) {
		return w.probe
	}
	return &w.in.Classes[id]
}

// walk returns the least time cost of the course, or infeasible. With record, it
// also leaves in w.best the steps that deliver earliest at that cost.
func (w *walker) walk(c course, record bool) Cost {
	w.course, w.record, w.bestCost = c, record, infeasible
	w.seen, w.path = w.seen[:0], w.path[:0]
	for range 2*len(c.loads) + 1 {
		w.seen = append(w.seen, [Duties]visit{{at: forever}, {at: forever}, {at: forever}})
		w.path = append(w.path, Step{})
	}
	w.visit(0, c.clock, 0, 0)
	return w.bestCost
}

// ends returns where activity k starts and ends.
func (w *walker) ends(k int) (from, to Place) {
	if k%2 == 1 {
		class := w.class(w.loads[k/2])
		return class.From, class.To
	}
	from, to = w.from, w.in.Depot
	if k > 0 {
		from = w.class(w.loads[k/2-1]).To
	}
	if k/2 < len(w.loads) {
		to = w.class(w.loads[k/2]).From
	}
	return from, to
}

func (w *walker) visit(k int, clock Clock, cost Cost, finishes int64) {
	if cost > w.bestCost || cost == w.bestCost && (!w.record || finishes >= w.bestFinish) {
		return
	}
	if k == len(w.path) {
		w.bestCost, w.bestFinish = cost, finishes
		if w.record {
			w.best = append(w.best[:0], w.path...)
		}
		return
	}
	if seen := &w.seen[k][clock.Duty]; !w.record {
		if seen.at <= clock.At && seen.cost <= cost {
			return
		}
		*seen = visit{clock.At, cost}
	}
	var steps [2]Step
	if k%2 == 0 {
		drive := Drive(w.in.DriveTime(w.ends(k)))
		if k/2+1 == w.heldDrive {
			drive.Release = w.day.Handover
		}
		for _, step := range steps[:w.in.Steps(w.day, clock, &drive, &steps)] {
			if w.path[k] = step; step.After.At <= w.end {
				w.visit(k+1, step.After, cost, finishes)
			}
		}
		return
	}
	class := w.class(w.loads[k/2])
	for _, step := range steps[:w.in.Steps(w.day, clock, &class.Activity, &steps)] {
		w.path[k] = step
		w.visit(k+1, step.After, cost+class.TimeCost(step.After.At), finishes+int64(step.After.At))
	}
}
