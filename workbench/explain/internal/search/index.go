package search

// index is a hash table of numbers whose keys are kept elsewhere. Looking things
// up is most of what a search does, and this takes a third of a map's time.
// It uses open addressing, and is at most half full.
type index struct {
	slots []slot
	used  int
}

type slot struct {
	hash uint32
	id   int32 // 0 if the slot is free
}

const smallestIndex = 1 << 9

func (x *index) reset() {
	x.slots, x.used = append(x.slots[:0], make([]slot, smallestIndex)...), 0
}

// find gives the slot of a key. If its id is 0, the caller must set it.
func (x *index) find(hash uint32, same func(id int32) bool) *slot {
	if 2*x.used >= len(x.slots) {
		x.grow()
	}
	for at := int(hash); ; at++ {
		s := &x.slots[at&(len(x.slots)-1)]
		if s.id == 0 {
			s.hash = hash
			x.used++
			return s
		}
		if s.hash == hash && same(s.id) {
			return s
		}
	}
}

func (x *index) grow() {
	old := x.slots
	x.slots = make([]slot, 4*len(old))
	for _, s := range old {
		if s.id == 0 {
			continue
		}
		at := int(s.hash) & (len(x.slots) - 1)
		for x.slots[at].id != 0 {
			at = (at + 1) & (len(x.slots) - 1)
		}
		x.slots[at] = s
	}
}

// mix adds two numbers to a hash.
func mix[A, B ~int32](hash uint32, a A, b B) uint32 {
	const golden = 0x9e3779b97f4a7c15
	h := (uint64(uint32(a)+hash)<<32 | uint64(uint32(b))) * golden
	return uint32((h ^ h>>32) * golden >> 32)
}
