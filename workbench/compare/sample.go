package compare

import (
	"context"
	"errors"
	"math/rand/v2"

	"gram/tables/grammar"
	"gram/tables/limit"
	"gram/workbench/compare/internal/forms"
	"gram/workbench/internal/meter"
	"gram/workbench/internal/rules"
)

const (
	// MaxLength is the most terminals in a sample or a witness. Nobody reads more.
	MaxLength = 10_000

	// maxSampled is the most terminals in all the samples of one call, with one
	// more for each sentence. They are held together, at four bytes each.
	maxSampled = 10_000_000

	// listingSteps is the budget for listing the shortest sentences. A step keeps
	// at most some thirty bytes.
	listingSteps = 40_000_000
)

func tooLong() error {
	return &limit.Error{Name: "sentence length", Subject: "a sentence", Max: MaxLength, Unit: "terminals"}
}

func tooMany() error {
	return &limit.Error{Name: "sample size", Subject: "the sample", Max: maxSampled, Unit: "terminals"}
}

// Shortest lists the first n sentences: by length, and then as in a dictionary.
// There are fewer only if the language has no more.
func (l *Language) Shortest(ctx context.Context, n int) ([][]grammar.Symbol, error) {
	g, err := l.forward()
	if err != nil {
		return nil, err
	}
	a := newAlphabet(l.terminals(), nil)
	j := newJoint(ctx, a, g)
	store, total := j.store(), 0
	var sentences [][]grammar.Symbol
	var refused error
	err = store.Run(ctx, listingSteps, func() {
		for word, fits := range store.Words(j.sentences(store, First), MaxLength) {
			if !fits {
				refused = tooLong()
				return
			}
			if total += 1 + len(word); total > maxSampled {
				refused = tooMany()
				return
			}
			sentence, _ := a.decode(First, l.given, word)
			if sentences = append(sentences, sentence); len(sentences) >= n {
				return
			}
		}
	})
	if errors.Is(err, meter.ErrSpent) {
		err = &limit.Error{Name: "listing steps", Subject: "listing the sentences", Max: listingSteps, Unit: "steps"}
	}
	return sentences, errors.Join(err, refused)
}

// Random draws n sentences, of lengths that vary up to about maxLength. It tries
// a few times for a new one before it repeats itself.
func (l *Language) Random(ctx context.Context, n, maxLength int, source *rand.Rand) ([][]grammar.Symbol, error) {
	const tries = 8
	if l.IsEmpty() {
		return nil, nil
	}
	b := l.builder()
	least := b.shortest.Len(l.g.Start())
	if max(least, maxLength) > MaxLength {
		return nil, tooLong()
	}
	var sentences [][]grammar.Symbol
	seen, total := map[string]bool{}, 0
	for len(sentences) < n {
		var sentence forms.Word
		for range tries {
			tree := b.random(source, source.IntN(max(maxLength-least, 0)+1))
			if tree == nil {
				return nil, &limit.Error{Name: "sample trees", Subject: "the tree of a sentence", Max: maxNodes, Unit: "nodes"}
			}
			if sentence, _ = translate(l.g.Yield(tree), l.g, l.given); !seen[rules.Key(sentence)] {
				break
			}
		}
		if total += 1 + len(sentence); total > maxSampled || n > maxSampled {
			return nil, tooMany()
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		seen[rules.Key(sentence)], sentences = true, append(sentences, sentence)
	}
	return sentences, nil
}

// MinLength is the length of the shortest sentence.
func (l *Language) MinLength() int { return l.builder().shortest.Len(l.g.Start()) }
