// Package wire encodes, signs and verifies Jupyter messages.
//
// See https://jupyter-client.readthedocs.io/en/latest/messaging.html.
package wire

import (
	"bytes"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"hash"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"
	"time"
)

// ProtocolVersion is the version of the messaging protocol that the kernel speaks.
const ProtocolVersion = "5.5"

const (
	delimiter    = "<IDS|MSG>"
	signedFrames = 4 // header, parent header, metadata, content
	replayWindow = 1 << 16
)

// Header identifies a message.
type Header struct {
	ID       string `json:"msg_id"`
	Session  string `json:"session"`
	Username string `json:"username"`
	Date     string `json:"date"`
	Type     string `json:"msg_type"`
	Version  string `json:"version"`
}

// Message is a message that has been received and verified.
type Message struct {
	Route    [][]byte // the frames before the delimiter, which a reply repeats
	ID, Type string
	ParentID string
	Content  json.RawMessage
	header   json.RawMessage // goes back unchanged, with fields that we do not know
}

// Codec holds a connection's key. It is safe for concurrent use.
type Codec struct {
	key     []byte
	hash    func() hash.Hash
	session string
	sent    atomic.Uint64

	mu           sync.Mutex
	seen, former map[string]struct{} // recent signatures, in two generations
}

// NewCodec returns a Codec for a connection file's scheme and key. An empty key turns signing off.
func NewCodec(scheme, key string) (*Codec, error) {
	c := &Codec{key: []byte(key), session: rand.Text(), seen: map[string]struct{}{}}
	switch scheme {
	case "hmac-sha256", "":
		c.hash = sha256.New
	case "hmac-sha384":
		c.hash = sha512.New384
	case "hmac-sha512":
		c.hash = sha512.New
	case "hmac-sha1":
		c.hash = sha1.New
	default:
		return nil, fmt.Errorf("signature scheme %q is not supported; use hmac-sha256", scheme)
	}
	return c, nil
}

func (c *Codec) sign(parts [][]byte) []byte {
	if len(c.key) == 0 {
		return nil
	}
	mac := hmac.New(c.hash, c.key)
	for _, part := range parts {
		mac.Write(part)
	}
	return hex.AppendEncode(nil, mac.Sum(nil))
}

// Decode verifies a message. Nothing of it is parsed before its signature is found right.
func (c *Codec) Decode(frames [][]byte) (*Message, error) {
	at := slices.IndexFunc(frames, func(frame []byte) bool { return string(frame) == delimiter })
	if at < 0 || len(frames) < at+2+signedFrames {
		return nil, errors.New("it lacks the frames of a Jupyter message")
	}
	signature, parts := frames[at+1], frames[at+2:at+2+signedFrames]
	if len(c.key) > 0 {
		if !hmac.Equal(signature, c.sign(parts)) {
			return nil, errors.New("its signature is wrong")
		}
		if c.isReplay(string(signature)) {
			return nil, errors.New("it repeats an earlier message")
		}
	}
	var header, parent struct {
		ID   string `json:"msg_id"`
		Type string `json:"msg_type"`
	}
	if err := errors.Join(json.Unmarshal(parts[0], &header), json.Unmarshal(parts[1], &parent)); err != nil {
		return nil, fmt.Errorf("its headers are malformed: %w", err)
	}
	if header.Type == "" {
		return nil, errors.New("its header has no msg_type")
	}
	return &Message{Route: frames[:at], ID: header.ID, Type: header.Type, ParentID: parent.ID, Content: parts[3], header: parts[0]}, nil
}

func (c *Codec) isReplay(signature string) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	_, seen := c.seen[signature]
	_, former := c.former[signature]
	if len(c.seen) >= replayWindow {
		c.former, c.seen = c.seen, map[string]struct{}{}
	}
	c.seen[signature] = struct{}{}
	return seen || former
}

// Encode returns the frames of a new message, and its id. The parent may be nil.
// The content must be something that JSON can hold.
func (c *Codec) Encode(route [][]byte, msgType string, parent *Message, content any) (frames [][]byte, id string) {
	id = c.session + "_" + strconv.FormatUint(c.sent.Add(1), 10)
	header := Header{
		ID: id, Session: c.session, Username: "kernel", Type: msgType, Version: ProtocolVersion,
		Date: time.Now().UTC().Format("2006-01-02T15:04:05.000000Z"),
	}
	parts := [][]byte{mustMarshal(header), []byte("{}"), []byte("{}"), mustMarshal(content)}
	if parent != nil {
		parts[1] = parent.header
	}
	return slices.Concat(route, [][]byte{[]byte(delimiter), c.sign(parts)}, parts), id
}

func mustMarshal(v any) []byte {
	var buf bytes.Buffer
	encoder := json.NewEncoder(&buf)
	encoder.SetEscapeHTML(false) // it would swell every figure
	if err := encoder.Encode(v); err != nil {
		panic(err)
	}
	return bytes.TrimSuffix(buf.Bytes(), []byte("\n"))
}
