package rt

import (
	"reflect"
	"sync"
	"unsafe"

	"lamanbook/kernel/engine/internal/mem"
)

// Global is the name of a package-level variable, through which all code reaches it.
type Global struct {
	Type    *mem.Type
	Address unsafe.Pointer

	mu      sync.Mutex
	aliases []*reflect.Value // yaegi's
}

// Renew makes the name stand for a new variable. Pointers to the old one keep it.
func (g *Global) Renew() {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.Address = g.Type.New()
	for _, alias := range g.aliases {
		*alias = g.Type.View(g.Address)
	}
}

func (g *Global) bind(alias *reflect.Value) {
	g.mu.Lock()
	defer g.mu.Unlock()
	*alias = g.Type.View(g.Address)
	g.aliases = append(g.aliases, alias)
}
