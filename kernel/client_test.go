package kernel

import (
	"context"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"log/slog"
	"net"
	"slices"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
	"go.uber.org/goleak"

	"lamanbook/kernel/internal/transport"
	"lamanbook/kernel/session"
)

const patience = 2 * time.Minute

func TestMain(m *testing.M) {
	if session.IsWorker() {
		panic(session.Serve())
	}
	goleak.VerifyTestMain(m)
}

// testKernel is a kernel on loopback ports of its own.
type testKernel struct {
	Connection
	t    *testing.T
	done chan struct{}
}

func startKernel(t *testing.T, limits transport.Limits) *testKernel {
	t.Helper()
	for range 5 { // another process may take a port before the kernel does
		k := &testKernel{t: t, done: make(chan struct{})}
		k.Connection = Connection{Transport: "tcp", IP: "127.0.0.1", SignatureScheme: "hmac-sha256", Key: rand.Text()}
		freePorts(t, &k.ShellPort, &k.ControlPort, &k.StdinPort, &k.IOPubPort, &k.HeartbeatPort)
		s, err := session.Start(session.Options{OutputLimit: session.Unlimited})
		if err != nil {
			t.Fatal(err)
		}
		ctx, cancel := context.WithCancel(context.Background())
		t.Cleanup(func() {
			cancel()
			<-k.done
		})
		server, err := listen(ctx, k.Connection, s, slog.New(slog.DiscardHandler), limits)
		if err != nil {
			t.Log(err)
			close(k.done)
			continue
		}
		go func() {
			defer close(k.done)
			server.run()
		}()
		return k
	}
	t.Fatal("the kernel does not start")
	return nil
}

func freePorts(t *testing.T, ports ...*int) {
	for _, port := range ports {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		if err != nil {
			t.Fatal(err)
		}
		defer listener.Close()
		*port = listener.Addr().(*net.TCPAddr).Port
	}
}

func (k *testKernel) dial(port int) net.Conn {
	k.t.Helper()
	network, address := k.endpoint(port)
	conn, err := net.Dial(network, address)
	if err != nil {
		k.t.Fatal(err)
	}
	k.t.Cleanup(func() { conn.Close() })
	_ = conn.SetDeadline(time.Now().Add(patience))
	return conn
}

// channel is a client's socket. It encodes messages by itself, so that it checks the kernel's encoding.
type channel struct {
	*zmq4.Conn
	raw net.Conn
	t   *testing.T
	key string
}

func (k *testKernel) open(port int, socketType zmq4.SocketType, identity string) *channel {
	k.t.Helper()
	raw := k.dial(port)
	conn, err := zmq4.Open(raw, null.Security(), socketType, zmq4.SocketIdentity(identity), false, nil)
	if err != nil {
		k.t.Fatal(err)
	}
	return &channel{Conn: conn, raw: raw, t: k.t, key: k.Key}
}

func (k *testKernel) subscribe() *channel {
	c := k.open(k.IOPubPort, zmq4.Sub, "")
	c.sendFrames([]byte{1})
	if welcome := c.receive(); welcome.kind != "iopub_welcome" {
		k.t.Fatalf("a subscriber first got %+v", welcome)
	}
	return c
}

func signed(key string, parts ...[]byte) [][]byte {
	mac := hmac.New(sha256.New, []byte(key))
	for _, part := range parts {
		mac.Write(part)
	}
	return append([][]byte{[]byte("<IDS|MSG>"), hex.AppendEncode(nil, mac.Sum(nil))}, parts...)
}

func encode(key, kind string, content any) (id string, frames [][]byte) {
	id = rand.Text()
	header, _ := json.Marshal(object{"msg_id": id, "msg_type": kind, "session": "test", "version": "5.3"})
	body, _ := json.Marshal(content)
	return id, signed(key, header, []byte("{}"), []byte("{}"), body)
}

func (c *channel) sendFrames(frames ...[]byte) {
	c.t.Helper()
	if err := c.SendMsg(zmq4.NewMsgFrom(frames...)); err != nil {
		c.t.Fatal(err)
	}
}

func (c *channel) send(kind string, content any) (id string) {
	c.t.Helper()
	id, frames := encode(c.key, kind, content)
	c.sendFrames(frames...)
	return id
}

type message struct {
	kind, parent string
	content      object
}

func (c *channel) receive() message {
	c.t.Helper()
	msg, err := c.RecvMsg()
	if err != nil {
		c.t.Fatal(err)
	}
	frames := msg.Frames[len(msg.Frames)-6:]
	if !slices.EqualFunc(frames, signed(c.key, frames[2:]...), slices.Equal) {
		c.t.Fatalf("a message is not signed right: %q", frames)
	}
	var header, parent map[string]string
	var m message
	for i, into := range map[int]any{2: &header, 3: &parent, 5: &m.content} {
		if err := json.Unmarshal(frames[i], into); err != nil {
			c.t.Fatal(err)
		}
	}
	m.kind, m.parent = header["msg_type"], parent["msg_id"]
	return m
}

// until returns what a subscriber gets for a request, up to its idle status.
func (c *channel) until(id string) (messages []message) {
	c.t.Helper()
	for {
		if m := c.receive(); m.parent == id {
			if messages = append(messages, m); m.content["execution_state"] == "idle" {
				return messages
			}
		}
	}
}

// client is a well-behaved client.
type client struct{ shell, iopub *channel }

func (k *testKernel) connect(identity string) client {
	return client{k.open(k.ShellPort, zmq4.Dealer, identity), k.subscribe()}
}

func (c client) ask(kind string, content any) (reply object, published []message) {
	c.shell.t.Helper()
	id := c.shell.send(kind, content)
	published = c.iopub.until(id)
	m := c.shell.receive()
	if m.parent != id {
		c.shell.t.Fatalf("%s got the reply to something else: %+v", kind, m)
	}
	return m.content, published
}

// run returns what a cell prints.
func (c client) run(code string) (text string) {
	c.shell.t.Helper()
	reply, published := c.ask("execute_request", object{"code": code})
	if reply["status"] != "ok" {
		c.shell.t.Fatalf("%s\ngave %v", code, reply)
	}
	for _, m := range published {
		if m.kind == "stream" {
			text += m.content["text"].(string)
		}
	}
	return text
}
