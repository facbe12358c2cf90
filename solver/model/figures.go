package model

// Figures sum up a plan. Moved, Late, Unserved and Deferred count containers.
type Figures struct {
	Empty        Metres `json:"empty"`
	Loaded       Metres `json:"loaded"`
	Moved        int    `json:"moved"`
	Late         int    `json:"late"`
	Unserved     int    `json:"unserved"`
	Deferred     int    `json:"deferred"`
	DriverShifts int    `json:"driver_shifts"`
}

// Figures adds the plan up.
func (p Plan) Figures() Figures {
	var f Figures
	sheets := map[SheetID]bool{}
	for _, leg := range p.Legs {
		sheets[leg.Sheet()] = true
		if leg.Kind != Loaded {
			f.Empty += leg.Distance
			continue
		}
		f.Loaded += leg.Distance
		f.Moved++
		if leg.Late > 0 {
			f.Late++
		}
	}
	f.DriverShifts = len(sheets)
	for _, left := range p.Unserved {
		f.Unserved += left.Containers
	}
	for _, left := range p.Deferred {
		f.Deferred += left.Containers
	}
	return f
}

// LDR is the share of the distance that is driven loaded.
func (f Figures) LDR() float64 {
	if f.Loaded == 0 {
		return 0
	}
	return float64(f.Loaded) / float64(f.Loaded+f.Empty)
}
