package graphio

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"lamanbook/lamanlib/graph"
)

// describe gives a graph by its labels alone: the sorted edges, and the isolated vertices.
func describe(g *graph.Graph) string {
	var parts []string
	for _, e := range g.Edges() {
		u, v := g.Label(e.U), g.Label(e.V)
		parts = append(parts, min(u, v)+"-"+max(u, v))
	}
	for v := range g.N() {
		if g.Degree(v) == 0 {
			parts = append(parts, g.Label(v))
		}
	}
	slices.Sort(parts)
	return strings.Join(parts, " ")
}

// outcome describes each graph of the text, between bars.
func outcome(o Options, name, text string) (graphs, warnings string, err error) {
	o.Warn = func(message string) { warnings += message + "\n" }
	var described []string
	for record, err := range o.Decode(strings.NewReader(text), name) {
		if err != nil {
			return strings.Join(described, " | "), warnings, err
		}
		described = append(described, describe(record.Graph))
	}
	return strings.Join(described, " | "), warnings, nil
}

const (
	triangle  = "0-1 0-2 1-2"
	triangle1 = "1-2 1-3 2-3"
	abc       = "a-b a-c b-c"
	prism     = "0-3 0-4 0-5 1-2 1-4 1-5 2-3 2-5 3-4"
)

