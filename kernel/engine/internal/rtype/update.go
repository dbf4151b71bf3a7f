package rtype

import (
	"go/types"
	"reflect"
	"slices"
	"sync/atomic"
)

// A Ref is the current run-time type of a type, for code that outlives a [Universe.Update].
type Ref struct {
	d atomic.Pointer[descriptor]
}

// Type returns the current run-time type.
func (r *Ref) Type() reflect.Type { return r.d.Load().reflectType() }

// Ref is like [Universe.Of], but its result follows updates.
func (u *Universe) Ref(t types.Type) (ref *Ref, err error) {
	var made reflect.Type
	if err := u.transact(func() { made = u.of(t) }); err != nil {
		return nil, err
	}
	u.mu.Lock()
	defer u.mu.Unlock()
	if ref, _ = u.refs.At(t).(*Ref); ref == nil {
		ref = new(Ref)
		ref.d.Store(descriptorOf(u.Current(made)))
		u.refs.Set(t, ref)
	}
	return ref, nil
}

// Update is called after the method set of named has changed. It gives named, and every type that mentions
// it, a successor with the same layout in memory. From then on [Universe.Of] and all Refs give the successors,
// whose methods are [Universe.Pending]. Interface values keep their old types until [Universe.Migrate].
func (u *Universe) Update(named *types.Named) error {
	u.mu.Lock()
	defer u.mu.Unlock()
	before, outdated := u.made, u.dependents(named)
	u.made = slices.DeleteFunc(slices.Clone(before), func(m madeType) bool { return outdated[m.runtime] })
	old := slices.DeleteFunc(slices.Clone(before), func(m madeType) bool { return !outdated[m.runtime] })
	for _, m := range old {
		u.known.Delete(m.typ)
	}
	if err := u.attempt(func() {
		for _, m := range old {
			u.of(m.typ)
		}
	}); err != nil {
		for _, m := range old {
			u.known.Set(m.typ, m.runtime)
		}
		u.made = before
		return err
	}
	for _, m := range old {
		u.successors.Store(m.runtime, u.lookup(m.typ))
	}
	u.refs.Iterate(func(_ types.Type, value any) {
		ref := value.(*Ref)
		ref.d.Store(descriptorOf(u.Current(ref.Type())))
	})
	return nil
}

// dependents returns the run-time types made for named and for all that mention it, however indirectly.
func (u *Universe) dependents(named *types.Named) map[reflect.Type]bool {
	users := map[reflect.Type][]reflect.Type{}
	var queue []reflect.Type
	for _, m := range u.made {
		if isInstance(m.typ, named) {
			queue = append(queue, m.runtime)
		}
		var note func(types.Type)
		note = func(part types.Type) {
			if used := u.lookup(types.Unalias(part)); used != nil {
				users[used] = append(users[used], m.runtime)
			} else if _, isNamed := types.Unalias(part).(*types.Named); !isNamed {
				eachPart(part, note)
			}
		}
		eachPart(m.typ, note)
	}
	found := map[reflect.Type]bool{}
	for ; len(queue) > 0; queue = queue[1:] {
		if !found[queue[0]] {
			found[queue[0]] = true
			queue = append(queue, users[queue[0]]...)
		}
	}
	return found
}

// eachPart visits the types that the descriptor of t refers to.
func eachPart(t types.Type, visit func(types.Type)) {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		visit(t.Underlying())
		for m := range t.Methods() {
			visit(m.Type())
		}
	case *types.Map:
		visit(t.Key())
		visit(t.Elem())
	case interface{ Elem() types.Type }:
		visit(t.Elem())
	case *types.Struct:
		for field := range t.Fields() {
			visit(field.Type())
		}
	case *types.Interface:
		for m := range t.Methods() {
			visit(m.Type())
		}
	case *types.Signature:
		for _, tuple := range []*types.Tuple{t.Params(), t.Results()} {
			for v := range tuple.Variables() {
				visit(v.Type())
			}
		}
	}
}

// Current returns the latest successor of t, which is t itself if no update has touched it.
func (u *Universe) Current(t reflect.Type) reflect.Type {
	for next, ok := u.successors.Load(t); ok; next, ok = u.successors.Load(t) {
		t = next.(reflect.Type)
	}
	if t.Name() != "" {
		return t
	}
	switch t.Kind() {
	case reflect.Pointer:
		return reflect.PointerTo(u.Current(t.Elem()))
	case reflect.Slice:
		return reflect.SliceOf(u.Current(t.Elem()))
	case reflect.Array:
		return reflect.ArrayOf(t.Len(), u.Current(t.Elem()))
	case reflect.Chan:
		return reflect.ChanOf(t.ChanDir(), u.Current(t.Elem()))
	case reflect.Map:
		return reflect.MapOf(u.Current(t.Key()), u.Current(t.Elem()))
	case reflect.Func:
		in, out := slices.Collect(t.Ins()), slices.Collect(t.Outs())
		for _, list := range [][]reflect.Type{in, out} {
			for i := range list {
				list[i] = u.Current(list[i])
			}
		}
		return reflect.FuncOf(in, out, t.IsVariadic())
	}
	return t
}
