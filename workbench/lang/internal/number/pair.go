package number

import "math"

// pair is the unevaluated sum of two floats, in which lo is too small to change
// hi: a number of about 106 bits (Dekker's double-length arithmetic). So hi is
// that number rounded to a float.
type pair struct{ hi, lo float64 }

// exactSum is a + b, with what rounding would lose.
func exactSum(a, b float64) pair {
	sum := a + b
	fromB := sum - a
	return pair{sum, (a - (sum - fromB)) + (b - fromB)}
}

// exactProduct is a × b, with what rounding would lose. Here and below, a
// conversion keeps the compiler from fusing operations, as it may on some machines.
func exactProduct(a, b float64) pair {
	product := float64(a * b)
	return pair{product, math.FMA(a, b, -product)}
}

func (p pair) neg() pair { return pair{-p.hi, -p.lo} }

func (p pair) add(q pair) pair {
	high, low := exactSum(p.hi, q.hi), exactSum(p.lo, q.lo)
	high = exactSum(high.hi, high.lo+low.hi)
	return exactSum(high.hi, high.lo+low.lo)
}

func (p pair) mul(q pair) pair {
	product := exactProduct(p.hi, q.hi)
	return exactSum(product.hi, product.lo+float64(p.hi*q.lo)+float64(p.lo*q.hi))
}

func (p pair) div(q pair) pair {
	first := p.hi / q.hi
	rest := p.add(q.mul(pair{hi: -first}))
	return exactSum(first, rest.hi/q.hi)
}
