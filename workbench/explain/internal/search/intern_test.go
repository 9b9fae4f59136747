package search

import (
	"cmp"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestTheQueueIsAStableSort(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		priorities := rapid.SliceOf(rapid.Int64Range(0, 5)).Draw(t, "priorities")
		var q queue[int]
		var got, want []int
		for i, priority := range priorities {
			q.push(priority, i)
			want = append(want, i)
		}
		for !q.empty() {
			_, i := q.pop()
			got = append(got, i)
		}
		slices.SortStableFunc(want, func(a, b int) int { return cmp.Compare(priorities[a], priorities[b]) })
		if !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestEqualListsHaveOneNumber(t *testing.T) {
	var l lists
	l.reset()
	numbers := map[string]listID{}
	for range 2 {
		for n := range int32(4 * smallestIndex) { // enough to make the index grow
			values := []int32{n % 7, n / 7, n % 3}
			id := l.of(values)
			if known, seen := numbers[fmt.Sprint(values)]; seen && known != id || !slices.Equal(l.appendTo(nil, id), values) {
				t.Fatalf("%v is list %d, which is %v", values, id, l.appendTo(nil, id))
			}
			numbers[fmt.Sprint(values)] = id
		}
	}
}
