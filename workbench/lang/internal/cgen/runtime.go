package cgen

import (
	_ "embed"
	"slices"
	"strings"
)

// runtimeText is the headers that every program includes, and then the support
// that it may need: sections that open with "//// NAME", each after those it uses.
//
//go:embed runtime.c.txt
var runtimeText string

// mathematicsText is more such sections: package number's functions, in C.
//
//go:embed mathematics.c.txt
var mathematicsText string

const sectionMark = "//// "

func headers() string {
	text, _, _ := strings.Cut(runtimeText, sectionMark)
	return text
}

// support is the sections that some code needs. An unused one would draw a
// warning from the C compiler.
func support(code string) []string {
	var needed []string
	uses := func(name string) func(string) bool {
		return func(text string) bool { return strings.Contains(text, name+"(") || strings.Contains(text, name+" ") }
	}
	for _, section := range slices.Backward(strings.Split(runtimeText+mathematicsText, sectionMark)[1:]) {
		name, text, _ := strings.Cut(section, "\n")
		if uses(name)(code) || slices.ContainsFunc(needed, uses(name)) {
			needed = append(needed, text)
		}
	}
	slices.Reverse(needed)
	return needed
}
