package earley

// index finds the nodes of one set by label and origin. Unlike a map, it is
// emptied in constant time: a slot counts only if it is of the current round.
type index struct {
	slots []slot // open addressing; the length is a power of two
	used  int
	round uint64
}

type slot struct {
	round  uint64
	label  label
	origin Set
	node   nodeID
}

func (x *index) reset() { x.round, x.used = x.round+1, 0 }

func hash(l label, origin Set) uint64 {
	const golden = 0x9E3779B97F4A7C15 // 2⁶⁴/φ, which spreads neighbours far apart
	return (uint64(uint32(l))<<32 | uint64(origin)) * golden
}

// entry is where the node of a label and an origin is kept. It holds none if the
// pair is new.
func (x *index) entry(l label, origin Set) *nodeID {
	if 2*x.used >= len(x.slots) {
		x.grow()
	}
	for i := hash(l, origin) >> 32; ; i++ {
		s := &x.slots[i&uint64(len(x.slots)-1)]
		if s.round != x.round {
			*s = slot{x.round, l, origin, none}
			x.used++
		}
		if s.label == l && s.origin == origin {
			return &s.node
		}
	}
}

func (x *index) grow() {
	old := x.slots
	x.slots, x.used = make([]slot, max(64, 2*len(old))), 0
	for _, s := range old {
		if s.round == x.round {
			*x.entry(s.label, s.origin) = s.node
		}
	}
}
