package compare

import (
	"os"
	"strings"
	"testing"

	"gram/testdata/grammartest"
)

func language(text string) *Language { return New(grammartest.Parse(text), nil) }

type submission struct {
	reference, text string
	right           bool
}

func exercises(t testing.TB) (all []submission) {
	data, err := os.ReadFile("testdata/exercises.txt")
	if err != nil {
		t.Fatal(err)
	}
	var reference string
	for line := range strings.Lines(string(data)) {
		switch mark, text, _ := strings.Cut(strings.TrimSpace(line), " "); mark {
		case "=":
			reference = text
		case "+", "-":
			all = append(all, submission{reference, text, mark == "+"})
		}
	}
	return all
}

// With -v, this prints the share that is decided, and by which proof.
func TestExercises(t *testing.T) {
	counts, right, wrong := map[Proof]int{}, 0, 0
	references := map[string]*Language{}
	for _, s := range exercises(t) {
		if references[s.reference] == nil {
			references[s.reference] = language(s.reference)
		}
		r, err := Compare(t.Context(), references[s.reference], language(s.text), 1)
		if err != nil {
			t.Fatal(err)
		}
		switch {
		case !s.right:
			if wrong++; r.Verdict != Different || !r.Witness.Shortest {
				t.Errorf("%s\nagainst %s: %+v", s.text, s.reference, r)
			}
		case r.Verdict == Different:
			t.Errorf("%s\nagainst %s: %v", s.text, s.reference, r.Witness)
		default:
			if right, counts[r.Proof] = right+1, counts[r.Proof]+1; r.Verdict == Unknown {
				t.Logf("undecided: %s\nagainst %s", s.text, s.reference)
			}
		}
	}
	proved := right - counts[""]
	t.Logf("refuted %d wrong answers; proved %d of %d right ones: %v", wrong, proved, right, counts)
	if proved*100 < right*95 {
		t.Errorf("only %d of %d right answers are proved", proved, right)
	}
}

func compareTexts(t testing.TB, first, second string) *Result {
	t.Helper()
	r, err := Compare(t.Context(), language(first), language(second), 1)
	if err != nil {
		t.Fatal(err)
	}
	return r
}
