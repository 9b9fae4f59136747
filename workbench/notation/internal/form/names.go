package form

import "strconv"

// Names hands out names that are not yet taken.
type Names struct {
	// next holds every name that is taken, with the last number tried after it.
	next map[string]int
}

// Take marks a name as taken, and reports whether it was free.
func (n *Names) Take(name string) bool {
	if n.next == nil {
		n.next = map[string]int{}
	}
	if n.next[name] > 0 {
		return false
	}
	n.next[name] = 1
	return true
}

// Fresh takes base, or else the first free one of base2, base3 and so on.
func (n *Names) Fresh(base string) string {
	name := base
	for !n.Take(name) {
		n.next[base]++
		name = base + strconv.Itoa(n.next[base])
	}
	return name
}