// Each case is read without a name, so its format is told from the content.
var readCases = []struct {
	text, want string
	warning    string // part of it; if empty, there must be none
	options    Options
}{
	// graph6, sparse6 and integers
	{text: "Bw", want: triangle},
	{text: ">>graph6<<Bw\r\n\r\nELv_\r\n", want: triangle + " | " + prism},
	{text: ">>graph6<<\nBw\n", want: triangle},
	{text: "# made by geng\n  Bw  \n:CcJ\n", want: triangle + " | " + triangle + " 3"},
	{text: ">>GRAPH6<<Bw", want: triangle},
	{text: "@\n?\n", want: "0 | "},
	{text: ":Fa@x^", want: triangle + " 3 4 5-6"}, // the example of nauty's formats.txt
	{text: ">>sparse6<<:Ab", want: "0-1", warning: `"0" and "1" is repeated`},
	{text: ">>graph6<<", warning: "no graph"},
	{text: "7", want: triangle},
	{text: "7\n7916\n", want: triangle + " | " + prism},
	{text: "(* Laman *) list = {7, 79\\\n16};", want: triangle + " | " + prism},
	{text: "[7672]", want: "0-3 0-4 0-5 1-3 1-4 1-5 2-3 2-4 2-5"},
	{text: "4", want: "0-1 2"},

	// planar_code
	{text: ">>planar_code<<\x03\x02\x03\x00\x03\x01\x00\x01\x02\x00\x02\x02\x00\x01\x00", want: triangle + " | 0-1"},
	{text: "\x02\x02\x00\x01\x00", want: "0-1"},
	{text: ">>planar_code be<<\x00\x00\x02\x00\x02\x00\x00\x00\x01\x00\x00", want: "0-1"},
	{text: ">>planar_code le<<\x00\x02\x00\x02\x00\x00\x00\x01\x00\x00\x00", want: "0-1"},
	{text: ">>planar_code<<\x00\x02\x00\x02\x00\x00\x00\x01\x00\x00\x00\x01\x00>>planar_code<<\x01\x00", want: "0-1 | 0 | 0"},

	// edge lists and CSV
	{text: "0 1\n1 2\n2 0", want: triangle},
	{text: "a b", want: "a-b"},
	{text: "a b\nc d\nd e\n", want: "a-b c-d d-e", warning: "touches no other"},
	{text: "v1 v2\nv3 v4\n", want: "v1-v2 v3-v4", warning: "touches no other"},
	{text: "s,t\nA,B\nB,C\n", want: "A-B B-C s-t", warning: `line 1: "s t" is read as an edge`},
	{text: "0,1\n10,11\n11,12\n", want: "0-1 10-11 11-12", warning: "--header yes"},
	{text: "a b\n#1 #2\nb c\n", want: "a-b b-c", warning: `line 2: "#1 #2" is taken as a comment`},
	{text: "u v\nv w\nw u\n", want: "u-v u-w v-w"},
	{text: "source a\na target\nsource target\n", want: "a-source a-target source-target"},
	{text: "source,target\nsource,a\na,target\n", want: "a-source a-target", options: Options{Header: HeaderYes}},
	{text: "u v\n0 1\n1 2\n2 0\n", want: triangle},
	{text: "  0\t 1\n1   2 # why\n\n% more\n2\u00a00\n", want: triangle},
	{text: "0\t1\n1\t2\n2 0\n", want: triangle},
	{text: "C# F#\nF# G #2\n", want: "C#-F# F#-G"},
	{text: "a b {'w': 1, 'x': 2}\nb c {}\nc a {'k': \"#;\"}\n", want: abc},
	{text: "a b 1.5\nb c 2\nc a 1\n", want: abc, warning: "further columns are ignored"},
	{text: "a b 1,5\nb c 2,5\nc a 1\n", want: abc, warning: "further columns"},
	{text: "0 1 1\n1 2 1\n2 0 1\n", want: triangle, warning: "further columns"},
	{text: "# source target weight\n0 1 2\n1 2 0\n2 0 1\n", want: triangle},
	{text: "a -- b;\nb -> c;\nc - a\n", want: abc},
	{text: "1-2\n2-3\n3-1\n", want: triangle1},
	{text: "-1 0\n0 1\n", want: "-1-0 0-1"},
	{text: "10 1000000\n999999999 10\n", want: "10-1000000 10-999999999"},
	{text: "12345678901 7\n7 8\n", want: "12345678901-7 7-8"},
	{text: "1.0,2.0\n2.0,3.0\n3.0,1.0\n", want: triangle1},
	{text: "1.000000000000000000e+00 2.000000000000000000e+00\n", want: "1-2"},
	{text: "1,2.0\n2,3.0\n3,1.0\n", want: triangle1, warning: "1 and 1.0"},
	{text: "1.1 1.10\n1.10 1.0\n", want: "1.0-1.10 1.1-1.10"},
	{text: "1 2\n02 3\n", want: "02-3 1-2", warning: `"2" and "02" look alike`},
	{text: "Ann,Bob\nbob,Cy\nCy,Ann\n", want: "Ann-Bob Ann-Cy Cy-bob", warning: "look alike"},
	{text: "a A\nA b1\nb1 B1\n", want: "A-a A-b1 B1-b1"},
	{text: "1,2\n2,3\n3,n/a\n", want: "1-2 2-3 3-n/a", warning: `"n/a" is read as a vertex`},
	{text: "\u00c4,b\nb,A\u0308\n", want: "b-Ä", warning: "repeated or reversed"},
	{text: "Weight;TARGET ;Source_ID\n1,5;b;a\n2;c;b\n;a;c\n;;\n", want: abc},
	{text: "My truss,,\n,,\nGroup,,Values\nfrom,to,w\na,b,1\nb,c,1\nc,a,1\n", want: abc},
	{text: ",source,target\n0,a,b\n1,b,c\n2,c,a\n", want: abc},
	{text: "#,from,to\n1,a,b\n2,b,c\n3,c,a\n", want: abc},
	{text: "Node 1,Node 2\n1,2\n2,3\n3,1\n", want: triangle1},
	{text: "vertex1,vertex2\na,b\nb,c\nc,a\n", want: abc},
	{text: "node1,node2\nnode3,node4\n", want: "node1-node2 node3-node4", warning: "touches no other"},
	{text: "source,target,tags\na,b,x;y\nb,c,x;z\nc,a,y;z\n", want: abc},
	{text: "a,\tb\nb,\tc\nc,\ta\n", want: abc},
	{text: "from;to\nDoe, J;Roe, R\n", want: "Doe, J-Roe, R"},
	{text: "sep=|\nsource|target\na,1|b\n", want: "a,1-b"},
	{text: "\"from\", \"to\", note\n\"a \"\"x\"\"\", \"b, #c\", \"two\nlines\"\n", want: `a "x"-b, #c`},
	{text: "Parry Sound\tBent River\nBent River\tNobel\n", want: "Bent River-Nobel Bent River-Parry Sound"},
	{text: "source,target\na,b\nsource,target\nb,c\nc,a\n", want: abc, warning: "line 3: the header comes again"},
	{text: "My graph\nAnfang Ende\n0 1\n1 2\n2 0\n", want: triangle, warning: `line 2: "Anfang Ende" is taken as a title`},
	{text: "3\n0 1\n1 2\n2 0\n", want: triangle, warning: `line 1: "3" is taken as a title`},
	{text: "Table 1: bars\n1 2\n2 3\n3 1\n", want: triangle1, warning: "title"},
	{text: "Triangle\na b\nb c\nc a\n", want: abc, warning: "title"},
	{text: "s 1\n1 2\n2 3\n", want: "1-2 1-s 2-3", warning: `"s" is read as a vertex`},
	{text: "a b\nb c\n0 1\n", want: "0-1 a-b b-c"},
	{text: "Person,Friend\nAnn,Bob\n", want: "Ann-Bob", options: Options{Header: HeaderYes}},
	{text: "Title\nPerson,Friend\nAnn,Bob\n", want: "Ann-Bob", options: Options{Header: HeaderYes}},
	{text: "source,target\nAnn,Bob\n", want: "Ann-Bob source-target", options: Options{Header: HeaderNo}},
	{text: "3 3\n0 1\n1 2\n2 0\n", want: triangle, options: Options{Header: HeaderYes}},
	{text: "id,P,Q\n1,a,b\n", want: "a-b", options: Options{Columns: [2]string{"p", "q"}}},
	{text: "e 1 2\ne 2 3\ne 3 1\n", want: triangle1, options: Options{Columns: [2]string{"2", "3"}}},
	{text: "a b:c\n", want: "a b-c", options: Options{Separator: ':'}},
	{text: "\xc0 \xc1\n", want: "А-Б", options: Options{Encoding: "windows-1251"}},
	{text: "\xc4 b\nb c\nc \xc3\x84\n", want: "b-c b-Ä c-Ä", warning: "line 1: the text is not UTF-8"},
	{text: "graph theory\ntheory x\nx graph\n", want: "graph-theory graph-x theory-x"},
	{text: "graph b {'weight': 1}\nb c {}\n", want: "b-c b-graph"},

	// pairs
	{text: "[(0, 1), (1, 2),\n (2, 0),]", want: triangle},
	{text: "{{1,2},{2,3},{3,1}}\n{{1,2}}", want: triangle1 + " | 1-2"},
	{text: "[[0 1]\n [1 2]\n [2 0]]", want: triangle},
	{text: "(0, 1)\n(1, 2), (2, 0)\n", want: triangle},
	{text: "{1,2},{2,3},{3,1}", want: triangle1},
	{text: "Graph.from_vertices_and_edges([0, 1, 'a'], [(0, 1)])", want: "0-1 a"},
	{text: "Graph with vertices [0, 1, 2] and edges [[0, 1]]\n", want: "0-1 2"},
	{text: "[0, 1]", want: "0-1"},
	{text: `edges = EdgeView([('a', "b", {'w': ')'}), ('b', 'c', None), ('c', '\x61')])`, want: abc},
	{text: `[["a", "b"], ["b", "\u0063"], ["c", "a"]]`, want: abc},
	{text: `Graph[{1 <-> 2, 2 \[UndirectedEdge] 3, UndirectedEdge[3, 1]}];`, want: triangle1},
	{text: "Graph[{a -> b, b -> c, c -> a}]", want: abc},
	{text: "[(0, 1, 2.5)]", want: "0-1", warning: "more than two entries"},

	// DOT
	{text: `graph { a -- b -- c; "c" -- a }`, want: abc},
	{text: "/* c */ STRICT DiGraph \"G 1\"\n{\n# cpp\nNode [shape=box] rankdir=LR; a -> {b c} [label=\"x -- y\"][k=<<b>]</b>>] // z\nb:p:n -> <c> }", want: abc},
	{text: "graph{a,b -- c; \"a\" + \"\" -- \"\\\nb\"; d}", want: abc + " d"},
	{text: "graph { subgraph s { a -- b } c -- subgraph s {} }\ngraph {1.5 -- -2}", want: abc + " | -2-1.5"},
	{text: `graph { {a a} -- {{b} c}; "node" -- "q\"" }`, want: `a-b a-c node-q"`},
	{text: `graph {"a" -- "b"}`, want: "a-b"},

	// GraphML and GML
	{text: `<g:graphml xmlns:g="x"><g:Graph><g:edge SOURCE="a" target="b"/><g:node id="a"/><g:node id="b"/><g:node id="&lt;"/></g:Graph></g:graphml>`, want: "< a-b"},
	{text: `<graphml><graph><node id="a"><data><node id="x"/></data><graph><node id="b"/></graph></node><edge source="a" target="b"/></graph><graph/></graphml>`, want: "a-b | "},
	{text: "<?xml version='1.0' encoding='ISO-8859-1'?>\n<graphml><graph><node id='\xc4'/></graph></graphml>", want: "Ä"},
	{text: "Creator \"me\"\nGRAPH\n[\n directed 1 Node [ ID 5 label \"&#196;\" graphics [ x -1.5E+2 ] ] node [ id 7 label \"b ]\" ] edge [ target 5 source 7 ] ]", want: "b ]-Ä"},
	{text: `graph [ node [ id 1 label "x" ] node [ id 2 label "x" ] edge [ source 1 target 2 ] ]`, want: "1-2", warning: "named by their ids"},

	{text: "graph [ node\u00a0[ id\u00a01\u00a0] ]", want: "1"},
	{text: "graph { a\u00a0--\u00a01\u00a0}", want: "1-a"},

	// JSON
	{text: `{"links":[{"target":"a","source":"b"}],"Nodes":[{"id":"a"},{"id":"b"},{"id":"c"}]}`, want: "a-b c"},
	{text: `{"nodes":[{"name":"a"},{"name":"b"},{"name":"c"}],"links":[{"source":0,"target":2}]}`, want: "a-c b"},
	{text: `{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":"a","target":"b"}]}`, want: "a-b"},
	{text: `{"nodes":[{},{}],"edges":[{"source":0,"target":1}]} {"edges":[[1,2]]}`, want: "0-1 | 1-2"},
	{text: `{"nodes":[{"id":2},{"id":0},{"id":1}],"edges":[{"source":0,"target":1}]}`, want: "0-1 2"},
	{text: `{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":0,"target":1}]}`, want: "a-b", warning: "positions"},
	{text: `{"nodes":[{"id":[0, 1]},{"id":[1,1]}],"links":[{"source":[0,1],"target":[1, 1]}]}`, want: "[0,1]-[1,1]"},
	{text: `{"vertices":[0,1,2],"edges":[[0,1,{"w":1}]]}`, want: "0-1 2"},
	{text: `[{"from":"a","to":"b"}]`, want: "a-b"},
	{text: `[{"edges":[[0,1]]},{"edges":[[1,2]]}]`, want: "0-1 | 1-2"},
	{text: `{"edges":[["a","b"]],"shapes":[{"id":"a","x":2,"y":1,"hx":3,"vy":2},{"id":"b","x":1,"y":2,"hx":3,"vy":3}]}`, want: "a-b"},
}

