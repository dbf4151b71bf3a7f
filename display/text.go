package display

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"unicode/utf8"
)

// Limits on the text of one value.
const (
	maxText  = 10_000 // bytes
	maxItems = 100    // elements of one slice or map
	maxDepth = 10
)

// Text returns v as the text/plain of its bundle would: like fmt's %+v, but with pointers followed,
// never an address, and the middle of long strings, slices and maps left out.
func Text(v any) string {
	if s, ok := v.(string); ok {
		return shorten(s, maxText)
	}
	var p printer
	p.value(reflect.ValueOf(v), 0)
	return shorten(p.String(), 2*maxText)
}

// shorten keeps about limit bytes of a text: most from its start, and some from its end.
func shorten(text string, limit int) string {
	if len(text) <= limit {
		return text
	}
	head, tail := limit-limit/10, len(text)-limit/10
	for head > 0 && !utf8.RuneStart(text[head]) {
		head--
	}
	for tail < len(text) && !utf8.RuneStart(text[tail]) {
		tail++
	}
	return fmt.Sprintf("%s … %s more bytes … %s", text[:head], grouped(tail-head), text[tail:])
}

type printer struct {
	strings.Builder
	open []reflect.Value // the pointers and maps that are being printed, to stop at cycles
}

// printsItself reports whether fmt would call a method of v.
func printsItself(v reflect.Value) bool {
	if !v.CanInterface() {
		return false
	}
	switch v.Interface().(type) {
	case fmt.Formatter, fmt.Stringer, error:
		return true
	}
	return false
}

// addressOf returns a pointer to a copy of a struct, which has all its methods, and any other value as it is.
func addressOf(v reflect.Value) reflect.Value {
	if v.Kind() != reflect.Struct || !v.CanInterface() {
		return v
	}
	pointer := reflect.New(v.Type())
	pointer.Elem().Set(v)
	return pointer
}

func (p *printer) value(v reflect.Value, depth int) {
	switch kind := v.Kind(); {
	case !v.IsValid(), (kind == reflect.Pointer || kind == reflect.Interface || kind == reflect.Func || kind == reflect.Chan) && v.IsNil():
		p.WriteString("<nil>")
	case kind == reflect.Interface:
		p.value(v.Elem(), depth)
	case printsItself(v):
		p.WriteString(shorten(fmt.Sprintf("%v", v.Interface()), maxText))
	case printsItself(addressOf(v)): // such as a big.Int
		p.value(addressOf(v), depth)
	case depth > maxDepth:
		p.WriteString("…")
	case kind == reflect.Pointer, kind == reflect.Map:
		p.reference(v, depth)
	case kind == reflect.Slice, kind == reflect.Array:
		p.list("[", "]", v.Len(), func(i int) { p.value(v.Index(i), depth+1) })
	case kind == reflect.Struct:
		p.list("{", "}", v.NumField(), func(i int) {
			p.WriteString(v.Type().Field(i).Name + ":")
			p.value(v.Field(i), depth+1)
		})
	case kind == reflect.Func, kind == reflect.Chan, kind == reflect.UnsafePointer:
		p.WriteString(v.Type().String())
	case kind == reflect.String:
		p.WriteString(shorten(v.String(), maxText/10))
	default:
		fmt.Fprint(p, v)
	}
}

func (p *printer) reference(v reflect.Value, depth int) {
	if slices.ContainsFunc(p.open, func(o reflect.Value) bool { return o.Type() == v.Type() && o.Pointer() == v.Pointer() }) {
		p.WriteString("<cycle>")
		return
	}
	p.open = append(p.open, v)
	if v.Kind() == reflect.Pointer {
		p.WriteString("&")
		p.value(v.Elem(), depth+1)
	} else {
		entries := sortedEntries(v)
		p.list("map[", "]", len(entries), func(i int) {
			p.value(entries[i].key, depth+1)
			p.WriteString(":")
			p.value(entries[i].value, depth+1)
		})
	}
	p.open = p.open[:len(p.open)-1]
}

// list prints n items. Of too many, it prints the first and the last few, and says how many lie between.
func (p *printer) list(open, end string, n int, item func(i int)) {
	const tail = 5
	p.WriteString(open)
	for i := 0; i < n; i++ {
		if i > 0 {
			p.WriteString(" ")
		}
		if p.Len() > maxText {
			fmt.Fprintf(p, "… %s more", grouped(n-i))
			break
		}
		if n > maxItems && i == maxItems/2-tail {
			fmt.Fprintf(p, "… %s more … ", grouped(n-tail-i))
			i = n - tail
		}
		item(i)
	}
	p.WriteString(end)
}

type entry struct{ key, value reflect.Value }

func sortedEntries(m reflect.Value) []entry {
	entries := make([]entry, 0, m.Len())
	for it := m.MapRange(); it.Next(); {
		entries = append(entries, entry{it.Key(), it.Value()})
	}
	slices.SortFunc(entries, func(a, b entry) int {
		if c := compare(a.key, b.key); c != 0 {
			return c
		}
		return compare(a.value, b.value)
	})
	return entries
}

// compare orders values as fmt orders map keys, except that pointers go by what they print as, not by address.
func compare(a, b reflect.Value) int {
	switch {
	case a.Kind() != b.Kind():
		return cmp.Compare(a.Kind(), b.Kind())
	case !a.IsValid():
		return 0
	case a.Kind() == reflect.Interface:
		return compare(a.Elem(), b.Elem())
	case a.CanInt():
		return cmp.Compare(a.Int(), b.Int())
	case a.CanUint():
		return cmp.Compare(a.Uint(), b.Uint())
	case a.CanFloat():
		return cmp.Compare(a.Float(), b.Float())
	case a.Kind() == reflect.String:
		return cmp.Compare(a.String(), b.String())
	case a.Kind() == reflect.Array && a.Type() == b.Type():
		return compareParts(a.Len(), a.Index, b.Index)
	case a.Kind() == reflect.Struct && a.Type() == b.Type():
		return compareParts(a.NumField(), a.Field, b.Field)
	}
	var first, second printer
	first.value(a, maxDepth-2)
	second.value(b, maxDepth-2)
	return cmp.Compare(first.String(), second.String())
}

func compareParts(n int, a, b func(i int) reflect.Value) int {
	for i := range n {
		if c := compare(a(i), b(i)); c != 0 {
			return c
		}
	}
	return 0
}
