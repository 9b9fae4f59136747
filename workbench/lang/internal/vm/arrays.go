package vm

import "slices"

func (m *machine) list(elements []value) (value, error) {
	if err := m.reserveEach(int64(len(elements)), cellSize); err != nil {
		return value{}, err
	}
	return value{p: &object{cells: slices.Clone(elements)}}, nil
}

func (m *machine) fill(count int64, element value) (value, error) {
	if least := m.rules.MinLength; count < int64(least) {
		return value{}, m.fault("an array's size must be at least %d, not %d", least, count)
	}
	if err := m.reserveEach(count, cellSize+weight(element)); err != nil {
		return value{}, err
	}
	array := &object{cells: make([]value, count), fixed: m.rules.FixedSizes}
	if element != (value{}) {
		for i := range array.cells {
			array.cells[i] = duplicate(element)
		}
	}
	return value{p: array}, nil
}

func (m *machine) clone(v value) (value, error) {
	if err := m.reserve(weight(v)); err != nil {
		return value{}, err
	}
	return duplicate(v), nil
}

// duplicate copies an array or a record, and those inside it.
func duplicate(v value) value {
	if !v.isAggregate() {
		return v
	}
	twin := &object{cells: slices.Clone(v.p.cells), fixed: v.p.fixed}
	for i, cell := range twin.cells {
		if cell.p != nil {
			twin.cells[i] = duplicate(cell)
		}
	}
	return value{p: twin}
}

// overwrite copies one array or record into another, in place, since a caller
// may share it. Only an array of scalars can change its length.
func (m *machine) overwrite(to, from *object) error {
	if size := len(from.cells); size != len(to.cells) {
		if to.fixed {
			return m.fault("an array of size %d cannot take the value of one of size %d", len(to.cells), size)
		}
		if err := m.reserveEach(int64(size), cellSize); err != nil {
			return err
		}
		to.cells = make([]value, size)
	}
	for i, cell := range from.cells {
		if !cell.isAggregate() {
			to.cells[i] = cell
		} else if err := m.overwrite(to.cells[i].p, cell.p); err != nil {
			return err
		}
	}
	return nil
}

// join puts two arrays of scalars end to end.
func (m *machine) join(x, y *object) (value, error) {
	if err := m.reserveEach(int64(len(x.cells)+len(y.cells)), cellSize); err != nil {
		return value{}, err
	}
	return value{p: &object{cells: slices.Concat(x.cells, y.cells)}}, nil
}

// grow adds element i to an array, if that is the next one and the array may grow.
func (m *machine) grow(array *object, i int64) error {
	size := len(array.cells)
	if !m.rules.GrowingArrays || array.fixed || i != int64(size) {
		return m.outOfRange(array, i)
	}
	if size == cap(array.cells) {
		if err := m.resize(array, size+size/2+4); err != nil {
			return err
		}
	}
	array.cells = array.cells[:size+1]
	return nil
}
