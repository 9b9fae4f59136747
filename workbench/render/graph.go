package render

import (
	"iter"
	"strconv"
)

// Graph is a picture for Graphviz to lay out.
type Graph struct {
	Title  string
	Across bool // whether it runs from left to right, as an automaton does

	// Ordered keeps each vertex's arcs in the order given, as a tree needs.
	Ordered bool

	Parts []Part
}

// Part is some of a Graph. If it has a title, it is drawn in a frame. Both lists
// may be run more than once.
type Part struct {
	Title    string
	Vertices iter.Seq[Vertex]
	Arcs     iter.Seq[Arc]
}

// Vertex is a node of a Graph. Its ID is unique within its Part.
type Vertex struct {
	ID    int
	Label string
	Lines []string // more text under the label: flush left in a Box, else centred
	Shape Shape
	Mark  Mark
}

// Shape is the outline of a Vertex.
type Shape uint8

// The shapes.
const (
	Oval         Shape = iota // a nonterminal
	Tile                      // a token
	Circle                    // a state
	DoubleCircle              // an accepting state
	Box                       // a set of items
	DoubleBox                 // an accepting one
	Word                      // no outline
	Entry                     // nothing: the tail of the arrow into a start state
)

// Arc is an edge of a Graph, within one Part.
type Arc struct {
	From, To int
	Label    string
	Dashed   bool
	Mark     Mark
}

// Graph draws the trees side by side, each with its children in order.
func (f Forest) Graph() Graph {
	graph := Graph{Ordered: true}
	for i, tree := range f {
		if tree.Title == "" && len(f) > 1 {
			tree.Title = "Tree " + strconv.Itoa(i+1)
		}
		graph.Parts = append(graph.Parts, Part{tree.Title, tree.vertices, tree.arcs})
	}
	return graph
}

func (t Tree) vertices(yield func(Vertex) bool) {
	id := 0
	for node := range t.Drawn() {
		v := Vertex{ID: id, Label: node.Label, Shape: [...]Shape{Token: Tile, epsilon: Word}[node.Kind]}
		if node.Text != "" && node.Text != node.Label {
			v.Lines = []string{node.Text}
		}
		if node.Marked {
			v.Mark = Fault
		}
		if id++; !yield(v) {
			return
		}
	}
}

func (t Tree) arcs(yield func(Arc) bool) {
	var path []int
	id := 0
	for node := range t.Drawn() {
		if node.Depth > 0 && !yield(Arc{From: path[node.Depth-1], To: id}) {
			return
		}
		path, id = append(path[:node.Depth], id), id+1
	}
}
