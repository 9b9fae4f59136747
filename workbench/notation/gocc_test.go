package notation_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gram/tables/dfa"
	"gram/testdata/need"
	"gram/workbench/notation"
)

func goccReadings() []reading {
	return []reading{
		{"a whole spec", "_d : '0'-'9' ;\nnum : _d {_d} ;\n!ws : ' ' ;\n<< import \"x\" >>\nSum : Sum \"+\" num << f($0 > 1) >> | empty | error `;` ; // end",
			"Sum → Sum + num | ε | error ;", nil},
		{"tokens alone", "id : 'a'-'z' { . } ;", "no rules", nil},
		{"what may be tokens alone", "ab : 'a' 'b' ;", "no rules", says("1:1: note: read as a gocc spec that defines only tokens")},
		{"a repeated head, and accents", "Lista : \"é\" ;\nÚltimo : Lista ;\nLista : Último ;", "Lista → é ; Último → Lista ; Lista → Último", nil},
		{"typography", "S\u00a0: “a” ;", "S → a", says("1:2: note: typographic quotes and spaces")},
		{"a colon with equals", "t : 't' ;\n!ws : ' ' ;\nS := t ;", "S → t", says("3:4: note: the = after this colon")},
		{"strings have no escapes", `S : "\n" ;`, `S → \n`, says("1:5: warning: gocc has no escapes")},
		{"a string like a name", "id : 'i' ;\nS : id \"id\" ;", `S → id "id"`, says("2:8: warning: gocc itself cannot tell")},
		{"a late token", "S : t ;\nt : 'a'-'z' ;", "S → t", says("2:1: warning: gocc itself wants every token")},
		{"a blank alternative", "t : 'a'-'z' ;\nS : t | ;", "S → t | ε", says("2:7: warning: gocc itself refuses")},
		{"missing semicolons", "A : \"a\" B\nB : \"b\" C ;\nC : \"c\"", "", says("1:10: error: missing ; after the definition of A", "3:8: error: missing ;")},
		{"an early semicolon", "S : \"a\" ;\n | \"b\" ;", "", says("2:2: error: this alternative comes after the ;")},
		{"a missing colon", "t : 'a'-'z' ;\nS t ;", "", says("2:3: error: expected : after the name")},
		{"a head with a small letter", "S : item ;\nitem : \"(\" S \")\" ;", "", says("2:1: error: item starts with a small letter")},
		{"an undefined nonterminal", "Sum : Sum \"+\" Trem | Trem ;\nTerm : \"x\" ;", "", says("1:15: error: Trem has no rule; did you mean Term?")},
		{"an undefined definition", "_digit : '0'-'9' ;\nn : _digt ;", "", says("2:5: error: _digt is not defined; did you mean _digit?")},
		{"recursive definitions", "_a : 'x' _b ;\n_b : [ _a ] ;", "", says("2:8: error: _a is defined in terms of itself")},
		{"a token twice", "t : 'a'-'b' ;\nt : 'c' ;", "", says("2:1: error: t is already defined on line 1")},
		{"a string in a token", "!ws : ' ' ;\nkw : \"if\" ;", "", says("2:6: error: a token is made of characters")},
		{"a token in a token", "d : '0'-'9' ;\nn : d { d } ;", "", says("2:5: error: a token cannot use d", "2:9: error: a token cannot use d")},
		{"bad characters", "t : 'ab' 'z'-'a' ;", "", says("1:5: error: 'ab' is not one character", "1:10: error: this range runs backwards")},
		{"Flex's operators", "t : 'a'-'z'+ ;", "", says("1:12: error: + has no meaning")},
		{"a token's things in a rule", "_d : '0'-'9' ;\n!w : ' ' ;\nS : _d !w 'x' [ S ] ;", "", says("3:5: error: a rule cannot use the regular",
			"3:8: error: a rule cannot use !w", "3:11: error: a rule cannot hold", "3:15: error: gocc has [ only in tokens")},
		{"an unclosed action", "!w : ' ' ;\nS : \"a\" << nil, nil ;", "", says("2:9: error: this action is never closed")},
		{"an unclosed string", "!w : ' ' ;\nS : \"a ;\nT : \"b\" ;", "", says("2:5: error: this quote is never closed")},
		{"an unclosed bracket", "t : { 'a'-'z' ;", "", says("1:5: error: this bracket is never closed")},
	}
}

func TestGocc(t *testing.T) { checkReadings(t, notation.Gocc, goccReadings()) }

func TestGoccPatterns(t *testing.T) {
	spec := mustRead(t, `_d : '0'-'9' ; t : '\u00e9' [ _d ] { . | '\'' } ; !w : _d ;`)
	class := func(lo, hi rune) *dfa.Pattern {
		return &dfa.Pattern{Op: dfa.Class, Ranges: []dfa.Range{{Lo: lo, Hi: hi}}}
	}
	of := func(op dfa.Op, subs ...*dfa.Pattern) *dfa.Pattern { return &dfa.Pattern{Op: op, Subs: subs} }
	digit := &dfa.Pattern{Op: dfa.Named, Name: "_d", Subs: []*dfa.Pattern{class('0', '9')}}
	want := []dfa.Rule{
		{Name: "t", Pattern: of(dfa.Concat, class('é', 'é'), of(dfa.Optional, digit), of(dfa.Star, of(dfa.Choice, of(dfa.Other), class('\'', '\''))))},
		{Name: "!w", Pattern: digit, Ignored: true},
	}
	if !slices.EqualFunc(spec.Tokens, want, func(a, b dfa.Rule) bool {
		return a.Name == b.Name && a.Ignored == b.Ignored && samePattern(a.Pattern, b.Pattern)
	}) {
		text, _ := mustWrite(t, spec, notation.Gocc)
		t.Errorf("read as\n%s", text)
	}
}

// TestSpecsOfOurDependencies reads the specs that come with gocc and gographviz.
func TestSpecsOfOurDependencies(t *testing.T) {
	folders := run(t, ".", need.Tool(t, "go"), "list", "-f", "{{.Dir}}", "github.com/goccmack/gocc", "github.com/awalterschulze/gographviz")
	count := 0
	for folder := range strings.Lines(folders) {
		err := filepath.WalkDir(strings.TrimSpace(folder), func(path string, _ fs.DirEntry, err error) error {
			if err != nil || filepath.Ext(path) != ".bnf" {
				return err
			}
			text, err := os.ReadFile(path)
			spec := mustRead(t, string(text))
			if count++; spec.Notation != notation.Gocc {
				t.Errorf("%s is taken for %s", path, spec.Notation)
			}
			if written, _ := mustWrite(t, spec, notation.Auto); dump(mustRead(t, written)) != dump(spec) {
				t.Errorf("%s does not read back:\n%s", path, written)
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	if count < 10 {
		t.Errorf("only %d specs were found in %s", count, folders)
	}
}
