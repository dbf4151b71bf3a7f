// Package transport provides the listening ZeroMQ sockets of a kernel.
//
// zmq4 speaks the protocol on each connection. Accepting and queueing are done here, because with zmq4's own
// sockets one silent, broken or slow peer stalls or ends the whole process. Here it costs only its own connection.
package transport

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"net"
	"os"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
)

// Limits bound what one peer can cost. A peer that passes one is disconnected.
type Limits struct {
	Handshake   time.Duration // for the greeting
	MessageSize int64         // of one incoming message, in bytes
	Backlog     int           // bytes waiting to be sent to the peer
}

// DefaultLimits are far above real use.
func DefaultLimits() Limits {
	return Limits{Handshake: 10 * time.Second, MessageSize: 64 << 20, Backlog: 128 << 20}
}

const (
	lingerOnClose = time.Second
	acceptRetry   = 50 * time.Millisecond
)

// Config describes a Socket.
type Config struct {
	Network, Address string // as for net.Listen: tcp or unix
	Type             zmq4.SocketType
	Limits           Limits
	Log              *slog.Logger
	// Receive gets each message, on a goroutine of its peer's. While it runs, that peer is not read.
	Receive func(*Peer, [][]byte)
}

// Socket accepts any number of peers.
type Socket struct {
	config   Config
	listener net.Listener
	running  sync.WaitGroup

	mu     sync.Mutex
	peers  map[*Peer]struct{} // including those still in their handshake
	byID   map[string]*Peer
	joined chan struct{} // closed and replaced when byID gains a peer
	closed bool
}

// Listen opens a socket.
func Listen(config Config) (*Socket, error) {
	if config.Network == "unix" {
		removeIfStale(config.Address)
	}
	listener, err := net.Listen(config.Network, config.Address)
	if err != nil {
		return nil, err
	}
	s := &Socket{config: config, listener: listener, peers: map[*Peer]struct{}{}, byID: map[string]*Peer{}, joined: make(chan struct{})}
	s.running.Go(s.accept)
	return s, nil
}

// removeIfStale removes the socket file of a kernel that was killed, which would block its restart.
func removeIfStale(path string) {
	if info, err := os.Lstat(path); err != nil || info.Mode().Type() != fs.ModeSocket {
		return
	}
	if conn, err := net.Dial("unix", path); err == nil {
		conn.Close()
		return
	}
	os.Remove(path)
}

// Addr returns the address that the socket listens on.
func (s *Socket) Addr() net.Addr { return s.listener.Addr() }

func (s *Socket) accept() {
	for {
		conn, err := s.listener.Accept()
		if errors.Is(err, net.ErrClosed) {
			return
		}
		if err != nil { // such as too many open files
			time.Sleep(acceptRetry)
			continue
		}
		p := newPeer(conn, s.config)
		s.mu.Lock()
		if s.closed {
			conn.Close()
		} else {
			s.peers[p] = struct{}{}
			s.running.Go(func() { s.serve(p) })
		}
		s.mu.Unlock()
	}
}

func (s *Socket) serve(p *Peer) {
	defer s.forget(p)
	defer p.drop(nil)
	if err := p.handshake(s.config.Type); err != nil {
		p.drop(err)
		return
	}
	s.register(p)
	s.running.Go(p.writeQueued)
	for {
		frames, err := p.receive()
		if err != nil {
			p.drop(err)
			return
		}
		s.config.Receive(p, frames)
	}
}

// register makes the peer the holder of its identity: a client that reconnects takes over from its old connection.
func (s *Socket) register(p *Peer) {
	if p.identity == "" {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.byID[p.identity] = p
	close(s.joined)
	s.joined = make(chan struct{})
}

func (s *Socket) forget(p *Peer) {
	s.mu.Lock()
	defer s.mu.Unlock()
	delete(s.peers, p)
	if s.byID[p.identity] != p {
		return
	}
	delete(s.byID, p.identity)
	for other := range s.peers {
		if other.isReady() && other.identity == p.identity {
			s.byID[p.identity] = other
		}
	}
}

// Find returns the peer that has an identity, waiting for it to connect until ctx ends.
func (s *Socket) Find(ctx context.Context, identity string) (*Peer, error) {
	for {
		s.mu.Lock()
		p, joined := s.byID[identity], s.joined
		s.mu.Unlock()
		if p != nil {
			return p, nil
		}
		select {
		case <-joined:
		case <-ctx.Done():
			return nil, fmt.Errorf("the client is not connected: %w", ctx.Err())
		}
	}
}

// Reply sends to a peer or, if it has gone, to the connection that now has its identity.
func (s *Socket) Reply(to *Peer, frames [][]byte) {
	if to.Send(frames) {
		return
	}
	s.mu.Lock()
	successor := s.byID[to.identity]
	s.mu.Unlock()
	if successor != nil {
		successor.Send(frames)
	}
}

// Publish sends to each peer that has subscribed to a prefix of the first frame.
func (s *Socket) Publish(frames [][]byte) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for p := range s.peers {
		if p.wants(frames[0]) {
			p.Send(frames)
		}
	}
}

// Close gives queued messages a moment to leave, ends all connections, and waits for Receive to return.
func (s *Socket) Close() {
	s.listener.Close()
	s.mu.Lock()
	s.closed = true
	for p := range s.peers {
		p.finish()
	}
	s.mu.Unlock()
	s.running.Wait()
}
