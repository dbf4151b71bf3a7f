package session

import (
	"context"
	"fmt"
	"strings"
	"text/tabwriter"

	"lamanbook/display"
)

// libraryMap is what %help shows of the library. A test looks up every name in it.
var libraryMap = []struct{ task, names string }{
	{"make a graph", "graph.FromPairs graph.FromGraph6 gen.Prism gen.Wheel gen.Random"},
	{"read and write graph files", "graphio.Read graphio.Parse graphio.Graphs graphio.Write"},
	{"keep any stage as JSON", "graphio.Save graphio.Load"},
	{"test planarity, or embed", "planar.IsPlanar planar.Embed planar.FromRotation"},
	{"test rigidity", "laman.Is laman.Check laman.RigidComponents"},
	{"build it vertex by vertex", "laman.Henneberg laman.H1 laman.H2"},
	{"find angular trees", "angular.FindTree angular.Trees angular.NewStructure"},
	{"draw it with L's", "lcontact.Draw lcontact.Construct lcontact.Check lcontact.Search"},
	{"go through all small graphs", "gen.PlanarLaman gen.Laman experiment.Run experiment.Shrink"},
	{"show and save figures", "display.Show display.Pipeline display.Stepper display.Gallery display.Save"},
	{"tabulate and plot", "display.NewTable display.LinePlot display.BarPlot display.LogLogPlot"},
}

const helpIntro = "Cells are Go. The library and everyday standard packages need no import, the value of the last " +
	"expression is shown, and an interrupt cancels `ctx`. Try `lcontact.Draw(gen.Prism())`. " +
	"Tab completes a name; Shift-Tab or `name?` explains it, and `package?` a whole package."

func (w *worker) help(context.Context, call) ([]any, error) {
	var markdown, plain strings.Builder
	table := tabwriter.NewWriter(&plain, 0, 0, 2, ' ', 0)

	fmt.Fprintf(&markdown, "%s\n\n| To | Use |\n|:--|:--|\n", helpIntro)
	fmt.Fprintf(table, "%s\n\n", strings.ReplaceAll(strings.ReplaceAll(helpIntro, "`", ""), ". ", ".\n"))
	for _, row := range libraryMap {
		names := strings.Fields(row.names)
		fmt.Fprintf(&markdown, "| %s | `%s` |\n", row.task, strings.Join(names, "`, `"))
		fmt.Fprintf(table, "%s\t%s\n", row.task, strings.Join(names, ", "))
	}
	markdown.WriteString("\n| Magic | Effect |\n|:--|:--|\n")
	fmt.Fprintln(table)
	for _, m := range w.magics {
		fmt.Fprintf(&markdown, "| `%s` | %s |\n", m.usage, m.help)
		fmt.Fprintf(table, "%s\t%s\n", m.usage, m.help)
	}
	table.Flush()
	w.events.show(Display, display.Bundle{"text/markdown": markdown.String(), "text/plain": strings.TrimSpace(plain.String())}, "")
	return nil, nil
}
