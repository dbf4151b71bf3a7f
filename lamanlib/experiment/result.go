package experiment

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"lamanbook/lamanlib/graph"
)

// The categories of [Run].
const (
	Passed = "passed"
	Failed = "failed"
)

// Result is the tally of an experiment.
type Result struct {
	Graphs     int        // those counted, the undecided included
	Categories []Category // by name, with numbers in numerical order; from Run always Failed and Passed
	Undecided  Category   // the graphs for which the function returned an error
	Partial    bool       // some graphs were not counted, so each count is only a lower bound
}

// Category is the graphs that got one answer.
type Category struct {
	Name     string
	Count    int
	Examples []Example // the first few: see Keep
}

// Example is one graph of an experiment.
type Example struct {
	Index int // its place among the graphs, from 0
	Graph *graph.Graph
	Err   error // why it is undecided, or nil
}

// Holds reports whether every graph was tested and passed, which is also true if there were none.
func (r *Result) Holds() bool { return !r.Partial && r.Count(Passed) == r.Graphs }

// Count returns the number of graphs in a category.
func (r *Result) Count(category string) int { return r.find(category).Count }

// Examples returns the first graphs of a category.
func (r *Result) Examples(category string) []*graph.Graph {
	var graphs []*graph.Graph
	for _, example := range r.find(category).Examples {
		graphs = append(graphs, example.Graph)
	}
	return graphs
}

// Counterexamples returns the first graphs that failed.
func (r *Result) Counterexamples() []*graph.Graph { return r.Examples(Failed) }

// IsPassFail reports whether the categories are those of [Run].
func (r *Result) IsPassFail() bool {
	return len(r.Categories) == 2 && r.Categories[0].Name == Failed && r.Categories[1].Name == Passed
}

func (r *Result) find(name string) Category {
	for _, category := range r.Categories {
		if category.Name == name || r.IsPassFail() && strings.EqualFold(category.Name, name) {
			return category
		}
	}
	return Category{}
}

// Summary gives the counts in one line, and says if they are partial.
func (r *Result) Summary() string {
	const shown = 20
	var counts []string
	for _, category := range r.Categories[:min(shown, len(r.Categories))] {
		counts = append(counts, fmt.Sprintf("%s: %d", category.Name, category.Count))
	}
	if r.IsPassFail() {
		counts = []string{fmt.Sprint(r.Count(Passed), " passed"), fmt.Sprint(r.Count(Failed), " failed")}
	}
	if len(r.Categories) > shown {
		counts = append(counts, fmt.Sprint("and ", len(r.Categories)-shown, " more categories"))
	}
	if r.Undecided.Count > 0 {
		counts = append(counts, fmt.Sprint(r.Undecided.Count, " undecided"))
	}
	text := count(r.Graphs, "graph", "graphs")
	if r.Partial {
		text = "PARTIAL, stopped after " + text
	}
	if len(counts) == 0 {
		return text
	}
	return text + " (" + strings.Join(counts, ", ") + ")"
}

// String gives the Summary, the first counterexamples and the first undecided graph.
func (r *Result) String() string {
	lines := []string{r.Summary()}
	failed := r.find(Failed).Examples
	for _, example := range failed[:min(defaultKeep, len(failed))] {
		lines = append(lines, fmt.Sprintf("failed: graph %d, %s", example.Index, describe(example.Graph)))
	}
	for _, example := range r.Undecided.Examples[:min(1, len(r.Undecided.Examples))] {
		lines = append(lines, fmt.Sprintf("undecided: graph %d, %s: %v", example.Index, describe(example.Graph), example.Err))
	}
	return strings.Join(lines, "\n")
}

// describe gives a small graph in graph6, which can be pasted back.
func describe(g *graph.Graph) string {
	const longest = 30
	if g.N() <= longest {
		return g.Graph6()
	}
	return fmt.Sprintf("with %d vertices and %d edges", g.N(), g.M())
}

func count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprint(n, " ", many)
}

// tally is a Result in the making. It takes the trials in order.
type tally struct {
	Result
	keep  int
	index map[string]int // into Categories
}

func (t *tally) category(name string) *Category {
	i, known := t.index[name]
	if !known {
		i, t.index[name] = len(t.Categories), len(t.Categories)
		t.Categories = append(t.Categories, Category{Name: name})
	}
	return &t.Categories[i]
}

func (t *tally) add(finished *trial) {
	category := &t.Undecided
	if finished.Err == nil {
		category = t.category(finished.category)
	}
	t.Graphs++
	if category.Count++; category.Count <= t.keep {
		category.Examples = append(category.Examples, finished.Example)
	}
}

func (t *tally) result(partial bool) *Result {
	slices.SortFunc(t.Categories, func(a, b Category) int {
		return cmp.Or(compareNaturally(a.Name, b.Name), strings.Compare(a.Name, b.Name))
	})
	t.Undecided.Name, t.Partial = "undecided", partial
	return &t.Result
}

// compareNaturally puts "degree 9" before "degree 10".
func compareNaturally(a, b string) int {
	digits := func(s string) int { return len(s) - len(strings.TrimLeft(s, "0123456789")) }
	for a != "" && b != "" {
		i, j := digits(a), digits(b)
		if i == 0 || j == 0 {
			i, j = 1, 1
		}
		if order := cmp.Or(i-j, strings.Compare(a[:i], b[:j])); order != 0 {
			return order
		}
		a, b = a[i:], b[j:]
	}
	return len(a) - len(b)
}

// StoppedError says why an experiment did not come to its end.
type StoppedError struct {
	Result *Result // what had been counted
	Cause  error   // from the context or the iterator, or a *PanicError
}

func (e *StoppedError) Error() string { return fmt.Sprintf("%v; %s", e.Cause, e.Result.Summary()) }

// Unwrap returns the Cause.
func (e *StoppedError) Unwrap() error { return e.Cause }

// PanicError says that the user's function did not return.
type PanicError struct {
	Graph *graph.Graph // its argument
	Value any          // what it panicked with, or nil if it called runtime.Goexit
	Stack string
}

func (e *PanicError) Error() string {
	if e.Value == nil {
		return fmt.Sprintf("the test ended its goroutine on the graph %s", describe(e.Graph))
	}
	return fmt.Sprintf("the test panicked on the graph %s: %v", describe(e.Graph), e.Value)
}

// Unwrap returns the Value if that is an error.
func (e *PanicError) Unwrap() error {
	err, _ := e.Value.(error)
	return err
}
