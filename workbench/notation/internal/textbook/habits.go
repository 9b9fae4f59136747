package textbook

import (
	"iter"
	"slices"
	"strings"

	"gram/workbench/notation/internal/form"
)

// settleKeywords tells the keyword from the head in <while> ::= while <test> …
// In a file that writes its nonterminals in angle brackets, a bare word is none.
func (r *reader) settleKeywords() {
	bracketed := map[string]bool{}
	for _, rule := range r.rules {
		bracketed[rule.head] = rule.angled && !isShort(rule.head)
	}
	with, without := 0, 0
	for w := range r.words {
		if bracketed[w.text] && w.kind == angled {
			with++
		} else if bracketed[w.text] && w.kind == name {
			without++
		}
	}
	if with < without {
		return
	}
	for _, rule := range r.rules {
		for i, w := range rule.words {
			if w.kind != name || !bracketed[w.text] {
				continue
			}
			rule.words[i].kind = quoted
			text := form.Show(w.text)
			if i > 0 && w.glued && rule.words[i-1].is("<") || strings.HasPrefix(r.text[w.at+len(w.text):], ">") {
				r.log.Errorf(r.pos(w.at), "<%s> lacks one of its brackets", text).Help("if the word is a terminal, put it in quotes")
			} else if r.log.First("keyword " + w.text) {
				r.log.Notef(r.pos(w.at), "%s without brackets is read as a terminal", text).
					Help("write <%s> for the nonterminal; quotes around the terminal end this note", text)
			}
		}
	}
}

// alternatives yields the runs of words between bars.
func alternatives(words []word) iter.Seq[[]word] {
	return func(yield func([]word) bool) {
		from := 0
		for i := 0; i <= len(words); i++ {
			if i == len(words) || words[i].kind == bar {
				if !yield(words[from:i]) {
					return
				}
				from = i + 1
			}
		}
	}
}

// spellRanges rewrites an alternative that is just 0..9, a-z or [a-z] as
// 0 | ... | 9. A hyphen may be a minus, so it makes only the usual ranges.
func (r *reader) spellRanges(words []word) []word {
	spelled := make([]word, 0, len(words))
	at := 0
	for alt := range alternatives(words) {
		inner := alt
		if len(alt) == 5 && alt[0].is("[") && alt[4].is("]") {
			inner = alt[1:4]
		}
		switch {
		case len(alt) == 2 && at > 0 && (alt[0].is("...") || alt[0].is("..")) && len(alt[1].text) == 1 && alt[1].isSymbol():
			hi := alt[1] // 0 | 1 | ... 9
			hi.glued = false
			spelled = append(spelled, alt[0], words[at-1], hi)
		case len(inner) == 3 && !r.isHead(inner[0]) && !r.isHead(inner[2]) && isRange(inner[0], inner[1], inner[2]):
			lo, hi := inner[0], inner[2]
			lo.glued, hi.glued = false, false
			or := word{text: "|", at: inner[1].at, kind: bar}
			spelled = append(spelled, lo, or, word{text: "...", at: or.at, kind: mark}, or, hi)
		default:
			spelled = append(spelled, alt...)
		}
		if at += len(alt) + 1; at <= len(words) {
			spelled = append(spelled, words[at-1])
		}
	}
	return spelled
}

func isRange(lo, sign, hi word) bool {
	if len(lo.text) != 1 || len(hi.text) != 1 {
		return false
	}
	usual := listed(" az AZ af AF 09 19 07 ", lo.text+hi.text)
	digits := isDigit(lo.text[0]) && isDigit(hi.text[0]) && lo.text[0]+1 < hi.text[0]
	return (sign.is("..") || sign.is("...")) && (usual || digits) || sign.is("-") && sign.glued && hi.glued && usual
}

// makeshiftEmpties are what people type for ε when the keyboard has none. Each
// is an ordinary terminal as well.
const makeshiftEmpties = " & # ^ @ ~ <> e £ î ξ Ø ∅ φ Φ null NULL nil nulo none "

// noteMakeshiftEmpty points at a terminal that may have been meant as ε: the
// file has no empty body, and this one only ever ends a list of longer ones.
func (r *reader) noteMakeshiftEmpty() {
	var suspects []word
	inUse, long := map[string]bool{}, map[string]bool{}
	for _, rule := range r.rules {
		for alt := range alternatives(rule.words) {
			if len(alt) == 0 || len(alt) == 1 && emptiness(alt[0].text) != notEmpty {
				return
			}
			if last := alt[0] == lastWord(rule); last && long[rule.head] && isBare(alt[0]) && listed(makeshiftEmpties, alt[0].text) {
				suspects = append(suspects, alt[0])
				continue
			}
			long[rule.head] = len(alt) > 1 && slices.ContainsFunc(alt, r.isHead)
			for _, w := range alt {
				inUse[w.text] = true
			}
		}
	}
	inUse["e"] = inUse["e"] || inUse["d"] || inUse["f"] // it is then just the next letter
	for _, w := range suspects {
		if !inUse[w.text] && !r.isKnown(w.text) {
			r.log.Notef(r.pos(w.at), "%s is read as a terminal", w.text).
				Help("if it is the empty body, write ε or eps; if not, quotes around it end this note")
			return
		}
	}
}

// noteDescriptions points at a rule whose only body is a comment, such as
// letter = /* any letter */. Language reports define their tokens so.
func (r *reader) noteDescriptions() {
	count := map[string]int{}
	for _, rule := range r.rules {
		count[rule.head]++
	}
	for _, rule := range r.rules {
		text := r.of(rule.parts[0].span)
		if len(rule.words) == 0 && count[rule.head] == 1 && commentCloser(text) != "" && len(strings.Fields(text)) > 3 {
			r.log.Warningf(r.pos(rule.at), "%s has only a comment for a body, so it derives ε", form.Show(rule.head)).
				Help("to make it a terminal, remove this rule; if it is empty, write ε")
		}
	}
}
