package native

import (
	"crypto/sha256"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"golang.org/x/mod/modfile"

	"lamanbook"
)

const libraryModule = "lamanbook"

// files are the contents of a folder, by slash-separated path.
type files map[string][]byte

var libraryFiles = sync.OnceValue(func() files {
	library := files{}
	// Nothing can go wrong in reading embedded files.
	_ = fs.WalkDir(lamanbook.Sources(), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && !strings.HasSuffix(name, "_test.go") {
			library[name], err = fs.ReadFile(lamanbook.Sources(), name)
		}
		return err
	})
	return library
})

func (f files) writeTo(dir string) error {
	for name, content := range f {
		path := filepath.Join(dir, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(path, content, 0o666); err != nil {
			return err
		}
	}
	return nil
}

// areIn reports whether a folder holds the files unchanged.
func (f files) areIn(dir string) bool {
	for name, content := range f {
		if found, err := os.ReadFile(filepath.Join(dir, filepath.FromSlash(name))); err != nil || string(found) != string(content) {
			return false
		}
	}
	return true
}

// cachedLibrary returns the folder in the user's cache that holds the library, which it unpacks if need be.
func cachedLibrary() (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	library, hash := libraryFiles(), sha256.New()
	for _, name := range slices.Sorted(maps.Keys(library)) {
		fmt.Fprintf(hash, "%s %d\n%s", name, len(library[name]), library[name])
	}
	parent := filepath.Join(cache, "laman", "library")
	dir := filepath.Join(parent, fmt.Sprintf("%x", hash.Sum(nil)[:8]))
	if library.areIn(dir) {
		return dir, nil
	}
	if err := os.MkdirAll(parent, 0o777); err != nil {
		return "", err
	}
	temp, err := os.MkdirTemp(parent, "unpacking-")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(temp)
	if err := library.writeTo(temp); err != nil {
		return "", err
	}
	// Renaming fails if another laman was quicker, or if a cleaner has taken some of the files.
	if os.Rename(temp, dir) != nil && !library.areIn(dir) {
		return dir, library.writeTo(dir)
	}
	return dir, nil
}

// requirements are the go.mod and go.sum of a notebook's module.
type requirements struct{ mod, sum []byte }

// libraryRequirements requires the library, and the versions of other modules that laman was built with.
// Go then has nothing to resolve, and needs no network if it has those modules.
func libraryRequirements() (requirements, error) {
	library, err := modfile.Parse("go.mod", libraryFiles()["go.mod"], nil)
	if err != nil {
		return requirements{}, err
	}
	mod := fmt.Appendf(nil, "module notebook\n\ngo %s\n\nrequire %s v0.0.0\n\nrequire (\n", library.Go.Version, libraryModule)
	for _, r := range library.Require {
		mod = fmt.Appendf(mod, "\t%s %s // indirect\n", r.Mod.Path, r.Mod.Version)
	}
	return requirements{append(mod, ")\n"...), libraryFiles()["go.sum"]}, nil
}

// module returns the files of a module with one source file, which finds the library in the given folder.
func (r requirements) module(source []byte, library string) (files, error) {
	file, err := modfile.Parse("go.mod", r.mod, nil)
	if err != nil {
		return nil, err
	}
	if err := file.AddReplace(libraryModule, "", library, ""); err != nil {
		return nil, err
	}
	mod, err := file.Format()
	return files{"go.mod": mod, "go.sum": r.sum, "main.go": source}, err
}
