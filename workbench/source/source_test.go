package source_test

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"gram/workbench/source"
)

func TestEveryWayOfSavingGivesTheSameText(t *testing.T) {
	const text = "Número -> dígito “x”\nFim -> a\n"
	for name, e := range map[string]encoding.Encoding{
		"UTF-8":           unicode.UTF8,
		"UTF-8, marked":   unicode.UTF8BOM,
		"UTF-16LE":        unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16LE marked": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":        unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-16BE marked": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-32LE marked": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"Windows-1252":    charmap.Windows1252,
	} {
		for _, ending := range []string{"\n", "\r\n", "\r"} {
			data, err := e.NewEncoder().Bytes([]byte(strings.ReplaceAll(text, "\n", ending)))
			if err != nil {
				t.Fatal(err)
			}
			f, err := source.Decode("f", data)
			if err != nil || f.Text != text || (len(f.Guesses) > 0) != (name == "Windows-1252") {
				t.Errorf("%s with %q: got %+v, %v", name, ending, f, err)
			}
		}
	}
}

func TestWhatIsNotTextIsNamed(t *testing.T) {
	for data, want := range map[string]string{
		"%PDF-1.7":      "f:1:1: error: this is a PDF document, not plain text",
		"S -> a\nb\x00": "f:2:2: error: this is not a text file: it holds a NUL byte",
	} {
		var d source.Diagnostic
		if _, err := source.Decode("f", []byte(data)); !errors.As(err, &d) || d.Error() != want {
			t.Errorf("%q: got %v", data, err)
		}
	}
}

func TestExcerptKeepsTheCaretUnderItsPlace(t *testing.T) {
	f := &source.File{Name: "f", Text: "\t語 x\n" + strings.Repeat("a", 100) + "y" + strings.Repeat("b", 100)}
	for _, c := range []struct{ at, line, caret string }{
		{"x", "    語 x", "       ^"},
		{"y", "…aaaaaaaaaaaaaybbbb…", "              ^"},
	} {
		if line, caret := f.Errorf(source.Pos(strings.Index(f.Text, c.at)), "").Excerpt(20); line != c.line || caret != c.caret {
			t.Errorf("got\n%s\n%s", line, caret)
		}
	}
}

func TestPlainLeavesStringsAlone(t *testing.T) {
	f := &source.File{Text: "a\u00a0– “b\u00a0–” \"it’s\""}
	if got, want := f.Plain().Text, "a - \"b\u00a0–\" \"it’s\""; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestNearest(t *testing.T) {
	for typed, want := range map[string]string{"Trem": "Term", "factr": "Factor", "e": "E", "X": "", "Statement": ""} {
		if got, _ := source.Nearest(typed, slices.Values([]string{"E", "Term", "Factor"})); got != want {
			t.Errorf("%s: got %q, want %q", typed, got, want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"a\r\nb", "\xff\xfea\x00", "caf\xe9 é", "“a”\u00a0'b'\n", strings.Repeat("語é", 200)} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := source.Decode("f", data)
		if err != nil {
			return
		}
		if !utf8.ValidString(file.Text) || strings.ContainsAny(file.Text, "\r\x00") {
			t.Fatalf("decoded to %q", file.Text)
		}
		if utf8.RuneCountInString(file.Plain().Text) != utf8.RuneCountInString(file.Text) {
			t.Fatalf("Plain moved the columns of %q", file.Text)
		}
		cursor := file.Cursor()
		for i := range file.Text {
			line, column := file.Position(source.Pos(i))
			if l, c := cursor.Position(source.Pos(i)); l != line || c != column {
				t.Fatalf("offset %d is at %d:%d and at %d:%d", i, line, column, l, c)
			}
		}
	})
}
