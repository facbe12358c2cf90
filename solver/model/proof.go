package model

import (
	"fmt"
	"math"

	"drayd/internal/say"
)

// Proof says how far from the best possible a plan can be.
type Proof struct {
	// Objective is the plan's empty distance, with later days discounted and driver shifts added.
	Objective Metres `json:"objective"`
	// Bound is the least objective of any plan that serves as much, as punctually.
	Bound Metres `json:"bound"`
	// Discounted and CountsDrivers say how Objective differs from the empty distance.
	Discounted    bool `json:"discounted,omitempty"`
	CountsDrivers bool `json:"counts_drivers,omitempty"`
	// CountsLoaded says that Objective has the loaded distance too, since pairs save some of it.
	CountsLoaded bool `json:"counts_loaded,omitempty"`
	// CountsRisk says that it has the price of the risks that delays bring.
	CountsRisk bool `json:"counts_risk,omitempty"`
	// Staged says that the proof holds only for the periods given to the moves of containers that have several.
	Staged bool `json:"staged,omitempty"`
	// Split says that it holds only for the parts of a shift given to each side of a truck's outage.
	Split bool `json:"split,omitempty"`
	// Hurried says that it holds only for plans that put off no container to a quiet hour after the horizon. No later run would wait for that hour.
	Hurried bool `json:"hurried,omitempty"`
	// LeastUnserved is a number of containers that every plan must leave unserved.
	LeastUnserved int `json:"least_unserved"`
}

// Gap returns the most by which the objective exceeds the best possible, as a
// share of the bound, or false if the bound is too weak to say.
func (p Proof) Gap() (float64, bool) {
	if p.Bound <= 0 {
		return 0, p.Objective == 0
	}
	return float64(p.Objective-p.Bound) / float64(p.Bound), true
}

// GapText writes a gap as a percentage, rounded up so that a claim stays true.
func GapText(gap float64) string { return fmt.Sprintf("%.2f%%", math.Abs(math.Ceil(gap*1e4-1e-9))/100) }

// Margin words the gap as a percentage or, where that would be large, in km. It is false if the bound is too weak to be of use.
func (p Proof) Margin() (string, bool) {
	margin := p.MarginMessage()
	return margin.String(), !margin.IsZero()
}

// MarginMessage is Margin in any language. It says nothing if the bound is too weak.
func (p Proof) MarginMessage() say.Message {
	const mostAsPercentage, mostOfUse = 0.1, 1
	switch gap, known := p.Gap(); {
	case !known || gap > mostOfUse:
		return say.Message{}
	case gap > mostAsPercentage:
		return say.Of("proof.km", "km", int(math.Ceil((p.Objective - p.Bound).Km())))
	default:
		return say.Text(GapText(gap))
	}
}

// Text words what is proved about a plan that leaves so many containers unserved.
func (p Proof) Text(unserved int) string { return p.Message(unserved).String() }

// Message is Text in any language.
func (p Proof) Message(unserved int) say.Message {
	claim := p.claim(unserved)
	switch {
	case unserved == 0 || p.LeastUnserved == 0 || p.Staged || p.Split:
		return claim
	case p.LeastUnserved >= unserved:
		return claim.And(say.Of("proof.fewest_unserved"))
	}
	return claim.And(say.Of("proof.least_unserved", "count", p.LeastUnserved))
}

// claim is what is proved of the objective, and on what terms.
func (p Proof) claim(unserved int) say.Message {
	margin := p.MarginMessage()
	if margin.IsZero() {
		return say.Of("proof.no_bound")
	}
	claim := say.Of("proof.best")
	if p.Objective != p.Bound {
		claim = say.Of("proof.within", "margin", margin)
	}
	switch {
	case unserved > 0:
		claim = say.Of("proof.with_unserved", "claim", claim, "count", unserved)
	case p.Objective == 0:
		return claim
	}
	basis := say.List(onlyIf(p.CountsLoaded, "proof.counts_loaded"), onlyIf(p.Discounted, "proof.discounted"),
		onlyIf(p.CountsDrivers, "proof.counts_drivers"), onlyIf(p.CountsRisk, "proof.counts_risk"))
	if !basis.IsZero() {
		claim = say.Aside(claim, basis)
	}
	return say.List(claim, onlyIf(p.Staged, "proof.staged"), onlyIf(p.Split, "proof.split"), onlyIf(p.Hurried, "proof.hurried"))
}

func onlyIf(applies bool, key say.Key) say.Message {
	if !applies {
		return say.Message{}
	}
	return say.Of(key)
}

// Advice is what the duals say would save empty km. The savings are estimates.
type Advice struct {
	Windows []CostlyWindow `json:"windows,omitempty"`
	Days    []ShortDay     `json:"days,omitempty"`
	Gates   []FullGate     `json:"gates,omitempty"`
	// Forecast is nil unless the rules have delays.
	Forecast *Forecast `json:"forecast,omitempty"`
}

// CostlyWindow is a task that costs more than it would with the easiest window on its lane.
type CostlyWindow struct {
	Task TaskID `json:"task"`
	Cost Metres `json:"cost"`
}

// ShortDay is a working day on which one more truck would help.
type ShortDay struct {
	Start Instant `json:"start"`
	// Like is a truck of the sort that is wanted, where they differ.
	Like TruckID `json:"like,omitempty"`
	// Saving is set if the truck would save distance; ServesMore, if it would carry what is now unserved.
	Saving     Metres `json:"saving,omitempty"`
	ServesMore bool   `json:"serves_more,omitempty"`
}

// FullGate is a terminal at which one more visit in each hour would help.
type FullGate struct {
	Terminal   TerminalCode `json:"terminal"`
	Saving     Metres       `json:"saving,omitempty"`
	ServesMore bool         `json:"serves_more,omitempty"`
}
