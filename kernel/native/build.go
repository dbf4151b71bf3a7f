package native

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"time"

	"lamanbook/kernel/native/translate"
)

// ErrNoGo is the result of compiling without a Go toolchain.
var ErrNoGo = errors.New("compiling needs the Go toolchain, and there is no go command on PATH; install it from https://go.dev/dl/")

// BuildError is a program that the toolchain refused.
type BuildError struct {
	Output string // with places given by cell and line
}

// Error gives the toolchain's words.
func (e *BuildError) Error() string { return e.Output }

// builder compiles programs. It keeps the versions that it has resolved, so that a third-party module is looked up only once.
type builder struct {
	requirements
}

// executable is a built program in a temporary folder.
type executable struct{ dir, path string }

func (e *executable) remove() { os.RemoveAll(e.dir) }

// A source is a translation. Taking its text may need a lock, which is then free while Go works.
type source struct {
	*translate.Program
	with func(func()) // calls its argument with the translation safe to use; nil if it always is
}

func (s source) locked(f func()) {
	if s.with == nil {
		f()
	} else {
		s.with(f)
	}
}

func (b *builder) build(ctx context.Context, program source) (_ *executable, err error) {
	if _, err := exec.LookPath("go"); err != nil {
		return nil, ErrNoGo
	}
	library, err := cachedLibrary()
	if err != nil {
		return nil, fmt.Errorf("cannot unpack the library: %w", err)
	}
	if b.mod == nil {
		if b.requirements, err = libraryRequirements(); err != nil {
			return nil, err
		}
	}
	dir, err := os.MkdirTemp("", "laman-native-")
	if err != nil {
		return nil, err
	}
	built := &executable{dir, filepath.Join(dir, "notebook.exe")} // Windows needs the extension, and the others allow it
	defer func() {
		if err != nil {
			built.remove()
		}
	}()
	for again := true; again; {
		var text []byte
		program.locked(func() { text = program.SourceWithPositions() })
		err = b.compile(ctx, built, text, library, program.Modules)
		again = false
		if refusal := new(BuildError); errors.As(err, &refusal) {
			program.locked(func() { again = program.Correct(refusal.Output) })
		}
	}
	return built, err
}

func (b *builder) compile(ctx context.Context, built *executable, text []byte, library string, pinned []string) error {
	module, err := b.module(text, library)
	if err == nil {
		err = module.writeTo(built.dir)
	}
	for _, pin := range pinned {
		if err == nil && !strings.Contains(string(b.mod), strings.Replace(pin, "@", " ", 1)+"\n") {
			err = runGo(ctx, built.dir, "get", pin)
		}
	}
	if err != nil {
		return err
	}
	// Debug information would double the time to link, and stack traces do not need it.
	if err := runGo(ctx, built.dir, "build", "-mod=mod", "-buildvcs=false", "-ldflags=-s -w", "-o", built.path, "."); err != nil {
		return err
	}
	mod, modErr := os.ReadFile(filepath.Join(built.dir, "go.mod"))
	sum, sumErr := os.ReadFile(filepath.Join(built.dir, "go.sum"))
	if err := errors.Join(modErr, sumErr); err != nil {
		return err
	}
	b.requirements = requirements{mod, sum}
	return nil
}

// noise matches what the go command prints besides errors, and the folder that it puts before a cell's name.
var noise = regexp.MustCompile(`(?m)^(# notebook\n|go: (downloading|finding|found) .*\n|\.[/\\])`)

func runGo(ctx context.Context, dir string, args ...string) error {
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir = dir
	// The user's settings for other work must not lead to another module, or to another machine's code.
	cmd.Env = append(cmd.Environ(), "GOWORK=off", "GO111MODULE=on", "GOOS="+runtime.GOOS, "GOARCH="+runtime.GOARCH)
	cmd.WaitDelay = 50 * time.Millisecond
	output, err := cmd.CombinedOutput()
	switch exit := new(exec.ExitError); {
	case ctx.Err() != nil:
		return ctx.Err()
	case errors.As(err, &exit) && len(output) > 0:
		return &BuildError{strings.TrimSpace(noise.ReplaceAllString(string(output), ""))}
	case err != nil && !errors.Is(err, exec.ErrWaitDelay):
		return fmt.Errorf("go %s: %w", args[0], err)
	}
	return nil
}
