// Package graphio reads and writes graph files, and saves the structures of the paper.
//
//	g, err := graphio.Read("prism.csv")             // the one graph of a file
//	g, err := graphio.Parse("[(0,1), (1,2), (2,0)]") // pasted text
//	for g, err := range graphio.Graphs("all.g6.gz") { … }
//	err = graphio.Write("prism.graphml", g)
//
// The [Format] is told from the content, and then from the name. Compression with gzip, byte-order
// marks, UTF-16 and all kinds of line end are undone first. What is ambiguous or broken gives an
// [*Error] that names file, line and cause, and [Options] settle what a file leaves open.
//
// Directions and attributes are ignored. A repeated edge is merged, with a warning on standard error;
// a loop is an error. Vertices keep their names as labels. They are numbered in ascending order
// if all names are whole numbers, and else as they first appear.
//
// [Save] and [Load] keep drawings and each stage before them in a versioned JSON form.
// [ToGonum] and [FromGonum] convert to and from gonum's graphs.
package graphio
