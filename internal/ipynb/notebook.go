// Package ipynb reads, writes and compares notebooks: Jupyter's .ipynb files (nbformat 4), and Go scripts with "// %%" cell marks.
//
// Whatever a file holds beyond sources and outputs is carried through as it stands, and files are laid out as Jupyter lays them out,
// so that running a notebook changes nothing but its results.
package ipynb

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
)

// The kinds of cell.
const (
	Code     = "code"
	Markdown = "markdown"
	Raw      = "raw"
)

// The tags that change how a cell is run. All but TagNoCheck are Jupyter's and papermill's conventions.
const (
	TagParameters = "parameters"
	TagInjected   = "injected-parameters"
	TagRaises     = "raises-exception"
	TagSkip       = "skip-execution"
	TagNoCheck    = "no-check"
)

// minorWithIDs is the version of nbformat 4 from which cells must have ids, and before which they must not.
const minorWithIDs = 5

// Notebook is a list of cells with metadata.
type Notebook struct {
	Cells    []*Cell
	Metadata Object
	minor    int
	stored   Object
}

// Cell is one cell. Only code cells have outputs and a count.
type Cell struct {
	Type     string
	Source   string
	Metadata Object
	Outputs  []Output
	Count    int // the n of In[n]; 0 if the cell has not run
	Line     int // where Source starts in a script; 0 in a notebook file
	id       string
	stored   Object
}

// New returns an empty notebook.
func New() *Notebook {
	return &Notebook{Metadata: Object{}, minor: minorWithIDs}
}

