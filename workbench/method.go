package workbench

import "gram/tables/lr"

// Method is a parsing method, by the name that it has in flags and in JSON.
type Method string

// The methods. AnyMethod leaves the choice to the function that takes it.
const (
	AnyMethod Method = ""
	LL1       Method = "ll1"
	LR0       Method = "lr0"
	SLR       Method = "slr"
	LALR      Method = "lalr"
	LR1       Method = "lr1"
)

// Methods lists the five methods.
func Methods() []Method { return []Method{LL1, LR0, SLR, LALR, LR1} }

// Title is the method's name in a textbook, such as "LALR(1)".
func (m Method) Title() string {
	if m == LL1 {
		return "LL(1)"
	}
	return m.lr().String()
}

func (m Method) lr() lr.Method {
	switch m {
	case LR0:
		return lr.LR0
	case SLR:
		return lr.SLR
	case LR1:
		return lr.LR1
	}
	return lr.LALR
}
