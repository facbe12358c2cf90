package operators

import (
	"cmp"
	"slices"

	"drayd/solver/internal/routes"
)

// option is a gap that has passed the constant-time check, and the least that the container would add there.
type option struct {
	site
	least routes.Cost
	rank  routes.Time
}

// enoughOptions is as enoughGaps, where each has yet to be walked.
const enoughOptions = 50

// appraiseOptions walks routes, which is slow, only for the options that could still be the best, the likeliest first.
func (e *Editor) appraiseOptions(best *insertion) {
	failures := 0
	for options := e.options; len(options) > 0; options = options[1:] {
		if failures == mostFailures && (best.site.route >= 0 || e.tryEmptiest(options, best)) {
			return
		}
		likeliest := 0
		for i := range options {
			if a, b := &options[i], &options[likeliest]; a.least < b.least || a.least == b.least && a.rank < b.rank {
				likeliest = i
			}
		}
		o := options[likeliest]
		if !best.losesTo(o.least, o.rank) {
			return
		}
		options[likeliest] = options[0]
		if !e.appraise(o, best) {
			failures++
		}
	}
}

// mostFailures is how many walks may fail before an insertion settles for any place that fits.
const mostFailures = 8

// tryEmptiest tries the option whose route has fewest loads, and reports whether the container now has a place.
func (e *Editor) tryEmptiest(options []option, best *insertion) bool {
	e.appraise(slices.MinFunc(options, func(a, b option) int {
		return cmp.Or(len(e.route(a.site).Loads)-len(e.route(b.site).Loads), cmp.Compare(a.least, b.least))
	}), best)
	return best.site.route >= 0
}

func (e *Editor) appraise(o option, best *insertion) (fits bool) {
	cost, fits := e.Plan.Appraise(o.route, e.with(o.site, best.id))
	if fits {
		best.offer(o.site, cost-e.route(o.site).Cost, o.rank)
	}
	return fits
}
