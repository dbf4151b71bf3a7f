// Package laman tests and builds Laman graphs: those with n vertices and 2n-3 edges in which no k ≥ 2 vertices
// span more than 2k-3 edges. They are the minimally rigid graphs of the plane.
//
//	is it Laman?           Is, Check; a no comes as a *DenseError or a *ShortfallError
//	how is it built?       Henneberg, Sequence, NewSequence
//	steps by hand          H1, H2, EmbeddedH1, EmbeddedH2, Sequence.H1, Sequence.H2
//	other counts           IsSparse, IsTight, CheckSparse, CheckTight
//	how far from Laman?    IsRigid, DegreesOfFreedom, RigidComponents, RedundantEdges, IndependentEdges, Complete
//	special classes        NeedsOnlyH1, HasTreewidthAtMost2
//
// A function that returns no error panics on a nil graph, since any answer would pass for a verdict.
package laman
