package compiled

import (
	"os"
	"time"

	"lamanbook/display"
	"lamanbook/internal/console"
	"lamanbook/kernel/internal/relay"
)

// frontEnd takes what a [display.Sink] does not.
type frontEnd interface {
	result(display.Bundle)
	end(*relay.Failure) error
}

func newFront() frontEnd {
	token := os.Getenv(relay.Variable)
	if token == "" {
		c := &console.Console{Stdout: os.Stdout, Stderr: os.Stderr, Bars: console.IsTerminal(os.Stderr), Figures: os.Getenv("LAMAN_FIGURES")}
		display.SetSink(c)
		return onConsole{c}
	}
	os.Unsetenv(relay.Variable) // a cell may start another such program
	sender := &relay.Sender{Token: token, Stdout: os.Stdout, Stderr: os.Stderr}
	display.SetSink(sender)
	go exitWithParent(os.Getppid())
	return toLaman{sender}
}

// exitWithParent keeps an endless cell from outliving a laman that was killed.
func exitWithParent(parent int) {
	for os.Getppid() == parent {
		time.Sleep(time.Second)
	}
	os.Exit(1)
}

type onConsole struct{ *console.Console }

func (c onConsole) result(b display.Bundle) { c.Display(b, "") }

func (c onConsole) end(failure *relay.Failure) error {
	if failure != nil {
		c.Report(failure.Traceback)
	}
	return c.Finish()
}

type toLaman struct{ *relay.Sender }

func (l toLaman) result(b display.Bundle) { l.Send(relay.Event{Kind: relay.Result, Data: b}) }

func (l toLaman) end(failure *relay.Failure) error {
	l.Send(relay.Event{Kind: relay.End, Failure: failure})
	return nil
}
