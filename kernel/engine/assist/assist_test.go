package assist

import (
	"slices"
	"strings"
	"testing"

	"lamanbook/kernel/engine/front"
)

const earlier = `import str "strings"

// Edge joins two vertices.
// It has no direction.
type Edge struct {
	U, V   int
	weight float64 // in metres
}

// Flip swaps the ends.
func (e *Edge) Flip() { e.U, e.V = e.V, e.U }

type Left struct{ Edge; Side int }
type Right struct{ Side int }
type Both struct{ *Left; Right; sync.Mutex }
type Stack[T any] struct{ items []T }

func (s *Stack[T]) Pop() T { return s.items[0] }

const limit = 10
edges := []Edge{{1, 2, 0}}
größe, _ := graph.New(3, nil)
gen := 5`

func notebook(t testing.TB) *front.Notebook {
	nb := front.New()
	c := nb.Check(front.Source{Name: "In[1]", Text: earlier})
	if len(c.Errors) > 0 {
		t.Fatal(c.Errors)
	}
	nb.Commit(c, nil)
	return nb
}

// at returns the text without its ‸, and the offset where that was.
func at(marked string) (string, int) {
	return strings.Replace(marked, "‸", "", 1), strings.Index(marked, "‸")
}

func TestComplete(t *testing.T) {
	nb := notebook(t)
	for marked, want := range map[string]string{
		"fmt.Sprint‸":                          "Sprint Sprintf Sprintln",
		"fmt.sprintl‸":                         "Sprintln",
		"fmt.Sprintl‸f(1)":                     "Sprintln",
		"slices.SortS‸":                        "SortStableFunc",
		"sync.Once‸":                           "Once OnceFunc OnceValue OnceValues",
		"slices.pdq‸":                          "",
		"str.ToUpperS‸":                        "ToUpperSpecial",
		"sha256.Sum‸":                          "Sum224 Sum256",
		"edges[0].‸":                           "Flip U V weight",
		"Edge.‸":                               "Flip",
		"größe.Deg‸":                           "Degree",
		"grö‸":                                 "größe",
		"gen.‸":                                "",
		"ctx.D‸":                               "Deadline Done",
		"var b Both\nb.‸":                      "Edge Flip Left Lock Mutex Right TryLock U Unlock V weight",
		"var s Stack[Edge]\ns.Pop().w‸":        "weight",
		"time.Now().Add(1).UnixM‸":             "UnixMicro UnixMilli",
		"lim‸":                                 "limit",
		"fo‸":                                  "for",
		"app‸":                                 "append",
		"lam‸ := 1":                            "laman",
		"zeta := 1\nze‸\nzebra := 2":           "zeta",
		"{ zeta := 1 }\nze‸":                   "",
		"func f(zeta int) { ze‸ }\nzebra := 2": "zebra zeta",
		"ze‸(\nfunc zeta() {}":                 "zeta",
		"import \"encoding/hex\"\nhex‸":        "hex",
		"for _, e := range edges {\n\te.w‸":    "weight",
		"for _, e := range edges {\n\te.w‸\n}": "weight",
		"for _, w := range größe.Neighb‸":      "Neighbor Neighbors",
		"for i := 0; i < edges[i].w‸":          "weight",
		"for i := edges[0].w‸":                 "weight",
		"if x := edges[0].w‸":                  "weight",
		"if e := edges[0]; e.w‸":               "weight",
		"switch e := edges[0]; {\ncase e.w‸":   "weight",
		"func (e Edge) M() { println(e.‸":      "Flip M U V weight",
		"func f[T fmt.Stringer](x T) { x.‸ }":  "String",
		"sort.Slice(edges, func(i, j int) bool { return edges[i].w‸": "weight",
		"var x any\nswitch v := x.(type) {\ncase Edge:\n\tv.F‸\n}":   "Flip",
		"Edge{U: 1, we‸}":                      "weight",
		"Edge{V: 1, V‸}":                       "var",
		"[]*Edge{{wei‸":                        "weight",
		"x := Edge{\n\tU: größe.Deg‸\n}":       "Degree",
		"var w strings.Bui‸":                   "Builder",
		"func f(b *strings.Bui‸":               "Builder",
		"import \"container/h‸":                "container/heap",
		"import (\n\t\"fmt\"\n\tr \"math/r‸\"": "math/rand math/rand/v2",
		"println(\"fmt.Pr‸\")":                 "",
		"// fmt.Pr‸":                           "",
		"1.‸":                                  "",
		"nothing.‸":                            "",
	} {
		text, offset := at(marked)
		c := Complete(nb, text, offset)
		var got []string
		for _, m := range c.Matches {
			got = append(got, m.Text)
			if !strings.HasPrefix(strings.ToLower(m.Text), strings.ToLower(text[c.Start:c.End])) || c.End != offset {
				t.Errorf("%q: %s replaces %d to %d", marked, m.Text, c.Start, c.End)
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q: got %v, want [%s]", marked, got, want)
		}
	}
}

func TestMatchesHaveKindsAndSignatures(t *testing.T) {
	nb := notebook(t)
	for text, want := range map[string]Match{
		"strings.Repea": {"Repeat", "function", "(s string, count int) string"},
		"edges[0].Fl":   {"Flip", "method", "()"},
		"edges[0].we":   {"weight", "field", "float64"},
		"edge":          {"edges", "variable", "[]Edge"},
		"gen":           {"gen", "variable", "int"},
		"hea":           {"heap", "module", "container/heap"},
		"limi":          {"limit", "constant", "untyped int"},
	} {
		if got := Complete(nb, text, len(text)).Matches; !slices.Equal(got, []Match{want}) {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
}

func TestInspect(t *testing.T) {
	nb := notebook(t)
	repeat := []string{"func strings.Repeat(s string, count int) string\n\nRepeat returns"}
	for marked, want := range map[string][]string{
		"strings.Rep‸eat":                            repeat,
		"str.Repeat(‸":                               repeat,
		"println(strings.Repeat(\"a b‸\", 2))":       repeat,
		"strings.Repeat(fmt.Sprint(1), 2‸":           repeat,
		"strings.Repeat(\"\", 2)‸":                   repeat,
		"slices.Sort[[]int](‸":                       {"func slices.Sort[S ~[]E, E cmp.Ordered](x S)", "Sort sorts"},
		"var b strings.Builder\nb.Len‸()":            {"func (b *strings.Builder) Len() int", "Len returns"},
		"strings.Builder.Len‸":                       {"Len returns"},
		"strings.Builder‸":                           {"type strings.Builder struct", "A Builder is used", "func (b *Builder) Len() int"},
		"io.Reader‸":                                 {"type io.Reader interface {\n    Read(p []byte) (n int, err error)\n}"},
		"ctx.Done‸":                                  {"Done returns a channel"},
		"ctx‸":                                       {"var ctx context.Context", "An interrupt cancels it"},
		"var c exec.Cmd\nimport \"os/exec\"\nc.Dir‸": {"field Dir string", "Dir specifies"},
		"var p atomic.Pointer[int]\np.Load‸":         {"Load atomically loads"},
		"math.Pi‸":                                   {"const math.Pi = 3.14159"},
		"sha256.Sum256‸":                             {"Sum256 returns"},
		"graph‸":                                     {"package graph // import \"lamanbook/lamanlib/graph\"", "Package graph", "func New(n int, edges []Edge) (*Graph, error)"},
		"gr‸aph.New":                                 {"package graph"},
		"größe‸":                                     {"var größe *graph.Graph", "Declared at In[1]:22:1.", "func (g *Graph) N() int"},
		"append‸":                                    {"func append(slice []Type, elems ...Type) []Type", "The append built-in"},
		"error‸":                                     {"type error interface {\n    Error() string\n}"},
		"Edge‸":                                      {"weight float64", "Edge joins two vertices.\nIt has no direction.", "func (e *Edge) Flip()"},
		"edges[0].Flip‸":                             {"Flip swaps the ends."},
		"Edge{weig‸ht: 1}":                           {"field weight float64\n\nin metres"},
		"Stack‸":                                     {"type Stack[T any] struct"},
		"// twice doubles.\nfunc twice(n int) int { return 2 * n }\ntwice(‸": {"func twice(n int) int\n\ntwice doubles."},
		"nothing‸":  nil,
		"1 + ‸":     nil,
		"// fmt‸":   nil,
		"fmt.none‸": nil,
	} {
		text, offset := at(marked)
		got := Inspect(nb, text, offset)
		if want == nil && got != "" || slices.ContainsFunc(want, func(part string) bool { return !strings.Contains(got, part) }) {
			t.Errorf("%q: want %q in:\n%.600s", marked, want, got)
		}
	}
}

func TestHalfWrittenCellsChangeNothing(t *testing.T) {
	nb := notebook(t)
	const text = "import \"os\"\nfunc (e Edge) Neu(ä [2]int) {}\ntype T[K any] struct{ *T[K]; a map[K]func() }\n" +
		"L: for i := range 3 { select { case v := <-ctx.Done(): _ = `r` /* c */; continue L } }\ngo func() { T[int]{a: nil}.a[1]() }()\xff)"
	names, before := nb.Names(), Inspect(nb, "Edge", 0)
	for offset := -1; offset <= len(text)+1; offset++ {
		for _, src := range []string{text, text[:min(max(offset, 0), len(text))]} {
			Inspect(nb, src, offset)
			if c := Complete(nb, src, offset); c.Start < 0 || c.Start > c.End || c.End > len(src) {
				t.Fatalf("offset %d of %q: bounds %d, %d", offset, src, c.Start, c.End)
			}
		}
	}
	if !slices.Equal(nb.Names(), names) || Inspect(nb, "Edge", 0) != before {
		t.Error("the notebook has changed")
	}
}
