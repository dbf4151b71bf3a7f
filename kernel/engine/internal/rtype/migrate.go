package rtype

import (
	"reflect"
	"unsafe"
)

// Migrate gives the interface values that can be reached from the given pointers their current types,
// in place. It cannot see into closures, channels or unsafe pointers. Nor does it enter the maps inside
// compiled types, which other goroutines may be using.
func (u *Universe) Migrate(pointers ...reflect.Value) {
	u.mu.Lock()
	defer u.mu.Unlock()
	m := &migration{u: u, seen: map[place]bool{}, holds: map[reflect.Type]bool{}}
	for _, p := range pointers {
		m.later(u.Current(p.Type().Elem()), p.UnsafePointer(), 1, false)
	}
	for len(m.queue) > 0 {
		next := m.queue[len(m.queue)-1]
		m.queue = m.queue[:len(m.queue)-1]
		m.visit(next)
	}
}

// A place is a run of values in memory.
type place struct {
	typ     reflect.Type
	at      unsafe.Pointer
	count   int
	private bool // it is reached through a compiled struct
}

type migration struct {
	u     *Universe
	queue []place
	seen  map[place]bool
	holds map[reflect.Type]bool
}

func (m *migration) later(t reflect.Type, at unsafe.Pointer, count int, private bool) {
	if p := (place{t, at, count, private}); at != nil && m.leadsToInterface(t) && !m.seen[p] {
		m.seen[p] = true
		m.queue = append(m.queue, p)
	}
}

func (m *migration) leadsToInterface(t reflect.Type) bool {
	holds, ok := m.holds[t]
	if !ok {
		holds = reachesInterface(t, map[reflect.Type]bool{})
		m.holds[t] = holds
	}
	return holds
}

func reachesInterface(t reflect.Type, seen map[reflect.Type]bool) bool {
	if seen[t] {
		return false
	}
	seen[t] = true
	switch t.Kind() {
	case reflect.Map:
		return reachesInterface(t.Key(), seen) || reachesInterface(t.Elem(), seen)
	case reflect.Pointer, reflect.Slice, reflect.Array:
		return reachesInterface(t.Elem(), seen)
	case reflect.Struct:
		for field := range t.Fields() {
			if reachesInterface(field.Type, seen) {
				return true
			}
		}
	}
	return t.Kind() == reflect.Interface
}

// visit retags the interface values stored at p, queues what they point to, and reports whether it wrote.
func (m *migration) visit(p place) (changed bool) {
	if !m.leadsToInterface(p.typ) {
		return false
	}
	for i := range uintptr(p.count) {
		v := reflect.NewAt(p.typ, unsafe.Add(p.at, i*p.typ.Size())).Elem()
		changed = m.visitValue(v, p.private) || changed
	}
	return changed
}

func (m *migration) visitValue(v reflect.Value, private bool) (changed bool) {
	t, at := v.Type(), v.Addr().UnsafePointer()
	switch t.Kind() {
	case reflect.Pointer:
		m.later(t.Elem(), v.UnsafePointer(), 1, private)
	case reflect.Slice:
		m.later(t.Elem(), v.UnsafePointer(), v.Len(), private)
	case reflect.Array:
		return m.visit(place{t.Elem(), at, t.Len(), private})
	case reflect.Struct:
		if t.Name() != "" {
			private = m.u.tables[t] == nil
		}
		for i := range v.NumField() {
			field := Field(v, i)
			changed = m.visit(place{field.Type(), field.Addr().UnsafePointer(), 1, private}) || changed
		}
	case reflect.Interface:
		return m.retag(v, private)
	case reflect.Map:
		if p := (place{t, v.UnsafePointer(), 0, false}); !private && !m.seen[p] {
			m.seen[p] = true
			m.visitMap(v)
		}
	}
	return changed
}

func (m *migration) retag(v reflect.Value, private bool) (changed bool) {
	if v.IsNil() {
		return false
	}
	old := v.Elem()
	current := m.u.Current(old.Type())
	held := reflect.NewAt(current, addressOf(old)).Elem()
	changed = m.visitValue(held, private) || current != old.Type()
	if v.Type().NumMethod() > 0 {
		changed = changed || (*itab)((*iface)(v.Addr().UnsafePointer()).tab).inter != descriptorOf(v.Type())
	}
	// A method that changed its signature can leave a value that no longer fits its variable.
	if !changed || !current.Implements(v.Type()) {
		return false
	}
	v.Set(held)
	return true
}

func (m *migration) visitMap(v reflect.Value) {
	type change struct{ oldKey, key, elem reflect.Value }
	var changes []change
	for oldKey, oldElem := range v.Seq2() {
		key := reflect.NewAt(v.Type().Key(), addressOf(oldKey)).Elem()
		elem := reflect.NewAt(v.Type().Elem(), addressOf(oldElem)).Elem()
		keyChanged, elemChanged := m.visitValue(key, false), m.visitValue(elem, false)
		if (keyChanged || elemChanged) && oldKey.Equal(oldKey) { // an entry under NaN cannot be replaced
			changes = append(changes, change{oldKey, key, elem})
		}
	}
	for _, c := range changes {
		v.SetMapIndex(c.oldKey, reflect.Value{})
		v.SetMapIndex(c.key, c.elem)
	}
}