// ReadFile reads a notebook or a script. The name tells which, or failing that the content.
func ReadFile(path string) (*Notebook, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if data, err = toUTF8(data); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	parse := ParseScript
	extension := strings.ToLower(filepath.Ext(path))
	if extension == ".ipynb" || extension != ".go" && bytes.HasPrefix(bytes.TrimSpace(data), []byte("{")) {
		parse = Parse
	}
	notebook, err := parse(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return notebook, nil
}

// IsScript reports whether the notebook was read from a script, which stores no outputs.
func (n *Notebook) IsScript() bool { return n.stored == nil }

// Parse reads the JSON of a notebook file.
func Parse(data []byte) (*Notebook, error) {
	n := New()
	if err := json.Unmarshal(data, &n.stored); err != nil {
		if syntax := new(json.SyntaxError); errors.As(err, &syntax) {
			return nil, fmt.Errorf("line %d: not a notebook: %w", lineAt(data, int(syntax.Offset)-1), err)
		}
		return nil, errors.New("not a notebook: the file is not a JSON object")
	}
	var major int
	n.minor = 0
	if err := errors.Join(n.stored.Get("nbformat", &major), n.stored.Get("nbformat_minor", &n.minor)); err != nil {
		return nil, err
	}
	if major == 0 {
		return nil, errors.New(`not a notebook: there is no "nbformat" key`)
	}
	if major != 4 {
		return nil, fmt.Errorf("the notebook is in nbformat %d, and only 4 is read; saving it from Jupyter converts it", major)
	}
	var cells []Object
	if err := errors.Join(n.stored.Get("cells", &cells), n.stored.Get("metadata", &n.Metadata)); err != nil {
		return nil, err
	}
	if cells == nil {
		return nil, errors.New(`not a notebook: there is no list of "cells"`)
	}
	for i, stored := range cells {
		cell, err := parseCell(stored)
		if err != nil {
			return nil, fmt.Errorf("cell %d: %w", i+1, err)
		}
		n.Cells = append(n.Cells, cell)
	}
	return n, nil
}

func parseCell(stored Object) (*Cell, error) {
	c := &Cell{Metadata: Object{}, stored: stored}
	var outputs []Object
	err := errors.Join(
		stored.Get("cell_type", &c.Type),
		stored.Get("id", &c.id),
		stored.Get("source", (*lines)(&c.Source)),
		stored.Get("metadata", &c.Metadata),
		stored.Get("execution_count", &c.Count),
		stored.Get("outputs", &outputs),
	)
	if err != nil {
		return nil, err
	}
	if c.Type == "" {
		return nil, errors.New(`there is no "cell_type"`)
	}
	if err := c.Metadata.Get("tags", new([]string)); err != nil {
		return nil, err
	}
	for i, stored := range outputs {
		output, err := parseOutput(stored)
		if err != nil {
			return nil, fmt.Errorf("output %d: %w", i+1, err)
		}
		c.Outputs = append(c.Outputs, output)
	}
	return c, nil
}

// Marshal returns the notebook file.
func (n *Notebook) Marshal() ([]byte, error) {
	ids := n.cellIDs()
	cells := make([]map[string]any, len(n.Cells))
	for i, c := range n.Cells {
		cells[i] = c.fields(ids[i])
	}
	return encode(n.stored.with(map[string]any{"cells": cells, "metadata": n.Metadata, "nbformat": 4, "nbformat_minor": n.minor}), " ")
}

func (c *Cell) fields(id string) map[string]any {
	fields := c.stored.with(map[string]any{"cell_type": c.Type, "metadata": c.Metadata, "source": splitLines(c.Source)})
	if id != "" {
		fields["id"] = id
	}
	if c.Type != Code {
		return fields
	}
	outputs := make([]map[string]any, len(c.Outputs))
	for i, output := range c.Outputs {
		outputs[i] = output.fields(c.Count)
	}
	fields["outputs"] = outputs
	fields["execution_count"] = countOrNull(c.Count)
	return fields
}

func countOrNull(count int) any {
	if count == 0 {
		return nil
	}
	return count
}

// cellIDs keeps the stored ids, and derives missing and repeated ones from the source, so that they are the same on every run.
func (n *Notebook) cellIDs() []string {
	ids := make([]string, len(n.Cells))
	if n.minor < minorWithIDs {
		return ids
	}
	taken := map[string]bool{"": true}
	for i, c := range n.Cells {
		if !taken[c.id] {
			ids[i], taken[c.id] = c.id, true
		}
	}
	for i, c := range n.Cells {
		for hash := sha256.Sum256([]byte(c.Source)); ids[i] == ""; hash = sha256.Sum256(hash[:]) {
			if id := fmt.Sprintf("%x", hash[:4]); !taken[id] {
				ids[i], taken[id] = id, true
			}
		}
	}
	return ids
}

// Clone returns a copy whose cells, outputs and metadata can be replaced without changing the original.
func (n *Notebook) Clone() *Notebook {
	clone := *n
	clone.Metadata = maps.Clone(n.Metadata)
	clone.Cells = make([]*Cell, len(n.Cells))
	for i, c := range n.Cells {
		cell := *c
		cell.Metadata, cell.Outputs = maps.Clone(c.Metadata), slices.Clone(c.Outputs)
		clone.Cells[i] = &cell
	}
	return &clone
}

// Language returns the language that the notebook says it is written in, in lower case, or "" if it does not say.
func (n *Notebook) Language() string {
	var kernel, info struct{ Language, Name string }
	// Metadata of another shape says nothing about the language.
	_ = n.Metadata.Get("kernelspec", &kernel)
	_ = n.Metadata.Get("language_info", &info)
	if kernel.Language == "" {
		return strings.ToLower(info.Name)
	}
	return strings.ToLower(kernel.Language)
}

// NewCell returns a cell that has not run.
func NewCell(cellType, source string, tags ...string) *Cell {
	c := &Cell{Type: cellType, Source: source, Metadata: Object{}}
	if len(tags) > 0 {
		c.Metadata.Set("tags", tags)
	}
	return c
}

// HasTag reports whether the cell carries the tag.
func (c *Cell) HasTag(tag string) bool {
	var tags []string
	return c.Metadata.Get("tags", &tags) == nil && slices.Contains(tags, tag)
}

// Runs reports whether running the notebook runs the cell. As in Jupyter, blank cells take no number.
func (c *Cell) Runs() bool {
	return c.Type == Code && strings.TrimSpace(c.Source) != "" && !c.HasTag(TagSkip)
}

// Attachment returns the file of that name which a Markdown cell holds, by MIME type, or nil.
func (c *Cell) Attachment(name string) map[string]any {
	var attachments map[string]Object
	if c.stored.Get("attachments", &attachments) != nil || attachments[name] == nil {
		return nil
	}
	data, _ := parseBundle(attachments[name])
	return data
}

func lineAt(data []byte, offset int) int {
	return 1 + bytes.Count(data[:max(0, min(offset, len(data)))], []byte("\n"))
}

// toUTF8 drops a byte-order mark, decodes UTF-16 and refuses other encodings, which would change strings silently.
func toUTF8(data []byte) ([]byte, error) {
	if bytes.HasPrefix(data, []byte{0xff, 0xfe}) || bytes.HasPrefix(data, []byte{0xfe, 0xff}) {
		return unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM).NewDecoder().Bytes(data)
	}
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRune(data[i:])
		if r == utf8.RuneError && size == 1 {
			return nil, fmt.Errorf("line %d: the text is not UTF-8", lineAt(data, i))
		}
		i += size
	}
	return bytes.TrimPrefix(data, []byte("\ufeff")), nil
}
