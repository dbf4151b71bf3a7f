package kernel

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/go-zeromq/zmq4"

	"lamanbook/kernel/internal/transport"
	"lamanbook/kernel/internal/wire"
	"lamanbook/kernel/session"
)

// queueLength is how many requests may wait on a channel before their senders are no longer read.
const queueLength = 4096

// object is the content of a message.
type object = map[string]any

// request is a verified message, with the way back to its sender.
type request struct {
	*wire.Message
	ctx    context.Context // an interrupt ends it
	socket *transport.Socket
	peer   *transport.Peer
	doomed bool // it was waiting when a cell failed
}

// A handler returns the content of the reply, or nil if the message has none.
type handler func(*request) (object, error)

type kernel struct {
	ctx     context.Context // ends at shutdown
	stop    context.CancelFunc
	log     *slog.Logger
	codec   *wire.Codec
	session *session.Session

	shell, control, stdin, iopub, heartbeat *transport.Socket
	shellQueue, controlQueue                chan *request
	inputs                                  inputs
	cancelRequest                           atomic.Pointer[context.CancelFunc] // of the latest on the shell channel

	// Only the shell goroutine uses these.
	history history
	output  *cellOutput
	toAbort int // queued requests that were sent before the last failure was known
}

// Serve runs a kernel until a client shuts it down or ctx ends. It closes the session before it returns.
// Clients that misbehave are reported to the log.
func Serve(ctx context.Context, connection Connection, s *session.Session, log *slog.Logger) error {
	k, err := listen(ctx, connection, s, log, transport.DefaultLimits())
	if err != nil {
		return err
	}
	k.run()
	return nil
}

func listen(ctx context.Context, c Connection, s *session.Session, log *slog.Logger, limits transport.Limits) (_ *kernel, err error) {
	log = slog.New(&cappedLog{Handler: log.Handler()})
	k := &kernel{
		log: log, session: s,
		shellQueue: make(chan *request, queueLength), controlQueue: make(chan *request, queueLength),
	}
	k.ctx, k.stop = context.WithCancel(ctx)
	defer func() {
		if err != nil {
			k.close()
		}
	}()
	if k.codec, err = wire.NewCodec(c.SignatureScheme, c.Key); err != nil {
		return nil, err
	}
	for _, channel := range []struct {
		socket     **transport.Socket
		port       int
		socketType zmq4.SocketType
		receive    func(*transport.Peer, [][]byte)
	}{
		{&k.iopub, c.IOPubPort, zmq4.XPub, k.subscribe},
		{&k.stdin, c.StdinPort, zmq4.Router, k.receiveInput},
		{&k.heartbeat, c.HeartbeatPort, zmq4.Rep, func(p *transport.Peer, frames [][]byte) { p.Send(frames) }},
		{&k.control, c.ControlPort, zmq4.Router, k.enqueueTo(k.controlQueue)},
		{&k.shell, c.ShellPort, zmq4.Router, k.enqueueTo(k.shellQueue)},
	} {
		network, address := c.endpoint(channel.port)
		*channel.socket, err = transport.Listen(transport.Config{
			Network: network, Address: address, Type: channel.socketType, Limits: limits, Log: log, Receive: channel.receive,
		})
		if err != nil {
			return nil, err
		}
	}
	return k, nil
}

func (k *kernel) close() {
	k.stop()
	k.session.Close()
	var closing sync.WaitGroup
	for _, socket := range []*transport.Socket{k.shell, k.control, k.stdin, k.iopub, k.heartbeat} {
		if socket != nil {
			closing.Go(socket.Close)
		}
	}
	closing.Wait()
}

func (k *kernel) run() {
	defer k.close()
	k.publish(nil, "status", object{"execution_state": "starting"})
	var running sync.WaitGroup
	running.Go(func() {
		k.dispatch(k.shell, k.shellQueue, map[string]handler{
			"execute_request":     k.execute,
			"complete_request":    k.complete,
			"inspect_request":     k.inspect,
			"is_complete_request": isComplete,
			"history_request":     k.history.answer,
			"kernel_info_request": kernelInfo,
			"comm_info_request":   func(*request) (object, error) { return object{"comms": object{}}, nil },
			"comm_open":           k.refuseComm,
			"shutdown_request":    shutdown, // where clients before protocol 5.4 send it
		})
	})
	running.Go(func() {
		k.dispatch(k.control, k.controlQueue, map[string]handler{
			"interrupt_request":   k.interrupt,
			"kernel_info_request": kernelInfo,
			"shutdown_request":    shutdown,
		})
	})
	<-k.ctx.Done()
	k.session.Close()
	running.Wait()
	if k.output != nil {
		k.output.flush()
	}
}

