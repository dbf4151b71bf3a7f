package install

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
)

const (
	jupyterLabVersion = "4.7.0"
	oldestPython      = 11 // of Python 3, for that JupyterLab
	readyFile         = "laman-ready"
)

// JupyterLab returns the path of the jupyter-lab program: the one on PATH, or else one in a private Python
// environment in the user's cache, which it sets up the first time. It tells the log what it does.
func JupyterLab(ctx context.Context, log io.Writer) (string, error) {
	// A launcher on PATH may lead nowhere, as pyenv's do for another version of Python.
	if path, err := exec.LookPath("jupyter-lab"); err == nil && works(ctx, path, "--version") {
		return path, nil
	}
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", fmt.Errorf("JupyterLab is not on PATH, and there is no cache folder to install it in: %w", err)
	}
	env := filepath.Join(cache, "laman", "jupyterlab-"+jupyterLabVersion)
	lab := inEnvironment(env, "jupyter-lab")
	if _, err := os.Stat(filepath.Join(env, readyFile)); err == nil && works(ctx, inEnvironment(env, "python"), "-I", "-c", findLab) {
		fmt.Fprintf(log, "JupyterLab is not on PATH; using the one in %s.\n", env)
		return lab, nil
	}
	python, err := findPython(ctx)
	if err != nil {
		return "", err
	}
	fmt.Fprintf(log, "JupyterLab is not on PATH. Installing version %s in %s; this happens once, and takes a minute or two.\n", jupyterLabVersion, env)
	if err := createEnvironment(ctx, python, env, log); err != nil {
		os.RemoveAll(env)
		return "", err
	}
	return lab, nil
}

// findLab fails after the Python that an environment was made from has been upgraded.
const findLab = "import importlib.util, sys; sys.exit(not importlib.util.find_spec('jupyterlab'))"

func createEnvironment(ctx context.Context, python, env string, log io.Writer) error {
	run := func(program string, args ...string) error {
		cmd := exec.CommandContext(ctx, program, args...)
		cmd.Stdout, cmd.Stderr = log, log
		return cmd.Run()
	}
	if err := os.MkdirAll(env, 0o755); err != nil {
		return err
	}
	if err := run(python, "-I", "-m", "venv", "--clear", env); err != nil {
		return fmt.Errorf("%s cannot make a virtual environment (%w); on Debian and Ubuntu, install python3-venv", python, err)
	}
	pip := []string{"-I", "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "jupyterlab==" + jupyterLabVersion}
	if err := run(inEnvironment(env, "python"), pip...); err != nil {
		return fmt.Errorf("pip could not install JupyterLab (%w); check the network and try again, or put a JupyterLab on PATH", err)
	}
	return os.WriteFile(filepath.Join(env, readyFile), nil, 0o644)
}

func findPython(ctx context.Context) (string, error) {
	names := []string{"python3", "python", "py"}
	for minor := oldestPython + 10; minor >= oldestPython; minor-- { // beside a default that is too old
		names = append(names, fmt.Sprint("python3.", minor))
	}
	check := fmt.Sprintf("import sys; sys.exit(sys.version_info < (3, %d))", oldestPython)
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil && works(ctx, path, "-I", "-c", check) {
			return path, nil
		}
	}
	return "", errors.New(fmt.Sprintf("JupyterLab needs Python 3.%d or later, and there is none on PATH.\n", oldestPython) +
		"Install it (Debian and Ubuntu: apt install python3-venv; macOS: brew install python; otherwise https://www.python.org/downloads/) and try again.\n" +
		"`laman run` and `laman repl` work without Python")
}

func works(ctx context.Context, program string, args ...string) bool {
	return exec.CommandContext(ctx, program, args...).Run() == nil
}

func inEnvironment(env, program string) string {
	if runtime.GOOS == "windows" {
		return filepath.Join(env, "Scripts", executable(program))
	}
	return filepath.Join(env, "bin", program)
}
