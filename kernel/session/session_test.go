package session

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"go.uber.org/goleak"

	"lamanbook/display"
	"lamanbook/kernel/engine"
)

func TestMain(m *testing.M) {
	if IsWorker() {
		panic(Serve(
			CellMagic{Name: "%%echo", Run: func(_ context.Context, _ *engine.Engine, body engine.Cell, args string) (display.Bundle, error) {
				return display.Bundle{"text/plain": fmt.Sprint(args, "|", body.Line, "|", body.Source)}, nil
			}},
			CellMagic{Name: "%%deaf", Run: func(context.Context, *engine.Engine, engine.Cell, string) (display.Bundle, error) {
				fmt.Println("started")
				select {}
			}},
		))
	}
	goleak.VerifyTestMain(m)
}

// transcript collects output.
type transcript struct {
	mu      sync.Mutex
	outputs []Output
}

func (t *transcript) add(out Output) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if last := len(t.outputs) - 1; last >= 0 && out.Text != "" && t.outputs[last].Kind == out.Kind {
		t.outputs[last].Text += out.Text
	} else {
		t.outputs = append(t.outputs, out)
	}
}

func (t *transcript) of(kind Kind) (outputs []Output) {
	t.mu.Lock()
	defer t.mu.Unlock()
	for _, out := range t.outputs {
		if out.Kind == kind {
			outputs = append(outputs, out)
		}
	}
	return outputs
}

func (t *transcript) text(kind Kind) (text string) {
	for _, out := range t.of(kind) {
		text += out.Text + display.Bundle(out.Data).Text()
	}
	return text
}

// notebook is a Session under test.
type notebook struct {
	*Session
	t     *testing.T
	input func(context.Context) (string, error)
}

func start(t *testing.T, opts Options) *notebook {
	t.Helper()
	s, err := Start(opts)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { s.Close() })
	return &notebook{Session: s, t: t}
}

func (n *notebook) try(source string) (*transcript, error) {
	ctx, cancel := context.WithTimeout(n.t.Context(), 2*time.Minute)
	defer cancel()
	out := &transcript{}
	return out, n.Execute(ctx, Request{Name: "cell", Source: source, Input: n.input}, out.add)
}

func (n *notebook) run(source string) *transcript {
	n.t.Helper()
	out, err := n.try(source)
	if err != nil {
		n.t.Fatalf("%s\n%v", source, err)
	}
	return out
}

func (n *notebook) expect(source string, kind Kind, want string) {
	n.t.Helper()
	if got := n.run(source).text(kind); got != want {
		n.t.Errorf("%s\ngave %q, want %q", source, got, want)
	}
}

// refuse runs a cell that must fail with a report that holds each of the words.
func (n *notebook) refuse(source string, words ...string) Error {
	n.t.Helper()
	_, err := n.try(source)
	return n.failure(err, words...)
}

func (n *notebook) failure(err error, words ...string) Error {
	n.t.Helper()
	var failure *Error
	if !errors.As(err, &failure) {
		n.t.Fatalf("got %v, want a cell's failure", err)
	}
	report := strings.Join(failure.Traceback, "\n")
	for _, word := range words {
		if !strings.Contains(report, word) {
			n.t.Errorf("the report lacks %q:\n%s", word, report)
		}
	}
	return *failure
}

func eventually(t *testing.T, what string, condition func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !condition(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("waited in vain for", what)
		}
	}
}

func TestTextAndDisplaysKeepTheirOrder(t *testing.T) {
	out := start(t, Options{}).run(`import "log"
log.SetFlags(0)
for i := range 200 {
	fmt.Print(i)
	display.Show(i)
	os.Stderr.WriteString(fmt.Sprint(i))
	display.Clear(true)
	fmt.Print("a")
	log.Print("b")
}
42`)
	var want []Output
	for i := range 200 {
		text := fmt.Sprint(i)
		want = append(want, Output{Kind: Stdout, Text: text}, Output{Kind: Display, Data: display.Render(i)},
			Output{Kind: Stderr, Text: text}, Output{Kind: Clear, Wait: true}, Output{Kind: Stdout, Text: "a"}, Output{Kind: Stderr, Text: "b\n"})
	}
	want = append(want, Output{Kind: Result, Data: display.Render(42)})
	if diff := cmp.Diff(want, out.outputs); diff != "" {
		t.Error(diff)
	}
}

