package kernel

import (
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"sync"
	"time"

	"lamanbook/kernel/internal/transport"
	"lamanbook/kernel/session"
)

const (
	// abortWindow is how long a failure waits for the rest of a "run all" to arrive. It passes before the
	// reply is sent, so whatever a client sends after seeing the failure is run.
	abortWindow = 20 * time.Millisecond
	// stdinConnectWait allows for a client whose stdin socket connects later than its shell socket.
	stdinConnectWait = 5 * time.Second
	endOfFile        = "\x04" // what consoles send for Ctrl-D
)

type executeContent struct {
	Code            string            `json:"code"`
	Silent          bool              `json:"silent"`
	StoreHistory    bool              `json:"store_history"`
	UserExpressions map[string]string `json:"user_expressions"`
	AllowStdin      bool              `json:"allow_stdin"`
	StopOnError     bool              `json:"stop_on_error"`
}

func (k *kernel) execute(r *request) (object, error) {
	content := executeContent{StoreHistory: true, StopOnError: true}
	if err := r.parse(&content); err != nil {
		return nil, err
	}
	if r.doomed {
		return object{"status": "aborted"}, nil
	}
	stored := content.StoreHistory && !content.Silent
	cell := session.Request{Name: "In[ ]", Source: content.Code}
	if stored {
		k.history.add(content.Code)
		cell.Name = fmt.Sprintf("In[%d]", k.history.count())
	}
	if !content.Silent {
		k.publish(r, "execute_input", object{"code": content.Code, "execution_count": k.history.count()})
	}

	output := &cellOutput{
		publish: func(msgType string, content object) { k.publish(r, msgType, content) },
		count:   k.history.count(), silent: content.Silent,
	}
	if content.AllowStdin {
		cell.Input = func(ctx context.Context) (string, error) {
			output.flush() // the prompt comes first
			return k.readLine(ctx, r)
		}
	}
	// Front ends send empty cells to read the count; those must not take over the output of goroutines.
	if strings.TrimSpace(content.Code) != "" {
		err := k.session.Execute(r.ctx, cell, output.add)
		if k.output != nil {
			k.output.flush()
		}
		k.output = output
		output.flush()
		if err != nil {
			k.fail(r, content, err)
			return nil, err
		}
	}
	result, payload := output.outcome()
	if stored {
		k.history.setResult(result)
	}
	return object{"payload": payload, "user_expressions": k.evaluate(r.ctx, content.UserExpressions)}, nil
}

func (k *kernel) fail(r *request, content executeContent, err error) {
	if content.Silent {
		return
	}
	if content.StopOnError {
		k.toAbort = k.awaitQueued(r.ctx)
	}
	k.publish(r, "error", errorContent(err))
}

// awaitQueued returns the number of waiting requests, once they have stopped coming.
// An interrupt does not wait.
func (k *kernel) awaitQueued(ctx context.Context) int {
	const longest = 50
	for i := 0; i < longest && ctx.Err() == nil; i++ {
		before := len(k.shellQueue)
		time.Sleep(abortWindow)
		if len(k.shellQueue) == before {
			break
		}
	}
	return len(k.shellQueue)
}

func (k *kernel) evaluate(ctx context.Context, expressions map[string]string) object {
	values := object{}
	for _, name := range slices.Sorted(maps.Keys(expressions)) {
		data, err := k.session.Evaluate(ctx, expressions[name])
		value := object{"status": "ok", "data": data, "metadata": object{}}
		if err != nil {
			value = errorContent(err)
			value["status"] = "error"
		}
		values[name] = value
	}
	return values
}

// inputs pairs an input_reply with the input_request that waits for it.
type inputs struct {
	mu       sync.Mutex
	identity string
	id       string
	waiting  chan string
}

// readLine asks the client that sent a cell for a line.
func (k *kernel) readLine(ctx context.Context, r *request) (string, error) {
	findCtx, cancel := context.WithTimeout(ctx, stdinConnectWait)
	defer cancel()
	peer, err := k.stdin.Find(findCtx, r.peer.Identity())
	if err != nil {
		return "", err
	}
	frames, id := k.codec.Encode(r.Route, "input_request", r.Message, object{"prompt": "", "password": false})
	line := make(chan string, 1)
	k.inputs.mu.Lock()
	k.inputs.identity, k.inputs.id, k.inputs.waiting = peer.Identity(), id, line
	k.inputs.mu.Unlock()
	peer.Send(frames)
	select {
	case text := <-line:
		if text == endOfFile {
			return "", io.EOF
		}
		return text + "\n", nil
	case <-ctx.Done():
		return "", ctx.Err()
	}
}

func (k *kernel) receiveInput(peer *transport.Peer, frames [][]byte) {
	message := k.decode(frames)
	if message == nil || message.Type != "input_reply" {
		return
	}
	var content struct{ Value string }
	if err := (&request{Message: message}).parse(&content); err != nil {
		k.log.Warn("ignored a message", "reason", err)
		return
	}
	in := &k.inputs
	in.mu.Lock()
	defer in.mu.Unlock()
	// jupyter_client names no parent. JupyterLab does, which tells an answer to an abandoned prompt.
	if in.waiting != nil && peer.Identity() == in.identity && (message.ParentID == "" || message.ParentID == in.id) {
		in.waiting <- content.Value
		in.waiting = nil
	}
}
