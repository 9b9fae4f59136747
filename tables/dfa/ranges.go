package dfa

import (
	"cmp"
	"slices"
	"unicode"
)

// Union returns the same characters as sorted ranges that do not touch.
func Union(ranges []Range) []Range {
	sorted := slices.Clone(ranges)
	slices.SortFunc(sorted, func(a, b Range) int { return cmp.Compare(a.Lo, b.Lo) })
	union := sorted[:0]
	for _, r := range sorted {
		switch last := len(union) - 1; {
		case r.Lo > r.Hi:
		case last >= 0 && r.Lo <= union[last].Hi+1:
			union[last].Hi = max(union[last].Hi, r.Hi)
		default:
			union = append(union, r)
		}
	}
	return union
}

// Complement returns the characters that are in none of the ranges.
func Complement(ranges []Range) []Range {
	var gaps []Range
	next := rune(0)
	for _, r := range Union(ranges) {
		if next < r.Lo {
			gaps = append(gaps, Range{next, r.Lo - 1})
		}
		next = r.Hi + 1
	}
	if next <= unicode.MaxRune {
		gaps = append(gaps, Range{next, unicode.MaxRune})
	}
	return gaps
}

// Contains reports whether c is in one of the ranges.
func Contains(ranges []Range, c rune) bool {
	return slices.ContainsFunc(ranges, func(r Range) bool { return r.Lo <= c && c <= r.Hi })
}

// favourites are the characters that look best in an example, the best first.
const favourites = "abcdefghijklmnopqrstuvwxyz1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ_"

// A rank orders characters by how well they read in an example.
type rank int

// The ranks after those of the favourites.
const (
	punctuation rank = rank(len(favourites)) + iota
	blank
	foreign
	lineBreak
	unprintable
)

// example picks the character of the ranges that reads best.
func example(ranges []Range) (rune, rank) {
	for i, c := range favourites {
		if Contains(ranges, c) {
			return c, rank(i)
		}
	}
	const glance = 256 // how far into a range it is worth looking
	best, bestRank := ranges[0].Lo, unprintable
	for _, r := range ranges {
		for c := r.Lo; c <= min(r.Hi, r.Lo+glance); c++ {
			if k := rankOf(c); k < bestRank {
				best, bestRank = c, k
			}
		}
	}
	return best, bestRank
}

func rankOf(c rune) rank {
	switch {
	case c == ' ':
		return blank
	case c == '\n' || c == '\t':
		return lineBreak
	case !unicode.IsPrint(c):
		return unprintable
	case c > unicode.MaxASCII:
		return foreign
	}
	return punctuation
}
