package notation

import (
	"errors"
	"strings"

	regexerrors "gram/gen/regex/errors"
	regexlexer "gram/gen/regex/lexer"
	regexparser "gram/gen/regex/parser"
	regextoken "gram/gen/regex/token"
	"gram/grammars/regex"
	"gram/tables/dfa"
	"gram/tables/limit"
	"gram/workbench/source"
)

// maxRegexBytes bounds a regular expression, and with it the depth of its
// pattern, which Thompson's construction walks by recursion.
const maxRegexBytes = 100_000

// ReadRegex reads a regular expression with Flex's operators. The notes point
// at characters that may not mean what was intended. The error is a
// source.Diagnostic or a *limit.Error.
func ReadRegex(f *source.File) (*dfa.Pattern, source.Diagnostics, error) {
	if len(f.Text) > maxRegexBytes {
		return nil, nil, &limit.Error{Name: "regex size", Subject: "the regular expression", Max: maxRegexBytes, Unit: "bytes"}
	}
	in := &regexInput{file: f, lexer: regexlexer.NewLexer([]byte(f.Text))}
	pattern, err := regexparser.NewParser().Parse(in)
	if err != nil {
		return nil, nil, in.explain(err)
	}
	return pattern.(*dfa.Pattern), in.notes, nil
}

// regexInput passes tokens to the parser, and watches them for its messages.
type regexInput struct {
	file      *source.File
	lexer     *regexlexer.Lexer
	open      []source.Pos // the parentheses that are not yet closed
	notes     source.Diagnostics
	sawSpace  bool
	sawEscape bool
}

func (in *regexInput) Scan() *regextoken.Token {
	t := in.lexer.Scan()
	pos := source.Pos(t.Offset)
	switch text := string(t.Lit); {
	case text == "^" && pos == 0, text == "$" && int(pos) == len(in.file.Text)-1:
		in.note(pos, `write \`+text+" for the character itself", "%s is dropped, since the automaton matches whole texts", text)
		return in.Scan()
	case text == "(" || text == "(?:":
		in.open = append(in.open, pos)
	case text == ")" && len(in.open) > 0:
		in.open = in.open[:len(in.open)-1]
	case text == " " && !in.sawSpace:
		in.sawSpace = true
		in.note(pos, "remove it if it is only for layout, or write [ ]", "this %s is a character to match", "space")
	case !in.sawEscape && len(text) == 2 && text[0] == '\\' && strings.ContainsAny(text[1:], "123456789b"):
		in.sawEscape = true
		in.note(pos, "an automaton has no back-references and no word boundaries", "%s is a control character, as in C", text)
	}
	return t
}

func (in *regexInput) note(pos source.Pos, help, format, what string) {
	in.notes = append(in.notes, in.file.Notef(pos, format, what).WithHelp("%s", help))
}

// explain turns the parser's error into one that names the cause.
func (in *regexInput) explain(err error) error {
	var syntax *regexerrors.Error
	if !errors.As(err, &syntax) {
		return err
	}
	var fault *regex.Error
	switch {
	case errors.As(syntax.Err, &fault):
		return in.file.Errorf(source.Pos(fault.Offset), "%s", fault.Message).WithHelp("%s", fault.Help)
	case syntax.Err != nil:
		return syntax.Err
	}

	t := syntax.ErrorToken
	pos, text := source.Pos(t.Offset), string(t.Lit)
	switch {
	case t.Type == regextoken.EOF:
		return in.misused(in.open[len(in.open)-1], "this ( is never closed")
	case t.Type == regextoken.INVALID:
		return in.unfinished(pos, text)
	case text == ")":
		return in.misused(pos, "this ) closes no (")
	}
	return in.misused(pos, "this "+text[:1]+" has nothing before it to repeat")
}

// unfinished explains text that starts a token and does not end one.
func (in *regexInput) unfinished(pos source.Pos, text string) error {
	switch {
	case text == `\`:
		return in.misused(pos, `this \ has nothing after it to escape`)
	case text[0] == '\\':
		return in.file.Errorf(pos, `this \x{ is never closed`)
	case text[0] == '(':
		return in.misused(pos+1, "this ? has nothing before it to repeat")
	case text[0] == '[' && int(pos)+len(text) < len(in.file.Text):
		return in.misused(pos+source.Pos(strings.LastIndex(text, "[:")), "a named class is written like [:alpha:]")
	}
	return in.misused(pos, "this "+text[:1]+" is never closed")
}

// misused reports an operator that was perhaps meant as a plain character.
func (in *regexInput) misused(pos source.Pos, message string) error {
	return in.file.Errorf(pos, "%s", message).WithHelp(`write \%c for the character itself`, in.file.Text[pos])
}
