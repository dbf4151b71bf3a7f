package engine

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

type integer interface {
	int | int8 | int16 | int32 | int64 | uint | uint8 | uint16 | uint32 | uint64 | uintptr
}

// outcome returns a result or a panic as text.
func outcome[R any](f func() R) (text string) {
	defer func() {
		if value := recover(); value != nil {
			text = fmt.Sprint(value)
		}
	}()
	return fmt.Sprint(f())
}

// forms are the ways in which an operation reaches yaegi. X and Y are constants with the values of x and y.
var (
	forms = []string{
		"return x OP y",
		"return x OP Y",
		"return X OP y",
		"a, b := X, Y; return a OP b",
		"for range 2 { r = x OP y }; return r",
		"g = x; h = y; for range 2 { gr = g OP h }; return gr",
	}
	arithmeticForms = []string{
		"for i := 0; i < 1; i++ { x OP= y }; return x",
		"for i := 0; i < 1; i++ { x OP= Y }; return x",
		"g = x; for range 1 { g OP= y }; return g",
		"for range 2 { r = (x + zero) OP y + zero }; return r",
	}
	comparisonForms = []string{
		"if x OP y { return true }; return false",
		"if X OP y { return true }; return false",
		"for { if x + zero OP Y { return true }; if zero == zero { return false } }",
	}
)

// checkOperator compares every form of an operator with compiled code, on all pairs of values.
func checkOperator[T, R any](nb *testNotebook, op string, values []T, x, y T, compiled func(x, y T) R) {
	all := append(forms[:len(forms):len(forms)], arithmeticForms...)
	if _, ok := any(*new(R)).(bool); ok {
		all = append(forms[:len(forms):len(forms)], comparisonForms...)
	}
	var cell strings.Builder
	fmt.Fprintf(&cell, "var g, h, zero %[1]T\nvar gr %[2]T\nconst X, Y %[1]T = %#[1]v, %#[3]v\n[]func(x, y %[1]T) %[2]T{\n", x, *new(R), y)
	for _, form := range all {
		fmt.Fprintf(&cell, "func(x, y %T) (r %T) { %s },\n", x, *new(R), strings.ReplaceAll(form, "OP", op))
	}
	result, err := nb.try(nb.t.Context(), cell.String()+"}")
	if err != nil {
		nb.t.Fatal(strings.Join(err.Traceback, "\n"))
	}
	for i, interpreted := range result.Values[0].([]func(x, y T) R) {
		for _, a := range values {
			for _, b := range values {
				if strings.Contains(all[i], "X") {
					a = x
				}
				if strings.Contains(all[i], "Y") {
					b = y
				}
				got, want := outcome(func() R { return interpreted(a, b) }), outcome(func() R { return compiled(a, b) })
				// Adding zero loses the sign of a zero, in Go too.
				if got != want && (!strings.Contains(all[i], "zero") || !strings.Contains(fmt.Sprint(a, want), "-0")) {
					nb.t.Fatalf("%T %v %s %v as {%s} gives %s, want %s", a, a, op, b, all[i], got, want)
				}
			}
		}
	}
}

func checkOrdered[T integer | float32 | float64 | string](nb *testNotebook, values []T, x, y T) {
	checkOperator(nb, "+", values, x, y, func(x, y T) T { return x + y })
	checkOperator(nb, "==", values, x, y, func(x, y T) bool { return x == y })
	checkOperator(nb, "!=", values, x, y, func(x, y T) bool { return x != y })
	checkOperator(nb, "<", values, x, y, func(x, y T) bool { return x < y })
	checkOperator(nb, "<=", values, x, y, func(x, y T) bool { return x <= y })
	checkOperator(nb, ">", values, x, y, func(x, y T) bool { return x > y })
	checkOperator(nb, ">=", values, x, y, func(x, y T) bool { return x >= y })
}

func checkNumber[T integer | float32 | float64](nb *testNotebook, values []T, x, y T) {
	checkOrdered(nb, values, x, y)
	checkOperator(nb, "-", values, x, y, func(x, y T) T { return x - y })
	checkOperator(nb, "*", values, x, y, func(x, y T) T { return x * y })
	checkOperator(nb, "/", values, x, y, func(x, y T) T { return x / y })
}

func checkInteger[T integer](nb *testNotebook) {
	var top T = 1
	for top<<1 != 0 {
		top <<= 1
	}
	values, x, y := []T{0, 1, 2, 7, 8, 64, top - 1, top, top + 1, ^T(0), ^T(6)}, top+1, T(7)
	checkNumber(nb, values, x, y)
	checkOperator(nb, "%", values, x, y, func(x, y T) T { return x % y })
	checkOperator(nb, "&", values, x, y, func(x, y T) T { return x & y })
	checkOperator(nb, "|", values, x, y, func(x, y T) T { return x | y })
	checkOperator(nb, "^", values, x, y, func(x, y T) T { return x ^ y })
	checkOperator(nb, "&^", values, x, y, func(x, y T) T { return x &^ y })
	checkOperator(nb, "<<", values, x, y, func(x, y T) T { return x << y })
	checkOperator(nb, ">>", values, x, y, func(x, y T) T { return x >> y })
}

func checkFloat[T float32 | float64](nb *testNotebook) {
	values := []T{0, T(math.Copysign(0, -1)), 1, -0.1, 3, 1e-45, math.MaxFloat32, T(math.Inf(1)), T(math.NaN())}
	checkNumber(nb, values, 0.1, 3)
	checkOperator(nb, "*", values, 0, 0, func(x, y T) T { return x * y })
}

// TestOperators covers all the arithmetic that yaegi is trusted with.
func TestOperators(t *testing.T) {
	nb := newTestNotebook(t)
	for _, check := range []func(*testNotebook){
		checkInteger[int], checkInteger[int8], checkInteger[int16], checkInteger[int32], checkInteger[int64],
		checkInteger[uint], checkInteger[uint8], checkInteger[uint16], checkInteger[uint32], checkInteger[uint64], checkInteger[uintptr],
		checkFloat[float32], checkFloat[float64],
	} {
		check(nb)
	}
	checkOrdered(nb, []string{"", "a", "ab", "b", "\xff"}, "a", "")
	nb.expect("z, yes := 0.0, true\nfunc f(x float64, a, b bool) string { k := 0.0; return fmt.Sprint(x/k, -k, a == b, a != b, a == true, !a) }\nf(1, yes, z > 0)",
		"+Inf -0 false true true false")
}
