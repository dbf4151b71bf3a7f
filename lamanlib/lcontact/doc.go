// Package lcontact draws graphs as contacts of axis-aligned L-shapes, after section 3 of the paper.
//
// [Draw] does the whole job for any planar Laman graph, or any subgraph of one. [Construct] keeps
// each stage in a [Construction], and each stage can be made or replaced by hand:
//
//	angular.Tree → Matching, EdgeLabeling → NewTypes → Types.Inequalities → Inequalities.Coordinates → Types.Drawing
//
// A [Drawing] is always valid: [Check] has found its contacts from the coordinates alone, and they
// are the edges of its graph. Check also judges shapes that a user typed in, and [Report.Drawing]
// leads from them back to a graph, its embedding and its edge labeling.
//
// [Search] decides by SAT whether any small graph has a drawing, under restrictions if wanted.
// [Drawing.Fatten] turns a drawing into polygons whose areas are proportional to weights.
package lcontact
