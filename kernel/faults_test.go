package kernel

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"net"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"

	"lamanbook/kernel/internal/transport"
)

var increment = object{"code": "ran++"}

// expectHangUp reads until the kernel ends the connection.
func expectHangUp(t *testing.T, conn net.Conn) {
	t.Helper()
	if _, err := io.Copy(io.Discard, conn); errors.Is(err, os.ErrDeadlineExceeded) {
		t.Error("the kernel keeps the connection open")
	}
}

func greeting() []byte {
	g := make([]byte, 64)
	g[0], g[9], g[10] = 0xff, 0x7f, 3
	copy(g[12:], "NULL")
	return g
}

func command(body string) []byte { return append([]byte{4, byte(len(body))}, body...) }

func longHeader(flags byte, size uint64) []byte {
	return binary.BigEndian.AppendUint64([]byte{flags | 2}, size)
}

func TestBadMessagesRunNothing(t *testing.T) {
	k := startKernel(t, transport.DefaultLimits())
	good := k.connect("good")
	good.run("ran := 0")

	_, valid := encode(k.Key, "execute_request", increment)
	_, wrongKey := encode("another key", "execute_request", increment)
	_, shutdown := encode("another key", "shutdown_request", object{})
	with := func(i int, frame string) [][]byte {
		frames := slices.Clone(valid)
		frames[i] = []byte(frame)
		return frames
	}
	for name, frames := range map[string][][]byte{
		"wrong key":         wrongKey,
		"unsigned shutdown": shutdown,
		"no signature":      with(1, ""),
		"changed content":   with(5, `{"code": "ran += 2"}`),
		"no delimiter":      with(0, "<IDS>"),
		"too few frames":    valid[:5],
		"one empty frame":   {{}},
		"header not JSON":   signed(k.Key, []byte("{"), valid[3], valid[4], valid[5]),
		"header a list":     signed(k.Key, []byte("[]"), valid[3], valid[4], valid[5]),
		"header null":       signed(k.Key, []byte("null"), valid[3], valid[4], valid[5]),
	} {
		for _, port := range []int{k.ShellPort, k.ControlPort} {
			bad := k.open(port, zmq4.Dealer, "bad")
			bad.sendFrames(frames...)
			// Messages of one connection are handled in order, so this reply shows that the other had none.
			if id := bad.send("kernel_info_request", object{}); bad.receive().parent != id {
				t.Errorf("%s: the message was answered", name)
			}
		}
		k.open(k.StdinPort, zmq4.Dealer, "bad").sendFrames(frames...)
	}
	for _, content := range []any{"text", object{"code": 5}, object{"code": "ran++", "silent": "no"}} {
		if reply, _ := good.ask("execute_request", content); reply["status"] != "error" || reply["execution_count"] != 1.0 {
			t.Errorf("the content %v got the reply %v", content, reply)
		}
	}
	if got := good.run("fmt.Print(ran)"); got != "0" {
		t.Errorf("%s bad messages ran", got)
	}

	replayer := k.open(k.ShellPort, zmq4.Dealer, "")
	replayer.sendFrames(valid...)
	replayer.sendFrames(valid...)
	for id := replayer.send("kernel_info_request", object{}); replayer.receive().parent != id; {
	}
	if got := good.run("fmt.Print(ran)"); got != "1" {
		t.Errorf("a message that was sent twice ran %s times", got)
	}
}

func TestOversizedMessagesEndOnlyTheirConnection(t *testing.T) {
	limits := transport.DefaultLimits()
	limits.MessageSize = 1 << 20
	k := startKernel(t, limits)
	good := k.connect("good")
	good.run("ran := 0")
	half := append(longHeader(1, 600<<10), make([]byte, 600<<10)...)
	for _, data := range [][]byte{
		longHeader(0, 1<<40),
		longHeader(0, 1<<64-1),
		longHeader(4, 1<<19),
		slices.Concat(half, half),
		bytes.Repeat([]byte{1, 0}, 5000),
	} {
		for port, socketType := range map[int]zmq4.SocketType{k.ShellPort: zmq4.Dealer, k.IOPubPort: zmq4.Sub, k.HeartbeatPort: zmq4.Req} {
			bad := k.open(port, socketType, "")
			_, _ = bad.raw.Write(data)
			expectHangUp(t, bad.raw)
		}
	}
	bad := k.open(k.ShellPort, zmq4.Dealer, "")
	_, frames := encode(k.Key, "execute_request", object{"code": "ran++ //" + strings.Repeat("x", 1<<20)})
	_ = bad.SendMsg(zmq4.NewMsgFrom(frames...))
	expectHangUp(t, bad.raw)
	if got := good.run("fmt.Print(ran) //" + strings.Repeat("x", 1<<19)); got != "0" {
		t.Errorf("%s oversized messages ran", got)
	}
}

