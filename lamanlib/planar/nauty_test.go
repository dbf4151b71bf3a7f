package planar_test

import (
	"os/exec"
	"strings"
	"testing"

	"lamanbook/internal/testenv"
	"lamanbook/internal/testgraphs"
	"lamanbook/lamanlib/graph"
)

func TestEmbedAgainstPlanarg(t *testing.T) {
	n := "8"
	if testenv.Long() {
		n = "9"
	}
	all := string(testgraphs.Must(exec.Command(testenv.Program(t, "nauty-geng", "geng"), "-q", n).Output()))
	planarg := exec.Command(testenv.Program(t, "nauty-planarg", "planarg"), "-q")
	planarg.Stdin = strings.NewReader(all)
	planarByNauty := map[string]bool{}
	for line := range strings.FieldsSeq(string(testgraphs.Must(planarg.Output()))) {
		planarByNauty[line] = true
	}
	if len(planarByNauty) < 6966 {
		t.Fatalf("planarg kept only %d graphs", len(planarByNauty))
	}
	for line := range strings.FieldsSeq(all) {
		if provenPlanar(t, testgraphs.Must(graph.FromGraph6(line))) != planarByNauty[line] {
			t.Fatalf("%s: planarg says planar = %v", line, planarByNauty[line])
		}
	}
}
