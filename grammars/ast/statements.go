package ast

// NewBlock builds a block from its opening token and its statements.
func NewBlock(open, list any) (*Block, error) {
	return &Block{at(open), items[Node](list)}, nil
}

// statement is the body of a loop or a branch. A declaration of several names
// is several nodes, and becomes a block. An empty statement is nil.
func statement(value any) Node {
	if s, ok := value.(*Sequence); ok {
		list := items[Node](s)
		return &Block{node{list[0].Start()}, list}
	}
	return optional[Node](value)
}

// NewIf builds a conditional statement. The second branch may be nil.
func NewIf(keyword, cond, then, otherwise any) (*If, error) {
	return &If{at(keyword), word(keyword), cond.(Expr), statement(then), statement(otherwise)}, nil
}

// NewWhile builds a loop on a condition.
func NewWhile(keyword, cond, body any) (*While, error) {
	return &While{at(keyword), word(keyword), cond.(Expr), statement(body)}, nil
}

// NewFor builds C's loop.
func NewFor(keyword, init, cond, next, body any) (*For, error) {
	return &For{at(keyword), word(keyword), init.(Node), cond.(Expr), next.(Node), statement(body)}, nil
}

// NewCount builds a counting loop. The step may be nil, and so may from, when
// the counter is written with its first value or keeps the one that it has.
func NewCount(keyword, counter, from, limit, step, body any) (*Count, error) {
	if start, ok := counter.(*Assign); ok {
		counter, from = start.Target, start.Value
	}
	return &Count{
		node: at(keyword), Keyword: word(keyword), Counter: counter.(Node), From: optional[Expr](from),
		Limit: limit.(Expr), Step: optional[Expr](step), Body: statement(body),
	}, nil
}

// CountFrom builds a counting loop that opens with an assignment, and whose
// counter is moved by the statement next, if there is one.
func CountFrom(keyword, first, limit, next, body any) (*Count, error) {
	loop, _ := NewCount(keyword, first, nil, limit, nil, body)
	loop.Next = optional[Node](next)
	return loop, nil
}

// CountBy builds a counting loop from its counter, limit and step, and the
// separators between them.
func CountBy(keyword, counter, first, limit, second, step, body any) (*Count, error) {
	loop, _ := NewCount(keyword, counter, nil, limit, step, body)
	loop.Separators = []Word{word(first), word(second)}
	return loop, nil
}

// NewEach builds a loop over an array's indices.
func NewEach(keyword, counter, array, body any) (*Each, error) {
	return &Each{at(keyword), word(keyword), counter.(Node), array.(Expr), statement(body)}, nil
}

// WithBody completes a loop that was built from its head alone.
func WithBody(head, body any) (Node, error) {
	switch loop := head.(type) {
	case *While:
		loop.Body = statement(body)
	case *For:
		loop.Body = statement(body)
	case *Each:
		loop.Body = statement(body)
	}
	return head.(Node), nil
}

// NewSwitch builds a choice among cases.
func NewSwitch(keyword, subject, cases any) (*Switch, error) {
	return &Switch{at(keyword), word(keyword), subject.(Expr), items[*Case](cases)}, nil
}

// NewCase builds one case from its value and its statements.
func NewCase(keyword, value, list any) (*Case, error) {
	body, _ := NewBlock(keyword, list)
	return &Case{at(keyword), word(keyword), value.(Expr), body}, nil
}

// NewReturn builds a return. The value may be nil.
func NewReturn(keyword, value any) (*Return, error) {
	return &Return{at(keyword), word(keyword), optional[Expr](value)}, nil
}
