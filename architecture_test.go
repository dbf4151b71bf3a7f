package lamanbook_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"lamanbook/internal/testenv"
)

// layers lists import paths in the direction in which data flows. A path covers the packages below it, unless a longer one does.
var layers = [][]string{
	{"lamanbook/lamanlib/graph"},
	{"lamanbook/lamanlib/planar"},
	{"lamanbook/lamanlib/laman"},
	{"lamanbook/lamanlib/angular"},
	{"lamanbook/lamanlib/lcontact"},
	{"lamanbook/lamanlib"},
	{"lamanbook/display", "github.com/ajstarks/svgo"},
	{"lamanbook/kernel/engine", "github.com/traefik/yaegi"},
	{"lamanbook/kernel/session"},
	{"lamanbook/kernel", "github.com/go-zeromq/zmq4"},
	{"lamanbook/cmd", "lamanbook/install"},
}

// helpers serve several layers. They are judged through the packages that import them.
var helpers = []string{"lamanbook/lamanlib/internal/", "lamanbook/lamanlib/progress", "lamanbook/kernel/internal/relay"}

func layerOf(path string) int {
	layer, longest := -1, 0
	if slices.ContainsFunc(helpers, func(helper string) bool { return strings.HasPrefix(path, helper) }) {
		return layer
	}
	for i, roots := range layers {
		for _, root := range roots {
			if strings.HasPrefix(path+"/", root+"/") && len(root) > longest {
				layer, longest = i, len(root)
			}
		}
	}
	return layer
}

func TestDataFlowsOneWay(t *testing.T) {
	out, err := exec.Command(testenv.Program(t, "go"), "list", "-f", `{{.ImportPath}} {{join .Deps " "}}`, "./...").Output()
	if err != nil {
		t.Fatal(err)
	}
	seen := make([]bool, len(layers))
	for line := range strings.Lines(string(out)) {
		paths := strings.Fields(line)
		layer := layerOf(paths[0])
		if layer < 0 {
			continue
		}
		seen[layer] = true
		for _, dependency := range paths[1:] {
			if layerOf(dependency) > layer {
				t.Errorf("%s depends on %s, which comes after it", paths[0], dependency)
			}
		}
	}
	if i := slices.Index(seen, false); i >= 0 {
		t.Errorf("no package lies in the layer %v", layers[i])
	}
}