// decode returns nil for a message that must be ignored.
func (k *kernel) decode(frames [][]byte) *wire.Message {
	message, err := k.codec.Decode(frames)
	if err != nil {
		k.log.Warn("ignored a message", "reason", err)
	}
	return message
}

func (k *kernel) enqueueTo(queue chan<- *request) func(*transport.Peer, [][]byte) {
	return func(peer *transport.Peer, frames [][]byte) {
		if message := k.decode(frames); message != nil {
			select {
			case queue <- &request{Message: message, peer: peer}:
			case <-k.ctx.Done():
			}
		}
	}
}

// dispatch answers the requests of one channel, in order, until shutdown.
func (k *kernel) dispatch(socket *transport.Socket, queue <-chan *request, handlers map[string]handler) {
	for k.ctx.Err() == nil {
		select {
		case <-k.ctx.Done():
		case r := <-queue:
			r.socket = socket
			k.serve(r, handlers[r.Type])
		}
	}
}

func (k *kernel) serve(r *request, handle handler) {
	ctx, cancel := context.WithCancel(k.ctx)
	defer cancel()
	r.ctx = ctx
	if r.socket == k.shell {
		k.cancelRequest.Store(&cancel) // before busy, so that no interrupt sent in answer to that is lost
		r.doomed = k.toAbort > 0
		k.toAbort = max(0, k.toAbort-1)
	}
	k.publish(r, "status", object{"execution_state": "busy"})
	succeeded := k.answer(r, handle)
	k.publish(r, "status", object{"execution_state": "idle"})
	if succeeded && r.Type == "shutdown_request" {
		k.stop()
	}
}

func (k *kernel) answer(r *request, handle handler) (succeeded bool) {
	content, err := object(nil), fmt.Errorf("this kernel does not answer %s on this channel", r.Type)
	if handle != nil {
		content, err = handle(r)
	}
	name, isRequest := strings.CutSuffix(r.Type, "_request")
	if !isRequest {
		return err == nil
	}
	if err != nil {
		content = errorContent(err)
		content["status"] = "error"
	} else if content["status"] == nil {
		content["status"] = "ok"
	}
	if r.Type == "execute_request" && r.socket == k.shell {
		content["execution_count"] = k.history.count()
	}
	frames, _ := k.codec.Encode(r.Route, name+"_reply", r.Message, content)
	r.socket.Reply(r.peer, frames)
	return err == nil
}

func errorContent(err error) object {
	failure := &session.Error{Name: "KernelError", Message: err.Error()}
	errors.As(err, &failure)
	traceback := failure.Traceback
	if len(traceback) == 0 {
		traceback = []string{failure.Error()}
	}
	return object{"ename": failure.Name, "evalue": failure.Message, "traceback": traceback}
}

// parse reads a request's content into a struct, which holds the defaults.
func (r *request) parse(content any) error {
	if err := json.Unmarshal(r.Content, content); err != nil {
		return fmt.Errorf("malformed %s: %w", r.Type, err)
	}
	return nil
}

func (k *kernel) publish(parent *request, msgType string, content object) {
	var message *wire.Message
	if parent != nil {
		message = parent.Message
	}
	frames, _ := k.codec.Encode([][]byte{[]byte(msgType)}, msgType, message, content)
	k.iopub.Publish(frames)
}

// subscribe handles what an iopub client sends: a byte for on or off, then a topic.
func (k *kernel) subscribe(peer *transport.Peer, frames [][]byte) {
	if len(frames) != 1 || len(frames[0]) == 0 {
		return
	}
	switch topic := slices.Clone(frames[0][1:]); frames[0][0] {
	case 0:
		peer.Unsubscribe(topic)
	case 1:
		welcome, _ := k.codec.Encode([][]byte{topic}, "iopub_welcome", nil, object{"subscription": string(topic)})
		peer.Subscribe(topic, welcome)
	}
}

func (k *kernel) interrupt(*request) (object, error) {
	k.session.Interrupt()
	if cancel := k.cancelRequest.Load(); cancel != nil {
		(*cancel)()
	}
	return object{}, nil
}

// shutdown only makes the reply; serve stops the kernel once that is on its way.
func shutdown(r *request) (object, error) {
	var content struct{ Restart bool }
	err := r.parse(&content)
	return object{"restart": content.Restart}, err
}

// refuseComm closes a comm at once, as the protocol asks of a kernel that does not know its target.
func (k *kernel) refuseComm(r *request) (object, error) {
	var content struct {
		ID string `json:"comm_id"`
	}
	err := r.parse(&content)
	if err == nil {
		k.publish(r, "comm_close", object{"comm_id": content.ID, "data": object{}})
	}
	return nil, err
}
