package ipynb

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func marshal(t *testing.T, n *Notebook) string {
	t.Helper()
	data, err := n.Marshal()
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// testdata/kept.ipynb was laid out by nbformat.
func TestAFileSavedByJupyterIsWrittenBackUnchanged(t *testing.T) {
	want, err := os.ReadFile("testdata/kept.ipynb")
	if err != nil {
		t.Fatal(err)
	}
	n, err := Parse(want)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(string(want), marshal(t, n)); diff != "" {
		t.Error(diff)
	}
}

func TestCellIDs(t *testing.T) {
	const cells = `"cells":[{"cell_type":"code","source":"x"},{"cell_type":"code","source":"x"},{"cell_type":"raw","id":"a"},{"cell_type":"raw","id":"a"}]`
	n, err := Parse([]byte(`{"nbformat":4,"nbformat_minor":5,` + cells + `}`))
	if err != nil {
		t.Fatal(err)
	}
	ids := n.cellIDs()
	distinct := map[string]bool{"": true, ids[0]: true, ids[1]: true, ids[2]: true, ids[3]: true}
	if ids[2] != "a" || len(distinct) != 5 {
		t.Errorf("ids = %q, want four different ones with the first \"a\" kept", ids)
	}
	if n, err = Parse([]byte(`{"nbformat":4,"nbformat_minor":4,"cells":[{"cell_type":"code","source":"x"}]}`)); err != nil {
		t.Fatal(err)
	}
	if text := marshal(t, n); strings.Contains(text, `"id"`) {
		t.Errorf("nbformat 4.4 forbids ids:\n%s", text)
	}
}

func TestBrokenFilesNameTheCause(t *testing.T) {
	for content, want := range map[string]string{
		"":                              "line 1: not a notebook",
		"{\n\"cells\": [\n<<<<<<< HEAD": "line 3: not a notebook",
		`[]`:                            "not a JSON object",
		`null`:                          `no "nbformat"`,
		`{"nbformat":3}`:                "nbformat 3",
		`{"nbformat":4}`:                `no list of "cells"`,
		`{"nbformat":4,"cells":[null]}`: `cell 1: there is no "cell_type"`,
		`{"nbformat":4,"cells":[{"cell_type":"code","source":3}]}`:                      `cell 1: "source" has a value of the wrong kind`,
		`{"nbformat":4,"cells":[{"cell_type":"code","metadata":{"tags":"x"}}]}`:         `cell 1: "tags"`,
		`{"nbformat":4,"cells":[{"cell_type":"code","outputs":[{"output_type":"x"}]}]}`: `cell 1: output 1: unknown output type "x"`,
		"{\n\"\xe4\":1}": "line 2: the text is not UTF-8",
	} {
		path := filepath.Join(t.TempDir(), "a.ipynb")
		if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
		if _, err := ReadFile(path); err == nil || !strings.Contains(err.Error(), want) || !strings.HasPrefix(err.Error(), path) {
			t.Errorf("%q: error %v, want the path and %q", content, err, want)
		}
	}
}

func TestByteOrderMarks(t *testing.T) {
	for _, content := range []string{"\ufeffä\r\n", "\xff\xfe\xe4\x00\n\x00", "\xfe\xff\x00\xe4"} {
		path := filepath.Join(t.TempDir(), "a.go")
		if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
		if n, err := ReadFile(path); err != nil || n.Cells[0].Source != "ä" {
			t.Errorf("%q: %+v, %v", content, n, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	kept, err := os.ReadFile("testdata/kept.ipynb")
	if err != nil {
		f.Fatal(err)
	}
	f.Add(kept)
	f.Add([]byte("// %% T [md] tags=[\"a\"]\n// text\n// %%\nx := `\n// %%\n`"))
	f.Fuzz(func(t *testing.T, data []byte) {
		data, err := toUTF8(data)
		if err != nil {
			return
		}
		for _, parse := range []func([]byte) (*Notebook, error){Parse, ParseScript} {
			n, err := parse(data)
			if err != nil {
				continue
			}
			written := marshal(t, n)
			again, err := Parse([]byte(written))
			if err != nil || marshal(t, again) != written {
				t.Errorf("what was written does not read back (%v):\n%s", err, written)
			}
		}
	})
}
