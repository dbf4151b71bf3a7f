package graphio

// The limits keep the work and memory for a file in proportion to its size.
const (
	// A graph may declare this many vertices, or as many as its text has bits.
	freeVertices = 1 << 21
	// The "{…} -- {…}" statements of a DOT graph may stand for this many edges, plus one for each byte.
	freeProductEdges = 1 << 21
	// A gzip file may unpack to this many bytes, plus maxExpansion for each byte of its own.
	freeUnpackedBytes = 8 << 20
	maxExpansion      = 250

	maxNesting       = 200
	maxLineBytes     = 1 << 30
	maxIntegerDigits = 200_000 // about 1,150 vertices; converting takes quadratic time
	maxGraph6Order   = 1 << 16 // when writing; this takes 358 MB
	maxWarnings      = 20
)
