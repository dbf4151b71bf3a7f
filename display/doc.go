// Package display turns values into pictures, tables and text.
//
// A cell shows its last expression by itself. [Show] shows a value from anywhere, and [Save] writes
// its picture as SVG, PDF, PNG or TikZ. Graphs, every stage of the paper's construction, drawings,
// results of experiments and errors with a witness all have pictures.
//
//	choose and adjust a picture   NewFigure, NamedFigure, Pipeline, Stepper, RigidComponents, and Figure's With methods
//	several at once               Row, Gallery
//	data                          NewTable, LinePlot, ScatterPlot, BarPlot, LogLogPlot, Series.Slope
//	markup                        HTML, Markdown, LaTeX, SVG, PNG
//	output that changes           ShowLive, Clear, NewProgress
//	for a kernel                  Render, Bundle, Sink, SetSink, WithProgressBars
//
// A type of your own is shown through any one of the methods SVG() string, HTML() string,
// Markdown() string, LaTeX() string and PNG() []byte.
//
// The same value gives the same bytes on every run and machine. All functions are safe for concurrent use.
package display
