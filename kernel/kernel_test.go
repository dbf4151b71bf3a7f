package kernel

import (
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/go-zeromq/zmq4"
	"github.com/google/go-cmp/cmp"

	"lamanbook/kernel/internal/transport"
	"lamanbook/kernel/session"
)

func kinds(messages []message) string {
	var names []string
	for _, m := range messages {
		names = append(names, m.kind)
	}
	return strings.Join(names, " ")
}

func TestWhatEachRequestPublishes(t *testing.T) {
	c := startKernel(t, transport.DefaultLimits()).connect("a")
	for _, step := range []struct {
		kind      string
		content   object
		published string
		status    string
		count     any
	}{
		{"execute_request", object{"code": "fmt.Print(1)\n2"}, "status execute_input stream execute_result status", "ok", 1.0},
		{"execute_request", object{"code": "2", "silent": true}, "status status", "ok", 1.0},
		{"execute_request", object{"code": "2", "store_history": false}, "status execute_input execute_result status", "ok", 1.0},
		{"execute_request", object{"code": "absent"}, "status execute_input error status", "error", 2.0},
		{"execute_request", object{"code": ""}, "status execute_input status", "ok", 3.0},
		{"comm_info_request", object{}, "status status", "ok", nil},
		{"history_request", object{"hist_access_type": "odd"}, "status status", "error", nil},
		{"unheard_of_request", object{}, "status status", "error", nil},
	} {
		reply, published := c.ask(step.kind, step.content)
		if kinds(published) != step.published || reply["status"] != step.status || reply["execution_count"] != step.count {
			t.Errorf("%s %v published %q and replied %v", step.kind, step.content, kinds(published), reply)
		}
	}
	published := c.iopub.until(c.shell.send("comm_open", object{"comm_id": "7", "target_name": "jupyter.widget"}))
	if kinds(published) != "status comm_close status" || published[1].content["comm_id"] != "7" {
		t.Errorf("comm_open published %+v", published)
	}
}

func TestAnErrorAbortsWhatWasQueued(t *testing.T) {
	k := startKernel(t, transport.DefaultLimits())
	c, stdin := k.connect("a"), k.open(k.StdinPort, zmq4.Dealer, "a")
	for stop, want := range map[bool]string{true: "error aborted ok aborted", false: "error ok ok ok"} {
		c.shell.send("execute_request", object{"code": "fmt.Scanln()\npanic(1)", "stop_on_error": stop, "allow_stdin": true})
		c.shell.send("execute_request", object{"code": "1"})
		c.shell.send("kernel_info_request", object{})
		c.shell.send("execute_request", object{"code": "2"})
		stdin.receive()
		stdin.send("input_reply", object{"value": ""})
		var statuses []string
		for range 4 {
			statuses = append(statuses, c.shell.receive().content["status"].(string))
		}
		if got := strings.Join(statuses, " "); got != want {
			t.Errorf("stop_on_error %v gave %s, want %s", stop, got, want)
		}
		c.run("3")
	}
}

func TestAnInterruptRightAfterBusyIsNotLost(t *testing.T) {
	k := startKernel(t, transport.DefaultLimits())
	c, control := k.connect("a"), k.open(k.ControlPort, zmq4.Dealer, "a")
	for range 30 {
		id := c.shell.send("execute_request", object{"code": "time.Sleep(time.Hour)", "stop_on_error": false})
		for c.iopub.receive().parent != id {
		}
		control.send("interrupt_request", object{})
		if reply := c.shell.receive(); reply.content["ename"] != "Interrupted" {
			t.Fatalf("got %+v", reply)
		}
		control.receive()
	}
}

func TestTheLogIsCapped(t *testing.T) {
	var text strings.Builder
	log := slog.New(&cappedLog{Handler: slog.NewTextHandler(&text, nil)})
	for range 10 * maxLogLines {
		log.Warn("ignored a message")
	}
	if lines := strings.Count(text.String(), "\n"); lines != maxLogLines || !strings.Contains(text.String(), "no more") {
		t.Errorf("the log has %d lines", lines)
	}
}

func TestRepliesGoToTheConnectionThatAsked(t *testing.T) {
	k := startKernel(t, transport.DefaultLimits())
	first, second := k.connect("same"), k.connect("same")
	for _, c := range []client{first, second, first, second} {
		c.run("1")
	}
}

func TestHeartbeatAndPing(t *testing.T) {
	k := startKernel(t, transport.DefaultLimits())
	heart := k.open(k.HeartbeatPort, zmq4.Req, "")
	heart.sendFrames([]byte{}, []byte("beat"))
	if echo, err := heart.RecvMsg(); err != nil || len(echo.Frames) != 2 || string(echo.Frames[1]) != "beat" {
		t.Errorf("the echo is %v, %v", echo, err)
	}
	sub := k.open(k.IOPubPort, zmq4.Sub, "")
	if err := sub.SendCmd(zmq4.CmdPing, []byte("\x00\x0acontext")); err != nil {
		t.Fatal(err)
	}
	if pong, err := sub.RecvCmd(); err != nil || pong.Name != zmq4.CmdPong || string(pong.Body) != "context" {
		t.Errorf("the answer to PING is %v, %v", pong, err)
	}
}

func TestOutputIsExactAtFirstAndThenBatched(t *testing.T) {
	var sent []string
	streams := map[any]string{}
	var lastUpdate any
	c := &cellOutput{publish: func(kind string, content object) {
		sent = append(sent, fmt.Sprint(kind, content["name"]))
		if kind == "stream" {
			streams[content["name"]] += content["text"].(string)
		} else {
			lastUpdate = content["data"].(object)["n"]
		}
	}}
	const rounds = 20_000
	for i := range rounds {
		c.add(session.Output{Kind: session.Stdout, Text: "o"})
		c.add(session.Output{Kind: session.Stderr, Text: "e"})
		c.add(session.Output{Kind: session.Update, ID: "bar", Data: object{"n": i}})
	}
	c.flush()
	if diff := cmp.Diff(slices.Repeat([]string{"streamstdout", "streamstderr", "update_display_data<nil>"}, 100), sent[:300]); diff != "" {
		t.Error(diff)
	}
	if len(sent) > rounds || len(streams["stdout"]) != rounds || len(streams["stderr"]) != rounds || lastUpdate != rounds-1 {
		t.Errorf("%d messages held %d and %d bytes, and ended at update %v", len(sent), len(streams["stdout"]), len(streams["stderr"]), lastUpdate)
	}
}

func TestBadConnectionFiles(t *testing.T) {
	const ports = `"shell_port": 1, "control_port": 2, "stdin_port": 3, "iopub_port": 4, "hb_port": 5`
	for text, want := range map[string]string{
		`{"transport":`:                                  "not a Jupyter connection file",
		`{"transport": "udp"}`:                           "tcp or ipc",
		`{"transport": "tcp", ` + ports + `}`:            "ip is missing",
		`{"transport": "ipc", "ip": "k"}`:                "shell_port",
		`{"transport": "ipc", "ip": "k", ` + ports + `}`: "key is missing",
		`{"transport": "ipc", "ip": "k", "key": "", "curve_secretkey": "s", ` + ports + `}`: "encryption",
	} {
		path := filepath.Join(t.TempDir(), "kernel.json")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := ReadConnection(path); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), path) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}
