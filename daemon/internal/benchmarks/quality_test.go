package benchmarks

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"drayd/internal/benchcases"
	"drayd/solver"
	"drayd/solver/model"
	"drayd/solver/sample"
)

func report(b *testing.B, result solver.Result, boundKm float64) {
	figures := result.Plan.Figures()
	b.ReportMetric(figures.Empty.Km(), "empty-km")
	b.ReportMetric((figures.Empty + figures.Loaded).Km(), "all-km")
	b.ReportMetric(float64(figures.Unserved), "unserved")
	if boundKm > 0 {
		b.ReportMetric(percentAbove(figures.Empty.Km(), boundKm), "%-over-reference")
	}
	if result.Proof == nil {
		return
	}
	if gap, known := result.Proof.Gap(); known {
		b.ReportMetric(100*gap, "%-proved")
	}
}

func BenchmarkCases(b *testing.B) {
	for _, limit := range []time.Duration{time.Second, 10 * time.Second} {
		for _, c := range benchcases.All(b) {
			b.Run(fmt.Sprint(limit, "/", c.Name), func(b *testing.B) {
				for p := loadCase(b, c.Name); b.Loop(); {
					report(b, solve(b, p, solver.Options{Time: limit, Seed: 1}), c.BoundKm)
				}
			})
		}
	}
}

// BenchmarkQuick has the ordinary cases at the speed of the board, and with no prices.
func BenchmarkQuick(b *testing.B) {
	const seeds = 3
	for _, options := range []solver.Options{{Time: 300 * time.Millisecond}, {Time: 2 * time.Second, Plain: true}} {
		b.Run(options.Time.String(), func(b *testing.B) {
			for all := benchcases.Ordinary(b); b.Loop(); {
				total, worst, unserved := 0.0, 0.0, 0
				for _, c := range all {
					for options.Seed = 1; options.Seed <= seeds; options.Seed++ {
						figures := solve(b, loadCase(b, c.Name), options).Plan.Figures()
						gap := percentAbove(figures.Empty.Km(), c.BoundKm)
						total, worst, unserved = total+gap, max(worst, gap), unserved+figures.Unserved
					}
				}
				b.ReportMetric(total/float64(len(all))/seeds, "mean-%-over-reference")
				b.ReportMetric(worst, "worst-%")
				b.ReportMetric(float64(unserved), "unserved")
			}
		})
	}
}

// BenchmarkSmallDays counts how many invented days of each size are proved optimal in a second.
func BenchmarkSmallDays(b *testing.B) {
	const days = 12
	for _, containers := range []int{8, 16, 24, 32, 40, 60} {
		b.Run(fmt.Sprint(containers), func(b *testing.B) {
			for p := loadCase(b, "mixed4-465"); b.Loop(); {
				exact, worst := 0.0, 0.0
				for seed := range uint64(days) {
					p.Network, p.Fleet, p.HorizonShifts = sample.Network(9, seed), model.NumberedFleet(2+containers/5), 2+3*int(seed%3)
					work := sample.Work{Containers: containers, Period: model.Period{Start: p.Start, End: p.End()}, Within: true, LargestTask: 1 + 3*int(seed%2), Seed: seed}
					p.Tasks = sample.Tasks(&p.Network, p.Calendar, work)
					gap, _ := solve(b, p, solver.Options{Time: time.Second}).Proof.Gap()
					worst = max(worst, gap)
					if gap == 0 {
						exact++
					}
				}
				b.ReportMetric(exact, fmt.Sprint("exact-of-", days))
				b.ReportMetric(100*worst, "worst-%-proved")
			}
		})
	}
}

func BenchmarkOneRowPerContainer(b *testing.B) {
	c := benchcases.All(b)[slices.IndexFunc(benchcases.All(b), func(c benchcases.Case) bool { return c.Name == "mixed6-1073" })]
	p := loadCase(b, c.Name)
	var singles []model.Task
	for _, task := range p.Tasks {
		for i := range task.Containers {
			single := task
			single.ID, single.Containers = model.TaskID(fmt.Sprint(task.ID, "-", i)), 1
			singles = append(singles, single)
		}
	}
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(singles), func(i, j int) { singles[i], singles[j] = singles[j], singles[i] })
	for p.Tasks = singles; b.Loop(); {
		report(b, solve(b, p, solver.Options{Time: 10 * time.Second, Seed: 1}), c.BoundKm)
	}
}

// BenchmarkWarmStart changes one task in twenty, and gives a warm start a fifth of a cold start's time.
func BenchmarkWarmStart(b *testing.B) {
	const cold = 10 * time.Second
	for _, c := range benchcases.Ordinary(b) {
		b.Run(c.Name, func(b *testing.B) {
			for b.Loop() {
				p := loadCase(b, c.Name)
				old := solve(b, p, solver.Options{Time: cold, Seed: 1}).Plan
				for n, i := range rand.New(rand.NewPCG(1, 1)).Perm(len(p.Tasks))[:(len(p.Tasks)+19)/20] {
					if task := &p.Tasks[i]; n%2 == 0 {
						task.Containers += 2
					} else {
						task.Containers /= 2
					}
				}
				fresh := solve(b, p, solver.Options{Time: cold, Seed: 2}).Plan.Figures()
				warm := solve(b, p, solver.Options{Time: cold / 5, Seed: 2, WarmStart: old.Legs}).Plan.Figures()
				b.ReportMetric(percentAbove(warm.Empty.Km(), fresh.Empty.Km()), "%-over-cold")
				b.ReportMetric(float64(warm.Unserved-fresh.Unserved), "more-unserved")
			}
		})
	}
}

// BenchmarkRules adds a break, and shuts the two busiest terminals for an hour a day.
func BenchmarkRules(b *testing.B) {
	for _, name := range []string{"mixed4-465", "mixed8-827"} {
		b.Run(name, func(b *testing.B) {
			p, visits := loadCase(b, name), map[model.TerminalCode]int{}
			p.Rules.Break = model.Break{Length: 30, Earliest: 4 * model.Hour, Latest: 7 * model.Hour}
			for _, task := range p.Tasks {
				visits[task.From] += task.Containers
				visits[task.To] += task.Containers
			}
			busiest := slices.SortedStableFunc(slices.Values(p.Network.Terminals), func(a, b model.Terminal) int { return visits[b.Code] - visits[a.Code] })
			for _, terminal := range busiest[:2] {
				gate := p.Network.Terminal(terminal.Code)
				for weekday := range time.Weekday(7) {
					gate.Hours = append(gate.Hours, model.Opening{Weekday: weekday, From: 13 * model.Hour, Until: 36 * model.Hour})
				}
			}
			for b.Loop() {
				result := solve(b, p, solver.Options{Time: 10 * time.Second, Seed: 1})
				report(b, result, 0)
				b.ReportMetric(float64(result.Proof.LeastUnserved), "least-unserved")
			}
		})
	}
}