func TestResults(t *testing.T) {
	n := start(t, Options{})
	n.expect("func divide(a, b int) (int, int) { return a / b, a % b }\ndivide(17, 5)", Result, "3, 2")
	n.expect("x := 1", Result, "")
	if data, err := n.Evaluate(t.Context(), "x + 1"); err != nil || data["text/plain"] != "2" {
		t.Errorf("Evaluate gave %v, %v", data, err)
	}
	out, err := n.try("lcontact.Draw(gen.K4())")
	if shown := out.of(Display); err == nil || len(shown) != 1 || shown[0].Data["image/svg+xml"] == nil {
		t.Errorf("K4 gave the error %v and %d displays, want its witness drawn", err, len(shown))
	}
}

func TestClosingTheStandardFilesLastsOnlyForTheCell(t *testing.T) {
	n := start(t, Options{})
	n.expect("os.Stdout.Close()\nos.Stderr.Close()\n1", Result, "1")
	if out := n.run("fmt.Print(2)\nfmt.Fprint(os.Stderr, 3)"); out.text(Stdout) != "2" || out.text(Stderr) != "3" {
		t.Errorf("the output is %+v", out.outputs)
	}
}

func TestAGoroutinePrintsAfterItsCell(t *testing.T) {
	dir := t.TempDir()
	out := start(t, Options{Dir: dir}).run(`go func() {
	for _, err := os.Stat("go"); err != nil; _, err = os.Stat("go") { time.Sleep(time.Millisecond) }
	fmt.Print("late")
}()`)
	writeFile(t, filepath.Join(dir, "go"), "")
	eventually(t, "the output", func() bool { return out.text(Stdout) == "late" })
}

func writeFile(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}

func TestAScriptGetsArgumentsAndBytesUnchanged(t *testing.T) {
	data := strings.Repeat("\xff\x00é\xf0\x9f", 50_000)
	n := start(t, Options{Args: []string{"s.go", "-n", "3"}, Stdin: strings.NewReader(data), OutputLimit: Unlimited})
	n.expect("fmt.Print(os.Args)", Stdout, "[s.go -n 3]")
	if got := n.run("import \"io\"\n_, _ = io.Copy(os.Stdout, os.Stdin)").text(Stdout); got != data {
		t.Errorf("%d bytes came back changed, as %d", len(data), len(got))
	}
	if e := n.refuse("os.Exit(7)"); !e.Exited || e.ExitCode != 7 || e.Lost {
		t.Errorf("os.Exit gave %+v", e)
	}
}

func TestInputIsAskedForOnDemand(t *testing.T) {
	n := start(t, Options{})
	lines := make(chan string, 10)
	n.input = func(context.Context) (string, error) {
		select {
		case line := <-lines:
			return line, nil
		default:
			return "", io.EOF
		}
	}
	lines <- "1 unread\n"
	n.run("time.Sleep(100 * time.Millisecond)")
	if len(lines) != 1 {
		t.Fatal("a cell that reads nothing asked for input")
	}
	n.expect("var a, b int\nfmt.Scan(&a)\na", Result, "1")
	lines <- "2\n"
	lines <- "3\n"
	n.expect("fmt.Scan(&a, &b)\na * b", Result, "6")
	lines <- "x\n"
	n.expect("import \"bufio\"\nin := bufio.NewReader(os.Stdin)\ns, err := in.ReadString('!')\nfmt.Print(s, err)", Stdout, "x\nEOF")
	n.input = nil
	n.expect("_, err = fmt.Scan(&a)\nfmt.Print(err)", Stdout, "EOF")
}

