package angular

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"lamanbook/lamanlib/internal/henneberg"
	"lamanbook/lamanlib/laman"
	"lamanbook/lamanlib/planar"
)

// FindTree returns an angular tree of p, whose outer face must be a triangle. If p is not Laman it has none,
// and the error is a [*laman.DenseError] or a [*laman.ShortfallError].
//
// It follows the paper's induction, but finds the Henneberg sequence by local searches and the flips with a link-cut
// tree. That is O(n²) at worst, and close to linear on every family of package gen.
func FindTree(p *planar.Plane) (*Tree, error) { return FindTreeContext(context.Background(), p) }

// FindTreeContext is [FindTree] that gives up with the context's error.
func FindTreeContext(ctx context.Context, p *planar.Plane) (*Tree, error) {
	if !mayBeLaman(p) {
		return nil, refusal(ctx, p)
	}
	m := henneberg.FromPlane(p)
	dense, err := m.Reduce(ctx)
	if err != nil {
		return nil, err
	}
	if dense != nil {
		return nil, (&laman.DenseError{Graph: p.Graph(), Vertices: dense, K: 2, L: 3}).Narrow()
	}
	return replay(ctx, p, m)
}

// mayBeLaman reports whether p has 2n-3 edges and an outer triangle.
func mayBeLaman(p *planar.Plane) bool {
	return p != nil && p.Embedding != nil && p.Graph().M() == 2*p.Graph().N()-3 && p.CheckOuterTriangle() == nil
}

// refusal returns the reason why p has no Henneberg sequence.
func refusal(ctx context.Context, p *planar.Plane) error {
	if _, err := laman.HennebergContext(ctx, p); err != nil {
		return err
	}
	return errors.New("internal error: two methods disagree on whether the graph is Laman")
}

var errNilSequence = errors.New("the Henneberg sequence is nil")

// TreeFromSequence returns an angular tree of the sequence's plane graph, grown along its steps in O(n log n) time.
func TreeFromSequence(s *laman.Sequence) (*Tree, error) {
	if s == nil || s.Plane() == nil {
		return nil, errNilSequence
	}
	return replay(context.Background(), s.Plane(), undoAll(s))
}

// undoAll returns the mesh of the sequence, reduced to its triangle.
func undoAll(s *laman.Sequence) *henneberg.Mesh {
	m := henneberg.FromPlane(s.Plane())
	for _, step := range slices.Backward(s.Steps()) {
		m.Undo(step.H2, step.Vertex, step.Z)
	}
	return m
}

func replay(ctx context.Context, p *planar.Plane, m *henneberg.Mesh) (*Tree, error) {
	forward, err := m.Bipolar(ctx)
	if err != nil {
		return nil, err
	}
	t, err := fromForward(p, forward).Tree()
	if err != nil {
		return nil, fmt.Errorf("internal error: the replay of the Henneberg steps failed: %w", err)
	}
	return t, nil
}
