// Package install registers the kernel with Jupyter, and finds or sets up a JupyterLab to run it in.
package install

import (
	"cmp"
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"

	"lamanbook/internal/atomicfile"
)

// How Jupyter and notebooks name the kernel.
const (
	KernelName  = "laman"
	DisplayName = "Go (laman)"
)

//go:generate rsvg-convert -w 32 -h 32 logo/logo-svg.svg -o logo/logo-32x32.png
//go:generate rsvg-convert -w 64 -h 64 logo/logo-svg.svg -o logo/logo-64x64.png

//go:embed logo
var logos embed.FS

type kernelspec struct {
	Argv          []string       `json:"argv"`
	DisplayName   string         `json:"display_name"`
	Language      string         `json:"language"`
	InterruptMode string         `json:"interrupt_mode"`
	Metadata      map[string]any `json:"metadata"`
}

// UserDataDir returns the folder in which Jupyter looks for the current user's kernels.
func UserDataDir() (string, error) {
	if dir := os.Getenv("JUPYTER_DATA_DIR"); dir != "" {
		return dir, nil
	}
	if appData := os.Getenv("APPDATA"); runtime.GOOS == "windows" && appData != "" {
		return filepath.Join(appData, "jupyter"), nil
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return "", fmt.Errorf("cannot find Jupyter's folder; set JUPYTER_DATA_DIR: %w", err)
	}
	switch runtime.GOOS {
	case "darwin":
		return filepath.Join(home, "Library", "Jupyter"), nil
	case "windows":
		return filepath.Join(home, ".jupyter", "data"), nil
	}
	return filepath.Join(cmp.Or(os.Getenv("XDG_DATA_HOME"), filepath.Join(home, ".local", "share")), "jupyter"), nil
}

// PrefixDataDir returns Jupyter's folder within an installation prefix, such as a Python environment.
func PrefixDataDir(prefix string) string { return filepath.Join(prefix, "share", "jupyter") }

// SysPrefix returns the prefix of the active Python environment: that of the Python on PATH.
func SysPrefix(ctx context.Context) (string, error) {
	for _, name := range []string{"python3", "python"} {
		out, err := exec.CommandContext(ctx, name, "-I", "-X", "utf8", "-c", "import sys; print(sys.prefix)").Output()
		if err == nil {
			return strings.TrimRight(string(out), "\r\n"), nil
		}
	}
	return "", errors.New("--sys-prefix needs a Python on PATH; activate its environment, or use --prefix DIR")
}

// Register writes the kernelspec into one of Jupyter's data folders, and returns the kernelspec's folder.
// A program in a temporary place, as under `go run`, is copied there too.
func Register(dataDir, program string) (string, error) {
	dir, err := specDir(dataDir)
	if err != nil {
		return "", err
	}
	if program, err = filepath.Abs(program); err != nil {
		return "", err
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return "", err
	}
	kept := filepath.Join(dir, executable(KernelName))
	copied := isTemporary(program)
	if copied {
		if err := copyProgram(program, kept); err != nil {
			return "", fmt.Errorf("cannot copy the program (is a kernel still running from it?): %w", err)
		}
		program = kept
	}
	files, err := fs.Glob(logos, "logo/*")
	if err != nil {
		return "", err
	}
	for _, name := range files {
		data, _ := logos.ReadFile(name)
		if err := atomicfile.WriteFile(filepath.Join(dir, filepath.Base(name)), data); err != nil {
			return "", err
		}
	}
	spec, err := json.MarshalIndent(kernelspec{
		Argv:        []string{program, "kernel", "{connection_file}"},
		DisplayName: DisplayName, Language: "go", InterruptMode: "message",
		Metadata: map[string]any{"debugger": false},
	}, "", "  ")
	if err != nil {
		return "", err
	}
	if err := atomicfile.WriteFile(filepath.Join(dir, "kernel.json"), append(spec, '\n')); err != nil {
		return "", err
	}
	if !sameFile(program, kept) {
		os.Remove(kept) // of an earlier installation
	}
	return dir, nil
}

// Unregister removes the kernelspec from a data folder, and returns its folder.
// The error is fs.ErrNotExist if there is none.
func Unregister(dataDir string) (string, error) {
	dir, err := specDir(dataDir)
	if err != nil {
		return "", err
	}
	if _, err := os.Stat(dir); err != nil {
		return dir, err
	}
	return dir, os.RemoveAll(dir)
}

func specDir(dataDir string) (string, error) {
	return filepath.Abs(filepath.Join(dataDir, "kernels", KernelName))
}

// goRunFolder matches where `go run` puts a program: its work folder or the build cache.
var goRunFolder = regexp.MustCompile(`/go-build\d+/|/[0-9a-f]{2}/[0-9a-f]{64}-d/`)

func isTemporary(program string) bool {
	if goRunFolder.MatchString(filepath.ToSlash(program)) {
		return true
	}
	temp, err1 := filepath.EvalSymlinks(os.TempDir())
	program, err2 := filepath.EvalSymlinks(program)
	within, err3 := filepath.Rel(temp, program)
	return errors.Join(err1, err2, err3) == nil && filepath.IsLocal(within)
}

// copyProgram replaces the file by renaming, so kernels that run from the old one go on.
func copyProgram(from, to string) error {
	if sameFile(from, to) {
		return nil
	}
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer source.Close()
	if err := atomicfile.Write(to, func(w io.Writer) error {
		_, err := io.Copy(w, source)
		return err
	}); err != nil {
		return err
	}
	return os.Chmod(to, 0o755)
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

func executable(name string) string {
	if runtime.GOOS == "windows" {
		return name + ".exe"
	}
	return name
}
