// Package planar tests planarity and holds embeddings.
//
// An [Embedding] is a graph with a clockwise order of the edges around each vertex that can be
// drawn without crossings. A [Plane] graph is an embedding with an outer face and the paper's
// special edge.
//
// Everything is indexed by the darts of package graph. Faces are walked with the face on the right,
// which is clockwise for an inner face and counterclockwise for the outer one. Angle d is the angle
// at the tail of dart d that opens clockwise from d to [Embedding.Next](d); it lies in [Embedding.Face](d).
package planar
