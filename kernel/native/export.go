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
		return fmt.Errorf("%s is not empty; --force writes there all the same, and replaces an earlier export", dir)
	}
	if err := refuseUsersFiles(dir); err != nil {
		return err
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
const (
	copyMark   = "COPY.txt"
	copyNotice = "This copy of laman's library was written by laman export, which replaces it.\n"
)

// refuseUsersFiles checks that whatever an export would replace was written by an earlier one.
func refuseUsersFiles(dir string) error {
	for _, owned := range []struct{ name, witness, mark string }{
		{"main.go", "main.go", `"lamanbook/kernel/compiled"`},
		{"go.mod", "go.mod", "replace lamanbook => ./lamanbook"},
		{"go.sum", "go.mod", "replace lamanbook => ./lamanbook"},
		{libraryModule, filepath.Join(libraryModule, copyMark), copyNotice},
	} {
		path := filepath.Join(dir, owned.name)
		if _, err := os.Lstat(path); err != nil {
			continue
		}
		if found, _ := os.ReadFile(filepath.Join(dir, owned.witness)); !bytes.Contains(found, []byte(owned.mark)) {
			return fmt.Errorf("%s is in the way, and was not written by laman export", path)
		}
	}
	return nil
}

func replaceLibrary(dir string) error {
	if err := os.RemoveAll(dir); err != nil {
		return err
	}
	if err := (files{copyMark: []byte(copyNotice)}).writeTo(dir); err != nil {
		return err
	}
	return libraryFiles().writeTo(dir)
}
