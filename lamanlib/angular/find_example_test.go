package angular_test

import (
	"fmt"

	"lamanbook/lamanlib/angular"
	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/laman"
	"lamanbook/lamanlib/planar"
)

func ExampleNewTrace() {
	e, _ := planar.Embed(gen.Diamond())
	p, _ := e.WithOuterTriangle(0, 1, 2)
	sequence, _ := laman.Henneberg(p)
	trace, _ := angular.NewTrace(sequence)
	for stage := range trace.Stages() {
		fmt.Println(stage.Index, stage.Plane.NumFaces(), stage.Flip != nil, stage.Tree.Validate())
	}
	// Output:
	// 0 2 false <nil>
	// 1 3 false <nil>
}
