package display_test

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"lamanbook/display"
	"lamanbook/internal/testenv"
	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/laman"
	"lamanbook/lamanlib/layout"
	"lamanbook/lamanlib/lcontact"
	"lamanbook/lamanlib/planar"
)

// run feeds a program its input in a folder, and returns its output.
func run(t *testing.T, dir string, input []byte, program string, args ...string) []byte {
	t.Helper()
	cmd := exec.Command(testenv.Program(t, program), args...)
	cmd.Dir, cmd.Stdin = dir, bytes.NewReader(input)
	var complaints bytes.Buffer
	cmd.Stderr = &complaints
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s\n%s", program, err, complaints.Bytes(), out[max(0, len(out)-2000):])
	}
	return out
}

// compileTeX returns a PDF with a page for each piece of LaTeX, cut to its size.
func compileTeX(t *testing.T, pieces ...[]byte) []byte {
	t.Helper()
	dir := t.TempDir()
	document := `\documentclass{article}\usepackage{tikz}\hoffset-1in\voffset-1in\begin{document}` + "\n"
	for _, piece := range pieces {
		document += `\setbox0\vbox{\hbox{%` + "\n" + string(piece) + `}\kern0pt}\pdfpagewidth\wd0\pdfpageheight\ht0\shipout\box0` + "\n"
	}
	if err := os.WriteFile(filepath.Join(dir, "figures.tex"), []byte(document+`\end{document}`), 0o644); err != nil {
		t.Fatal(err)
	}
	log := run(t, dir, nil, "pdflatex", "-halt-on-error", "-interaction=nonstopmode", "figures.tex")
	if bytes.Contains(log, []byte("Warning")) {
		t.Errorf("pdflatex warns:\n%s", log)
	}
	return must(os.ReadFile(filepath.Join(dir, "figures.pdf")))
}

func decodePNG(data []byte) image.Image { return must(png.Decode(bytes.NewReader(data))) }

// inkGrid returns the mean darkness of each of 24 × 24 parts of a picture, from 0 to 1.
func inkGrid(picture image.Image) (grid [24 * 24]float64) {
	size := picture.Bounds().Size()
	for y := range size.Y {
		for x := range size.X {
			r, g, b, _ := picture.At(x, y).RGBA()
			grid[y*24/size.Y*24+x*24/size.X] += (1 - float64(r+g+b)/(3*0xffff)) * 24 * 24 / float64(size.X*size.Y)
		}
	}
	return grid
}

// Three renderers that share no code with ours must put the ink where our own does.
func TestFormatsLookAlike(t *testing.T) {
	s := samples()
	figure := display.Row(s["dr"], s["lcontact"], s["cycle"], s["fat"], s["plot-loglog"], s["plot-bar"]).WithColumns(3)
	ours := inkGrid(decodePNG(written(t, figure, "png")))
	fromPDF := func(pdf []byte) []byte { return run(t, "", pdf, "pdftoppm", "-r", "200", "-png", "-") }
	for format, rendered := range map[string][]byte{
		"svg":  run(t, "", written(t, figure, "svg"), "rsvg-convert", "-z", "2"),
		"pdf":  fromPDF(written(t, figure, "pdf")),
		"tikz": fromPDF(compileTeX(t, written(t, figure, "tikz"))),
	} {
		var difference, ink float64
		for i, theirs := range inkGrid(decodePNG(rendered)) {
			difference, ink = difference+max(theirs-ours[i], ours[i]-theirs), ink+ours[i]
		}
		if difference > 0.1*ink {
			t.Errorf("%s differs from the PNG in %.0f%% of the ink", format, 100*difference/ink)
		}
	}
}

