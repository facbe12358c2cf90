package board

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"drayd/solver/model"
)

// The flow pictures' measures. The origin is their centre.
const (
	ringRadius  = 150.0
	mapWidth    = 440.0
	nodeRadius  = 9.0
	widestArrow = 12.0
)

type flowPicture struct {
	Kind   model.LegKind
	Legs   int
	Km     float64
	Nodes  []node
	Arrows []arrow
}

type node struct {
	Code           model.TerminalCode
	Name           string
	X, Y           float64
	LabelX, LabelY float64
	Anchor         string
}

type arrow struct {
	Path, Head, Title string
	Width             float64
}

// drawFlows draws loaded and empty legs to one scale.
func drawFlows(network *model.Network, legs []model.Leg) []flowPicture {
	type lane struct {
		kind     model.LegKind
		from, to model.TerminalCode
	}
	nodes, trips, busiest := place(network), map[lane]int{}, 1
	pictures := []flowPicture{{Kind: model.Loaded, Nodes: nodes}, {Kind: model.Empty, Nodes: nodes}}
	places := map[model.TerminalCode]node{}
	for _, n := range nodes {
		places[n.Code] = n
	}
	for i := range pictures {
		for _, leg := range legs {
			places := leg.Places()
			if leg.Kind != pictures[i].Kind || !network.HasAll(places) {
				continue
			}
			pictures[i].Legs++
			pictures[i].Km += leg.Distance.Km()
			for k, to := range places[1:] {
				if key := (lane{leg.Kind, places[k], to}); key.from != key.to {
					trips[key]++
					busiest = max(busiest, trips[key])
				}
			}
		}
	}
	lanes := slices.SortedFunc(maps.Keys(trips), func(a, b lane) int {
		return cmp.Or(cmp.Compare(trips[a], trips[b]), cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to))
	})
	for i := range pictures {
		for _, l := range lanes {
			if l.kind == pictures[i].Kind {
				a := curve(places[l.from], places[l.to], max(0.7, widestArrow*float64(trips[l])/float64(busiest)))
				a.Title = fmt.Sprintf("%s → %s: %d", l.from, l.to, trips[l])
				pictures[i].Arrows = append(pictures[i].Arrows, a)
			}
		}
	}
	return pictures
}

// place puts terminals where they are, or on a ring if any has no position.
func place(network *model.Network) []node {
	if slices.ContainsFunc(network.Terminals, func(t model.Terminal) bool { return t.Position == nil }) {
		return ring(network.Terminals)
	}
	nodes := make([]node, len(network.Terminals))
	for i, t := range network.Terminals {
		nodes[i] = node{Code: t.Code, Name: t.Name, X: t.Position.Lon * math.Cos(network.Terminals[0].Position.Lat*math.Pi/180), Y: -t.Position.Lat, Anchor: "middle"}
	}
	byX, byY := func(a, b node) int { return cmp.Compare(a.X, b.X) }, func(a, b node) int { return cmp.Compare(a.Y, b.Y) }
	left, right, top, bottom := slices.MinFunc(nodes, byX).X, slices.MaxFunc(nodes, byX).X, slices.MinFunc(nodes, byY).Y, slices.MaxFunc(nodes, byY).Y
	scale := min(mapWidth/max(right-left, 1e-9), 2*ringRadius/max(bottom-top, 1e-9))
	for i := range nodes {
		nodes[i].X, nodes[i].Y = scale*(nodes[i].X-(left+right)/2), scale*(nodes[i].Y-(top+bottom)/2)
	}
	separate(nodes)
	for i := range nodes {
		n := &nodes[i]
		n.X, n.Y = math.Round(n.X), math.Round(n.Y)
		n.LabelX, n.LabelY = n.X, n.Y-nodeRadius-4
	}
	return nodes
}

// separate nudges apart neighbours that would hide each other.
func separate(nodes []node) {
	const rounds = 30
	least := min(48, 200/math.Sqrt(float64(len(nodes))))
	for range rounds {
		for i := range nodes {
			for k := range nodes[:i] {
				a, b := &nodes[i], &nodes[k]
				if dx, dy := a.X-b.X, a.Y-b.Y; math.Hypot(dx, dy) < least {
					sin, cos := math.Sincos(math.Atan2(dy+0.01*float64(i), dx))
					push := (least - math.Hypot(dx, dy)) / 2
					a.X, a.Y, b.X, b.Y = a.X+push*cos, a.Y+push*sin, b.X-push*cos, b.Y-push*sin
				}
			}
		}
	}
}

func ring(terminals []model.Terminal) []node {
	nodes := make([]node, len(terminals))
	for i, t := range terminals {
		sin, cos := math.Sincos(math.Pi * (float64(2*i+1)/float64(len(terminals)) - 1))
		label := ringRadius + 2*nodeRadius
		nodes[i] = node{t.Code, t.Name, math.Round(ringRadius * cos), math.Round(ringRadius * sin), math.Round(label * cos), math.Round(label*sin) + 4, "middle"}
		if cos > 0.2 {
			nodes[i].Anchor = "start"
		} else if cos < -0.2 {
			nodes[i].Anchor = "end"
		}
	}
	return nodes
}

// curve bends to the right, so that the two directions of a lane keep apart.
func curve(from, to node, width float64) arrow {
	const bend = 0.15
	cx, cy := (from.X+to.X)/2-bend*(to.Y-from.Y), (from.Y+to.Y)/2+bend*(to.X-from.X)
	length := max(1, math.Hypot(to.X-cx, to.Y-cy))
	dx, dy, head := (to.X-cx)/length, (to.Y-cy)/length, 5+width
	tipX, tipY := to.X-(nodeRadius+2)*dx, to.Y-(nodeRadius+2)*dy
	endX, endY, wing := tipX-head*dx, tipY-head*dy, 0.6*head
	return arrow{
		Path:  fmt.Sprintf("M%.0f %.0fQ%.0f %.0f %.1f %.1f", from.X, from.Y, cx, cy, endX, endY),
		Head:  fmt.Sprintf("M%.1f %.1fL%.1f %.1fL%.1f %.1fZ", tipX, tipY, endX-wing*dy, endY+wing*dx, endX+wing*dy, endY-wing*dx),
		Width: math.Round(10*width) / 10,
	}
}
