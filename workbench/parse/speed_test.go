package parse

import (
	"runtime"
	"strings"
	"testing"
	"time"

	"gram/gen/alluph/lexer"
	"gram/gen/alluph/parser"
	"gram/tables/lr"
)

// cost is the least time that a job has taken, and what it allocates.
type cost struct {
	time  time.Duration
	bytes uint64
}

func (c *cost) measure(job func()) {
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	start := time.Now()
	job()
	if took := time.Since(start); c.time == 0 || took < c.time {
		c.time = took
	}
	runtime.ReadMemStats(&after)
	c.bytes = after.TotalAlloc - before.TotalAlloc
}

// BenchmarkTenMegabytes scans and parses Alluph to a tree. It reports how many times
// faster that is than gocc's lexer and parser, and how time and memory grow from a
// tenth of the input.
func BenchmarkTenMegabytes(b *testing.B) {
	alluph, unit := bundledLanguage(b, "alluph"), ""
	for _, name := range []string{"fibonacci", "shellsort", "tour"} {
		unit += bundledFile(b, "../../grammars/alluph/examples/"+name+".alp").Text
	}
	small := strings.Repeat(unit, 1_000_000/len(unit))
	large := strings.Repeat(small, 10)

	for _, d := range driversOf(alluph.spec.Grammar, lr.LALR) {
		b.Run(d.name, func(b *testing.B) {
			ours := func(text string) func() {
				return func() {
					if outcome, err := d.Run(b.Context(), alluph.scan(text).Tokens); outcome.Tree == nil {
						b.Fatal(outcome.Last, err)
					}
				}
			}
			var tenths, whole, gocc cost
			bytes := []byte(large)
			for b.Loop() {
				tenths.measure(func() { // ten runs, so that a busy machine slows both alike
					for range 10 {
						ours(small)()
					}
				})
				whole.measure(ours(large))
				gocc.measure(func() {
					if _, err := parser.NewParser().Parse(lexer.NewLexer(bytes)); err != nil {
						b.Fatal(err)
					}
				})
			}
			b.ReportMetric(float64(whole.time), "ns/op")
			b.ReportMetric(float64(gocc.time)/float64(whole.time), "x-gocc")
			b.ReportMetric(10*float64(whole.time)/float64(tenths.time), "x-time")
			b.ReportMetric(10*float64(whole.bytes)/float64(tenths.bytes), "x-memory")
		})
	}
}