func TestRead(t *testing.T) {
	for _, c := range readCases {
		got, warnings, err := outcome(c.options, "input", c.text)
		if err != nil || got != c.want || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%q\n got %q, warnings %q, error %v\nwant %q, warning %q", c.text, got, warnings, err, c.want, c.warning)
		}
	}
}

var refusedCases = []struct {
	text  string
	line  int
	cause string
}{
	{"", 0, "no graph"},
	{"# nothing\n\n", 0, "no graph"},
	{"Bw\nELv\n", 2, "needs 3 characters"},
	{"ELv\n", 1, "needs 3 characters"},
	{"Bw\nBw\nB w\n", 3, "cannot hold"},
	{"~~?zekg?\n", 1, "more than the limit"},
	{":~~?zekg?\n", 1, "declares 1000000000 vertices"},
	{":~~?D????\n", 1, "the limit for a line of this length"},
	{":A?", 1, "loop at vertex 0"},
	{":B~~~", 1, "declares only 3"},
	{":~?Ng_I?", 1, "cut short"},
	{"&BP_", 1, "digraph6"},
	{"7\n0\n", 2, "0 stands for no graph"},
	{"7\n7\n7\n1 2\n", 4, "the end of the line"},
	{"{7, 31,\n7", 2, "ends where"},
	{strings.Repeat("9", maxIntegerDigits+1), 1, "limit"},
	{">>planar_code<<\x03\x02\x03\x00\x03", 0, "graph 1 of the planar_code: the file ends at vertex 2 of 3"},
	{">>planar_code<<\x00\x00\x00\x3b\x9a\xca\x00", 0, "ends at vertex 1 of 1000000000"},
	{">>planar_code<<\x02\x02\x00\x00", 0, "leaves out the neighbour"},
	{">>planar_code<<\x04\x02\x03\x04\x00\x01\x03\x04\x00\x01\x02\x04\x00\x01\x02\x03\x00", 0, "not planar"},
	{"0 1\n\n1 1\n", 3, "loop"},
	{"7\n0 1\n1 2\n", 1, "not the number of vertices"},
	{"source\n1\n2\n", 1, "is no edge"},
	{"0 1\n2\n", 2, "is no edge"},
	{"source,target\n", 1, "no edges follow"},
	{"source,target,w\na,b,1\nTotal,,1\n", 3, "is no edge"},
	{"source,target\n1,2\n#N/A,2\n", 3, "spreadsheet's error"},
	{"source,target\n1,2\n2,#REF!\n", 3, "spreadsheet's error"},
	{"Person,Friend\nAnn,Bob\nBob,Cy\n", 1, "--header"},
	{"source,target\nsource,a\na,target\n", 1, "--header"},
	{"a,b,x;y\nb,c,x;z\n", 1, "--separator"},
	{"graph { x -- a = b }", 1, "the end of the edge"},
	{"u v\na b\nb c\n", 1, "--header"},
	{"Graph 1\n1 2\n2 3\n", 1, "--header"},
	{"4 5\n1 2\n2 3\n3 1\n4 1\n4 2\n", 1, "numbers of vertices and edges"},
	{"x y\n" + strings.Repeat("0 1\n", sampleLines) + "x 1\n", 1, "--header"},
	{"id,P,Q\n1,2,3\n2,3,4\n", 1, "--columns"},
	{",0,1\n0,a,b\n1,b,c\n", 1, "--columns"},
	{"0 1 2 3\n1 2 3\n2 3\n", 1, "list of neighbours"},
	{"0: 1 2\n1: 2\n", 1, "one edge"},
	{"0 1, 1 2, 2 0\n", 1, "one edge"},
	{"0-1, 1-2, 2-0\n", 1, "one edge"},
	{"a -- b -- c\n", 1, "chain"},
	{"a,b\n\"b,c\nc,a\n", 2, "never close"},
	{"a,b\n\"b\"x,c\n", 2, "follows the closing quote"},
	{"a b\nb\x00 c\n", 2, "control character"},
	{"%%MatrixMarket matrix coordinate\n3 3 1\n1 2\n", 0, "cannot be read"},
	{"c DIMACS\np edge 2 1\ne 1 2\n", 0, "cannot be read"},
	{"PK\x03\x04\x14\x00\x01", 0, "save the sheet as CSV"},
	{"\x1f\x8b\x08\x00", 0, "gzip data is damaged"},
	{"[(0, 1),\n(1, 1)]", 2, "loop"},
	{"[(0, 1), (1, 2)", 1, "ends where"},
	{"[((0, 0), (0, 1))]", 1, "the name of a vertex"},
	{"{0: [1, 2]}", 1, "where a pair"},
	{"graph {\na -- b\nb -- {c b}\n}", 3, "loop"},
	{"graph {\na -- b\n", 3, "ends where"},
	{"graph {\na -- 2b }", 2, "put it in quotes"},
	{"graph {\na – b }", 2, "typographic"},
	{"graph { a -- b [x=1\nb -- c }", 2, "an attribute"},
	{"graph { a -- node }", 1, "keyword"},
	{"graph { a /* b }", 1, "never ends"},
	{"graph " + strings.Repeat("{", 1e5), 1, "nested deeper"},
	{"graph { {" + numbered("a", 3000) + "} -- {" + numbered("b", 3000) + "} }", 1, "the braces stand for more"},
	{"<graphml><graph>\n<node id='a'/>\n<edge source='a' target='b'/></graph></graphml>", 3, `"b", which is not among the nodes`},
	{"<graphml><graph><node id='a'/>\n<edge source='a' target='a'/></graph></graphml>", 2, "loop"},
	{"<graphml><graph><node id='a'/>\n<node id='a'/></graph></graphml>", 2, "declared twice"},
	{"<graphml><graph>\n<node id='a'/>", 2, "malformed"},
	{"<graphml><graph><hyperedge/></graph></graphml>", 1, "hyperedge"},
	{"<!DOCTYPE g [<!ENTITY a 'aaaa'>]><graphml><graph><node id='&a;'/></graph></graphml>", 1, "entity"},
	{"<gexf/>", 1, "not GraphML"},
	{"<graphml>" + strings.Repeat("<a>", 1e5), 1, "nested deeper"},
	{"graph [ node [ id 1 ]\nedge [ source 1 ] ]", 2, "has no target"},
	{"graph [ node [ id 1\nnode [ id 2 ] ] ]", 2, "within another list"},
	{"graph [ node [ id 1 ]", 1, "ends where"},
	{"graph [ " + strings.Repeat("a [ ", 1e5), 1, "nested deeper"},
	{`{"nodes":[{"id":1}],` + "\n" + `"links":[` + "\n" + `{"source":1,"target":1}]}`, 3, "loop"},
	{`{"edges":[[0,1]]}` + "\n" + `{"edges":[[0,1],` + "\n]}", 3, "malformed"},
	{`{"edges":[[0,1]],"edges":[]}`, 1, "duplicate"},
	{`{"edges":[],"links":[]}`, 1, "second list"},
	{`{"edges":[[0,1,2]]}`, 1, "neither a pair"},
	{`{"cells":[]}`, 1, "no graph"},
	{`{"nodes":[{"id":"1"},{"id":"0"},{"id":"2"}],"links":[{"source":0,"target":2}]}`, 1, "ids or positions"},
	{`{"edges":` + strings.Repeat("[", 1e5), 1, "depth"},
	{`{"format":"laman","version":1,"kind":"graph","n":100000000,"edges":[]}`, 1, "limit"},
}

