package textbook

import (
	"slices"
	"strconv"
	"strings"

	"gram/workbench/notation/internal/form"
)

// settleMarks deals with the punctuation that lays rules out and is no symbol.
func (r *reader) settleMarks() {
	r.dropTrailingNumbers()
	r.dropActions()
	r.dropClosers()
	r.settleSlashes()
	leading := r.leadsWithBars()
	for _, rule := range r.rules {
		r.settleLines(rule)
		r.settleBars(rule, leading)
	}
}

// dropTrailingNumbers removes the (1), (2), … that end every rule.
func (r *reader) dropTrailingNumbers() {
	if len(r.rules) < 2 {
		return
	}
	for i, rule := range r.rules {
		tail := rule.words[max(0, len(rule.words)-3):]
		if len(tail) < 3 || !tail[0].isAny("([") || tail[0].glued || !tail[1].glued || !tail[2].isAny(")]") {
			return
		}
		if n, err := strconv.Atoi(tail[1].text); err != nil || n != i && n != i+1 {
			return
		}
	}
	first := r.rules[0].words
	r.log.Notef(r.pos(first[len(first)-3].at), "the number that ends each rule is read as its label")
	for _, rule := range r.rules {
		rule.words = rule.words[:len(rule.words)-3]
	}
}

func lastWord(rule *rule) word {
	if len(rule.words) == 0 {
		return word{}
	}
	return rule.words[len(rule.words)-1]
}

// dropClosers removes the ; or . that closes every rule. Where the terminals
// are in quotes, it is enough that most rules have one.
func (r *reader) dropClosers() {
	var with, without []*rule
	closer := ";"
	if lastWord(r.rules[0]).isAny(".,") {
		closer = lastWord(r.rules[0]).text
	}
	for i, rule := range r.rules {
		// A list of rules may end as a sentence does: "A → a, B → b."
		if last := lastWord(rule); last.is(closer) || i > 1 && i == len(r.rules)-1 && len(without) == 0 && last.is(".") {
			with = append(with, rule)
		} else {
			without = append(without, rule)
		}
	}
	if len(with) == 0 {
		return
	}
	uses, bare, quotes := 0, 0, 0
	for w := range r.words {
		switch {
		case w.is(closer):
			uses++
		case w.kind == quoted && w.text != "":
			quotes++
		case w.kind == mark && !w.isAny(operators+","):
			bare++
		}
	}

	pos := r.pos(lastWord(with[0]).at)
	_, strong := arrowAt(r.of(r.rules[0].arrow))
	inList := closer == "," && (len(with) > 1 || r.inSet) && len(without) == 1 && without[0] == r.rules[len(r.rules)-1]
	switch {
	case r.style == EBNF && !r.unquoted, quotes > 0 && bare == 0 && uses <= len(with) && len(without) == 0:
	case len(without) == 0 && (closer != "," || len(with) > 1), inList:
		if uses > len(with) || (len(with) == 1 || len(r.headOrder) == 1) && strong || closer == "," {
			r.log.Notef(pos, "the %s that ends each rule is read as closing it", closer).Help("if it is a terminal, put it in quotes")
		}
	case quotes > 0 && bare == 0 && uses <= len(with) && len(with) >= len(without) && (len(with) > 1 || !strong):
		r.log.Notef(pos, "this %s is read as closing its rule, though not every rule has one", closer).Help("if it is a terminal, put it in quotes")
	default:
		if len(with) > len(without) && len(without) > 0 {
			r.log.Warningf(r.pos(without[0].at), "this rule for %s does not end in %s, so in the others it is a terminal",
				form.Show(without[0].head), closer).Help("close every rule or none; or put the terminal in quotes")
		}
		return
	}
	r.closed = true
	for _, rule := range with {
		rule.words = rule.words[:len(rule.words)-1]
	}
}

