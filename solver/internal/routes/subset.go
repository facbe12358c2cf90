package routes

// Subset names a part of a plan. Parts that share nothing can be edited side by
// side, and any of the results put back together.
type Subset struct {
	// Routes are indices into the plan's routes, in rising order.
	Routes []int
	Left   []ClassID
	Spare  []Drivers
	Room   Room
}

// Extract makes p a copy of a subset of whole.
func (p *Plan) Extract(whole *Plan, subset *Subset) {
	p.reset(whole, len(subset.Routes))
	p.Spare, p.Room = append(p.Spare[:0], subset.Spare...), append(p.Room[:0], subset.Room...)
	for i, r := range subset.Routes {
		p.Routes[i].copyFrom(&whole.Routes[r])
		p.Score.Cost += p.Routes[i].Cost
		p.Score.Tie += p.Routes[i].tie
		p.Hash += p.Routes[i].hash
	}
	for _, id := range subset.Left {
		p.Leave(id)
	}
	p.Commit()
}

// Merge puts edited parts back in place of their subsets, which between them hold all of Left.
func (p *Plan) Merge(parts []*Plan, subsets []Subset) {
	for _, id := range p.Left {
		p.countLeft(id, -1)
	}
	p.Left = p.Left[:0]
	for k, part := range parts {
		for i, r := range subsets[k].Routes {
			p.count(&p.Routes[r], -1)
			p.Routes[r].copyFrom(&part.Routes[i])
			p.count(&p.Routes[r], 1)
		}
		for _, id := range part.Left {
			p.Leave(id)
		}
	}
	p.Commit()
}

// CopyFrom makes p a copy of source, which has no edits pending.
func (p *Plan) CopyFrom(source *Plan) {
	p.reset(source, len(source.Routes))
	for r := range p.Routes {
		p.Routes[r].copyFrom(&source.Routes[r])
	}
	p.Left, p.Spare = append(p.Left, source.Left...), append(p.Spare[:0], source.Spare...)
	p.Score, p.Hash, p.Room = source.Score, source.Hash, append(p.Room[:0], source.Room...)
}

// Clone returns a copy of p, which has no edits pending.
func (p *Plan) Clone() *Plan {
	clone := &Plan{}
	clone.CopyFrom(p)
	return clone
}

func (p *Plan) reset(like *Plan, routes int) {
	p.In, p.judge.in, p.judge.closely = like.In, like.In, like.judge.closely
	p.leaving = like.leaving
	p.Routes = p.Routes[:cap(p.Routes)]
	for len(p.Routes) < routes {
		p.Routes = append(p.Routes, Route{})
	}
	p.Routes, p.Left = p.Routes[:routes], p.Left[:0]
	p.Score, p.Hash = Score{}, 0
	p.Commit()
}
