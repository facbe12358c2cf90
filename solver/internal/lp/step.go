package lp

// Most columns stay at zero, so only one sweep in fullEvery looks at them all.
const fullEvery = 5

// Step moves the prices once, and then x towards the minimum of the augmented
// Lagrangian, by so many sweeps over the columns.
func (p *Programme) Step(sweeps int) {
	p.computeResidual()
	for i, unmet := range p.residual {
		p.prices[i] += p.stiffness[i] * unmet
	}
	for sweep := range sweeps {
		if sweep%fullEvery != 0 {
			for _, j := range p.active {
				p.relax(int(j))
			}
			p.Work += int64(30 * len(p.active))
			continue
		}
		p.active = p.active[:0]
		for j := range p.x {
			if p.relax(j); p.x[j] > 0 {
				p.active = append(p.active, int32(j))
			}
		}
		p.Work += int64(3 * len(p.entries))
	}
	p.computeResidual()
}

// relax minimises along one column, and keeps the prices in step with the residual.
func (p *Programme) relax(j int) {
	column := p.column(j)
	x := max(0, p.x[j]-(p.cost[j]-p.Worth(column))*p.stride[j])
	if change := x - p.x[j]; change != 0 {
		p.x[j] = x
		for _, e := range column {
			p.prices[e.Row] -= change * e.Value * p.stiffness[e.Row]
		}
	}
}

func (p *Programme) computeResidual() {
	copy(p.residual, p.rhs)
	for j, x := range p.x {
		if x == 0 {
			continue
		}
		for _, e := range p.column(j) {
			p.residual[e.Row] -= e.Value * x
		}
	}
}
