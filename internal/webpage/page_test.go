package webpage

import (
	"strings"
	"testing"
	"testing/fstest"

	"lamanbook/internal/ipynb"
)

func render(cells ...*ipynb.Cell) (page string, warnings []string) {
	notebook := ipynb.New()
	notebook.Cells = cells
	return string(Render(notebook, Options{
		Title: "a<b.ipynb",
		Files: fstest.MapFS{"dot.svg": {Data: []byte("<svg/>")}, "notes.txt": {Data: []byte("words")}},
		Warn:  func(warning string) { warnings = append(warnings, warning) },
	})), warnings
}

func TestMarkdown(t *testing.T) {
	for source, want := range map[string]string{
		"# The *prism*":                  "<title>The prism</title>",
		"## Two words":                   `<h2 id="Two-words">`,
		"no heading":                     "<title>a&lt;b.ipynb</title>",
		"$a_1 * b_2 * c$":                "<msub><mi>b</mi><mn>2</mn></msub>",
		"$$\nx\n$$":                      `<math display="block">`,
		"|n|m|\n|-|-|\n|$|V|$|2|":        "</math></td>\n<td>2</td>",
		"`$x$` and `a<b`":                "<code>$x$</code> and <code>a&lt;b</code>",
		"    $x<y$":                      "<code>$x&lt;y$\n</code>",
		`$5 or $10, \$x\$`:               "<p>$5 or $10, $x$</p>",
		"a Set<T> of <b>bold</b>":        "a Set&lt;T&gt; of <b>bold</b>",
		"if a <b and c> d":               "if a &lt;b and c&gt; d",
		"<script>f()</script>":           "&lt;script&gt;f()&lt;/script&gt;",
		`<img src=x onerror="f()">`:      "&lt;img src=x onerror=",
		"[a](javascript:f())":            `<a href="">a</a>`,
		"[a](x$y$.html)":                 `<a href="x$y$.html">`,
		"<div><table></div></section>\n": "</table></div></section>",
		"![$x$](./dot.svg)":              `<img src="data:image/svg+xml;base64,PHN2Zy8+" alt="$x$"/>`,
	} {
		page, warnings := render(ipynb.NewCell(ipynb.Markdown, source))
		if !strings.Contains(page, want) || len(warnings) > 0 {
			_, body, _ := strings.Cut(page, "<main>")
			t.Errorf("%q: want %q and no warning, got %q in %s", source, want, warnings, body)
		}
	}
}

func TestWhatAPageCannotHoldIsReported(t *testing.T) {
	page, warnings := render(ipynb.NewCell(ipynb.Markdown, `$\odd<x$ ![](gone.png) ![](notes.txt) ![](https://example.org/a.png) ![](attachment:a.png)`))
	if len(warnings) != 5 || !strings.Contains(warnings[0], `cell 1: the formula $\odd<x$ is shown as TeX`) {
		t.Errorf("warnings: %q", warnings)
	}
	if !strings.Contains(page, `<code>$\odd&lt;x$</code>`) {
		t.Errorf("the formula's source is not shown:\n%s", page)
	}
}

func TestAttachmentsAreInlined(t *testing.T) {
	notebook, err := ipynb.Parse([]byte(`{"nbformat":4,"cells":[{"cell_type":"markdown",
		"source":"![](attachment:my%20dot.png)","attachments":{"my dot.png":{"image/png":"AAAA\n"}}}]}`))
	if err != nil {
		t.Fatal(err)
	}
	if page, _ := render(notebook.Cells...); !strings.Contains(page, `src="data:image/png;base64,AAAA"`) {
		t.Error(page)
	}
}

func TestCodeAndOutputs(t *testing.T) {
	cell := ipynb.NewCell(ipynb.Code, "if a < 1 { s = \"</pre>\" } // <b>\n`open")
	show := func(mime, data string) ipynb.Output {
		return ipynb.Output{Type: ipynb.Display, Data: map[string]any{"text/plain": `<b>&"`, mime: data}}
	}
	cell.Outputs = []ipynb.Output{
		{Type: ipynb.Stream, Name: ipynb.Stdout, Text: "\n10% <i>\r99\n"},
		{Type: ipynb.Error, Traceback: []string{"\x1b[31mbad\x1b[0m", "<here>"}},
		show("application/x-unknown", ""), show("image/png", "AAAA"), show("text/html", "<em>open</div>"),
		show("text/latex", `\alpha`), show("text/markdown", "**strong**"),
	}
	page, _ := render(cell)
	for _, want := range []string{
		`<span class="nb-keyword">if</span> a &lt; <span class="nb-number">1</span>`, "&#34;&lt;/pre&gt;&#34;", "// &lt;b&gt;", "`open</span>",
		">\n\n99% &lt;i&gt;\n</pre>", "bad\n&lt;here&gt;", "\n&lt;b&gt;&amp;&#34;</pre>",
		`<img src="data:image/png;base64,AAAA" alt="&lt;b&gt;&amp;&#34;">`, "<em>open</em></div>", "<mi>α</mi>", "<strong>strong</strong>",
	} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
}

func FuzzRender(f *testing.F) {
	f.Add("# $a_1$ `b` <b>c</b> \\begin{cases}x\\end{cases} \ufdd09\ufdd1 &#xfdd0;7&#xfdd1; <script>")
	f.Fuzz(func(t *testing.T, source string) {
		if page, _ := render(ipynb.NewCell(ipynb.Markdown, source), ipynb.NewCell(ipynb.Code, source)); strings.Contains(page, "<script") {
			t.Errorf("a script got into the page:\n%s", page)
		}
	})
}
