package pricing

import "drayd/solver/internal/routes"

// Shortfall measures what a plan fails at besides distance. One container of the
// lowest priority left unserved is one unit; lateness and lost slack are less.
type Shortfall float64

const (
	slackShortfall      Shortfall = 0.2
	lateShortfall       Shortfall = 0.8
	lateMinuteShortfall Shortfall = 1e-4
)

// Goal is what a programme minimises: km, plus ShortfallKm for each unit of shortfall.
type Goal struct {
	ShortfallKm float64
	// CountOnly ignores km, priority and lateness, and counts unserved containers.
	CountOnly bool
}

func (g Goal) distance() float64 {
	if g.CountOnly {
		return 0
	}
	return 1
}

func (g Goal) ifLeft(c *routes.Class) Shortfall {
	switch {
	case g.CountOnly && !c.Optional:
		return 1
	case !c.Optional:
		return Shortfall(c.Weight)
	case c.Penalty > 0 && !g.CountOnly:
		return slackShortfall
	}
	return 0
}

func (g Goal) ifDelivered(c *routes.Class, finish routes.Time) Shortfall {
	switch {
	case finish <= c.Soft || g.CountOnly:
		return 0
	case c.IsPair():
		return g.ifDelivered(c.Halves[0], finish) + g.ifDelivered(c.Halves[1], finish)
	case finish <= c.Deadline:
		return slackShortfall
	}
	minutes := Shortfall(finish - max(c.Deadline, 0))
	return Shortfall(c.Weight)*lateShortfall + min(lateMinuteShortfall*minutes, 0.9*(1-lateShortfall))
}

func (g Goal) ifAllDelivered(in *routes.Instance, deliveries []routes.Delivery) (total Shortfall) {
	for _, d := range deliveries {
		total += g.ifDelivered(&in.Classes[d.Class], d.At)
	}
	return total
}

func (g Goal) cost(km float64, s Shortfall) float64 {
	return g.distance()*km + g.ShortfallKm*float64(s)
}

// ShortfallOf measures a plan.
func ShortfallOf(p *routes.Plan) Shortfall {
	var total Shortfall
	for _, id := range p.Left {
		total += Goal{}.ifLeft(&p.In.Classes[id])
	}
	if p.In.Detailed {
		p.EachDelivery(func(id routes.ClassID, finish routes.Time) { total += Goal{}.ifDelivered(&p.In.Classes[id], finish) })
	}
	return total
}
