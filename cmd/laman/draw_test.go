package main

import (
	"bytes"
	"context"
	"encoding/xml"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"lamanbook/display"
	"lamanbook/internal/testenv"
	"lamanbook/internal/testgraphs"
	"lamanbook/lamanlib/angular"
	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graph"
	"lamanbook/lamanlib/graphio"
	"lamanbook/lamanlib/laman"
	"lamanbook/lamanlib/lcontact"
	"lamanbook/lamanlib/planar"
)

type printedDrawing struct {
	Edges  [][2]int
	Shapes []struct{ ID, X, Y, HX, VY int }
}

// gridFault judges a drawing point by point on its grid, with no code of the library.
func gridFault(g *graph.Graph, d printedDrawing) error {
	const end, inside, bend = 1, 2, 4
	type visit struct{ id, part int }
	at := map[[2]int][]visit{}
	for _, s := range d.Shapes {
		if s.X == s.HX || s.Y == s.VY || min(s.X, s.Y) < 1 || max(s.X, s.Y) > g.N() {
			return fmt.Errorf("%+v is degenerate or off the grid", s)
		}
		for x := min(s.X, s.HX); x <= max(s.X, s.HX); x++ {
			for y := min(s.Y, s.VY); y <= max(s.Y, s.VY); y++ {
				switch p := [2]int{x, y}; {
				case p == [2]int{s.X, s.Y}:
					at[p] = append(at[p], visit{s.ID, bend})
				case p == [2]int{s.HX, s.Y}, p == [2]int{s.X, s.VY}:
					at[p] = append(at[p], visit{s.ID, end})
				case x == s.X, y == s.Y:
					at[p] = append(at[p], visit{s.ID, inside})
				}
			}
		}
	}
	var contacts [][2]int
	for p, visits := range at {
		if len(visits) > 2 || len(visits) == 2 && visits[0].part|visits[1].part != end|inside {
			return fmt.Errorf("shapes meet wrongly at %v", p)
		} else if len(visits) == 2 {
			contacts = append(contacts, [2]int{visits[0].id, visits[1].id})
		}
	}
	for _, pairs := range [][][2]int{contacts, d.Edges} {
		if shown, err := graph.FromPairs(pairs); err != nil || !shown.Equal(g) {
			return fmt.Errorf("the pairs %v are not the graph's edges", pairs)
		}
	}
	return nil
}

func loadDrawings(t *testing.T, text string) (drawings []*lcontact.Drawing) {
	t.Helper()
	for line := range strings.Lines(text) {
		value, err := graphio.Unmarshal([]byte(line))
		if err != nil {
			t.Fatal(err)
		}
		drawings = append(drawings, value.(*lcontact.Drawing))
	}
	return drawings
}

func TestDrawEveryPlanarLamanGraph(t *testing.T) {
	graphs := testgraphs.Read(t, "planar-laman-*")
	run := runOnGraphs(graph6Lines(graphs), "draw", "--format", "json", "-j", "5")
	printed := decodeLines[printedDrawing](t, run.stdout)
	if run.status != 0 || run.stderr != "" || len(printed) != len(graphs) {
		t.Fatalf("status %d, %d drawings of %d graphs, messages %q", run.status, len(printed), len(graphs), run.stderr)
	}
	for i, d := range loadDrawings(t, run.stdout) {
		if err := gridFault(graphs[i], printed[i]); err != nil || !d.Report().Proper() {
			t.Errorf("%s: %v; %v", graphs[i].Graph6(), err, d.Report())
		}
	}
	if runOnGraphs(graph6Lines(graphs), "draw", "--format", "json", "-j", "1") != run {
		t.Error("the output depends on the number of jobs")
	}
}

// The messages must hold the same witnesses as those of check, which TestCheckGivesWitnessesThatHold verifies.
func TestDrawRefusesWithAWitnessAndGoesOn(t *testing.T) {
	graphs := testgraphs.Read(t, "nonplanar-laman-*", "planar-not-laman-*")
	run := runOnGraphs(graph6Lines(graphs)+"Bw\n", "draw", "--format", "json")
	messages := strings.Split(strings.TrimSpace(run.stderr), "\n")
	if run.status != statusFailed || len(loadDrawings(t, run.stdout)) != 1 || len(messages) != len(graphs)+1 {
		t.Fatalf("status %d, %d messages for %d graphs, output %q", run.status, len(messages), len(graphs), run.stdout)
	}
	for i, g := range graphs {
		_, witness := planar.Embed(g)
		if witness == nil {
			witness = laman.Check(g)
		}
		if position := fmt.Sprintf("graph %d (line %d)", i+1, i+1); !strings.Contains(messages[i], position) || !namesWitness(g, witness, messages[i]) {
			t.Errorf("%s: got %q, want %s and a witness like %q", g.Graph6(), messages[i], position, witness)
		}
	}
}

