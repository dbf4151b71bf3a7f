package display_test

import (
	"fmt"
	"os"
	"path/filepath"
	"time"

	"lamanbook/display"
	"lamanbook/lamanlib/gen"
)

func ExampleFigure_Save() {
	dir, _ := os.MkdirTemp("", "figures")
	defer os.RemoveAll(dir)
	figure := display.NamedFigure("edges", gen.Prism()).WithoutLegend().WithHighlight(3)
	fmt.Println(figure.Save(filepath.Join(dir, "prism.tex")))
	// Output: <nil>
}

func ExampleNewTable() {
	type run struct {
		family string
		n      int
		time   time.Duration
		share  float64 `display:"of all,%.2f"`
	}
	display.Show(display.NewTable([]run{{"mixed", 1000, 1500 * time.Microsecond, 0.125}, {"cube", 20, time.Second, 0.5}}))
	// Output:
	// family     n   time  of all
	// mixed   1000  1.5ms    0.12
	// cube      20     1s    0.50
}

func ExampleTable_Tabular() {
	tex, _ := display.NewTable(map[int]int{6: 12, 7: 65}, "n", "# graphs").Tabular()
	fmt.Print(tex)
	// Output:
	// \begin{tabular}{rr}
	// \hline
	// n & \# graphs \\
	// \hline
	// 6 & 12 \\
	// 7 & 65 \\
	// \hline
	// \end{tabular}
}

func ExampleLogLogPlot() {
	// A notebook shows the plot, and a compiled program its text.
	display.Show(display.LogLogPlot(display.Series{Name: "pairs", X: []int{10, 100}, Y: []int{100, 10000}}).WithAxes("n", "count"))
	// Output:
	// log-log plot
	// pairs: (10, 100) (100, 10000); slope 2.00
}
