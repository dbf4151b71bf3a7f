// Package angular holds the structures of section 2 of the paper, on 2-connected plane graphs.
//
// Five of them are in bijection, and each converts to the others through [Structure]:
//
//	angular structure         Structure      NewStructure, FindStructure
//	bipolar orientation       Structure      FromOrientation, Structure.Forward
//	angle labeling            AngleLabeling  NewAngleLabeling
//	2-orientation             TwoOrientation NewTwoOrientation
//	separating decomposition  Decomposition  NewDecomposition
//
// A plane graph is a Laman graph exactly when one of its structures is a [Tree]. [FindTree] finds
// one, and it gives the [Matching] and the [EdgeLabeling] from which package lcontact draws.
// [Structure.Flip] moves between structures; [Structures], [Trees] and [EdgeLabelings] list them all.
//
// An angle is named by a dart, as in package planar, and is also an edge of the angular [Graph].
// All values are immutable. Constructors check the paper's rules and name the broken one in a
// [*RuleError]; each Validate method checks them again on a finished value.
package angular
