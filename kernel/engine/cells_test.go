package engine

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"lamanbook/internal/testenv"
)

// A testNotebook is an engine whose output is kept.
type testNotebook struct {
	*Engine
	t      testing.TB
	count  int
	stdout *os.File
	stderr lockedBuffer
}

type lockedBuffer struct {
	mu     sync.Mutex
	buffer bytes.Buffer
}

func (b *lockedBuffer) Write(p []byte) (int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.buffer.Write(p)
}

func (b *lockedBuffer) String() string {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.buffer.String()
}

func newTestNotebook(t testing.TB) *testNotebook {
	file, err := os.Create(filepath.Join(t.TempDir(), "stdout"))
	if err != nil {
		t.Fatal(err)
	}
	nb := &testNotebook{Engine: New(), t: t, stdout: file}
	nb.Stderr = &nb.stderr
	saved := os.Stdout
	os.Stdout = file
	t.Cleanup(func() {
		os.Stdout = saved
		file.Close()
	})
	return nb
}

func (nb *testNotebook) try(ctx context.Context, source string) (Result, *Error) {
	nb.count++
	result, err := nb.Run(ctx, Cell{Name: fmt.Sprintf("In[%d]", nb.count), Source: source})
	var failure *Error
	if err != nil && !errors.As(err, &failure) {
		nb.t.Fatalf("Run returned a %T", err)
	}
	return result, failure
}

// run runs a cell that must succeed, and returns its values as text.
func (nb *testNotebook) run(source string) string {
	nb.t.Helper()
	result, err := nb.try(context.Background(), source)
	if err != nil {
		nb.t.Fatalf("%s\nfailed:\n%s", source, strings.Join(err.Traceback, "\n"))
	}
	return strings.TrimSpace(fmt.Sprintln(result.Values...))
}

func (nb *testNotebook) expect(source, want string) {
	nb.t.Helper()
	if got := nb.run(source); got != want {
		nb.t.Errorf("%s\ngave %q, want %q", source, got, want)
	}
}

func (nb *testNotebook) printed() string {
	text, err := os.ReadFile(nb.stdout.Name())
	if err != nil {
		nb.t.Fatal(err)
	}
	return string(text)
}

func TestCells(t *testing.T) {
	text, err := os.ReadFile(filepath.Join(testenv.Root(t), "testdata", "cells.json"))
	if err != nil {
		t.Fatal(err)
	}
	var cases []struct {
		Name, Stdout string
		Cells        []string
		Errors       []int
	}
	if err := json.Unmarshal(text, &cases); err != nil || len(cases) == 0 {
		t.Fatal(len(cases), err)
	}
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			nb := newTestNotebook(t)
			for i, source := range c.Cells {
				if !slices.Contains(c.Errors, i) {
					nb.run(source)
				} else if _, err := nb.try(t.Context(), source); err == nil {
					t.Errorf("cell %d should fail", i)
				}
			}
			if got := nb.printed(); got != c.Stdout {
				t.Errorf("printed %q, want %q", got, c.Stdout)
			}
		})
	}
}
