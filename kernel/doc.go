// Package kernel speaks the Jupyter protocol, and runs cells in a [session.Session].
//
// One goroutine answers the shell channel, a request at a time, and another the control channel, so that an
// interrupt or shutdown is heard while a cell runs. Sending never waits: each client has a queue of its own.
//
//	connection.go   the connection file
//	kernel.go       sockets, dispatch and shutdown
//	execute.go      running a cell, and its standard input
//	output.go       a cell's output, batched for the iopub channel
//	editing.go      completion, inspection and is_complete
//	history.go      the cells run so far
package kernel
