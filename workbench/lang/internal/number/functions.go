package number

import (
	"math"
	"math/big"
)

// Go's own functions can be wrong in the last digit or two, and differently on
// each kind of processor, while a real is printed to its last digit. These sum
// the textbook series in pairs, to about 80 bits, and round once. So they give
// the float nearest to the true value, unless that lies within 2^-70 of a tie.

// Sin is the sine of x radians.
func Sin(x float64) float64 {
	if x == 0 || !finite(x) {
		return math.Sin(x)
	}
	return sine(reduce(x)).hi
}

// Cos is the cosine of x radians.
func Cos(x float64) float64 {
	if !finite(x) {
		return math.NaN()
	}
	r, quadrant := reduce(x)
	return sine(r, quadrant+1).hi
}

// Tan is the tangent of x radians.
func Tan(x float64) float64 {
	if x == 0 || !finite(x) {
		return math.Tan(x)
	}
	r, quadrant := reduce(x)
	return sine(r, quadrant).div(sine(r, quadrant+1)).hi
}

// Log10 is the logarithm of x to the base 10.
func Log10(x float64) float64 {
	if x <= 0 || !finite(x) {
		return math.Log10(x)
	}
	return log(x).div(pair{math.Ln10, math.Ln10 - 0x1.26bb1bbb55516p+1}).hi
}

// Pow is x to the power y.
func Pow(x, y float64) float64 {
	whole := y == math.Trunc(y)
	if x == 0 || !finite(x) || !finite(y) || math.Abs(x) == 1 || x < 0 && !whole {
		return math.Pow(x, y)
	}
	_, scale := math.Frexp(x)
	if whole && 0 <= y && y*float64(max(scale, 1-scale)) < 900 {
		return wholePower(x, int(y)) // exact where it can be, so that ties round to even
	}
	size := exp(log(math.Abs(x)), y)
	if x < 0 && math.Mod(y, 2) != 0 {
		return -size
	}
	return size
}

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

func ln2() pair { return pair{math.Ln2, math.Ln2 - 0x1.62e42fefa39efp-1} }

// wholePower squares and multiplies. The result must be far from overflow and
// from underflow.
func wholePower(x float64, n int) float64 {
	result := pair{hi: 1}
	for base := (pair{hi: x}); n > 0; base, n = base.mul(base), n/2 {
		if n%2 == 1 {
			result = result.mul(base)
		}
	}
	return result.hi
}

// reduce writes x as r + quadrant × π/2, where r is within about π/4 of zero.
func reduce(x float64) (r pair, quadrant int) {
	const (
		first  = 0x1.921fb54442d18p+0 // π/2 is the sum of these, to 160 bits
		second = 0x1.1a62633145c07p-54
		third  = math.Pi/2 - first - second
	)
	if math.Abs(x) > 1e9 {
		return reduceHuge(x)
	}
	k := math.Round(x / first)
	return pair{hi: x}.add(exactProduct(-k, first)).add(exactProduct(-k, second)).add(exactProduct(-k, third)), int(k) & 3
}

// reduceHuge divides by a π/2 that is longer than the greatest float.
func reduceHuge(x float64) (r pair, quadrant int) {
	const bits = 1280
	unit := new(big.Int).Lsh(big.NewInt(1), bits)
	halfPi := new(big.Int).Sub(arccot(5, 8, unit), arccot(239, 2, unit)) // Machin's formula

	rest, _ := new(big.Float).SetMantExp(big.NewFloat(x), bits).Int(nil)
	turns := new(big.Int).Add(rest, new(big.Int).Rsh(halfPi, 1))
	turns.Div(turns, halfPi)
	rest.Sub(rest, new(big.Int).Mul(turns, halfPi))

	exact := new(big.Float).SetInt(rest)
	exact.SetMantExp(exact, -bits)
	r.hi, _ = exact.Float64()
	r.lo, _ = exact.Sub(exact, big.NewFloat(r.hi)).Float64()
	return r, int(turns.Mod(turns, big.NewInt(4)).Int64())
}

// arccot is times × arctan(1/n), in units of 1/unit.
func arccot(n, times int64, unit *big.Int) *big.Int {
	power := new(big.Int).Mul(unit, big.NewInt(times))
	power.Quo(power, big.NewInt(n))
	sum, term, square := new(big.Int), new(big.Int), big.NewInt(-n*n)
	for k := int64(1); power.Sign() != 0; k += 2 {
		sum.Add(sum, term.Quo(power, big.NewInt(k)))
		power.Quo(power, square)
	}
	return sum
}

// sine is the sine of r + quadrant × π/2.
func sine(r pair, quadrant int) pair {
	// Both series are 1 - r²/(n(n+1)) × (1 - …): the sine's over r has n = 2, 4, …
	// and the cosine's has n = 1, 3, ….
	square, sum := r.mul(r).neg(), pair{hi: 1}
	for n := 24 - quadrant&1; n > 0; n -= 2 {
		sum = pair{hi: 1}.add(sum.mul(square).div(pair{hi: float64(n * (n + 1))}))
	}
	if quadrant&1 == 0 {
		sum = sum.mul(r)
	}
	if quadrant&2 != 0 {
		return sum.neg()
	}
	return sum
}

// log is the natural logarithm: for x = m × 2^e it is e ln 2 + 2(s + s³/3 + …),
// where s = (m-1)/(m+1).
func log(x float64) pair {
	m, e := math.Frexp(x)
	if m < math.Sqrt2/2 {
		m, e = 2*m, e-1
	}
	s := pair{hi: m - 1}.div(exactSum(m, 1))
	square, sum := s.mul(s), pair{}
	for n := 35; n > 0; n -= 2 {
		sum = sum.mul(square).add(pair{hi: 2}.div(pair{hi: float64(n)}))
	}
	return sum.mul(s).add(ln2().mul(pair{hi: float64(e)}))
}

// exp is e to the power a × b: for a × b = k ln 2 + r it is 2^k (1 + r + r²/2 + …).
func exp(a pair, b float64) float64 {
	if rough := a.hi * b; math.Abs(rough) > 800 {
		return math.Exp(rough) // infinite or zero
	}
	r := a.mul(pair{hi: b})
	k := math.Round(r.hi / math.Ln2)
	r = r.add(ln2().mul(pair{hi: -k}))
	sum := pair{hi: 1}
	for n := 19; n > 0; n-- {
		sum = pair{hi: 1}.add(sum.mul(r).div(pair{hi: float64(n)}))
	}
	if k > -1022 {
		return math.Ldexp(sum.hi, int(k))
	}
	// So small a float has fewer bits, and hi must not be rounded a second time.
	exact := new(big.Float).SetPrec(128).Add(big.NewFloat(sum.hi), big.NewFloat(sum.lo))
	tiny, _ := exact.SetMantExp(exact, int(k)).Float64()
	return tiny
}
