// Package gen makes graphs: by name, at random, in families of any size, and all of a size at once.
//
//   - Named graphs: [Prism], [K4], [Petersen] and others, and with a size [Wheel], [Fan], [Grid] and others.
//   - Planar Laman graphs of any size, in linear time: [Random], [RandomPlane], [Family] and [Samples].
//   - Harder input from a given graph: [Shuffle] and [NearlyLaman].
//   - Every graph of a size, up to isomorphism: [PlanarLaman], [Laman], [Planar22Tight], and [Census] for counts and shards.
//
// A call that takes a size returns an error for a bad one. [Must] lets such a call stand in an expression:
//
//	lcontact.Draw(gen.Must(gen.Random(20, 1)))
//
// The same arguments and seed give the same graph, on every machine and in every release.
package gen
