// Package lp solves min c·x, Ax = b, 0 ≤ x ≤ most by the method of multipliers, with
// coordinate descent inside. Its answers are approximate, but each step costs
// only one pass over the coefficients, its duals move smoothly, and it carries
// on from where it was when columns or b change. That suits column generation.
package lp

import (
	"math"
	"slices"
)

// Entry is the index of a row. A column lists each as often as its coefficient, which is a whole number.
type Entry = int32

// Row is one equation.
type Row struct {
	RHS float64
	// Dual is the multiplier to start from.
	Dual float64
	// Stiffness is how far one step moves the dual for each unit by which the row is unmet.
	Stiffness float64
}

// Programme is a linear programme and its current solution.
type Programme struct {
	rhs, stiffness, duals, residual []float64

	// Column j has entries[starts[j]:starts[j+1]].
	entries []Entry
	starts  []int32
	cost, x []float64
	// most is infinite for a column that has no limit.
	most []float64
	// stride is the inverse of the curvature along each column.
	stride []float64

	active []int32
	// Work counts the arithmetic done so far, as a measure of time that repeats exactly.
	Work int64
}

// New returns a programme with no columns.
func New(rows []Row) *Programme {
	p := &Programme{starts: []int32{0}}
	for _, row := range rows {
		p.rhs, p.duals, p.stiffness = append(p.rhs, row.RHS), append(p.duals, row.Dual), append(p.stiffness, row.Stiffness)
	}
	p.residual = slices.Clone(p.rhs)
	return p
}

// Clone returns an independent copy.
func (p *Programme) Clone() *Programme {
	c := Programme{entries: slices.Clone(p.entries), starts: slices.Clone(p.starts)}
	c.rhs, c.stiffness, c.duals, c.residual = slices.Clone(p.rhs), p.stiffness, slices.Clone(p.duals), slices.Clone(p.residual)
	c.cost, c.x, c.most, c.stride = slices.Clone(p.cost), slices.Clone(p.x), slices.Clone(p.most), slices.Clone(p.stride)
	return &c
}

// Add appends a column, which must have an entry, with its value to start from.
func (p *Programme) Add(cost float64, entries []Entry, value float64) {
	curvature := 0.0
	for i, row := range entries {
		curvature += p.stiffness[row]
		for _, earlier := range entries[:i] {
			if earlier == row {
				curvature += 2 * p.stiffness[row]
			}
		}
	}
	p.entries = append(p.entries, entries...)
	p.starts = append(p.starts, int32(len(p.entries)))
	p.cost, p.x, p.most, p.stride = append(p.cost, cost), append(p.x, value), append(p.most, math.Inf(1)), append(p.stride, 1/curvature)
}

// Limit keeps x[j] from going above a value.
func (p *Programme) Limit(j int, most float64) { p.x[j], p.most[j] = min(p.x[j], most), most }

// Remove drops the columns for which drop is true. The others keep their order.
func (p *Programme) Remove(drop []bool) {
	kept, end := 0, int32(0)
	for j, dropped := range drop {
		if dropped {
			continue
		}
		column := p.column(j)
		p.starts[kept] = end
		end += int32(copy(p.entries[end:], column))
		p.cost[kept], p.x[kept], p.most[kept], p.stride[kept] = p.cost[j], p.x[j], p.most[j], p.stride[j]
		kept++
	}
	p.starts[kept] = end
	p.entries, p.starts = p.entries[:end], p.starts[:kept+1]
	p.cost, p.x, p.most, p.stride = p.cost[:kept], p.x[:kept], p.most[:kept], p.stride[:kept]
}

// SetCost changes a column's cost.
func (p *Programme) SetCost(j int, cost float64) { p.cost[j] = cost }

// Stiffen has each step move the duals so many times as far.
func (p *Programme) Stiffen(factor float64) {
	// Clones share the old values.
	p.stiffness = slices.Clone(p.stiffness)
	for i := range p.stiffness {
		p.stiffness[i] *= factor
	}
	for j := range p.stride {
		p.stride[j] /= factor
	}
}

// SetDual changes a row's multiplier.
func (p *Programme) SetDual(row int, dual float64) { p.duals[row] = dual }

// Fix takes one unit of column j out of the programme, and out of b.
func (p *Programme) Fix(j int) {
	p.x[j], p.most[j] = max(0, p.x[j]-1), p.most[j]-1
	for _, row := range p.column(j) {
		p.rhs[row]--
	}
}

// Raise adds to b[row].
func (p *Programme) Raise(row int32, by float64) { p.rhs[row] += by }

// Value returns x[j].
func (p *Programme) Value(j int) float64 { return p.x[j] }

// Duals returns the rows' multipliers.
func (p *Programme) Duals() []float64 { return p.duals }

// Reduced returns column j's reduced cost.
func (p *Programme) Reduced(j int) float64 { return p.cost[j] - p.Worth(p.column(j)) }

// Worth returns what the duals pay for a column with these entries.
func (p *Programme) Worth(entries []Entry) float64 {
	total := 0.0
	for _, row := range entries {
		total += p.duals[row]
	}
	return total
}

// Objective estimates the optimum: c·x, with what is unmet bought at the duals.
func (p *Programme) Objective() float64 {
	total := 0.0
	for j, x := range p.x {
		total += p.cost[j] * x
	}
	for i, unmet := range p.residual {
		total += p.duals[i] * unmet
	}
	return total
}

// Unmet sums how far the rows are from holding, as of the last step.
func (p *Programme) Unmet() float64 {
	total := 0.0
	for _, unmet := range p.residual {
		total += math.Abs(unmet)
	}
	return total
}

func (p *Programme) column(j int) []Entry { return p.entries[p.starts[j]:p.starts[j+1]] }
