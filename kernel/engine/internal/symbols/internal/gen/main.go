// Gen remakes the tables under ../bound. It runs in the folder of package symbols, and imports nothing
// that it generates, so that it works when the tables are stale.
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"lamanbook/kernel/engine/internal/symbols/internal/bound"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("gen: ")
	check := flag.Bool("check", false, "write nothing, and fail if the tables of the library are stale")
	flag.Parse()
	if err := run(*check); err != nil {
		log.Fatal(err)
	}
}

func run(check bool) error {
	library, err := generate("lib", "lamanlib and display", []string{"lamanbook/..."}, isLibrary)
	if err != nil {
		return err
	}
	if check {
		stale, err := library.stale()
		if err == nil && len(stale) > 0 {
			err = fmt.Errorf("stale: %s\nrun: go generate ./kernel/engine/internal/symbols", strings.Join(stale, ", "))
		}
		return err
	}
	if err := library.write(); err != nil {
		return err
	}

	stamp, err := standardStamp()
	if err != nil {
		return err
	}
	if old, _ := os.ReadFile(filepath.Join(boundDir, "std", "stamp")); string(old) == stamp {
		return nil
	}
	standard, err := generate("std", "the standard library", []string{"std", bound.SupportPath}, isStandard)
	if err != nil {
		return err
	}
	if err := standard.addLanguageDocs(); err != nil {
		return err
	}
	standard.files["stamp"] = []byte(stamp)
	return standard.write()
}

// standardStamp names all that the standard tables depend on. They take seconds to make, and seldom change.
func standardStamp() (string, error) {
	hash := sha256.New()
	for _, pattern := range []string{"gen/*.go", "gen/replace/*", "support/support.go", "bound/bound.go"} {
		names, err := filepath.Glob(filepath.Join("internal", pattern))
		if err != nil {
			return "", err
		}
		for _, name := range names {
			text, err := os.ReadFile(name)
			if err != nil {
				return "", err
			}
			hash.Write(text)
		}
	}
	return fmt.Sprintf("%s %x\n", runtime.Version(), hash.Sum(nil)[:8]), nil
}
