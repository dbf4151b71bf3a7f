package planar_test

import (
	"errors"
	"fmt"

	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/planar"
)

func ExampleEmbed() {
	fmt.Println(planar.Embed(gen.Prism()))
	_, err := planar.Embed(gen.K33())
	if witness, ok := errors.AsType[*planar.NonPlanarError](err); ok {
		fmt.Println(witness, witness.Validate())
	}
	// Output:
	// embedding with 6 vertices, 9 edges and 5 faces <nil>
	// the graph is not planar: it contains K3,3 between 0, 1, 2 and 3, 4, 5 <nil>
}
