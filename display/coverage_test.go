package display_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"lamanbook/display"
	"lamanbook/internal/testenv"
	"lamanbook/lamanlib/experiment"
	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graphio"
)

// shownAsText lists the library's types that need no picture: settings, parts of other values, and errors without a witness.
var shownAsText = strings.Fields(`
	angular.Block angular.Color
	experiment.Among experiment.Category experiment.Option
	gen.Census gen.Class gen.FamilyInfo gen.IncompleteError
	graph.Builder graph.Edge
	graphio.Error graphio.Format graphio.Header graphio.Options graphio.Writer
	laman.Step layout.Point planar.Kind progress.Func
	lcontact.Arc lcontact.Contact lcontact.FatShape lcontact.FaultKind lcontact.Point lcontact.Rect
	lcontact.SearchOptions lcontact.Shape lcontact.Type lcontact.Verdict`)

func exportedTypes(t *testing.T) (names []string) {
	for _, path := range must(filepath.Glob(filepath.Join(testenv.Root(t), "lamanlib", "*", "*.go"))) {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		file := must(parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution))
		for node := range ast.Preorder(file) {
			if spec, ok := node.(*ast.TypeSpec); ok && spec.Name.IsExported() {
				names = append(names, file.Name.Name+"."+spec.Name.Name)
			}
		}
	}
	return names
}

func TestEveryLibraryTypeIsShown(t *testing.T) {
	values := []any{
		graphio.Record{Graph: gen.K4()}, experiment.Example{Graph: gen.K4()}, planeOf(gen.K4()).Embedding,
		&experiment.PanicError{Graph: gen.K4()},
		&experiment.StoppedError{Result: samples()["experiment"].(*experiment.Result), Cause: os.ErrDeadlineExceeded},
	}
	for _, v := range samples() {
		if wrapper, ok := v.(interface{ Unwrap() error }); ok {
			v = wrapper.Unwrap()
		}
		values = append(values, v)
	}
	shown := map[string]bool{}
	for _, v := range values {
		if page, _ := display.Render(v)["text/html"].(string); strings.Contains(page, "<img") {
			shown[strings.TrimPrefix(reflect.TypeOf(v).String(), "*")] = true
		}
	}
	names := exportedTypes(t)
	for _, name := range names {
		if !shown[name] && !slices.Contains(shownAsText, name) {
			t.Errorf("%s has no picture among the samples; give it one, or list it in shownAsText", name)
		}
	}
	for _, name := range shownAsText {
		if !slices.Contains(names, name) {
			t.Errorf("shownAsText lists %s, which is gone", name)
		}
	}
}

// A fused multiply-add rounds differently, and would give other pictures on arm64.
func TestNoArithmeticDependsOnTheProcessor(t *testing.T) {
	packages := []string{"./internal/geom", "./lamanlib/layout"}
	if testenv.Long() { // these need the PDF and image libraries compiled for arm64 too
		packages = append(packages, "./display/internal/scene", "./display/internal/picture")
	}
	build := exec.Command(testenv.Program(t, "go"), append([]string{"build", "-gcflags=-S"}, packages...)...)
	build.Dir, build.Env = testenv.Root(t), append(os.Environ(), "GOOS=linux", "GOARCH=arm64", "CGO_ENABLED=0")
	assembly, err := build.CombinedOutput()
	if err != nil || !strings.Contains(string(assembly), "FMULD") {
		t.Fatalf("no assembly: %v\n%.2000s", err, assembly)
	}
	inexact := regexp.MustCompile(`\([^()]*\.go:\d+\)\t(FN?M(ADD|SUB)[DS]|CALL\tmath\.(?i:arch)?(?i:a?sin|a?cos|a?tan|exp|log|hypot|pow\())`)
	for _, line := range slices.Compact(inexact.FindAllString(string(assembly), -1)) {
		t.Error(line)
	}
}