func TestInterruptEndsAWaitForInput(t *testing.T) {
	n := start(t, Options{})
	n.input = func(ctx context.Context) (string, error) {
		n.Interrupt()
		<-ctx.Done()
		return "too late\n", nil
	}
	if e := n.refuse("var s string\nfmt.Scan(&s)\nfor {}"); e.Name != engine.KindInterrupt {
		t.Errorf("got %+v", e)
	}
	n.input = func(context.Context) (string, error) { return "fresh\n", nil }
	n.expect("var word string\nfmt.Scan(&word)\nfmt.Print(word)", Stdout, "fresh")
}

const racingMap = "m := map[int]int{}\nfor range 4 { go func() { for i := 0; ; i++ { m[i%1000] = i } }() }\n"

func TestCrashesAreExplained(t *testing.T) {
	t.Setenv("GOMAXPROCS", "4")
	dir := t.TempDir()
	n := start(t, Options{MemoryLimit: 300 << 20})
	n.run("%cd " + dir)
	for source, cause := range map[string]string{
		racingMap + "time.Sleep(time.Hour)":                                    "concurrent map",
		"var all [][]byte\nfor { all = append(all, make([]byte, 1<<22)) }":     "out of memory: the notebook passed its limit of 300 MiB",
		"p, _ := os.FindProcess(os.Getpid())\np.Kill()\ntime.Sleep(time.Hour)": "worker process",
	} {
		n.run("kept := 1")
		out, err := n.try("fmt.Print(\"before\")\n" + source)
		if e := n.failure(err, cause, "variables were lost"); !e.Lost {
			t.Errorf("%+v is not marked as a loss", e)
		}
		if out.text(Stdout) != "before" || out.text(Stderr) != "" {
			t.Errorf("%s: the output is %+v", cause, out.outputs)
		}
		n.refuse("kept", "undefined")
		n.expect("wd, _ := os.Getwd()\nfmt.Print(strings.HasSuffix(wd, `"+filepath.Base(dir)+"`))", Stdout, "true")
	}
}

func TestGarbageDoesNotCountAgainstTheMemoryLimit(t *testing.T) {
	start(t, Options{MemoryLimit: 300 << 20}).expect(
		"total := 0\nfor range 30 { b := make([]byte, 50<<20); total += len(b) >> 20; time.Sleep(5 * time.Millisecond) }\ntotal", Result, "1500")
}

func TestACrashBetweenCellsIsReportedByTheNext(t *testing.T) {
	n := start(t, Options{})
	n.run("x := 1")
	_ = n.worker.cmd.Process.Kill()
	<-n.worker.dead
	if _, err := n.Complete(t.Context(), "x", 1); err != nil {
		t.Fatal(err)
	}
	if out := n.run("2"); out.text(Result) != "2" || !strings.Contains(out.text(Stderr), "variables were lost") {
		t.Errorf("the output is %+v", out.outputs)
	}
	n.expect("3", Stderr, "")
}

func TestASecondInterruptEndsACellThatIgnoresTheFirst(t *testing.T) {
	n := start(t, Options{})
	err := n.Execute(t.Context(), Request{Source: "%%deaf"}, func(Output) { n.Interrupt() }) // on "started", then on the notice
	n.failure(err, "second interrupt", "variables were lost")
	n.expect("1 + 1", Result, "2")
}

func TestCloseEndsARunningCellAndTheWorker(t *testing.T) {
	n := start(t, Options{})
	worker := n.worker
	var closing sync.WaitGroup
	err := n.Execute(t.Context(), Request{Source: "%%deaf"}, func(Output) { closing.Go(func() { n.Close() }) })
	closing.Wait()
	if !errors.Is(err, ErrClosed) || worker.cmd.ProcessState == nil {
		t.Errorf("got %v, and the worker's state is %v", err, worker.cmd.ProcessState)
	}
	if _, err := n.try("1"); !errors.Is(err, ErrClosed) {
		t.Errorf("after Close: %v", err)
	}
}

func TestBadOptions(t *testing.T) {
	if _, err := Start(Options{Command: []string{filepath.Join(t.TempDir(), "absent")}}); err == nil {
		t.Error("a missing program was started")
	}
	t.Setenv(memoryLimitVariable, "lots")
	if _, err := Start(Options{}); err == nil || !strings.Contains(err.Error(), memoryLimitVariable) {
		t.Errorf("got %v", err)
	}
}
