package worksheet

import (
	"slices"
	"strings"

	"gram/tables/sets"
)

// The columns of SetsAxis.
const (
	Nullable = iota
	First
	Follow
)

// SetsAxis is the columns of the worksheet for the sets, in English or Portuguese.
func SetsAxis() Axis {
	return Axis{Labels: []string{"Nullable", "FIRST", "FOLLOW"}, Optional: []int{Nullable}, Find: func(text string) (int, bool) {
		word, _, _ := strings.Cut(strings.ToLower(text), "(")
		switch strings.TrimRight(word, "? ") {
		case "nullable", "anulável", "anulavel":
			return Nullable, true
		case "first", "primeiro", "primeiros":
			return First, true
		case "follow", "seguinte", "seguintes", "seguidores":
			return Follow, true
		}
		return 0, false
	}}
}

// YesOrNo reads a cell of the Nullable column. An empty one is no.
func YesOrNo(text string) (yes, readable bool) {
	word := strings.ToLower(text)
	yes = slices.Contains(strings.Fields("yes y true t 1 x ✓ ✔ sim s verdadeiro v"), word)
	return yes, yes || isNothing(word) || slices.Contains(strings.Fields("no n false f 0 ✗ não nao falso"), word)
}

// Set is a set as a student wrote it.
type Set struct {
	Members sets.Set
	Empty   bool     // whether it has ε
	Unknown []string // words that are no terminals
}

// Set reads members that are separated by spaces, commas or semicolons, with or
// without braces. Those signs may be terminals too, so a cell can have several
// readings; the student gets the one that is nearest to want.
func (n *Names) Set(text string, want sets.Set) Set {
	var candidates []Set
	for _, reading := range readings(text) {
		bodies := []string{reading}
		if len(reading) >= 2 && reading[0] == '{' && reading[len(reading)-1] == '}' {
			bodies = append(bodies, reading[1:len(reading)-1])
		}
		for _, body := range bodies {
			candidates = append(candidates, n.setOf(words(body)), n.setOf(separated(body, ',')), n.setOf(separated(body, ';')))
		}
	}
	if isNothing(text) {
		candidates = append(candidates, n.setOf(nil))
	}
	distance := func(s Set) int {
		common := sets.NewSet(n.g)
		common.AddCommon(s.Members, want)
		return len(s.Unknown)<<16 + s.Members.Len() + want.Len() - 2*common.Len()
	}
	best := slices.MinFunc(candidates, func(a, b Set) int { return distance(a) - distance(b) })
	if len(best.Unknown) > 0 {
		// No reading works, so name each word at fault rather than a run of them.
		best = n.setOf(strings.FieldsFunc(strings.Trim(text, "{}"), func(r rune) bool { return r == ',' || blank(r) }))
	}
	return best
}

// words cuts at spaces, but not inside double quotes that open a word.
func words(text string) (list []string) {
	for text = strings.TrimLeftFunc(text, blank); text != ""; text = strings.TrimLeftFunc(text, blank) {
		end := strings.IndexFunc(text+" ", blank)
		if closing := strings.IndexByte(text[1:], '"') + 2; text[0] == '"' && closing > end && (closing == len(text) || text[closing] == ' ') {
			end = closing
		}
		list, text = append(list, text[:end]), text[end:]
	}
	return list
}

// separated cuts at a sign, which stands for itself where a member is due.
func separated(text string, sign byte) (list []string) {
	for text = strings.TrimFunc(text, blank); text != ""; text = strings.TrimLeftFunc(text, blank) {
		from := 1
		if strings.HasPrefix(text, "'"+string(sign)+"'") || strings.HasPrefix(text, `"`+string(sign)+`"`) {
			from = 3
		}
		end := strings.IndexByte(text[from:], sign)
		if end < 0 {
			return append(list, text)
		}
		list, text = append(list, text[:from+end]), text[from+end+1:]
	}
	return list
}

func (n *Names) setOf(words []string) Set {
	set := Set{Members: sets.NewSet(n.g)}
	for _, word := range words {
		word = strings.TrimFunc(word, blank)
		switch t, found := n.Symbol(word); {
		case found && n.g.IsTerminal(t):
			set.Members.Add(t)
		case n.IsEmpty(word):
			set.Empty = true
		default:
			set.Unknown = append(set.Unknown, word)
		}
	}
	return set
}