func numbered(prefix string, count int) string {
	var names strings.Builder
	for i := range count {
		fmt.Fprint(&names, prefix, i, " ")
	}
	return names.String()
}

func TestRefusalsNameFileLineAndCause(t *testing.T) {
	for _, c := range refusedCases {
		got, _, err := outcome(Options{}, "input", c.text)
		var fault *Error
		if !errors.As(err, &fault) || fault.File != "input" || fault.Line != c.line || !strings.Contains(err.Error(), c.cause) || len(err.Error()) > 300 {
			t.Errorf("%.80q\n got %.80q, error %v\nwant line %d: %s", c.text, got, err, c.line, c.cause)
		}
	}
}

func TestContentOverrulesNameAndOptionOverrulesContent(t *testing.T) {
	for _, c := range []struct {
		name, text string
		format     Format
		want       string
	}{
		{"a.g6", "0 1\n", "", "0-1"},
		{"a.csv", "Bw\n", "", triangle},
		{"a.txt", "graph { a }", "", "a"},
		{"a.CSV", "f(x),g(x)\ng(x),h\n", "", "f(x)-g(x) g(x)-h"},
		{"a.gml", "x 1 graph [ node [ id 1 ] ]", "", "1"},
		{"a", "{1, 2}", Pairs, "1-2"},
		{"a", "7, 7", Integer, triangle + " | " + triangle},
		{"a", "(a) b", "EdgeList", "(a)-b"},
	} {
		if got, _, err := outcome(Options{Format: c.format}, c.name, c.text); got != c.want || err != nil {
			t.Errorf("%s with %q: got %q, %v; want %q", c.name, c.text, got, err, c.want)
		}
	}
}