func TestBrokenHandshakesEndOnlyTheirConnection(t *testing.T) {
	k := startKernel(t, transport.DefaultLimits())
	ready := "\x05READY\x0bSocket-Type\x00\x00\x00\x06DEALER"
	whole := append(greeting(), command(ready)...)
	handshakes := [][]byte{
		[]byte(strings.Repeat("GET / HTTP/1.1\r\n", 5)),
		append(greeting(), longHeader(4, 1<<50)...),
		append(greeting(), command("\x05READY\x0bSocket-Type\x00\x00\x00\x03ODD")...),
	}
	for n := range len(whole) { // the stream ends early
		handshakes = append(handshakes, whole[:n])
	}
	for n := range len(ready) { // the frame is whole, and its metadata is not
		handshakes = append(handshakes, append(greeting(), command(ready[:n])...))
	}
	for _, handshake := range handshakes {
		conn := k.dial(k.ShellPort)
		_, _ = conn.Write(handshake)
		_ = conn.(*net.TCPConn).CloseWrite()
		expectHangUp(t, conn)
		conn.Close()
	}
	if got := k.connect("good").run("fmt.Print(1)"); got != "1" {
		t.Errorf("afterwards a cell printed %q", got)
	}
}

func TestSilentConnectionsKeepNobodyOut(t *testing.T) {
	limits := transport.DefaultLimits()
	limits.Handshake = time.Hour
	k := startKernel(t, limits)
	for _, port := range []int{k.ShellPort, k.ControlPort, k.StdinPort, k.IOPubPort, k.HeartbeatPort} {
		k.dial(port)
		_, _ = k.dial(port).Write(greeting()[:11])
	}
	_, _ = k.open(k.ShellPort, zmq4.Dealer, "").raw.Write([]byte{0, 200, 'x'}) // half a frame
	if got := k.connect("good").run("fmt.Print(1)"); got != "1" {
		t.Errorf("a cell printed %q", got)
	}
	control := k.open(k.ControlPort, zmq4.Dealer, "good")
	control.send("shutdown_request", object{"restart": true})
	if reply := control.receive(); reply.kind != "shutdown_reply" || reply.content["restart"] != true {
		t.Errorf("got %+v", reply)
	}
	<-k.done // they do not hold up the end either
}

func TestASilentConnectionIsEnded(t *testing.T) {
	limits := transport.DefaultLimits()
	limits.Handshake = 10 * time.Millisecond
	k := startKernel(t, limits)
	expectHangUp(t, k.dial(k.ShellPort))
}

func TestClientsThatStopReadingStallNobody(t *testing.T) {
	limits := transport.DefaultLimits()
	limits.Backlog = 4 << 20
	k := startKernel(t, limits)
	subscriber := k.subscribe()
	dealer := k.open(k.ShellPort, zmq4.Dealer, "stalled")
	good := k.connect("good")
	good.run("line := strings.Repeat(`x`, 1<<20) //" + strings.Repeat("x", 1<<20))
	for range 24 { // more than the backlog and the system's buffers hold
		_, frames := encode(k.Key, "history_request", object{"hist_access_type": "range", "start": 1, "stop": 2})
		_ = dealer.SendMsg(zmq4.NewMsgFrom(frames...))
		if got := good.run("fmt.Print(line)"); len(got) != 1<<20 {
			t.Fatalf("the other client got %d bytes", len(got))
		}
	}
	expectHangUp(t, subscriber.raw)
	expectHangUp(t, dealer.raw)
}
