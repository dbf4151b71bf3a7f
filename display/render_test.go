package display_test

import (
	"context"
	"errors"
	"fmt"
	"image"
	"maps"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"lamanbook/display"
	"lamanbook/lamanlib/experiment"
	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/lcontact"
	"lamanbook/lamanlib/progress"
)

func forms(b display.Bundle) string { return strings.Join(slices.Sorted(maps.Keys(b)), " ") }

func TestEveryPictureHasItsFormsAndText(t *testing.T) {
	address := regexp.MustCompile(`0x[0-9a-f]{6}|&\{|No picture`)
	for name, v := range samples() {
		b := display.Render(v)
		want := "image/svg+xml text/html text/plain"
		if name == "experiment" {
			want = "text/html text/plain"
		}
		if forms(b) != want || len(b.Text()) < 10 || address.MatchString(b.Text()) {
			t.Errorf("%s has the forms %s and the text %q", name, forms(b), b.Text())
		}
		if page := b["text/html"].(string); !strings.Contains(page, `<img src="data:image/svg+xml;base64,`) || strings.Contains(page, " id=") || strings.Contains(page, "<script") {
			t.Errorf("%s lacks an image for untrusted notebooks, or has an id or a script", name)
		}
		if !maps.Equal(b, display.Render(v)) {
			t.Errorf("%s differs the second time", name)
		}
	}
}

type (
	svgHook      struct{}
	htmlHook     struct{ Name string }
	markdownHook struct{}
	latexHook    struct{}
	pngHook      struct{}
	brokenHook   struct{}
	chain        struct {
		Next *chain
		n    int
	}
)

func (svgHook) SVG() string           { return "<svg/>" }
func (htmlHook) HTML() string         { return "<i>hi</i>" }
func (markdownHook) Markdown() string { return "*hi*" }
func (latexHook) LaTeX() string       { return "$x$" }
func (pngHook) PNG() []byte           { return []byte("abc") }
func (brokenHook) HTML() string       { panic("oops") }

func TestHooksAndOtherValues(t *testing.T) {
	for _, c := range []struct {
		value      any
		mime, want string
	}{
		{svgHook{}, "image/svg+xml", "<svg/>"},
		{htmlHook{"x"}, "text/html", "<i>hi</i>"},
		{htmlHook{"x"}, "text/plain", "{Name:x}"},
		{markdownHook{}, "text/markdown", "*hi*"},
		{latexHook{}, "text/latex", "$x$"},
		{pngHook{}, "image/png", "YWJj"},
		{brokenHook{}, "text/plain", "cannot be shown: oops"},
		{(*htmlHook)(nil), "text/plain", "<nil>"},
		{display.Markdown("# a"), "text/markdown", "# a"},
		{display.Bundle{"text/csv": "a,b"}, "text/plain", "rich output"},
		{image.NewGray(image.Rect(0, 0, 3, 2)), "image/png", "iVBOR"},
		{image.Black, "text/plain", "too large"},
		{*gen.K4(), "image/svg+xml", "<circle"},
		{*big.NewInt(33), "text/plain", "33"},
		{errors.New("plain"), "text/plain", "plain"},
		{map[string]*graph.Graph{"b": gen.K4(), "a": gen.Triangle()}, "image/svg+xml", ">a</text>"},
		{[]htmlHook{{"x"}, {"y"}}, "text/html", "<i>hi</i>"},
		{display.Row(gen.K4(), display.Markdown("*a*"), "<x>"), "text/html", "<em>a</em>"},
		{display.NewTable(map[string]*graph.Graph{"k4": gen.K4()}), "text/html", "<img"},
		{display.NewTable([]int{1}, "a", "b"), "text/plain", "2 headers for 1 columns"},
		{make([]struct{ N int }, 5000), "text/html", "5,000 rows"},
	} {
		if got, _ := display.Render(c.value)[c.mime].(string); !strings.Contains(got, c.want) {
			t.Errorf("%T as %s is %.200q, want %q", c.value, c.mime, got, c.want)
		}
	}
}

func TestRoundedNumbersDoNotLookExact(t *testing.T) {
	for want, x := range map[string]any{
		"0.9999996": 0.9999996, "1234567.5": 1234567.5, "123456.8": 123456.789, "0.500000": 0.5000001, "0.333333": 1.0 / 3,
		"0.5": 0.5, "0.1": float32(0.1), "12345678": 12345678.0, "1e+20": 1e20, "1.79769e+308": math.MaxFloat64, "NaN": math.NaN(), "+Inf": math.Inf(1),
	} {
		if got := strings.Fields(display.NewTable([]any{x}).String())[1]; got != want {
			t.Errorf("%v shows as %s, want %s", x, got, want)
		}
	}
}

