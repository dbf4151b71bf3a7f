package relay

import (
	"bytes"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"lamanbook/display"
)

func TestTextAndEventsStayInOrder(t *testing.T) {
	for _, slow := range []func(io.Reader) io.Reader{iotest.OneByteReader, iotest.DataErrReader} {
		var stdout, stderr bytes.Buffer
		s := &Sender{Token: "TOKEN", Stdout: &stdout, Stderr: &stderr}
		stdout.WriteString("a\xff\xffTOKE")
		s.Display(display.Bundle{"text/plain": "one\ntwo"}, "")
		stderr.WriteString("b")
		s.Update(display.Bundle{"text/plain": func() {}}, "")
		stdout.WriteString("c\xff")

		var got strings.Builder
		for e := range Receive("TOKEN", slow(&stdout), slow(&stderr)) {
			got.WriteString(e.Text)
			if e.Data != nil {
				got.WriteString("<" + string(e.Kind) + " " + e.Data.Text()[:7] + ">")
			}
		}
		if want := "a\xff\xffTOKE<display one\ntwo>b<update cannot >c\xff"; got.String() != want {
			t.Errorf("got %q, want %q", got.String(), want)
		}
	}
}
