// Orders of evaluation that the language leaves open, and the compiler settles.
package main

import "fmt"

type pair struct{ a, b int }

type node struct{ left, right int }

var (
	n     int
	s     []int
	text  string
	p     pair
	ptr   *pair
	m     map[int]int
	arr   [3]int
	box   any
	fn    func(int) int
	nodes []node
	ratio float64
	small uint8
	flag  bool
)

func reset() {
	n, s, text, p, ptr, m, arr, box = 1, []int{1, 2, 3}, "a", pair{1, 2}, &pair{1, 2}, map[int]int{1: 1}, [3]int{1, 2, 3}, 1
	fn, ratio, small, flag = func(int) int { return 1 }, 1, 1, false
}

func change() int {
	n++
	s[0], m[1] = 50, 50
	s, text, p, ptr, arr, box = []int{7, 8, 9, 10}, "bb", pair{7, 8}, &pair{7, 8}, [3]int{7, 8, 9}, 7
	fn, ratio, small, flag = func(int) int { return 7 }, 7, 7, true
	return 0
}

func yes() bool { return change() == 0 }

func two() (int, int) { return change(), 5 }

func (p pair) plus(k int) int   { return p.a + k }
func (p *pair) plusP(k int) int { return p.a + k }

func sum(a ...int) (t int) {
	for _, v := range a {
		t = 10*t + v
	}
	return t
}

func build(depth int) int {
	id := len(nodes)
	nodes = append(nodes, node{})
	if depth > 0 {
		nodes[id].left = build(depth - 1)
		nodes[id].right = build(depth - 1)
	}
	return id
}

var initial = func() int { reset(); return 0 }() + n + change()

func main() {
	fmt.Println(initial)
	for i, f := range []func() any{
		func() any { return n + change() },
		func() any { return n*10 + change() + n },
		func() any { return -n + change() },
		func() any { return sum(n, change(), n) },
		func() any { return sum(n) + change() },
		func() any { return sum(sum(n), n, change()) },
		func() any { return []int{n, change()} },
		func() any { return [2]int{n, change()} },
		func() any { return pair{n, change()} },
		func() any { return &pair{n, change()} },
		func() any { return []pair{{n, 1}, {change(), n}} },
		func() any { return map[int]int{n: change()} },
		func() any { return map[int]int{0: n, 5: change()} },
		func() any { return []any{map[int]int{0: n}, change()} },
		func() any { return s[0] + change() },
		func() any { return s[change()] },
		func() any { return s[n] + change() },
		func() any { return arr[0] + change() },
		func() any { return m[1] + change() },
		func() any { return len(s) + change() },
		func() any { return len(text) + change() },
		func() any { return min(n, 9) + change() },
		func() any { return p.a + change() },
		func() any { return ptr.a + change() },
		func() any { return box.(int) + change() },
		func() any { return int(ratio) + change() },
		func() any { return fn(change()) },
		func() any { return p.plus(change()) },
		func() any { return ptr.plusP(change()) },
		func() any { return ptr.plus(change()) },
		func() any { return text + fmt.Sprint(change()) },
		func() any { return fmt.Sprint(n, text, s, ratio, change()) },
		func() any { return fmt.Sprint(p, arr, small, flag, change()) },
		func() any { return fmt.Sprint(ptr, box, m, change()) },
		func() any { return fmt.Sprint(n+1, small+1, !flag, p.a, s[0], arr[0], *ptr, change()) },
		func() any { return fmt.Sprint(s[:1], text[:1], []byte(text), change()) },
		func() any { return fmt.Sprint(pair{n, n}, []int{n}, [1]int{n}, &pair{n, n}, change()) },
		func() any { return fmt.Sprint(p == pair{1, 2}, n == 1, text == "a", change()) },
		func() any { return fmt.Sprint(string(rune(n+64)), text+"x", change()) },
		func() any { return fmt.Sprint(n, n > 0 && yes(), n) },
		func() any { return fmt.Sprint(n, n > 5 || n > 0 && yes(), []int{n}) },
		func() any { return fmt.Sprint(n, n == 1 && !flag, change()) },
		func() any { return fmt.Sprint([]any{n, sum(n) > 0 && yes(), n, flag || yes()}) },
		func() any { return append(s, change()) },
		func() any { return append([]int{n}, change()) },
		func() any { s = append(s, change()); return s },
		func() any { n += change(); return n },
		func() any { n = n + change(); return n },
		func() any { s[n] = change(); return s },
		func() any { s[n] += change() + 1; return s },
		func() any { m[n] = change(); return m },
		func() any { m[n] += change() + 1; return m },
		func() any { ptr.a = change(); return ptr },
		func() any { s[n], p.a = two(); return fmt.Sprint(s, p) },
		func() any { a, b := n, change(); return a + b },
		func() any { var a, b = n, change(); return a + b },
		func() any { a := n; b := change(); return a + b },
		func() any { a, _ := func() (int, int) { return n, change() }(); return a },
		func() any { c := make(chan int, 1); c <- n + change(); return <-c },
		func() (r any) { defer func(a, b int) { r = a }(n, change()); return 0 },
		func() any { k := 1; bump := func() int { k++; return 0 }; return k + bump() + k },
		func() any { k := 1; return k + func(p *int) int { *p = 5; return 0 }(&k) },
		func() any {
			if n+change() == 2 {
				return "late"
			}
			return "early"
		},
		func() any {
			switch n {
			case change() + 1:
				return "early"
			}
			return "late"
		},
		func() any { return fmt.Sprint(build(2), nodes) },
	} {
		reset()
		fmt.Println(i, f())
	}
}
