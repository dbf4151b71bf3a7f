// Package session runs cells in a supervised worker process. It serves the Jupyter kernel,
// `laman run` and `laman repl` alike.
//
// The worker is this same program, started with a hidden subcommand that calls [Serve]. It holds the
// engine and runs the magics. The supervisor, a [Session], collects what the worker writes to its real
// standard output and error, in order with its displays, and caps endless output. When the worker dies of
// something that Go cannot recover from, the Session names the cause and starts another for the next cell.
// A worker exits as soon as its supervisor is gone.
package session
