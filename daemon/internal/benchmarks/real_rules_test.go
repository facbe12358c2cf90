package benchmarks

import (
	"cmp"
	"fmt"
	"slices"
	"testing"
	"time"

	"drayd/solver"
	"drayd/solver/model"
)

// setRealRules sets what most ports would.
func setRealRules(rules *model.Rules) {
	allowForDelays(rules)
	rules.MaxDuty, rules.Break = 11*model.Hour, model.Break{Length: 30, After: 5 * model.Hour}
}

// BenchmarkRealRules gives the run of five whose proved gap is the median.
func BenchmarkRealRules(b *testing.B) {
	const seeds = 5
	for _, c := range []struct {
		name, rules string
		set         func(*model.Rules)
		limit       time.Duration
	}{
		{"mixed6-1073", "delays", allowForDelays, 300 * time.Millisecond},
		{"mixed6-1073", "all", setRealRules, time.Second},
		{"mixed6-1073", "all", setRealRules, 10 * time.Second},
		{"large8-2614", "all", setRealRules, 10 * time.Second},
		{"haulier-duty", "own", func(*model.Rules) {}, time.Second},
		{"haulier-duty", "own", func(*model.Rules) {}, 10 * time.Second},
	} {
		b.Run(fmt.Sprint(c.name, "/", c.rules, "/", c.limit), func(b *testing.B) {
			p := loadCase(b, c.name)
			c.set(&p.Rules)
			for b.Loop() {
				var results []solver.Result
				for seed := range uint64(seeds) {
					results = append(results, solve(b, p, solver.Options{Time: c.limit, Seed: seed + 1}))
				}
				slices.SortFunc(results, func(x, y solver.Result) int { return cmp.Compare(provedGap(x), provedGap(y)) })
				report(b, results[seeds/2], 0)
			}
		})
	}
}

// provedGap is 1 where there is none.
func provedGap(result solver.Result) float64 {
	if result.Proof == nil {
		return 1
	}
	if gap, known := result.Proof.Gap(); known {
		return gap
	}
	return 1
}
