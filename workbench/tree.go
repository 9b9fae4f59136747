package workbench

import (
	"gram/tables/grammar"
	"gram/workbench/parse"
	"gram/workbench/render"
)

// Tree is a derivation as a tree to show.
func (g *Grammar) Tree(t grammar.Tree) render.Tree {
	return render.Tree{Nodes: func(yield func(render.Node) bool) {
		labels := make([]string, g.g.NumSymbols())
		for n := range g.g.Nodes(t) {
			if labels[n.Symbol] == "" {
				labels[n.Symbol] = g.g.Label(n.Symbol)
			}
			node := render.Node{Label: labels[n.Symbol], Symbol: g.g.Name(n.Symbol), Depth: int(n.Depth)}
			if g.g.IsTerminal(n.Symbol) {
				node.Kind = render.Token
			}
			if !yield(node) {
				return
			}
		}
	}}
}

// Tree is a parse tree to show, with the text and place of each of its tokens.
func (in *Input) Tree(t grammar.Tree, tokens []parse.Token) render.Tree {
	f := in.File
	return render.Tree{Nodes: func(yield func(render.Node) bool) {
		rest, cursor := tokens, f.Cursor()
		for node := range in.Grammar.Tree(t).Nodes {
			if node.Kind == render.Token {
				node.Text = f.Text[rest[0].Pos:rest[0].End]
				node.Line, node.Column = cursor.Position(rest[0].Pos)
				rest = rest[1:]
			}
			if !yield(node) {
				return
			}
		}
	}}
}
