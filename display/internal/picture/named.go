package picture

import (
	"errors"
	"fmt"
	"strings"

	"lamanbook/lamanlib/angular"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/lcontact"
	"lamanbook/lamanlib/planar"
)

// Names returns the names of the figures of a construction.
func Names() []string {
	return []string{"graph", "angular", "angles", "edges", "types", "dr", "db", "lcontact", "pipeline"}
}

// named returns the value whose picture is the named figure of a value.
func named(name string, value any) (any, error) {
	stage, known := map[string]func(c *lcontact.Construction) any{
		"graph":    func(c *lcontact.Construction) any { return barePlane{c.Plane()} },
		"angular":  func(c *lcontact.Construction) any { return c.Matching() },
		"angles":   func(c *lcontact.Construction) any { return c.AngleLabeling() },
		"edges":    func(c *lcontact.Construction) any { return c.EdgeLabeling() },
		"types":    func(c *lcontact.Construction) any { return c.Types() },
		"dr":       func(c *lcontact.Construction) any { return c.Dr() },
		"db":       func(c *lcontact.Construction) any { return c.Db() },
		"lcontact": func(c *lcontact.Construction) any { return c.Drawing() },
		"pipeline": func(c *lcontact.Construction) any { return c },
	}[name]
	if !known {
		return nil, fmt.Errorf("there is no figure %q: choose one of %s", name, strings.Join(Names(), ", "))
	}
	if IsNil(value) {
		return nil, noPicture(value)
	}
	switch v := value.(type) {
	case *graph.Graph:
		if name == "graph" {
			return v, nil
		}
		if name == "lcontact" { // a graph too small for the stages has a drawing too
			return lcontact.Draw(v)
		}
	case *planar.Plane:
		if name == "graph" {
			return barePlane{v}, nil
		}
	case *lcontact.Drawing:
		if name == "lcontact" {
			return v, nil
		}
		if c := v.Construction(); name == "graph" && (c == nil || c.Graph().M() != v.Graph().M()) {
			return v.Graph(), nil
		}
	}
	c, err := construction(value)
	if err != nil {
		return nil, err
	}
	return staged{stage(c), addedEdges(value, c)}, nil
}

// staged is a stage of a construction whose graph has more edges than the user's.
type staged struct {
	stage any
	added []string
}

// addedEdges names the edges that completing the user's graph put after its own.
func addedEdges(value any, c *lcontact.Construction) (names []string) {
	own := c.Graph().M()
	switch v := value.(type) {
	case *graph.Graph:
		own = v.M()
	case *lcontact.Drawing:
		own = v.Graph().M()
	}
	for e := own; e < c.Graph().M(); e++ {
		names = append(names, c.Graph().EdgeLabel(e))
	}
	return names
}

func (p *painter) staged(s staged) (*panel, error) {
	out, err := drawer(s.stage)(p)
	if err == nil && len(s.added) > 0 {
		const named = 12
		list := strings.Join(s.added[:min(named, len(s.added))], ", ")
		if len(s.added) > named {
			list += ", …"
		}
		out.noting(fmt.Sprintf("The graph was completed to a Laman graph. Edges added: %d (%s).", len(s.added), list))
	}
	return out, err
}

// construction runs the paper's stages from wherever a value stands in them.
func construction(value any) (*lcontact.Construction, error) {
	if IsNil(value) {
		return nil, noPicture(value)
	}
	switch v := value.(type) {
	case *lcontact.Construction:
		return v, nil
	case *lcontact.Drawing:
		if c := v.Construction(); c != nil {
			return c, nil
		}
		return nil, errors.New("this drawing did not come from an angular tree, so it has only the figures graph and lcontact")
	case *graph.Graph:
		d, err := lcontact.Draw(v)
		if err != nil {
			return nil, err
		}
		return construction(d)
	case *planar.Embedding:
		plane, err := v.Plane()
		if err != nil {
			return nil, err
		}
		return lcontact.Construct(plane)
	case *planar.Plane:
		return lcontact.Construct(v)
	case *angular.Tree:
		return lcontact.ConstructFromTree(v)
	case error:
		return nil, v
	}
	return nil, fmt.Errorf("the paper's figures need a graph, a plane graph, an angular tree, a construction or a drawing, not a %T", value)
}
