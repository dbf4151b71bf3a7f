//go:build unix

package main

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"lamanbook/internal/testenv"
)

func TestGenAllAsProcess(t *testing.T) {
	binary := testenv.Binary(t)

	t.Run("shards under GNU parallel", func(t *testing.T) {
		dir := t.TempDir()
		parallel := exec.Command(testenv.Program(t, "parallel"), "--quote", "--halt", "now,fail=1", "--joblog", "log",
			binary, "gen", "all", "10", "--shard", "{}/4", "--jobs", "1", "-o", "part-{}.g6", ":::", "0", "1", "2", "3")
		parallel.Dir, parallel.Env = dir, append(os.Environ(), "HOME="+dir, "PARALLEL_HOME="+dir)
		if out, err := parallel.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
		var union []string
		for _, shard := range "0123" {
			part, err := os.ReadFile(filepath.Join(dir, "part-"+string(shard)+".g6"))
			if err != nil {
				t.Fatal(err)
			}
			union = append(union, strings.Fields(string(part))...)
		}
		whole, _, _ := runGen(t, "all", "10")
		if slices.Sort(union); len(union) != 61077 || !slices.Equal(union, slices.Sorted(strings.FieldsSeq(whole))) {
			t.Errorf("the shards hold %d graphs, and are not the census", len(union))
		}
	})

	t.Run("a signal leaves no result", func(t *testing.T) {
		for _, c := range []struct {
			signal os.Signal
			flag   string
		}{{os.Interrupt, "--count"}, {syscall.SIGTERM, "--output=all.g6"}} {
			var stdout strings.Builder
			census := exec.CommandContext(t.Context(), binary, "gen", "all", "20", "--progress", c.flag)
			census.Dir, census.Stdout = t.TempDir(), &stdout
			pipe, err := census.StderrPipe()
			if err != nil {
				t.Fatal(err)
			}
			if err := census.Start(); err != nil {
				t.Fatal(err)
			}
			stderr := bufio.NewReader(pipe)
			if _, err := stderr.Peek(1); err != nil { // the bar shows that it is listening for signals
				t.Fatal(err)
			}
			if err := census.Process.Signal(c.signal); err != nil {
				t.Fatal(err)
			}
			messages, _ := io.ReadAll(stderr)
			err = census.Wait()
			left, _ := os.ReadDir(census.Dir)
			if census.ProcessState.ExitCode() != statusCutShort || stdout.Len() > 0 || len(left) > 0 || !strings.Contains(string(messages), "incomplete") {
				t.Errorf("%s: %v, printed %q and %q, left %v", c.flag, err, &stdout, messages, left)
			}
		}
	})
}
