package search

// queue is a binary heap that serves the lowest priority first, and equals in
// the order in which they came.
type queue[T any] struct {
	entries []queued[T]
	pushed  int32
}

type queued[T any] struct {
	priority int64
	order    int32
	value    T
}

func (a *queued[T]) before(b *queued[T]) bool {
	return a.priority < b.priority || a.priority == b.priority && a.order < b.order
}

func (q *queue[T]) empty() bool { return len(q.entries) == 0 }

func (q *queue[T]) reset() { q.entries, q.pushed = q.entries[:0], 0 }

func (q *queue[T]) push(priority int64, value T) {
	e := queued[T]{priority, q.pushed, value}
	q.pushed++
	q.entries = append(q.entries, e)
	i := len(q.entries) - 1
	for ; i > 0 && e.before(&q.entries[(i-1)/2]); i = (i - 1) / 2 {
		q.entries[i] = q.entries[(i-1)/2]
	}
	q.entries[i] = e
}

func (q *queue[T]) pop() (priority int64, value T) {
	n := len(q.entries) - 1
	first, last := q.entries[0], q.entries[n]
	i := 0
	for child := 1; child < n; i, child = child, 2*child+1 {
		if child+1 < n && q.entries[child+1].before(&q.entries[child]) {
			child++
		}
		if !q.entries[child].before(&last) {
			break
		}
		q.entries[i] = q.entries[child]
	}
	q.entries[i] = last
	q.entries = q.entries[:n]
	return first.priority, first.value
}