func TestEveryPictureCompilesAsTikZ(t *testing.T) {
	var pieces [][]byte
	for _, name := range slices.Sorted(maps.Keys(samples())) {
		pieces = append(pieces, written(t, samples()[name], "tikz"))
	}
	var characters strings.Builder
	for r := rune(1); r < 0x2300; r++ {
		if r < 0x180 || r >= 0x391 && r < 0x3ca || r >= 0x1ea0 && r < 0x1ec0 || r >= 0x2010 && r < 0x20b0 || r >= 0x2190 && r%2 == 0 {
			characters.WriteString(string(r) + " ")
		}
	}
	table := must(display.NewTable([][]any{{"[a]", 1.5}, {`*&%\`, 2}}).Tabular())
	pieces = append(pieces, written(t, display.NewFigure(gen.Triangle()).WithTitle(characters.String()), "tikz"), []byte(table))
	info := run(t, "", compileTeX(t, pieces...), "pdfinfo", "-")
	if want := fmt.Sprint("Pages: ", len(pieces), " "); !strings.Contains(strings.Join(strings.Fields(string(info)), " "), want) {
		t.Errorf("want %s in\n%s", want, info)
	}
}

// The golden SVG files cover the drawing. These hashes add the other three writers.
func TestGoldenHashes(t *testing.T) {
	var list bytes.Buffer
	for _, name := range []string{"dr", "labels", "plot-loglog"} {
		for _, format := range []string{"pdf", "png", "tikz"} {
			data := written(t, samples()[name], format)
			if !bytes.Equal(data, written(t, samples()[name], format)) {
				t.Errorf("%s differs between two runs as %s", name, format)
			}
			if format == "png" { // its pixels, since compression may change with Go
				data = decodePNG(data).(*image.RGBA).Pix
			}
			if format != "pdf" {
				fmt.Fprintf(&list, "%x %s.%s\n", sha256.Sum256(data), name, format)
			}
		}
	}
	compareGolden(t, "testdata/hashes.txt", list.Bytes())
}

func svgTexts(t *testing.T, svg []byte) (texts []string) {
	t.Helper()
	for decoder := xml.NewDecoder(bytes.NewReader(svg)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return texts
		}
		if text, ok := must(token, err).(xml.CharData); ok {
			texts = append(texts, string(text))
		}
	}
}

func TestLabelsStayText(t *testing.T) {
	figure := samples()["labels"]
	texts := svgTexts(t, written(t, figure, "svg"))
	pdf := string(run(t, "", written(t, figure, "pdf"), "pdftotext", "-", "-"))
	for _, label := range awkwardLabels {
		if !slices.Contains(texts, label) {
			t.Errorf("the SVG lacks %q", label)
		}
		if label = strings.ReplaceAll(label, "中", "[U+4E2D]"); !strings.Contains(pdf, label) {
			t.Errorf("the PDF lacks %q", label)
		}
	}
	// TeX draws an underscore as a rule, and an accent as a glyph of its own.
	tex := string(run(t, "", compileTeX(t, written(t, figure, "tikz")), "pdftotext", "-", "-"))
	for _, piece := range []string{`<b>&"`, "$x", "1%", "α--β", `\{`, "}#", "[U+4E2D]", "50% of <i> & $y$"} {
		if !strings.Contains(tex, piece) {
			t.Errorf("the TikZ lacks %q in %q", piece, tex)
		}
	}
	odd := must(gen.Triangle().WithLabels("a\x00\n", "\xff]]>", "😀"))
	for _, format := range display.Formats() {
		written(t, odd, format)
	}
	svgTexts(t, written(t, odd, "svg"))
	for _, v := range []any{figure, display.Stepper(must(gen.Prism().WithLabels(awkwardLabels...))), display.Row(awkwardLabels[0], 1).WithCaptions(awkwardLabels[0])} {
		if page := display.Render(v)["text/html"].(string); strings.Contains(page, "<b>") || strings.Contains(page, "<i>") {
			t.Errorf("a label of %v is markup", v)
		}
	}
}

// With a font as wide as DejaVu Sans, nothing may reach the border of the picture.
func TestWideFontsAreNotClipped(t *testing.T) {
	for _, name := range []string{"error-rule", "error-nonplanar", "rigid", "structure", "shapes", "experiment", "plot-loglog"} {
		svg := bytes.Replace(written(t, samples()[name], "svg"), []byte("'Liberation Sans'"), []byte("'DejaVu Sans'"), 1)
		picture := decodePNG(run(t, "", svg, "rsvg-convert"))
		size := picture.Bounds().Size()
		for y := range size.Y {
			for _, x := range []int{0, 1, 2, size.X - 3, size.X - 2, size.X - 1} {
				if r, _, b, _ := picture.At(x, y).RGBA(); r != 0xffff || b != 0xffff {
					t.Fatalf("%s has ink at (%d, %d)", name, x, y)
				}
			}
		}
	}
}

func TestLargeFiguresFitInANotebook(t *testing.T) {
	large := must(gen.Random(10_000, 1))
	many := make([]*graph.Graph, 60)
	for i := range many {
		many[i] = must(gen.Random(25, i))
	}
	wave := make([]int, 300_000)
	for i := range wave {
		wave[i] = i * i % 1001
	}
	for name, v := range map[string]any{
		"graph": large, "drawing": must(lcontact.Draw(large)), "pipeline": display.Pipeline(must(gen.Random(300, 1))),
		"gallery": many, "stepper": display.Stepper(must(gen.Random(70, 1))), "huge": must(gen.Path(200_000)),
		"plot": display.LinePlot(display.Series{Y: wave}),
	} {
		b := display.Render(v)
		if size := len(must(json.Marshal(b))); size > 2<<20 {
			t.Errorf("%s takes %d bytes", name, size)
		}
		// A PNG has its note in its pixels.
		if b["image/png"] == nil && !strings.Contains(fmt.Sprint(b), "display.Save") {
			t.Errorf("%s does not say how to save it all", name)
		}
	}
	if paths := bytes.Count(written(t, must(lcontact.Draw(large)), "svg"), []byte("<path")); paths < large.N() {
		t.Errorf("the saved drawing has only %d paths", paths)
	}
}

func TestFiguresCanBeWrittenConcurrently(t *testing.T) {
	figure := display.Pipeline(gen.Triangle())
	for _, format := range display.Formats() {
		var files [3]bytes.Buffer
		var writers sync.WaitGroup
		for i := range files {
			writers.Go(func() {
				if err := figure.Write(&files[i], format); err != nil {
					t.Error(err)
				}
			})
		}
		writers.Wait()
		if files[0].String() != files[1].String() || files[0].String() != files[2].String() {
			t.Errorf("the %s files differ", format)
		}
	}
}

func TestSave(t *testing.T) {
	dir := t.TempDir()
	for name, start := range map[string]string{"a.svg": "<?xml", "a.PDF": "%PDF", "a.png": "\x89PNG", "a.tex": "% Needs", "a.tikz": "% Needs"} {
		path := filepath.Join(dir, name)
		if err := display.Save(path, gen.Prism()); err != nil {
			t.Fatal(err)
		}
		if err := display.Save(path, 42); err == nil {
			t.Error("a number was saved")
		}
		if !bytes.HasPrefix(must(os.ReadFile(path)), []byte(start)) {
			t.Errorf("%s does not start with %q", name, start)
		}
	}
	if err := display.Save(filepath.Join(dir, "a.jpg"), gen.Prism()); err == nil || !strings.Contains(err.Error(), ".svg") {
		t.Errorf("got %v", err)
	}
}

func TestNamedFigures(t *testing.T) {
	g := must(gen.Random(8, 1))
	d := must(lcontact.Draw(g))
	drawn := func(name string, v any) string { // without the description
		_, picture, _ := strings.Cut(string(written(t, display.NamedFigure(name, v), "svg")), "</title>")
		return picture
	}
	seen := map[string]bool{}
	for _, name := range display.FigureNames() {
		want := drawn(name, g)
		for _, v := range []any{d, d.Construction(), d.Construction().Tree(), d.Construction().Plane()} {
			if drawn(name, v) != want {
				t.Errorf("figure %s of a %T differs from that of its graph", name, v)
			}
		}
		seen[want] = true
	}
	if len(seen) != len(display.FigureNames()) {
		t.Errorf("only %d figures differ", len(seen))
	}
	if !strings.Contains(drawn("edges", must(gen.Cycle(5))), "Edges added: 2") {
		t.Error("the figure hides that the graph was completed")
	}
}

func TestMistakesAreNamed(t *testing.T) {
	prism := display.NewFigure(gen.Prism())
	hexagon := []layout.Point{{X: 0, Y: 0}, {X: 2, Y: 0}, {X: 3, Y: 1}, {X: 2, Y: 2}, {X: 0, Y: 2}, {X: -1, Y: 1}}
	for want, f := range map[string]*display.Figure{
		"no theme":             prism.WithTheme("pink"),
		"no figure":            display.NamedFigure("tree", gen.Prism()),
		"not planar":           display.Pipeline(gen.K33()),
		"not a string":         display.Pipeline("prism"),
		"nil has no picture":   display.Stepper((*graph.Graph)(nil)),
		"no vertex":            prism.WithHighlight(6),
		"no edge":              prism.WithHighlightedEdges(-1),
		"2 positions for 6":    prism.WithPositions(hexagon[:2]),
		"cross":                display.Pipeline(gen.Prism()).WithPositions(hexagon),
		"2 captions for 1":     display.Row(prism).WithCaptions("a", "b"),
		"picture 1: a value":   display.Row(prism, 7),
		"needs a slice":        display.Gallery(7),
		"not well formed":      display.NewFigure(&planar.NonPlanarError{Graph: gen.K5(), Edges: []int{99}}),
		"1 numbers in X":       display.LinePlot(display.Series{X: []int{1}, Y: []int{1, 2}}),
		"Y[1] is b":            display.ScatterPlot(display.Series{Y: []any{1, "b"}}),
		"needs positive":       display.LogLogPlot(display.Series{X: []int{1, 2}, Y: []int{1, 0}}),
		"not those of the fir": display.BarPlot(display.Series{Y: []int{1}}, display.Series{Y: []int{1, 2}}),
	} {
		var file bytes.Buffer
		if err := f.Write(&file, "svg"); err == nil || !strings.Contains(err.Error(), want) || file.Len() > 0 {
			t.Errorf("got %v and %d bytes, want %q", err, file.Len(), want)
		}
	}
	var dense *laman.DenseError
	if err := display.Pipeline(gen.K4()).Write(io.Discard, "pdf"); !errors.As(err, &dense) {
		t.Errorf("got %v, want the witness", err)
	}
	if b := display.Render(display.Pipeline(gen.K4())); b["image/svg+xml"] == nil || b.Text() != dense.Error() {
		t.Errorf("a figure that cannot be made shows %q and not its witness", b.Text())
	}
}

func TestEdgeCasesHavePictures(t *testing.T) {
	const huge = 1<<63 - 1
	values := []any{
		[]lcontact.Shape{}, []lcontact.Shape{{}}, []lcontact.Shape{{X: -huge, Y: huge, HX: huge, VY: -huge}}, []lcontact.Shape{{X: huge - 1, Y: 1, HX: huge, VY: 2}},
		display.Row(), display.Gallery([]int{}), display.LinePlot(), display.BarPlot(), display.LogLogPlot(display.Series{X: []int{5}, Y: []int{5}}),
		display.LinePlot(display.Series{Y: []float64{1e300, -1e300}}), display.LinePlot(display.Series{Y: []float64{1e-310, 2e-310}}),
		display.LinePlot(display.Series{Y: []float64{7, 7}}), display.LinePlot(display.Series{Y: []int{1e18, 1e18 + 1000}}),
		display.LogLogPlot(display.Series{X: []float64{1e-300, 1e300}, Y: []float64{3, 3}}), display.BarPlot(display.Series{Y: []int{0, -3}}),
		display.NewFigure(gen.Triangle()).WithPositions([]layout.Point{{X: 0}, {X: 1}, {X: 2}}),
		display.NewFigure(gen.Triangle()).WithPositions([]layout.Point{{X: 1e15}, {X: 1e15 + 1, Y: 1}, {X: 1e15 + 2}}),
		display.Stepper(gen.Triangle()), planeOf(must(gen.Path(2))), planeOf(must(gen.Star(4))),
	}
	for n := range 3 {
		g := must(graph.New(n, nil))
		values = append(values, g, must(lcontact.Draw(g)), must(planar.Embed(g)), display.RigidComponents(g))
	}
	for _, v := range values {
		svg := written(t, v, "svg")
		var size struct {
			Width  float64 `xml:"width,attr"`
			Height float64 `xml:"height,attr"`
		}
		if err := xml.Unmarshal(svg, &size); err != nil || bytes.Contains(svg, []byte("NaN")) || bytes.Contains(svg, []byte("Inf")) || max(size.Width, size.Height) > 800 {
			t.Errorf("%v gives %s", v, svg)
		}
		if b := display.Render(v); b["image/svg+xml"] == nil {
			t.Errorf("%v shows as %v", v, b)
		}
	}
}
