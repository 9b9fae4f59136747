package number

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

const precision = 400

func wide(x float64) *big.Float { return new(big.Float).SetPrec(precision).SetFloat64(x) }

// series sums x^n/n! over n = first, first+stride, …, with alternating signs if
// the stride is 2: the exponential, the cosine and the sine, by their definitions.
func series(x *big.Float, first, stride int) *big.Float {
	sum, term := wide(0), wide(1)
	for n := range 400 {
		if n%stride == first {
			sum.Add(sum, term)
		}
		term.Quo(term.Mul(term, x), wide(float64(n+1)))
		if stride == 2 && n%2 == 1 {
			term.Neg(term)
		}
	}
	return sum
}

// ln refines Go's logarithm by Newton's method.
func ln(x float64) *big.Float {
	y := wide(math.Log(x))
	for range 2 {
		ratio := new(big.Float).Quo(wide(x), series(y, 0, 1))
		y.Add(y, ratio.Sub(ratio, wide(1)))
	}
	return y
}

func TestFunctionsGiveTheNearestFloat(t *testing.T) {
	random, ten := rand.New(rand.NewPCG(5, 6)), ln(10)
	for range 300 {
		x, y := 20*random.Float64(), 10*random.Float64()-5
		if random.IntN(3) == 0 {
			y = math.Round(y)
		}
		sin, cos, log := series(wide(x), 1, 2), series(wide(x), 0, 2), ln(x)
		for _, c := range []struct {
			name string
			got  float64
			want *big.Float
		}{
			{"sin", Sin(x), sin}, {"cos", Cos(-x), cos}, {"tan", Tan(x), new(big.Float).Quo(sin, cos)},
			{"log10", Log10(x), new(big.Float).Quo(log, ten)},
			{"pow", Pow(x, y), series(new(big.Float).Mul(log, wide(y)), 0, 1)},
		} {
			if want, _ := c.want.Float64(); c.got != want {
				t.Errorf("%s of %v (and %v) is %v, want %v", c.name, x, y, c.got, want)
			}
		}
	}
}

func TestFunctionsAtTheirEdges(t *testing.T) {
	inf := math.Inf(1)
	for i, c := range [][2]float64{
		{Sin(1e22), -0.8522008497671888}, {Cos(-1e22), 0.523214785395139}, {Sin(math.Pi), 1.2246467991473532e-16},
		{Sin(5e-324), 5e-324}, {Cos(0), 1}, {Tan(math.Pi / 2), 1.633123935319537e16}, {Sin(inf), math.NaN()},
		{Log10(1), 0}, {Log10(1e15), 15}, {Log10(0.001), -3}, {Log10(0), -inf}, {Log10(-1), math.NaN()},
		{Pow(10, 308), 1e308}, {Pow(10, 309), inf}, {Pow(10, -323), 1e-323}, {Pow(2, -1074), 5e-324}, {Pow(2, 1023), 0x1p1023},
		{Pow(-2, -3), -0.125}, {Pow(-8, 1.0/3), math.NaN()}, {Pow(0, 0), 1}, {Pow(0, -1), inf}, {Pow(-1.5, 1e300), inf},
		{Pow(134217727, 2), 134217727 * 134217727}, {Pow(144, 0.5), 12}, {Pow(1e300, 0), 1},
	} {
		if c[0] != c[1] && !(math.IsNaN(c[0]) && math.IsNaN(c[1])) {
			t.Errorf("case %d gives %v, want %v", i, c[0], c[1])
		}
	}
}
