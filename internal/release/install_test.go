//go:build unix

package main

import (
	"crypto/sha256"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"lamanbook/internal/testenv"
	"lamanbook/internal/version"
)

func output(t *testing.T, dir string, env []string, name string, args ...string) string {
	t.Helper()
	cmd := exec.Command(name, args...)
	cmd.Dir, cmd.Env = dir, env
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", cmd, err, out)
	}
	return string(out)
}

func TestArchive(t *testing.T) {
	dist, unpacked := t.TempDir(), t.TempDir()
	if err := release(dist, []string{runtime.GOOS + "/" + runtime.GOARCH}, true); err != nil {
		t.Fatal(err)
	}
	name := fmt.Sprintf("laman-%s-%s-%s.tar.gz", version.Number, runtime.GOOS, runtime.GOARCH)
	archive, _ := os.ReadFile(filepath.Join(dist, name))
	if sums, err := os.ReadFile(filepath.Join(dist, "SHA256SUMS")); string(sums) != fmt.Sprintf("%x  %s\n", sha256.Sum256(archive), name) {
		t.Errorf("the checksums are %q, %v", sums, err)
	}
	output(t, unpacked, nil, testenv.Program(t, "tar"), "-xzf", filepath.Join(dist, name))
	laman := filepath.Join(unpacked, "laman")
	useWithoutGo(t, laman)

	t.Run("help", func(t *testing.T) {
		ask := func(args ...string) string { return output(t, unpacked, nil, laman, args...) }
		for want, args := range map[string][]string{
			"laman " + version.Number + ", Go " + version.Go(): {"version"},
			"Creative Commons Attribution 4.0":                 {"version", "--licenses"},
			"SIL OPEN FONT LICENSE":                            {"version", "--licenses"},
			"complete -o default":                              {"completion", "bash"},
			"--native":                                         {"__complete", "run", "--nat"},
			"ipynb\ngo\n":                                      {"__complete", "export", ""},
		} {
			if got := ask(args...); !strings.Contains(got, want) {
				t.Errorf("laman %q lacks %q:\n%.500s", args, want, got)
			}
		}
		commands := regexp.MustCompile(`(?m)^(\w+)\t`).FindAllStringSubmatch(ask("__complete", ""), -1)
		if len(commands) < 10 {
			t.Errorf("the commands are %q", commands)
		}
		for _, match := range commands {
			// The first two are cobra's, and Jupyter alone runs the third.
			if command := match[1]; command != "help" && command != "completion" && command != "kernel" && !strings.Contains(ask(command, "--help"), "Examples:") {
				t.Errorf("the help of %s has no example", command)
			}
		}
	})
}

func TestInstallFromAGitURL(t *testing.T) {
	git, repository, work := testenv.Program(t, "git"), t.TempDir(), t.TempDir()
	// A repository of the files as they are now, committed or not.
	env := append(os.Environ(), "GIT_CONFIG_GLOBAL="+os.DevNull, "GOBIN="+filepath.Join(work, "bin"))
	output(t, repository, env, git, "init")
	output(t, repository, env, git, "--work-tree", testenv.Root(t), "add", "--all")
	output(t, repository, env, git, "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-m", "Test")
	output(t, work, env, git, "clone", "file://"+repository, "clone")
	output(t, filepath.Join(work, "clone"), env, "go", "install", "./cmd/laman")
	if err := os.RemoveAll(filepath.Join(work, "clone")); err != nil {
		t.Fatal(err)
	}
	useWithoutGo(t, filepath.Join(work, "bin", "laman"))
}

// useWithoutGo does what a new user would, in an empty home folder with nothing on PATH.
func useWithoutGo(t *testing.T, laman string) {
	home := t.TempDir()
	env := []string{"HOME=" + home, "PATH=" + filepath.Join(home, "bin")}
	const tour = "examples/01-tour.ipynb"
	output(t, home, env, laman, "install")
	output(t, home, env, laman, "examples", "examples")
	if got := output(t, home, env, laman, "run", tour, "--check", "-o", "tour.html"); !strings.Contains(got, ": ok") {
		t.Errorf("the check says %q", got)
	}
	if page, err := os.ReadFile(filepath.Join(home, "tour.html")); strings.Count(string(page), "data:image/svg+xml") < 8 {
		t.Errorf("the page lacks the tour's figures (%v)", err)
	}
	t.Run("Jupyter finds the kernel", func(t *testing.T) {
		output(t, home, env, testenv.Python(t), "-m", "papermill", "--no-progress-bar", tour, "executed.ipynb")
	})
}
