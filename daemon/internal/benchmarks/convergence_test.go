package benchmarks

import (
	"flag"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"drayd/internal/benchcases"
	"drayd/solver"
)

var plot = flag.String("plot", "", "write BenchmarkConvergence's plot to this SVG file")

// BenchmarkConvergence follows the best plan's gap through one run of each kind.
func BenchmarkConvergence(b *testing.B) {
	const name, limit = "mixed6-1073", 10 * time.Second
	bound := benchcases.All(b)[slices.IndexFunc(benchcases.All(b), func(c benchcases.Case) bool { return c.Name == name })].BoundKm
	// Both axes are logarithmic: 0.01 s to 10 s, and 0.01% to 100%.
	x := func(seconds float64) float64 { return 60 + 180*(math.Log10(max(seconds, 0.01))+2) }
	y := func(percent float64) float64 { return 300 - 65*(math.Log10(min(max(percent, 0.01), 100))+2) }
	for b.Loop() {
		svg := &strings.Builder{}
		fmt.Fprintf(svg, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 335" font-family="sans-serif" font-size="13">`+"\n"+
			`<rect width="720" height="335" fill="#fff"/><text x="60" y="22">Empty km above the reference bound, %s, two workers</text>`+"\n", name)
		for _, tick := range []float64{0.01, 0.1, 1, 10, 100} {
			fmt.Fprintf(svg, `<path d="M60 %.0fH600" stroke="#ddd"/><text x="54" y="%.0[1]f" dy="4" text-anchor="end">%g%%</text>`+"\n", y(tick), tick)
			if tick <= limit.Seconds() {
				fmt.Fprintf(svg, `<path d="M%.0f 40V300" stroke="#ddd"/><text x="%.0[1]f" y="320" text-anchor="middle">%g s</text>`+"\n", x(tick), tick)
			}
		}
		for _, run := range []struct{ label, colour string }{{"plain", "#d9820b"}, {"guided", "#1f5fa8"}} {
			path, gap := "", 0.0
			solve(b, loadCase(b, name), solver.Options{Time: limit, Seed: 1, Plain: run.label == "plain", Progress: func(p solver.Progress) {
				gap = percentAbove(p.Objective.Km(), bound)
				if p.Unserved == 0 && path == "" {
					path = fmt.Sprintf("M%.0f %.0f", x(p.Elapsed.Seconds()), y(gap))
				} else if p.Unserved == 0 {
					path += fmt.Sprintf("H%.0fV%.0f", x(p.Elapsed.Seconds()), y(gap))
				}
			}})
			fmt.Fprintf(svg, `<path d="%sH600" fill="none" stroke="%s" stroke-width="2"/><text x="606" y="%.0f" dy="4" fill="%[2]s">%[4]s %.2[5]f%%</text>`+"\n", path, run.colour, y(gap), run.label, gap)
			b.ReportMetric(gap, run.label+"-%")
		}
		if *plot != "" {
			require.NoError(b, os.WriteFile(*plot, []byte(svg.String()+"</svg>\n"), 0o644))
		}
	}
}
