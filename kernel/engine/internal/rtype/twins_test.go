//nolint:unused // reflection reads the fields
package rtype

// The tests check this file as if it were a cell, and compare the types made from it with the compiled ones.

import (
	"bytes"
	"container/list"
	"fmt"
	"go/ast"
	"io"
	"iter"
	"sort"
	"strings"
	"sync"
	"time"
	"unsafe"
)

type vertex int

func (v vertex) String() string { return fmt.Sprint("v", int(v)) }
func (v vertex) twice() vertex  { return 2 * v }
func (v *vertex) Bump(by ...int) {
	for _, n := range by {
		*v += vertex(n)
	}
}

type edge struct {
	U, V   vertex
	Weight float64 `json:"w,omitempty"`
	note   string
}

func (e edge) Error() string { return "edge " + e.note }

// Mix has more arguments than there are registers.
func (e edge) Mix(a int8, b float32, c string, d [3]int, f, g, h []int, i complex128, j any) (string, [2]float64, error) {
	return fmt.Sprint(e.U, e.note, a, b, c, d, f, g, h, j), [2]float64{real(i), imag(i)}, e
}

type node struct {
	next     *node
	children []node
	byName   map[string]node
	byPair   map[[2]*node]*forest
	visit    func(node) node
	queue    chan node
	inner    struct{ up *node }
	value    int
}

func (n *node) Depth() int {
	if n == nil {
		return 0
	}
	return 1 + n.next.Depth()
}

type (
	forest   struct{ roots [2]node }
	stateFn  func(int, ...stateFn) (stateFn, bool)
	nested   []nested
	trie     map[rune]trie
	loop     *loop
	pipe     chan pipe
	grid     [3][2]vertex
	huge     struct{ cells [40000]*int }
	nothing  struct{}
	stamp    time.Time
	registry sync.Map
	raw      unsafe.Pointer
	anything interface{}
	integer  = int
	boxed    struct{ p *int }
	oddBox   struct {
		_ [2]struct{}
		p *int
	}
	padded struct {
		a int8
		_ int32
		f float64
		s string
		i any
		z struct{}
	}
	blank struct{ a, _ int }
)

func (f stateFn) Arity() int  { return 2 }
func (t trie) Size() int      { return len(t) }
func (p pipe) Size() int      { return cap(p) }
func (g grid) Size() int      { return int(g[2][1]) }
func (nothing) Size() int     { return 7 }
func (b boxed) Size() int     { return *b.p }
func (b oddBox) Size() int    { return *b.p }
func (n nested) Size() int    { return len(n) }
func (n nested) Élan() string { return "é" }

type shape interface {
	fmt.Stringer
	twice() vertex
}

type visitor interface{ Visit(visitor) visitor }

type byValue []vertex

func (s byValue) Len() int           { return len(s) }
func (s byValue) Less(i, j int) bool { return s[i] < s[j] }
func (s byValue) Swap(i, j int)      { s[i], s[j] = s[j], s[i] }

type reversed struct{ sort.Interface }

func (r reversed) Less(i, j int) bool { return r.Interface.Less(j, i) }

type labelled struct {
	pad int
	vertex
	*node
	sync.Mutex
	*bytes.Buffer
}

type (
	deep struct {
		pad string
		*labelled
	}
	viaShape struct{ shape }
	syntax   struct{ *ast.Ident }
	number   struct{ list.List }
)

type pair[K comparable, V any] struct {
	Key   K
	Value V
	rest  *pair[K, V]
}

func (p pair[K, V]) First() K { return p.Key }

type local[T any] struct{}

var twins = []any{
	(*vertex)(nil), (*edge)(nil), (*node)(nil), (*forest)(nil), (*stateFn)(nil), (*nested)(nil), (*trie)(nil),
	(*loop)(nil), (*pipe)(nil), (*grid)(nil), (*huge)(nil), (*nothing)(nil), (*stamp)(nil), (*registry)(nil),
	(*raw)(nil), (*anything)(nil), (*boxed)(nil), (*oddBox)(nil), (*padded)(nil), (*blank)(nil), (*shape)(nil),
	(*visitor)(nil), (*byValue)(nil), (*reversed)(nil), (*labelled)(nil), (*deep)(nil), (*viaShape)(nil),
	(*syntax)(nil), (*number)(nil),
	(*pair[vertex, []edge])(nil),
	(*pair[string, pair[byte, any]])(nil),
	(*pair[struct{ a, B rune }, func(...error) (int, *list.List)])(nil),
	(*local[interface {
		io.Reader
		hidden(chan (<-chan int), chan<- map[int]bool)
	}])(nil),
	(*local[struct {
		vertex
		*strings.Builder
		integer
		error
		pair[int, int]
	}])(nil),
	(*iter.Seq2[vertex, edge])(nil),
	(*struct {
		vertex
		*edge `k:"v"`
		integer
		bool
		pair[int, int]
	})(nil),
	(*struct{ A, B vertex })(nil),
	(*struct{ a, _ vertex })(nil),
	(*interface {
		shape
		Z(vertex)
	})(nil),
	(*map[edge][]*[2]chan<- vertex)(nil),
	(*map[[40]edge]huge)(nil),
}
