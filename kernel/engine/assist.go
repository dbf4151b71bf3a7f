package engine

import "lamanbook/kernel/engine/assist"

// Complete lists the ways to finish the name or import path before a byte offset of src.
func (e *Engine) Complete(src string, offset int) assist.Completion {
	e.mu.Lock()
	defer e.mu.Unlock()
	return assist.Complete(e.notebook, src, offset)
}

// Inspect returns, as plain text, the signature and doc comment of the name at a byte offset of src,
// or else of the function whose arguments hold the offset. It returns "" if there is neither.
func (e *Engine) Inspect(src string, offset int) string {
	e.mu.Lock()
	defer e.mu.Unlock()
	return assist.Inspect(e.notebook, src, offset)
}
