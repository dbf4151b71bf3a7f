package ipynb

import (
	"encoding/json"
	"strings"
	"testing"
)

func TestDifference(t *testing.T) {
	out := func(text string) Output { return Output{Type: Stream, Name: Stdout, Text: text} }
	errOut := func(text string) Output { return Output{Type: Stream, Name: Stderr, Text: text} }
	shown := func(mime string, data any) Output {
		return Output{Type: Display, Data: map[string]any{"text/plain": "a figure", mime: data}}
	}
	failure := func(message, trace string) Output {
		return Output{Type: Error, Name: "panic", Text: message, Traceback: []string{trace}}
	}
	type list = []Output
	long := strings.Repeat("é", 200)
	for name, c := range map[string]struct {
		stored, now list
		want        string
	}{
		"cut and interleaved": {list{out("a"), errOut("x"), out("b\n")}, list{errOut("x"), out("ab\n")}, ""},
		"not UTF-8":           {list{out("\ufffd\ufffdé")}, list{out("\xff\xfe\xc3"), out("\xa9")}, ""},
		"other traceback":     {list{failure("m", "In[1]")}, list{failure("m", "In[2]")}, ""},
		"equal JSON":          {list{shown("application/json", map[string]any{"a": json.Number("1"), "b": true})}, list{shown("application/json", json.RawMessage(`{"b":true,"a":1}`))}, ""},
		"a line":              {list{out("a\nb\nc\n")}, list{out("a\nB\nc\n")}, "stdout differs at line 2\n  stored: \"b\\n\"\n  now:    \"B\\n\""},
		"fewer lines":         {list{out("a\nb\n")}, list{out("a\n")}, "now:    (no more lines)"},
		"far along a line":    {list{out(long + "1" + long)}, list{out(long + "2" + long)}, "now:    …\"" + long[:40] + "2é"},
		"other stream":        {list{out("a")}, list{errOut("a")}, `now:    stderr "a"`},
		"missing":             {nil, list{out("a")}, "stored: nothing"},
		"order":               {list{out("a"), shown("text/html", "")}, list{shown("text/html", ""), out("a")}, "output 1 differs"},
		"only the picture":    {list{shown("image/svg+xml", "<a/>")}, list{shown("image/svg+xml", "<b/>")}, "image/svg+xml differs"},
		"other form":          {list{shown("image/png", "")}, list{shown("text/html", "")}, "image/png is stored, but no longer shown"},
		"other error":         {list{failure("m", "")}, list{failure("n", "")}, "panic differs"},
	} {
		got := Difference(c.stored, c.now)
		if (got == "") != (c.want == "") || !strings.Contains(got, c.want) {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}
