package transport

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"slices"
	"sync"
	"syscall"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
)

const (
	handshakeSize    = 8 << 10
	maxSubscriptions = 256
	maxTopicSize     = 1 << 10
	frameOverhead    = 48 // counted against the backlog, so that empty frames are not free
)

// Peer is one connection to a Socket.
type Peer struct {
	conn     *guardedConn
	zmtp     *zmq4.Conn
	identity string
	limits   Limits
	log      *slog.Logger

	mu       sync.Mutex
	changed  *sync.Cond
	queue    []outgoing
	backlog  int
	topics   [][]byte
	ready    bool // the handshake is done
	draining bool // the socket is closing
	gone     bool
}

type outgoing struct {
	frames [][]byte
	pong   bool
}

func (o outgoing) size() int {
	size := 0
	for _, frame := range o.frames {
		size += len(frame) + frameOverhead
	}
	return size
}

func newPeer(conn net.Conn, config Config) *Peer {
	p := &Peer{conn: newGuardedConn(conn, handshakeSize), limits: config.Limits, log: config.Log}
	p.changed = sync.NewCond(&p.mu)
	p.conn.onPing = func(context []byte) { p.enqueue(outgoing{frames: [][]byte{context}, pong: true}) }
	return p
}

// Identity returns the routing identity that the peer gave, or "".
func (p *Peer) Identity() string { return p.identity }

func (p *Peer) handshake(socketType zmq4.SocketType) (err error) {
	defer func() {
		if r := recover(); r != nil { // zmq4 indexes past the end of truncated metadata
			err = fmt.Errorf("malformed handshake: %v", r)
		}
	}()
	_ = p.conn.SetDeadline(time.Now().Add(p.limits.Handshake))
	zmtp, err := zmq4.Open(p.conn, null.Security(), socketType, nil, true, nil)
	if err != nil {
		return err
	}
	_ = p.conn.SetDeadline(time.Time{})
	p.conn.endHandshake(p.limits.MessageSize)
	p.mu.Lock()
	defer p.mu.Unlock()
	p.zmtp, p.identity, p.ready = zmtp, zmtp.Peer.Meta["Identity"], true
	return nil
}

func (p *Peer) isReady() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.ready
}

func (p *Peer) receive() ([][]byte, error) {
	msg, err := p.zmtp.RecvMsg()
	return msg.Frames, err
}

// Send queues a message without waiting, and reports whether the peer is still there.
// The frames must not change afterwards.
func (p *Peer) Send(frames [][]byte) bool { return p.enqueue(outgoing{frames: frames}) }

func (p *Peer) enqueue(o outgoing) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.enqueueLocked(o)
}

func (p *Peer) enqueueLocked(o outgoing) bool {
	if p.backlog > p.limits.Backlog {
		p.dropLocked(errors.New("it has stopped reading"))
	}
	if p.gone {
		return false
	}
	p.queue = append(p.queue, o)
	p.backlog += o.size()
	p.changed.Signal()
	return true
}

// writeQueued is the only writer after the handshake.
func (p *Peer) writeQueued() {
	defer p.drop(nil)
	for {
		batch := p.takeQueue()
		if batch == nil {
			return
		}
		for i, o := range batch {
			var err error
			if o.pong {
				err = p.zmtp.SendCmd(zmq4.CmdPong, o.frames[0])
			} else {
				err = p.zmtp.SendMsg(zmq4.NewMsgFrom(o.frames...))
			}
			if err != nil {
				return
			}
			batch[i] = outgoing{}
			p.mu.Lock()
			p.backlog -= o.size()
			p.mu.Unlock()
		}
		if p.conn.flush() != nil {
			return
		}
	}
}

// takeQueue waits for something to send, and returns nil when there will be no more.
func (p *Peer) takeQueue() []outgoing {
	p.mu.Lock()
	defer p.mu.Unlock()
	for len(p.queue) == 0 && !p.gone && !p.draining {
		p.changed.Wait()
	}
	batch := p.queue
	p.queue = nil
	return batch
}

// Subscribe makes Publish send the peer what starts with the topic. The greeting goes ahead of all that.
func (p *Peer) Subscribe(topic []byte, greeting [][]byte) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if len(p.topics) >= maxSubscriptions || len(topic) > maxTopicSize {
		p.dropLocked(errors.New("it subscribes to too much"))
	}
	if p.enqueueLocked(outgoing{frames: greeting}) {
		p.topics = append(p.topics, topic)
	}
}

// Unsubscribe undoes one Subscribe.
func (p *Peer) Unsubscribe(topic []byte) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if i := slices.IndexFunc(p.topics, func(t []byte) bool { return bytes.Equal(t, topic) }); i >= 0 {
		p.topics = slices.Delete(p.topics, i, i+1)
	}
}

func (p *Peer) wants(topic []byte) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.ContainsFunc(p.topics, func(prefix []byte) bool { return bytes.HasPrefix(topic, prefix) })
}

// finish ends the connection once its queue is sent.
func (p *Peer) finish() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if !p.ready {
		p.dropLocked(nil)
	}
	_ = p.conn.SetWriteDeadline(time.Now().Add(lingerOnClose))
	p.draining = true
	p.changed.Signal()
}

func (p *Peer) drop(reason error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.dropLocked(reason)
}

func (p *Peer) dropLocked(reason error) {
	if p.gone {
		return
	}
	if reason != nil && !errors.Is(reason, io.EOF) && !errors.Is(reason, syscall.ECONNRESET) {
		p.log.Warn("disconnected a client", "address", p.conn.LocalAddr(), "reason", reason)
	}
	p.gone, p.queue = true, nil
	p.conn.Close()
	p.changed.Signal()
}
