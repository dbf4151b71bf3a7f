// Package rt runs lowered functions on yaegi.
//
// A [Func] is flat Go text that uses only what yaegi gets right: labels, goto, if, and one operator
// per statement on variables of the basic types. Everything that touches memory, can panic or
// calls is an [Op], compiled Go that works on the same variables; the text runs a [Step] of them
// with Do(K3). A [Frame] is one activation, and knows the address of each variable.
//
// A panic travels from frame to frame as a status, since yaegi takes time quadratic in the depth
// to pass one on, and becomes a real panic where compiled code is the caller. Stopping a [Task]
// ends each of its goroutines with runtime.Goexit at its next step, which no recover can catch.
//
// The goroutine's profiler label says what it is running: the current Frame in interpreted code,
// and an immutable caller record in compiled code. So a callback finds its task and depth, also
// on a goroutine that the compiled code has started.
package rt
