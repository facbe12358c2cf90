package lp

import (
	"slices"
)

// Step moves the duals once, and then x towards the minimum of the augmented
// Lagrangian, by so many sweeps over the columns.
func (p *Programme) Step(sweeps int) {
	p.computeResidual()
	for i, unmet := range p.residual {
		p.duals[i] += p.stiffness[i] * unmet
	}
	p.active = p.active[:0]
	for j := range int32(len(p.x)) {
		p.active = append(p.active, j)
	}
	p.relax(p.active)
	// Most columns stay at zero, so only the first sweep looks at them all.
	p.active = slices.DeleteFunc(p.active, func(j int32) bool { return p.x[j] == 0 })
	for range sweeps - 1 {
		p.relax(p.active)
	}
	p.Work += int64(2*len(p.entries) + 20*sweeps*len(p.active))
	p.computeResidual()
}

// relax minimises along each of the columns in turn, and keeps the duals in step with the residual.
func (p *Programme) relax(columns []int32) {
	duals, stiffness := p.duals, p.stiffness[:len(p.duals)]
	for _, j := range columns {
		column, reduced, x := p.entries[p.starts[j]:p.starts[j+1]], p.cost[j], p.x[j]
		for _, row := range column {
			reduced -= duals[row]
		}
		if x == 0 && reduced >= 0 {
			continue
		}
		fall := reduced * p.stride[j]
		if fall > x {
			fall = x
		} else if x-fall > p.most[j] {
			fall = x - p.most[j]
		}
		p.x[j] = x - fall
		for _, row := range column {
			duals[row] += fall * stiffness[row]
		}
	}
}

func (p *Programme) computeResidual() {
	copy(p.residual, p.rhs)
	for j, x := range p.x {
		if x == 0 {
			continue
		}
		for _, row := range p.column(j) {
			p.residual[row] -= x
		}
	}
}
