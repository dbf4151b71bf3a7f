package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/go-json-experiment/json/jsontext"

	"lamanbook/internal/graphjson"
	"lamanbook/lamanlib/laman"
	"lamanbook/lamanlib/planar"
)

// CheckOptions are the flags of "laman check".
type CheckOptions struct {
	Input
	JSON      bool
	Embedding bool // add the rotation system of a planar graph
	Count     bool // print only the totals
}

// Check prints a verdict for each graph.
func Check(ctx context.Context, o CheckOptions, stdout, stderr io.Writer) error {
	c := newConsole(stdout, stderr)
	var total totals
	err := each(ctx, o.Input, c, o.judge, func(_ item, v verdict) error {
		if v.err != nil {
			return v.err
		}
		total.add(v)
		_, err := c.out.Write(v.text)
		return err
	})
	if err == nil && o.Count {
		total.print(c.out, o.JSON)
	}
	return cmp.Or(err, c.out.Flush())
}

type verdict struct {
	planar, laman bool
	text          []byte
	err           error // no verdict was reached
}

// evidence is what speaks for and against a graph.
type evidence struct {
	embedding  *planar.Embedding
	kuratowski *planar.NonPlanarError
	dense      *laman.DenseError
	shortfall  *laman.ShortfallError
}

func (o CheckOptions) judge(ctx context.Context, it item) verdict {
	e := evidence{embedding: it.Embedding}
	if e.embedding == nil {
		var err error
		if e.embedding, err = planar.Embed(it.Graph); err != nil && !errors.As(err, &e.kuratowski) {
			return verdict{err: fmt.Errorf("%s: %w", it.position(), err)}
		}
	}
	notLaman := laman.CheckContext(ctx, it.Graph)
	if notLaman != nil && !errors.As(notLaman, &e.dense) && !errors.As(notLaman, &e.shortfall) && it.Graph.N() > 0 {
		return verdict{err: fmt.Errorf("%s: %w", it.position(), notLaman)}
	}
	v := verdict{planar: e.kuratowski == nil, laman: notLaman == nil}
	if !o.Embedding {
		e.embedding = nil
	}
	switch {
	case o.Count:
	case o.JSON:
		v.text = o.jsonLine(it, v, e)
	default:
		v.text = o.textLines(it, v, e, notLaman)
	}
	return v
}

func (o CheckOptions) jsonLine(it item, v verdict, e evidence) []byte {
	g, ids := it.Graph, graphjson.NewIDs(it.Graph)
	text := fmt.Appendf(make([]byte, 0, 64), `{"n":%d,"m":%d,"planar":%t,"laman":%t`, g.N(), g.M(), v.planar, v.laman)
	if len(o.Paths) > 1 {
		text, _ = jsontext.AppendQuote(append(text, `,"file":`...), it.file) // it replaces invalid UTF-8
	}
	if k := e.kuratowski; k != nil {
		text = ids.AppendVertices(fmt.Appendf(text, `,"kuratowski":{"kind":%q,"branch":`, k.Kind), k.Branch)
		text = graphjson.AppendList(append(text, `,"edges":`...), len(k.Edges), func(text []byte, i int) []byte { return ids.AppendEdge(text, k.Edges[i]) })
		text = append(text, '}')
	}
	if d := e.dense; d != nil {
		text = ids.AppendVertices(append(text, `,"dense":{"vertices":`...), d.Vertices)
		text = fmt.Appendf(text, `,"edges":%d,"limit":%d}`, len(d.Edges()), d.Limit())
	}
	if e.shortfall != nil {
		text = fmt.Appendf(text, `,"missing":%d`, e.shortfall.Missing)
	}
	if e.embedding != nil {
		text = graphjson.AppendList(append(text, `,"ids":`...), g.N(), ids.Append)
		text = graphjson.AppendList(append(text, `,"rotation":`...), g.N(), func(text []byte, v int) []byte {
			return ids.AppendVertices(text, e.embedding.Rotation(v))
		})
	}
	return append(text, "}\n"...)
}

func (o CheckOptions) textLines(it item, v verdict, e evidence, notLaman error) []byte {
	g := it.Graph
	var text []byte
	if len(o.Paths) > 1 {
		text = append(text, it.file+", "...)
	}
	text = fmt.Appendf(text, "graph %d: n=%d, m=%d, %splanar, %sLaman\n", it.Index, g.N(), g.M(), not(v.planar), not(v.laman))
	if e.kuratowski != nil {
		text = fmt.Appendf(text, "  %v\n", e.kuratowski)
	}
	if notLaman != nil {
		text = fmt.Appendf(text, "  %v\n", notLaman)
	}
	for u := 0; e.embedding != nil && u < g.N(); u++ {
		text = fmt.Appendf(text, "  around %s:", g.Label(u))
		for _, w := range e.embedding.Rotation(u) {
			text = g.AppendLabel(append(text, ' '), w)
		}
		text = append(text, '\n')
	}
	return text
}

func not(holds bool) string {
	if holds {
		return ""
	}
	return "not "
}

type totals struct{ graphs, planar, laman, both int }

func (t *totals) add(v verdict) {
	t.graphs++
	if v.planar {
		t.planar++
	}
	if v.laman {
		t.laman++
	}
	if v.planar && v.laman {
		t.both++
	}
}

func (t totals) print(w io.Writer, asJSON bool) {
	format := "graphs: %d, planar: %d, Laman: %d, planar Laman: %d\n"
	if asJSON {
		format = `{"graphs":%d,"planar":%d,"laman":%d,"planar_laman":%d}` + "\n"
	}
	fmt.Fprintf(w, format, t.graphs, t.planar, t.laman, t.both)
}
