package difftest

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"lamanbook/kernel/engine"
)

const (
	workerVariable = "LAMAN_DIFFTEST_WORKER"
	refusedStatus  = 99               // the worker's exit status if the engine refuses valid Go
	patience       = 10 * time.Minute // only ends a program that hangs
)

func TestMain(m *testing.M) {
	if os.Getenv(workerVariable) != "" {
		os.Exit(work())
	}
	os.Exit(m.Run())
}

// work runs the cells that come on standard input, and returns the status that a program would end with.
func work() int {
	var cells []string
	if err := json.NewDecoder(os.Stdin).Decode(&cells); err != nil {
		panic(err)
	}
	e := engine.New()
	for i, source := range cells {
		_, err := e.Run(context.Background(), engine.Cell{Name: fmt.Sprintf("In[%d]", i+1), Source: source})
		if failure, ok := errors.AsType[*engine.Error](err); ok {
			if failure.Kind != engine.KindExit {
				fmt.Fprintf(os.Stderr, "%s: %s\n", failure.Kind, strings.Join(failure.Traceback, "\n"))
			}
			if failure.Kind == engine.KindUnsupported {
				return refusedStatus
			}
			return failure.ExitCode
		}
	}
	return 0
}

// An outcome is what a program wrote to standard output and standard error, and how it ended.
type outcome struct {
	output string
	status int
}

func execute(t *testing.T, stdin []byte, program string, args ...string) outcome {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Env = append(os.Environ(), workerVariable+"=1", "GOGC=400")
	cmd.Stdin = bytes.NewReader(stdin)
	output, err := cmd.CombinedOutput()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
		t.Fatal(err)
	}
	return outcome{string(output), cmd.ProcessState.ExitCode()}
}

// interpret runs cells in a new engine.
func interpret(t *testing.T, cells ...string) outcome {
	t.Helper()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	input, err := json.Marshal(cells)
	if err != nil {
		t.Fatal(err)
	}
	return execute(t, input, self)
}

// compile builds files as if they were in the folder ./compiled, and returns the path of the program.
// Their place is thus always the same, so the build cache serves, and they may import the library.
func compile(t *testing.T, files map[string]string, gcflags string) string {
	t.Helper()
	dir := t.TempDir()
	write := func(text []byte) string {
		file, err := os.CreateTemp(dir, "")
		if err == nil {
			_, err = file.Write(text)
			err = errors.Join(err, file.Close())
		}
		if err != nil {
			t.Fatal(err)
		}
		return file.Name()
	}
	overlay := map[string]string{}
	for name, text := range files {
		overlay[filepath.Join("compiled", name)] = write([]byte(text))
	}
	description, err := json.Marshal(map[string]any{"Replace": overlay})
	if err != nil {
		t.Fatal(err)
	}
	program := filepath.Join(dir, "compiled.exe")
	build := exec.Command("go", "build", "-overlay", write(description), "-gcflags="+gcflags, "-ldflags=-s -w", "-o", program, "./compiled")
	if out, err := build.CombinedOutput(); err != nil {
		t.Fatalf("go build: %v\n%s", err, out)
	}
	return program
}

// difference describes where two outcomes part, or returns "" if they do not.
func difference(got, want outcome) string {
	if got == want {
		return ""
	}
	gotLines, wantLines := strings.SplitAfter(got.output, "\n"), strings.SplitAfter(want.output, "\n")
	same := 0
	for same < min(len(gotLines), len(wantLines))-1 && gotLines[same] == wantLines[same] {
		same++
	}
	excerpt := func(lines []string, n int) string {
		return fmt.Sprintf("%.1500s", strings.Join(lines[same:min(same+n, len(lines))], ""))
	}
	shown := 2
	if got.status != want.status {
		shown = 14
	}
	return fmt.Sprintf("from line %d on, the engine (status %d) gives\n%s\nand Go (status %d) gives\n%s",
		same+1, got.status, excerpt(gotLines, shown), want.status, excerpt(wantLines, 2))
}

func TestHarnessSeesDifferences(t *testing.T) {
	want := outcome{"1\n2\n", 0}
	if d := difference(interpret(t, "n := 1", "fmt.Println(n); println(2)"), want); d != "" {
		t.Error(d)
	}
	for _, source := range []string{`fmt.Print("1\n3\n")`, `fmt.Print("1\n2")`, `fmt.Print("1\n2\n"); os.Exit(3)`, `panic(1)`, `)`} {
		if difference(interpret(t, source), want) == "" {
			t.Errorf("%s passes for another program", source)
		}
	}
}