func TestATableWithOneColumnIsNoListOfGraphs(t *testing.T) {
	if _, _, err := outcome(Options{}, "a.tsv", "1\t\n2\t\n"); err == nil || !strings.Contains(err.Error(), "the format is integer") {
		t.Errorf("got %v", err)
	}
}

func TestNumbering(t *testing.T) {
	for text, want := range map[string]string{"2 0\n1 2": "0 1 2", "30 4\n100 4": "4 30 100", "b a\n1 a": "b a 1", "7 3\n3 x": "7 3 x"} {
		g, err := Options{Warn: func(string) {}}.Parse(text)
		if err != nil || strings.Join(g.Labels(), " ") != want || g.HasLabels() != (want != "0 1 2") {
			t.Errorf("%q: got %v, %v; want the vertices %s", text, g, err, want)
		}
	}
}

func TestOneGraphMeansOne(t *testing.T) {
	if _, err := Parse("Bw\nBw\n"); err == nil || !strings.Contains(err.Error(), "line 2: there is more than one graph: use ParseAll") {
		t.Errorf("got %v", err)
	}
}

func TestWarningsAreCapped(t *testing.T) {
	_, warnings, err := outcome(Options{}, "input", strings.Repeat(":Ab\n", 100))
	if lines := strings.Count(warnings, "\n"); err != nil || lines != maxWarnings+1 || !strings.HasSuffix(warnings, "left out\n") {
		t.Errorf("got %d warnings, and %v", lines, err)
	}
}
