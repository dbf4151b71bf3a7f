package graphio

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"lamanbook/lamanlib/gen"
)

// seeds returns short texts that are in the format or near it. The empty format takes those of all.
func seeds(format Format) []string {
	var texts []string
	for _, c := range readCases {
		texts = append(texts, c.text)
	}
	for _, c := range refusedCases {
		texts = append(texts, c.text)
	}
	for _, f := range Formats() {
		texts = append(texts, must(Text(labelledPrism(), f)), must(Text(gen.K4(), f)))
	}
	texts = slices.AppendSeq(texts, strings.Lines(string(must(os.ReadFile(version1)))))
	return slices.DeleteFunc(texts, func(text string) bool {
		if format == "" {
			return len(text) > 300
		}
		in := input{name: "seed", options: Options{Warn: func(string) {}}}
		detected, _ := in.open(strings.NewReader(text))
		isSaved := strings.Contains(text, `"format"`) || strings.Contains(text, `"shapes"`)
		return len(text) > 2000 || (format == Saved) != isSaved || format != Saved && detected != format
	})
}

// checkParser wants no panic, errors that point into the text, and graphs that survive being written and read.
func checkParser(t *testing.T, format Format, text string) {
	for record, err := range (Options{Format: format, Warn: func(string) {}}).Decode(strings.NewReader(text), "input") {
		if err != nil {
			var fault *Error
			if !errors.As(err, &fault) || fault.File != "input" || fault.Line < 0 || fault.Line > len(text)+1 {
				t.Errorf("%q: the error %v names no place in the text", text, err)
			}
			return
		}
		g := record.Graph
		if g.N() > 1000 || record.Index > 20 {
			return
		}
		var value any = g
		if record.Value != nil {
			value = record.Value
		}
		saved, err := Marshal(value)
		if err != nil {
			t.Fatalf("%q: %v cannot be saved: %v", text, value, err)
		}
		if again, err := Unmarshal(saved); err != nil || !bytes.Equal(must(Marshal(again)), saved) {
			t.Errorf("%q: %s comes back as %v, %v", text, saved, again, err)
		}
		if written, err := Text(g, format); err == nil && format != "" {
			back, err := Options{Format: format, Warn: func(string) {}}.Parse(written)
			if err != nil || back.N() != g.N() || back.M() != g.M() {
				t.Errorf("%q: %v is written as %q, and comes back as %v, %v", text, g, written, back, err)
			}
		}
	}
}

func fuzz(f *testing.F, format Format) {
	for _, text := range seeds(format) {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) { checkParser(t, format, text) })
}

func FuzzDetect(f *testing.F)     { fuzz(f, "") }
func FuzzSparse6(f *testing.F)    { fuzz(f, Graph6) }
func FuzzPlanarCode(f *testing.F) { fuzz(f, PlanarCode) }
func FuzzInteger(f *testing.F)    { fuzz(f, Integer) }
func FuzzTable(f *testing.F)      { fuzz(f, EdgeList) }
func FuzzPairs(f *testing.F)      { fuzz(f, Pairs) }
func FuzzDOT(f *testing.F)        { fuzz(f, DOT) }
func FuzzGraphML(f *testing.F)    { fuzz(f, GraphML) }
func FuzzGML(f *testing.F)        { fuzz(f, GML) }
func FuzzNodeLink(f *testing.F)   { fuzz(f, NodeLink) }
func FuzzSaved(f *testing.F)      { fuzz(f, Saved) }

// TestSeededMutations is a short run of each fuzz target that is the same every time.
func TestSeededMutations(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for _, format := range []Format{"", Graph6, PlanarCode, Integer, EdgeList, Pairs, DOT, GraphML, GML, NodeLink, Saved} {
		texts := seeds(format)
		piece := func(text string) (from, to int) {
			from = random.IntN(len(text) + 1)
			return from, min(len(text), from+random.IntN(5))
		}
		for range 1500 {
			text := texts[random.IntN(len(texts))]
			for range 1 + random.IntN(2) {
				donor := texts[random.IntN(len(texts))]
				from, to := piece(text)
				start, end := piece(donor)
				text = text[:from] + donor[start:end] + text[to:]
			}
			checkParser(t, format, text)
		}
	}
}