func TestTextAgreesWithFmt(t *testing.T) {
	type inner struct {
		A []float32
		b map[[2]int]bool
	}
	for _, v := range []any{
		nil, 7, 2.5, "text", 1 + 2i, time.Second, []byte("ab"), []int(nil), []any{1, nil, "a", errors.New("e")}, lcontact.TypeII,
		map[int]string{10: "a", 9: "b", -1: "c"}, &inner{[]float32{0.1}, map[[2]int]bool{{10, 1}: true, {9, 2}: false}}, gen.Prism(),
	} {
		if got, want := display.Text(v), fmt.Sprintf("%+v", v); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestTextIsShortAndHasNoAddresses(t *testing.T) {
	loop := &chain{n: 1}
	loop.Next = loop
	endless := []any{nil, nil, nil, nil, nil, nil}
	for i := range endless {
		endless[i] = endless
	}
	for want, v := range map[string]any{
		"&{Next:<cycle> n:1}":     loop,
		"0 … 999,950 more … 0":    make([]int, 1_000_000),
		"ä … 1,990,000 more byte": strings.Repeat("ä", 1_000_000),
		"[[[[…":                   endless,
		"[func() chan int]":       []any{func() {}, make(chan int)},
	} {
		if got := display.Text(v); !strings.Contains(got, want) || len(got) > 21_000 {
			t.Errorf("got %d bytes, %.300q; want %q", len(got), got, want)
		}
	}
}

// recorder is a Sink that lists what it is told.
type recorder struct {
	sync.Mutex
	events []string
	ids    []string
}

func (r *recorder) add(event, id string) {
	r.Lock()
	defer r.Unlock()
	r.events, r.ids = append(r.events, event), append(r.ids, id)
}
func (r *recorder) Display(b display.Bundle, id string) { r.add("display "+b.Text(), id) }
func (r *recorder) Update(b display.Bundle, id string)  { r.add("update "+b.Text(), id) }
func (r *recorder) Clear(wait bool)                     { r.add(fmt.Sprint("clear ", wait), "") }

func record(t *testing.T) *recorder {
	r := &recorder{}
	display.SetSink(r)
	t.Cleanup(func() { display.SetSink(nil) })
	return r
}

func (r *recorder) expect(t *testing.T, want ...string) {
	t.Helper()
	if !slices.Equal(r.events, want) {
		t.Errorf("got %q, want %q", r.events, want)
	}
}

func TestShowClearAndUpdate(t *testing.T) {
	r := record(t)
	first, second := display.ShowLive(1), display.ShowLive(2)
	second.Update(3)
	first.Update(4)
	display.Clear(true)
	display.Show(5, nil)
	display.Show((*graph.Graph)(nil), errors.New("six"))
	display.Show(7, errors.New("eight"))
	r.expect(t, "display 1", "display 2", "update 3", "update 4", "clear true", "display 5", "display six", "display 7", "display eight")
	if r.ids[0] == r.ids[1] || r.ids[0] != r.ids[3] || r.ids[1] != r.ids[2] || r.ids[5] != "" {
		t.Errorf("the ids are %q", r.ids)
	}
}

func TestProgressShowsRateAndEndsWithout(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := record(t)
		report := progress.Start(display.WithProgressBars(context.Background()), "census")
		report(1, 10_000, false) // too soon to show
		time.Sleep(2 * time.Second)
		report(2500, 10_000, false)
		report(2600, 10_000, true)
		r.expect(t, "display census: 0", "update census: 2,500 of 10,000, 1,250/s, 6s left", "update census: 2,600 of 10,000")
	})
}

func TestProgressFromManyGoroutines(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := record(t)
		bar := display.NewProgress("work", 100)
		var workers sync.WaitGroup
		for range 100 {
			workers.Go(func() { bar.Add(1) })
		}
		workers.Wait()
		bar.Finish()
		r.expect(t, "display work: 0 of 100", "update work: 100 of 100")
	})
}

func TestExperimentResults(t *testing.T) {
	ctx := context.Background()
	byTriangles := must(experiment.Classify(ctx, gen.PlanarLaman(ctx, 6), func(g *graph.Graph) (string, error) {
		return fmt.Sprint("<", g.Degree(0) > 2), nil
	}))
	stopped := &experiment.StoppedError{Result: &experiment.Result{Graphs: 3, Partial: true}, Cause: context.Canceled}
	panicked := &experiment.StoppedError{Result: stopped.Result, Cause: &experiment.PanicError{Graph: gen.K4(), Value: "oops"}}
	for v, wants := range map[any][]string{byTriangles: {"<table", "&lt;true", "<img"}, stopped: {"<mark>", "canceled"}, panicked: {"<mark>", "oops", "<img"}} {
		for _, want := range wants {
			if page := display.Render(v)["text/html"].(string); !strings.Contains(page, want) {
				t.Errorf("%v lacks %q", v, want)
			}
		}
	}
}

func TestSlope(t *testing.T) {
	// The least-squares line through (0,0), (1,1), (2,3) in decimal logarithms.
	if got := must(display.Series{X: []int{1, 10, 100}, Y: []uint{1, 10, 1000}}.Slope()); math.Abs(got-1.5) > 1e-12 {
		t.Errorf("got %v", got)
	}
	if _, err := (display.Series{X: []int{3, 3, 3}, Y: []int{1, 2, 3}}).Slope(); err == nil {
		t.Error("a vertical line has a slope")
	}
}
