package session

import (
	"fmt"
	"io"
	"math"
	"os"

	"github.com/dustin/go-humanize"
)

// WorkerCommand is the hidden subcommand of this program that must call [Serve].
const WorkerCommand = "worker"

// Unlimited lifts a limit in [Options].
const Unlimited = -1

const (
	memoryLimitVariable = "LAMAN_MEMORY_LIMIT"
	outputLimitVariable = "LAMAN_OUTPUT_LIMIT"
)

// Options configure a Session. The zero value suits a notebook.
type Options struct {
	// Command starts a worker. The default is this program with [WorkerCommand].
	Command []string
	// Dir is the first working directory. The default is the current one.
	Dir string
	// Args is what cells see as os.Args, with the program's name first.
	Args []string
	// Stdin is the cells' standard input. When it is nil, they read what [Request.Input] gives.
	Stdin io.Reader
	// OutputLimit caps the text of one cell, in bytes; [Unlimited] lifts the cap on displays too.
	// The default is LAMAN_OUTPUT_LIMIT, or else 8 MiB.
	OutputLimit int64
	// MemoryLimit is the number of bytes at which the worker is ended.
	// The default is LAMAN_MEMORY_LIMIT, or else half of the machine's or container's memory.
	MemoryLimit int64
}

func (o *Options) fillDefaults() (err error) {
	if len(o.Command) == 0 {
		self, err := os.Executable()
		if err != nil {
			return fmt.Errorf("cannot find this program, to start a worker: %w", err)
		}
		o.Command = []string{self, WorkerCommand}
	}
	if len(o.Args) == 0 {
		o.Args = []string{"laman"}
	}
	if o.OutputLimit == 0 {
		if o.OutputLimit, err = limitFrom(outputLimitVariable, defaultOutputLimit); err != nil {
			return err
		}
	}
	if o.MemoryLimit == 0 {
		o.MemoryLimit, err = limitFrom(memoryLimitVariable, defaultMemoryLimit())
	}
	return err
}

func limitFrom(variable string, fallback int64) (int64, error) {
	text := os.Getenv(variable)
	switch text {
	case "":
		return fallback, nil
	case "off":
		return Unlimited, nil
	}
	size, err := humanize.ParseBytes(text)
	if err != nil || size == 0 || size > math.MaxInt64 {
		return 0, fmt.Errorf("%s is %q; it must be a size such as 512MiB or 8GB, or off", variable, text)
	}
	return int64(size), nil
}
