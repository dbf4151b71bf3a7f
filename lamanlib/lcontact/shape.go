package lcontact

import (
	"fmt"
	"strings"
)

// Shape is an L. It bends at (X, Y); its horizontal leg ends at (HX, Y) and its vertical leg at (X, VY).
// The y axis points up.
//
// A degenerate L has one leg of length zero. It is a segment, and both its ends may make contacts.
type Shape struct{ X, Y, HX, VY int }

// IsDegenerate reports whether a leg has length zero.
func (s Shape) IsDegenerate() bool { return s.HX == s.X || s.VY == s.Y }

// Type returns the quadrant that the legs span, or NoType if the shape is degenerate.
func (s Shape) Type() Type {
	if s.IsDegenerate() {
		return NoType
	}
	return typeOf(s.HX > s.X, s.VY > s.Y)
}

// Type is one of the four rotations of an L, named after the quadrant that its legs span.
type Type uint8

// The types, with the directions of their legs.
const (
	NoType  Type = iota // of a degenerate L
	TypeI               // ⊕⊕, right and up
	TypeII              // ⊖⊕, left and up
	TypeIII             // ⊖⊖, left and down
	TypeIV              // ⊕⊖, right and down
)

func typeOf(right, up bool) Type {
	switch {
	case right && up:
		return TypeI
	case up:
		return TypeII
	case right:
		return TypeIV
	}
	return TypeIII
}

// RedSign returns +1 if the horizontal leg points right, -1 if it points left, and 0 for NoType.
func (t Type) RedSign() int { return [...]int{0, +1, -1, -1, +1}[t] }

// BlueSign returns +1 if the vertical leg points up, -1 if it points down, and 0 for NoType.
func (t Type) BlueSign() int { return [...]int{0, +1, +1, -1, -1}[t] }

// String returns the Roman numeral.
func (t Type) String() string {
	if t > TypeIV {
		return fmt.Sprintf("Type(%d)", uint8(t))
	}
	return [...]string{"none", "I", "II", "III", "IV"}[t]
}

// ParseTypes reads a list such as "I,III" or "1 3".
func ParseTypes(text string) ([]Type, error) {
	var types []Type
	for _, word := range strings.Fields(strings.ReplaceAll(text, ",", " ")) {
		t := TypeI
		for t <= TypeIV && !strings.EqualFold(word, t.String()) && word != fmt.Sprint(uint8(t)) {
			t++
		}
		if t > TypeIV {
			return nil, fmt.Errorf("%q is no type of L: the types are I, II, III and IV", word)
		}
		types = append(types, t)
	}
	if types == nil {
		return nil, fmt.Errorf("%q names no type of L: the types are I, II, III and IV", text)
	}
	return types, nil
}
