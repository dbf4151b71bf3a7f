package graphio_test

import (
	"fmt"
	"strings"

	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/graphio"
	"lamanbook/lamanlib/lcontact"
)

func ExampleParse() {
	for _, text := range []string{"Bw", "7", "[(1, 2), (2, 3), (3, 1)]", "graph { a -- b -- c -- a }", "From;To\nÄ;b\nb;b"} {
		g, err := graphio.Parse(text)
		if err != nil {
			fmt.Println(err)
			continue
		}
		fmt.Println(g)
	}
	// Output:
	// graph with 3 vertices and 3 edges: 0–1 0–2 1–2
	// graph with 3 vertices and 3 edges: 0–1 0–2 1–2
	// graph with 3 vertices and 3 edges: 1–2 2–3 3–1
	// graph with 3 vertices and 3 edges: a–b b–c c–a
	// text, line 3: the edge is a loop at vertex "b", and graphs must be simple
}

func ExampleOptions() {
	options := graphio.Options{Columns: [2]string{"left", "right"}, Warn: func(message string) { fmt.Println(message) }}
	fmt.Println(options.Parse("bar,left,right\n1,a,b\n2,b,c\n3,b,a"))
	// Output:
	// text: the edge between "b" and "a" is repeated or reversed, and counts once
	// graph with 3 vertices and 2 edges: a–b b–c <nil>
}

func ExampleOptions_Decode() {
	var options graphio.Options
	for record, err := range options.Decode(strings.NewReader("Bw\n\nELv_\nELv\n"), "census.g6") {
		if err != nil {
			fmt.Println(err)
			break
		}
		fmt.Println("graph", record.Index, "on line", record.Line, "has", record.Graph.M(), "edges")
	}
	// Output:
	// graph 1 on line 1 has 3 edges
	// graph 2 on line 3 has 9 edges
	// census.g6, line 4: graph6 for 6 vertices needs 3 characters after the size, but has 2
}

func ExampleText() {
	text, _ := graphio.Text(gen.K4(), graphio.Integer)
	fmt.Print(text)
	// Output: 63
}

func ExampleMarshal() {
	drawing, _ := lcontact.Draw(gen.Prism())
	text, _ := graphio.Marshal(drawing)
	value, _ := graphio.Unmarshal(text)
	fmt.Println(value.(*lcontact.Drawing).Report().Proper())
	// Output: true
}
