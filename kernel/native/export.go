package native

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"lamanbook/internal/atomicfile"
	"lamanbook/kernel/native/translate"
)

// Export writes a program as a Go module, with a copy of the library, so that it builds with nothing of laman's but that.
// The folder must be new or empty, unless overwrite is set.
//
// Only a program that imports third-party packages needs the toolchain here, to record their versions.
func Export(ctx context.Context, program *translate.Program, dir string, overwrite bool) error {
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if len(entries) > 0 && !overwrite {
		return fmt.Errorf("%s is not empty; --force replaces its main.go, go.mod, go.sum and %s", dir, libraryModule)
	}
	b := new(builder)
	if b.requirements, err = libraryRequirements(); err != nil {
		return err
	}
	if program.HasForeignImports() || len(program.Modules) > 0 {
		built, err := b.build(ctx, source{Program: program})
		if err != nil {
			return err
		}
		built.remove()
	}
	text, err := program.Source()
	if err != nil {
		return err
	}
	module, err := b.module(text, "./"+libraryModule)
	if err != nil {
		return err
	}
	if err := replaceLibrary(filepath.Join(dir, libraryModule)); err != nil {
		return err
	}
	for _, name := range slices.Sorted(maps.Keys(module)) {
		if err := atomicfile.WriteFile(filepath.Join(dir, name), module[name]); err != nil {
			return err
		}
	}
	return nil
}

// copyMark is a file by which an export's copy of the library is told from a folder of the user's, such as a checkout.
const copyMark = "COPY.txt"

func replaceLibrary(dir string) error {
	notice := []byte("This copy of laman's library was written by laman export, which replaces it.\n")
	if _, err := os.Lstat(dir); err == nil {
		if found, _ := os.ReadFile(filepath.Join(dir, copyMark)); !bytes.Equal(found, notice) {
			return fmt.Errorf("%s is in the way, and was not written by laman export", dir)
		}
		if err := os.RemoveAll(dir); err != nil {
			return err
		}
	}
	if err := (files{copyMark: notice}).writeTo(dir); err != nil {
		return err
	}
	return libraryFiles().writeTo(dir)
}
