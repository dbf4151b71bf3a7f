package transport

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"net"
)

// The framing of ZMTP 3, from https://rfc.zeromq.org/spec/37/.
const (
	greetingSize = 64
	flagMore     = 1
	flagLong     = 2
	flagCommand  = 4
	pingName     = "\x04PING"
	pingTTLSize  = 2
	maxFrames    = 1 << 10
)

// guardedConn looks at each frame's header before zmq4 does, which would allocate whatever size it declares.
// After the handshake it also buffers writes, and takes commands out of the stream, since zmq4 would answer a
// PING from the reading goroutine, in the middle of another message.
type guardedConn struct {
	net.Conn
	in     *bufio.Reader
	out    *bufio.Writer // nil during the handshake
	onPing func(context []byte)

	limit   int64 // of one message
	cleared int64 // bytes that may be read before the next header
	size    int64 // of the message so far
	frames  int
}

func newGuardedConn(conn net.Conn, limit int64) *guardedConn {
	return &guardedConn{Conn: conn, in: bufio.NewReader(conn), limit: limit, cleared: greetingSize}
}

func (c *guardedConn) endHandshake(limit int64) {
	c.limit, c.out = limit, bufio.NewWriterSize(c.Conn, 32<<10)
}

func (c *guardedConn) Write(p []byte) (int, error) {
	if c.out == nil {
		return c.Conn.Write(p)
	}
	return c.out.Write(p)
}

func (c *guardedConn) flush() error { return c.out.Flush() }

func (c *guardedConn) Read(p []byte) (int, error) {
	for c.cleared == 0 {
		if err := c.clearFrame(); err != nil {
			return 0, err
		}
	}
	n, err := c.in.Read(p[:min(int64(len(p)), c.cleared)])
	c.cleared -= int64(n)
	return n, err
}

// clearFrame lets the next frame through, consumes it, or refuses it.
func (c *guardedConn) clearFrame() error {
	header, err := c.in.Peek(2)
	if err != nil {
		return err
	}
	flags, size := header[0], uint64(header[1])
	if flags&flagLong != 0 {
		if header, err = c.in.Peek(9); err != nil {
			return err
		}
		size = binary.BigEndian.Uint64(header[1:])
	}
	if size > uint64(c.limit-c.size) {
		return fmt.Errorf("its message is larger than %d bytes", c.limit)
	}
	if flags&flagCommand != 0 && c.out != nil {
		return c.consumeCommand(len(header), size)
	}
	c.cleared = int64(len(header)) + int64(size)
	c.size += int64(size)
	if c.frames++; c.frames > maxFrames {
		return fmt.Errorf("its message has more than %d frames", maxFrames)
	}
	if flags&flagMore == 0 {
		c.size, c.frames = 0, 0
	}
	return nil
}

func (c *guardedConn) consumeCommand(headerSize int, size uint64) error {
	if size > handshakeSize {
		return errors.New("its command is too large")
	}
	frame := make([]byte, headerSize+int(size))
	if _, err := io.ReadFull(c.in, frame); err != nil {
		return err
	}
	if body, ok := bytes.CutPrefix(frame[headerSize:], []byte(pingName)); ok && len(body) >= pingTTLSize {
		c.onPing(body[pingTTLSize:])
	}
	return nil
}
