package licenses

import (
	"os/exec"
	"strings"
	"testing"
)

func TestEveryLinkedModuleHasItsNotice(t *testing.T) {
	out, err := exec.Command("go", "list", "-deps", "-f", `{{with .Module}}{{if not .Main}}{{.Path}}{{end}}{{end}}`, "lamanbook/cmd/laman").Output()
	if err != nil {
		t.Fatal(err)
	}
	missing := map[string]bool{}
	for _, module := range append(strings.Fields(string(out)), "Go", "github.com/ajstarks/svgo") {
		if !strings.Contains(Text(), "\n==== "+module+": ") {
			missing[module] = true
		}
	}
	for module := range missing {
		t.Errorf("no notice for %s; run go generate ./internal/licenses", module)
	}
}
