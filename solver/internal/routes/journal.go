package routes

// journal remembers what a plan looked like at its last commit. It keeps the
// buffers of old routes, so that editing allocates nothing once it is warm.
type journal struct {
	routes []oldRoute
	used   int
	left   []leftEdit
}

type oldRoute struct {
	index int
	route Route
}

// leftEdit is a container taken from Left[index], or added to Left if index is -1.
type leftEdit struct {
	id    ClassID
	index int
}

// keepRoute takes over old, unless an earlier state of the route is kept already.
func (j *journal) keepRoute(index int, old *Route) {
	for i := range j.routes[:j.used] {
		if j.routes[i].index == index {
			return
		}
	}
	if j.used == len(j.routes) {
		j.routes = append(j.routes, oldRoute{})
	}
	kept := &j.routes[j.used]
	kept.index = index
	kept.route, *old = *old, kept.route
	j.used++
}

// Commit makes the edits so far stand.
func (p *Plan) Commit() { p.undo.used, p.undo.left = 0, p.undo.left[:0] }

// Rollback undoes the edits since the last commit.
func (p *Plan) Rollback() {
	for i := range p.undo.routes[:p.undo.used] {
		p.exchange(p.undo.routes[i].index, &p.undo.routes[i].route)
	}
	for i := len(p.undo.left) - 1; i >= 0; i-- {
		edit, last := p.undo.left[i], len(p.Left)-1
		if edit.index < 0 {
			p.Left = p.Left[:last]
			p.countLeft(edit.id, -1)
			continue
		}
		p.Left = append(p.Left, edit.id)
		p.Left[edit.index], p.Left[last+1] = p.Left[last+1], p.Left[edit.index]
		p.countLeft(edit.id, 1)
	}
	p.Commit()
}
