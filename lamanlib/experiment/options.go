package experiment

import (
	"fmt"
	"runtime"
)

const (
	defaultKeep = 12
	maxWorkers  = 4096
)

// Option changes how [Run] and [Classify] work. The zero value changes nothing.
type Option struct{ apply func(*settings) error }

type settings struct{ keep, workers, stopAfter int }

// Keep sets how many graphs of each category are kept as examples. The default is 12.
func Keep(examples int) Option {
	return Option{func(s *settings) error {
		if s.keep = examples; examples < 0 {
			return fmt.Errorf("the option Keep needs 0 or more examples, not %d", examples)
		}
		return nil
	}}
}

// Workers sets how many graphs are tested at a time. The default is one for each core.
// With 1, the function sees the graphs in order and may use variables outside it freely.
func Workers(n int) Option {
	return Option{func(s *settings) error {
		if s.workers = n; n < 1 || n > maxWorkers {
			return fmt.Errorf("the option Workers needs a number from 1 to %d, not %d", maxWorkers, n)
		}
		return nil
	}}
}

// StopAfter ends the run, without an error, as soon as so many graphs are in the category Failed.
// They are the first in order, and the result is marked as partial.
func StopAfter(failures int) Option {
	return Option{func(s *settings) error {
		if s.stopAfter = failures; failures < 1 {
			return fmt.Errorf("the option StopAfter needs 1 or more failures, not %d", failures)
		}
		return nil
	}}
}

func settle(options []Option) (settings, error) {
	s := settings{keep: defaultKeep, workers: runtime.GOMAXPROCS(0)}
	for _, option := range options {
		if option.apply == nil {
			continue
		}
		if err := option.apply(&s); err != nil {
			return s, err
		}
	}
	return s, nil
}