// namesWitness counts a dense set again from the message, since a graph may have several.
func namesWitness(g *graph.Graph, witness error, message string) bool {
	_, rest, isDense := strings.Cut(message, " vertices ")
	list, _, found := strings.Cut(rest, " span ")
	if !isDense || !found {
		return strings.Contains(message, witness.Error())
	}
	var vertices []int
	for name := range strings.SplitSeq(list, ", ") {
		v, _ := strconv.Atoi(name)
		vertices = append(vertices, v)
	}
	dense, err := g.Induced(vertices)
	return err == nil && dense.N() > 1 && dense.M() > 2*dense.N()-3
}

func marshalled(t *testing.T, value any) string {
	t.Helper()
	text, err := graphio.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestDrawKeepsWhatTheInputGives(t *testing.T) {
	g := gen.Must(gen.Random(7, 2))
	var planes []*planar.Plane
	var saved, code bytes.Buffer
	w, _ := graphio.NewWriter(&code, graphio.PlanarCode)
	for e := range planar.Embeddings(g) {
		for p := range e.OuterTriangles() {
			planes = append(planes, p)
			saved.WriteString(marshalled(t, p))
			_ = w.WriteEmbedding(e)
		}
	}
	_ = w.Close()
	for name, input := range map[string]string{"saved": saved.String(), "planar_code": code.String()} {
		for _, exact := range []string{"--exact=false", "--exact"} {
			drawings := loadDrawings(t, runOnGraphs(input, "draw", "--format", "json", exact).stdout)
			if len(drawings) != len(planes) || len(planes) < 12 {
				t.Fatalf("%s: %d drawings of %d plane graphs", name, len(drawings), len(planes))
			}
			for i, d := range drawings {
				got, err := d.Plane()
				if want := planes[i]; err != nil || !slices.EqualFunc(got.Rotations(), want.Rotations(), slices.Equal) || name == "saved" && got.OuterFace() != want.OuterFace() {
					t.Errorf("%s %s: drawing %d shows %v (%v)", name, exact, i, got, err)
				}
			}
		}
	}
	for tree := range angular.Trees(planes[0]) {
		c, _ := lcontact.ConstructFromTree(tree)
		for _, value := range []any{tree, c.EdgeLabeling(), c.Dr(), c.Drawing()} {
			if run := runOnGraphs(marshalled(t, value), "draw", "--format", "json"); strings.Replace(run.stdout, `,"index":1}`, "}", 1) != marshalled(t, c.Drawing()) {
				t.Errorf("a %T gives another drawing: %+v", value, run)
			}
		}
	}
}

// A triangle must be accepted exactly if it is a face of some embedding.
func TestDrawWithEveryOuterTriangle(t *testing.T) {
	for _, g := range testgraphs.Read(t, "planar-laman-[3-6]") {
		possible := map[[3]int]bool{}
		for e := range planar.Embeddings(g) {
			for p := range e.OuterTriangles() {
				possible[[3]int{p.V1(), p.V2(), p.V3()}], possible[[3]int{p.V2(), p.V1(), p.V3()}] = true, true
				possible[[3]int{p.V1(), p.V2(), -1}], possible[[3]int{p.V2(), p.V1(), -1}] = true, true
			}
		}
		for d := range 2 * g.M() {
			for v3 := -1; v3 < g.N(); v3++ {
				v1, v2 := g.Tail(d), g.Head(d)
				flag := fmt.Sprintf("--outer=%d,%d,%d", v1, v2, v3)
				if v3 < 0 {
					flag = fmt.Sprintf("--special=%d,%d", v1, v2)
				}
				run := runOnGraphs(g.Graph6(), "draw", "--format", "json", flag)
				if want := possible[[3]int{v1, v2, v3}]; !want || run.status != 0 {
					if want || run.status != statusUsage {
						t.Errorf("%s %s: got %+v", g.Graph6(), flag, run)
					}
					continue
				}
				drawing := loadDrawings(t, run.stdout)[0]
				p, _ := drawing.Plane()
				if drawing.Shape(v1).X != g.N() || drawing.Shape(v2).Y != g.N() || v3 >= 0 && !slices.Contains(p.FaceVertices(p.OuterFace()), v3) {
					t.Errorf("%s %s: got %v", g.Graph6(), flag, drawing)
				}
			}
		}
	}
}

func TestDrawEveryFigureInEveryFormat(t *testing.T) {
	for _, figure := range display.FigureNames() {
		for format, mark := range map[string]string{"svg": "<svg", "pdf": "%PDF-", "png": "\x89PNG", "tikz": `\begin{tikzpicture}`, "json": `{"format":"laman"`} {
			run := runOnGraphs("<b>& $x_1%\n$x_1% Ä\nÄ <b>&\n", "draw", "--figure", figure, "--format", format, "--theme", "dark")
			if run.status != 0 || run.stderr != "" || !strings.Contains(run.stdout, mark) {
				t.Errorf("%s as %s: status %d, messages %q, output %.40q", figure, format, run.status, run.stderr, run.stdout)
			}
			if format == "svg" && xml.Unmarshal([]byte(run.stdout), new(struct{})) != nil {
				t.Errorf("%s is no XML", figure)
			}
		}
	}
}

func TestDrawStatusesAndMessages(t *testing.T) {
	const k4, k33, counterexample = "C~\n", "EFz_\n", "I~gGWKFOO\n"
	large := func(n int) string { return gen.Must(gen.Random(n, 1)).Graph6() + "\n" }
	for _, c := range []struct {
		stdin, args, stderr string
		status, lines       int
	}{
		{stdin: "?\n@\nA?\nA_\nD??\nCr\n", lines: 6},
		{stdin: k4, stderr: "--exact decides", status: 1},
		{stdin: k33, args: "--figure graph", lines: 1},
		{stdin: "Cr", args: "--figure edges", stderr: "no figure edges: the graph is not Laman", status: 1},
		{stdin: "A_", args: "--figure dr", stderr: "three vertices", status: 2},
		{stdin: k4, args: "--exact", lines: 1},
		{stdin: k4, args: "--types I", stderr: "none exists with the types [I]", status: 1},
		{stdin: k4, args: "--degenerate --time-limit 1h", lines: 1},
		{stdin: counterexample + k33 + k4, args: "--exact", stderr: "1 of 3 graphs drawn; none exists: 2; undecided: 0", status: 1, lines: 1},
		{stdin: large(30) + k33, args: "--time-limit 1ns", stderr: "graph 1 (line 1): undecided", status: 3},
		{stdin: large(100) + k4, args: "--exact", stderr: fmt.Sprint("at most ", lcontact.MaxSearchVertices), status: 2, lines: 1},
		{stdin: "Bw\nB\n", stderr: "line 2", status: 2, lines: 1},
		{stdin: "Bw", args: "--outer 0,1,x", stderr: `no vertex "x"`, status: 2},
		{stdin: "Bw", args: "--outer 0,1,2 --special 2,0", lines: 1},
		{stdin: "Bw", args: "--outer 0,1", stderr: "three vertices", status: 2},
		{stdin: "Bw", args: "--outer 0,1,2 --special 0,3", stderr: "must lie on the triangle", status: 2},
		{stdin: "Bw", args: "--figure nice", stderr: "the choices are", status: 2},
		{stdin: "Bw", args: "--format gif", stderr: "the choices are", status: 2},
		{stdin: "Bw", args: "--solver oracle", stderr: "no solver", status: 2},
		{stdin: "Bw", args: "--types V", stderr: "V", status: 2},
		{stdin: "Bw", args: "--exact --figure dr", stderr: "no figure dr", status: 2},
		{stdin: `{"format":"laman","version":1,"kind":"embedding","n":3,"edges":[[0,1],[1,2]],"rotation":[[1],[0],[1]]}`, stderr: "leaves out the neighbour 2", status: 2},
		{stdin: `{"format":"laman","version":1,"kind":"plane","n":4,"edges":[[0,1],[1,2],[2,3],[3,0],[0,2]],"rotation":[[1,2,3],[2,0],[3,0,1],[0,2]],"special":[1,0]}`, stderr: "is no triangle", status: 2},
	} {
		run := runOnGraphs(c.stdin, strings.Fields("draw --format json "+c.args)...)
		if run.status != c.status || strings.Count(run.stdout, "\n") != c.lines || !strings.Contains(run.stderr, c.stderr) || c.stderr == "" && run.stderr != "" {
			t.Errorf("draw %s on %.30q: got status %d, messages %q, output %.100q", c.args, c.stdin, run.status, run.stderr, run.stdout)
		}
	}
}

func TestDrawExportsAFormulaThatASolverDecides(t *testing.T) {
	cadical := testenv.Program(t, "cadical")
	for types, want := range map[string]string{"I,II,III,IV": "s SATISFIABLE", "I": "s UNSATISFIABLE"} {
		solver := exec.Command(cadical, "-q")
		solver.Stdin = strings.NewReader(runOnGraphs("C~", "draw", "--format", "dimacs", "--types", types).stdout)
		if out, _ := solver.Output(); !bytes.HasPrefix(out, []byte(want)) { // its status is the verdict
			t.Errorf("types %s: got %.40q", types, out)
		}
	}
}

func TestDrawToFiles(t *testing.T) {
	const three = "Bw\nC~\nELv_\n" // the second has no drawing
	for _, c := range []struct {
		stdin, args, files string
		status             int
	}{
		{"Bw", "-o a.SVG", "a.SVG old.json", 0},
		{three, "-o a.tex", "a-1.tex a-3.tex old.json", 1},
		{three, "-o a.svg.gz", "a-1.svg.gz a-3.svg.gz old.json", 1},
		{three, "-o a%02d.json", "a01.json a03.json old.json", 1},
		{three, "-o new/ --format dimacs", "new/1.cnf new/2.cnf new/3.cnf old.json", 0},
		{three, "-o a.json", "a.json old.json", 1},
		{three, "--format png", "old.json", 2},
		{"C~", "-o old.json", "old.json", 1},
		{"C~", "-o a.svg", "old.json", 1},
		{"Bw", "-o old.json --format svg", "old.json", 2},
		{"Bw\nB", "-o old.json", "old.json", 2},
		{"Bw", "-o a.gif", "old.json", 2},
		{"Bw", "-o missing/a.svg", "old.json", 2},
		{"", "old.json -o old.json", "old.json", 2},
	} {
		t.Chdir(t.TempDir())
		const old = `{"edges":[[0,1]]}`
		if err := os.WriteFile("old.json", []byte(old), 0o600); err != nil {
			t.Fatal(err)
		}
		run := runOnGraphs(c.stdin, strings.Fields("draw "+c.args)...)
		var files []string
		_ = filepath.WalkDir(".", func(path string, entry os.DirEntry, _ error) error {
			if !entry.IsDir() {
				files = append(files, filepath.ToSlash(path))
			}
			return nil
		})
		if kept, _ := os.ReadFile("old.json"); strings.Join(files, " ") != c.files || run.status != c.status || string(kept) != old {
			t.Errorf("draw %s: files %v, status %d, messages %q, old.json %.20q", c.args, files, run.status, run.stderr, kept)
		}
	}
}

func TestDrawnLinesCanBeMatchedWithTheInput(t *testing.T) {
	large := func(n int) string { return gen.Must(gen.Random(n, 1)).Graph6() + "\n" }
	for _, c := range []struct{ stdin, args, want string }{
		{"Bw\nC~\nC}\n", "", "[{1 } {3 }]"},
		{"Bw\nC~\nC}\n", "--verdicts", "[{1 } {2 not drawn} {3 }]"},
		{large(30) + "EFz_\n" + large(100), "--verdicts --time-limit 1ns", "[{1 undecided} {2 none exists} {3 not tried}]"},
	} {
		lines := decodeLines[struct {
			Index   int
			Verdict string
		}](t, runOnGraphs(c.stdin, strings.Fields("draw --format json "+c.args)...).stdout)
		if got := fmt.Sprint(lines); got != c.want {
			t.Errorf("draw %s: got %s, want %s", c.args, got, c.want)
		}
	}
}

func TestDrawWarnsOfFilesLeftFromBefore(t *testing.T) {
	for _, output := range []string{"m.svg", "m-%d.svg"} {
		t.Chdir(t.TempDir())
		first, second := runOnGraphs("Bw\nBw\nBw\n", "draw", "-o", output), runOnGraphs("C~\nBw\n", "draw", "-o", output)
		if strings.Contains(first.stderr, "warning") || !strings.Contains(second.stderr, "m-1.svg is left") || !strings.Contains(second.stderr, "m-3.svg and any") {
			t.Errorf("-o %s: got %q and then %q", output, first.stderr, second.stderr)
		}
	}
}

// BenchmarkDrawAllTenVertexGraphs runs the built program on the 61,077 planar Laman graphs. Each drawing is checked.
func BenchmarkDrawAllTenVertexGraphs(b *testing.B) {
	binary := testenv.Binary(b)
	input := graph6Lines(slices.Collect(gen.PlanarLaman(context.Background(), 10)))
	for b.Loop() {
		cmd := exec.Command(binary, "draw", "--format", "json")
		cmd.Stdin = strings.NewReader(input)
		if out, err := cmd.Output(); err != nil || bytes.Count(out, []byte("\n")) != 61077 {
			b.Fatalf("%d drawings, %v", bytes.Count(out, []byte("\n")), err)
		}
	}
}
