package session

// The supervisor and its worker talk over five pipes. Requests and events are gobs on a pipe each. The
// others carry text: the cell's standard output, its standard error, and descriptor 2, to which the Go
// runtime writes its last words. Before each event the worker writes a marker to all three text pipes,
// and the supervisor delivers the event only when it has read up to the markers. That keeps text and
// displays in order, whoever wrote the text: the cell, a goroutine or a child process.

// workerVariable holds the worker's ends of the pipes, as numbers. It is set only in a worker.
const workerVariable = "LAMAN_WORKER_PIPES"

// setup is the first message to a worker.
type setup struct {
	Marker      []byte
	Args        []string
	AskForInput bool
	MemoryLimit int64
}

type operation int

const (
	opExecute operation = iota
	opEvaluate
	opComplete
	opInspect
	opInterrupt // has no answer
	opInput     // has no answer
)

type request struct {
	Op     operation
	Name   string
	Line   int
	Text   string
	Offset int
	EOF    bool
}

// event holds one of: output, a wish for input, the answer to a request, or last words.
type event struct {
	Output    *wireOutput
	WantInput bool
	Answer    *answer
	Dying     string
}

// wireOutput is an Output with its Data as JSON, since gob cannot carry arbitrary values.
type wireOutput struct {
	Kind Kind
	Text string
	Data []byte
	ID   string
	Wait bool
}

type answer struct {
	Error      *Error
	Dir        string // the working directory, which the next worker inherits
	Data       []byte
	Text       string
	Completion Completion
}
