// Package compiled is what an exported notebook calls in place of a kernel. Its callers are written by laman export.
//
// A program prints the text of its results. If the environment variable LAMAN_FIGURES names a folder, it saves its figures there.
// When laman itself has started the program, the results go to laman instead, figures and all.
package compiled