// settleSlashes reads / as a bar, as some course notes write it. That takes a
// file with no bar, and a rule that makes no sense otherwise: it has ε beside a
// slash, it is its head's only rule and would recur for ever, or all the other
// punctuation is in quotes.
func (r *reader) settleSlashes() {
	count := map[string]int{}
	for _, rule := range r.rules {
		count[rule.head]++
		if slices.ContainsFunc(rule.words, func(w word) bool { return w.kind == bar || w.kind == quoted && w.text == "|" }) {
			return
		}
	}
	single := len(count) == len(r.rules) // nothing has a second alternative
	quotesAll, doubt := single && r.quotesAllButSlashes(), -1
	for _, rule := range r.rules {
		slash := slices.IndexFunc(rule.words, func(w word) bool { return w.is("/") })
		if slash < 0 || strings.HasPrefix(r.text[rule.words[slash].at:], "//") {
			continue
		}
		if !quotesAll && !slices.ContainsFunc(rule.words, func(w word) bool {
			return w.kind != quoted && (w.text == "ε" || w.text == "∈" || count[rule.head] == 1 && r.mentions(w, rule.head))
		}) {
			doubt = rule.words[slash].at
			continue
		}
		r.log.Warningf(r.pos(rule.words[slash].at), "/ is read as separating alternatives").
			Help("write | for that; if it is a terminal, put it in quotes")
		for _, rule := range r.rules {
			for i, w := range rule.words {
				if w.is("/") {
					rule.words[i].kind = bar
				}
			}
		}
		return
	}
	if doubt >= 0 && single {
		r.log.Notef(r.pos(doubt), "/ is read as a terminal").Help("if it separates alternatives, write |")
	}
}

// quotesAllButSlashes reports whether some punctuation is in quotes, and none is
// bare but slashes and EBNF's operators.
func (r *reader) quotesAllButSlashes() bool {
	quotes := 0
	for w := range r.words {
		if w.kind == mark && !w.isAny(operators+"/,-") {
			return false
		} else if w.kind == quoted && w.text != "" && !isWord(w.text) {
			quotes++
		}
	}
	return quotes > 1
}

// settleLines decides what an indented line without a bar is. Under a head
// that has its line to itself, each is an alternative, as in the C standard.
func (r *reader) settleLines(rule *rule) {
	words := rule.words
	second := 1 + slices.IndexFunc(words[min(1, len(words)):], func(w word) bool { return w.unmarked })
	if second == 0 || r.closed {
		return
	}
	if !words[0].unmarked || slices.ContainsFunc(words, func(w word) bool { return w.kind == bar }) {
		if words[second-1].kind != quoted && words[second].kind != quoted && r.log.First("continued") {
			r.log.Notef(r.pos(words[second].at), "this line is read as continuing the one above").Help("if it is another alternative, start it with |")
		}
		return
	}
	if r.log.First("line each") {
		r.log.Notef(r.pos(words[second].at), "each line under a head is read as an alternative").Help("to continue one, start it on the line of its head")
	}
	rule.words = nil
	for i, w := range words {
		if w.unmarked && i > 0 {
			rule.words = append(rule.words, word{text: "|", at: w.at, kind: bar})
		}
		rule.words = append(rule.words, w)
	}
}

// settleBars reads || between two symbols as an operator, and drops the first
// bar if every rule has a leading one.
func (r *reader) settleBars(rule *rule, leading bool) {
	words, kept := rule.words, make([]word, 0, len(rule.words))
	for i := 0; i < len(words); i++ {
		w := words[i]
		switch {
		case w.kind != bar || i+1 == len(words):
		case words[i+1].kind == bar && words[i+1].glued && w.text == "|" &&
			(i > 0 && i+2 < len(words) || i+2 < len(words) && words[i+2].kind == bar || i > 0 && words[i-1].kind == bar):
			w.text, w.kind = "||", mark
			i++
			if r.log.First("||") {
				r.log.Notef(r.pos(w.at), "|| is read as a terminal").Help("for an empty alternative, write | ε |")
			}
		case i == 0 && leading:
			if r.log.First("leading bar") {
				r.log.Notef(r.pos(w.at), "every rule starts with a bar, so none is read as an empty alternative").Help("write ε for one")
			}
			continue
		}
		kept = append(kept, w)
	}
	rule.words = kept
}

// leadsWithBars reports whether the file puts a bar before every alternative,
// the first included.
func (r *reader) leadsWithBars() bool {
	return len(r.rules) > 1 && !slices.ContainsFunc(r.rules, func(rule *rule) bool {
		return len(rule.parts) < 2 || r.of(rule.parts[0].span) != "" || !strings.HasPrefix(r.of(rule.parts[1].span), "|")
	})
}
