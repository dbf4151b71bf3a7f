package ipynb

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestParseScript(t *testing.T) {
	for script, want := range map[string][]string{
		"":                             nil,
		"x := 1\r\n\r\nx\r\n":          {"code 1 {} x := 1\n\nx"},
		"#!/bin/laman\na\n//%%\n\nb\n": {"code 2 {} a", "code 5 {} b"},
		"// ---\n// jupyter:\n//   a: b\n// ---\n\n// %%\na":    {"code 7 {} a"},
		"// %% [markdown]\n// # T\n//\n//     code `\n// %%\na": {"markdown 2 {} # T\n\n    code `", "code 6 {} a"},
		"// %% [md]\n/*\n* a\n*/\n// %% [raw]\n// r":            {"markdown 2 {} * a", "raw 6 {} r"},
		`// %% Setup tags=["a", "b"] k={"x": 1}` + "\na":        {`code 2 {"k":{"x":1},"tags":["a","b"],"title":"Setup"} a`},
		"// %% Graphs with n=6 vertices\na":                     {`code 2 {"title":"Graphs with n=6 vertices"} a`},
		"s := `\n// %%\n// %time\n`\n/*\n// %%\n*/":             {"code 1 {} s := `\n// %%\n// %time\n`\n/*\n// %%\n*/"},
		"// %%\n// %%native\n// %d is a verb\n// %time f()":     {"code 2 {} %%native\n// %d is a verb\n%time f()"},
		"!ls data/*\n// %%\na":                                  {"code 1 {} !ls data/*", "code 3 {} a"},
	} {
		n, err := ParseScript([]byte(script))
		if err != nil {
			t.Errorf("%q: %v", script, err)
			continue
		}
		var got []string
		for _, c := range n.Cells {
			metadata, _ := encode(c.Metadata, "")
			got = append(got, fmt.Sprintf("%s %d %s %s", c.Type, c.Line, strings.TrimSpace(string(metadata)), c.Source))
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%q: %s", script, diff)
		}
	}
}

func TestScriptErrors(t *testing.T) {
	for script, want := range map[string]string{
		"// %% [markdown]\n// text\nx := 1": "line 3: this line of a markdown cell is not a comment",
		"a\n// %% tags=[parameters]":        "line 2: cannot read the cell's options",
		`// %% tags="parameters"`:           `line 1: "tags" has a value of the wrong kind`,
	} {
		if _, err := ParseScript([]byte(script)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: error %v, want %q", script, err, want)
		}
	}
}
