package board

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"drayd/solver/model"
)

// The flow pictures' measures. The origin is the ring's centre.
const (
	ringRadius  = 150.0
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

// drawFlows draws loaded and empty legs to one scale. Terminals stand on a ring,
// in the order in which they lie around the port: on a true map, neighbours would hide each other.
func drawFlows(network *model.Network, legs []model.Leg) []flowPicture {
	type lane struct {
		kind     model.LegKind
		from, to model.TerminalCode
	}
	nodes, trips, busiest := ring(network), map[lane]int{}, 1
	pictures := []flowPicture{{Kind: model.Loaded, Nodes: nodes}, {Kind: model.Empty, Nodes: nodes}}
	places := map[model.TerminalCode]node{}
	for _, n := range nodes {
		places[n.Code] = n
	}
	for i := range pictures {
		for _, leg := range legs {
			if key := (lane{leg.Kind, leg.From, leg.To}); leg.Kind == pictures[i].Kind && network.Has(leg.From) && network.Has(leg.To) {
				trips[key]++
				busiest = max(busiest, trips[key])
				pictures[i].Legs++
				pictures[i].Km += leg.Distance.Km()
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

func ring(network *model.Network) []node {
	terminals := slices.Clone(network.Terminals)
	if !slices.ContainsFunc(terminals, func(t model.Terminal) bool { return t.Position == nil }) {
		var lat, lon float64
		for _, t := range terminals {
			lat, lon = lat+t.Position.Lat/float64(len(terminals)), lon+t.Position.Lon/float64(len(terminals))
		}
		bearing := func(t model.Terminal) float64 { return math.Atan2(lat-t.Position.Lat, t.Position.Lon-lon) }
		slices.SortStableFunc(terminals, func(a, b model.Terminal) int { return cmp.Compare(bearing(a), bearing(b)) })
	}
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
	length := math.Hypot(to.X-cx, to.Y-cy)
	dx, dy, head := (to.X-cx)/length, (to.Y-cy)/length, 5+width
	tipX, tipY := to.X-(nodeRadius+2)*dx, to.Y-(nodeRadius+2)*dy
	endX, endY, wing := tipX-head*dx, tipY-head*dy, 0.6*head
	return arrow{
		Path:  fmt.Sprintf("M%.0f %.0fQ%.0f %.0f %.1f %.1f", from.X, from.Y, cx, cy, endX, endY),
		Head:  fmt.Sprintf("M%.1f %.1fL%.1f %.1fL%.1f %.1fZ", tipX, tipY, endX-wing*dy, endY+wing*dx, endX+wing*dy, endY-wing*dx),
		Width: math.Round(10*width) / 10,
	}
}
