//go:build unix

package repl

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"

	"lamanbook/kernel/session"
)

// asREPL makes this test program the REPL, in its working folder.
const asREPL = "LAMAN_TEST_AS_REPL"

func TestMain(m *testing.M) {
	var status int
	var err error
	switch {
	case session.IsWorker():
		err = session.Serve()
	case os.Getenv(asREPL) != "":
		status, err = Run(Options{Figures: "figures", History: filepath.Join("settings", "history")})
	default:
		status = m.Run()
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		status = 2
	}
	os.Exit(status)
}

func command(t *testing.T, dir string) *exec.Cmd {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), self)
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(), asREPL+"=1", "TERM=xterm")
	return cmd
}

// terminal is a REPL on a pseudo-terminal.
type terminal struct {
	*testing.T
	cmd     *exec.Cmd
	pty     *os.File
	shown   chan string
	unread  string
	skipped string // by the last press, before what it waited for
	count   int    // of the prompt to come
}

func open(t *testing.T, dir string) *terminal {
	term := &terminal{T: t, cmd: command(t, dir), shown: make(chan string, 1000), count: 1}
	var err error
	if term.pty, err = pty.StartWithSize(term.cmd, &pty.Winsize{Rows: 24, Cols: 100}); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { term.pty.Close() })
	go func() {
		defer close(term.shown)
		for buffer := make([]byte, 4096); ; {
			n, err := term.pty.Read(buffer)
			if err != nil {
				return
			}
			term.shown <- string(buffer[:n])
		}
	}()
	term.prompt()
	return term
}

// press types keys, and waits until the terminal has shown the text.
func (t *terminal) press(keys, want string) {
	t.Helper()
	if _, err := t.pty.WriteString(keys); err != nil {
		t.Fatal(err)
	}
	for deadline := time.After(time.Minute); !strings.Contains(t.unread, want); {
		select {
		case text, ok := <-t.shown:
			if t.unread += text; ok {
				continue
			}
		case <-deadline:
		}
		t.Fatalf("after %q the terminal shows %q, want %q", keys, t.unread, want)
	}
	t.skipped, t.unread, _ = strings.Cut(t.unread, want)
}

func (t *terminal) prompt() {
	t.Helper()
	t.press("", fmt.Sprintf("In[%d]: ", t.count))
	t.count++
}

// cell types keys that end a cell, and waits for the text and the next prompt.
func (t *terminal) cell(keys, want string) {
	t.Helper()
	t.press(keys, want)
	t.prompt()
}

func (t *terminal) leave(keys string) {
	t.Helper()
	t.press(keys, "")
	if err := t.cmd.Wait(); err != nil {
		t.Errorf("the REPL ended with %v", err)
	}
}

func TestInATerminal(t *testing.T) {
	const up, home, ctrlC, ctrlD = "\x1b[A", "\x01", "\x03", "\x04"
	dir := t.TempDir()
	term := open(t, dir)
	term.cell("answer := 6\r", "")
	term.cell("* 7"+home+"answer \r", "42\r\n")
	term.cell(up+"00\r", "4200\r\n")
	term.cell("func twice(n int) int {\r\treturn 2 * n\r}\r", "...: ")
	term.cell("twi\t(ans\t) * 1001\r", "12012\r\n")
	term.cell("strings.Cut?\r", "strings.Cut(s string")
	term.cell("gen.Pris\t()\r", "saved "+filepath.Join("figures", "figure-1.svg"))
	term.cell("absent\r", "undefined: absent")
	term.press("lcontact.Draw(gen.K33())\r", "figure-2.svg\r\n")
	if term.press("", "In["); term.skipped != "" {
		t.Errorf("after its witness an error shows %q, and not just its place", term.skipped)
	}
	term.prompt()
	term.cell("log.Fatal(`not the end`)\r", "log.Fatal: not the end")

	term.press("if true {\r", "...: ")
	term.press("abandoned", "abandoned")
	term.press(ctrlC, fmt.Sprintf("In[%d]: ", term.count-1))
	term.press("fmt.Println(`loo` + `ping`); for {}\r", "looping")
	term.cell(ctrlC, "interrupted")

	// The question shows twice: as printed, and as the editor's prompt.
	term.press("fmt.Print(`na` + `me? `); fmt.Scan(&answer)\r", "name? \rname? ")
	term.cell("111\r", "")
	term.cell("twice(answer)\r", "222\r\n")
	term.leave(ctrlD)
	if svg, err := os.ReadFile(filepath.Join(dir, "figures", "figure-1.svg")); !strings.Contains(string(svg), "<svg") {
		t.Errorf("the figure's file holds %.40q, %v", svg, err)
	}

	term = open(t, dir)
	term.cell(up+"\r", "undefined: twice")
	term.leave("os.Exit(0)\r")
}

func TestInAPipe(t *testing.T) {
	for input, want := range map[string]struct {
		stdout string
		status int
	}{
		"x := []int{\r\n1,\n\n2}\n\nx":           {"[1 2]\n", 0},
		"var n int\n_, _ = fmt.Scan(&n)\n5\nn\n": {"5\n", 0},
		"absent\n1\n":                            {"1\n", 1},
		"func f() {\n":                           {"", 1},
		"os.Exit(3)\n1\n":                        {"", 3},
	} {
		cmd := command(t, t.TempDir())
		cmd.Stdin = strings.NewReader(input)
		stdout, err := cmd.Output()
		if err != nil && !errors.As(err, new(*exec.ExitError)) {
			t.Fatal(err)
		}
		if status := cmd.ProcessState.ExitCode(); string(stdout) != want.stdout || status != want.status {
			t.Errorf("%q gave %q and status %d, want %+v", input, stdout, status, want)
		}
	}
}
