package parse

import (
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"gram/gen/alluph/lexer"
	"gram/gen/alluph/parser"
	"gram/tables/lr"
)

// measure gives the seconds that a job takes and the bytes that it allocates.
func measure(job func()) (seconds, bytes float64) {
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	start := time.Now()
	job()
	took := time.Since(start)
	runtime.ReadMemStats(&after)
	return took.Seconds(), float64(after.TotalAlloc - before.TotalAlloc)
}

// BenchmarkTenMegabytes scans and parses Alluph to a tree. It reports how many times
// faster that is than gocc's lexer and parser, and how time and memory grow from a
// tenth of the input: the median of each over some rounds.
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
			const rounds = 15
			figures, bytes := map[string][]float64{}, []byte(large)
			for range rounds * b.N {
				tenthsTime, tenthsBytes := measure(func() { // ten runs, so that a busy machine slows both alike
					for range 10 {
						ours(small)()
					}
				})
				wholeTime, wholeBytes := measure(ours(large))
				goccTime, _ := measure(func() {
					if _, err := parser.NewParser().Parse(lexer.NewLexer(bytes)); err != nil {
						b.Fatal(err)
					}
				})
				for unit, figure := range map[string]float64{
					"ns/op": 1e9 * wholeTime, "x-gocc": goccTime / wholeTime,
					"x-time": 10 * wholeTime / tenthsTime, "x-memory": 10 * wholeBytes / tenthsBytes,
				} {
					figures[unit] = append(figures[unit], figure)
				}
			}
			for unit, values := range figures {
				slices.Sort(values)
				b.ReportMetric(values[len(values)/2], unit)
			}
		})
	}
}
