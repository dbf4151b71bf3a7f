package install

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// Lab describes a JupyterLab to open on the examples.
type Lab struct {
	Dir      string   // for the notebooks; the default is laman-notebooks in the home folder
	Examples fs.FS    // the first notebook among them is opened
	Program  string   // the kernel
	Args     []string // further arguments for JupyterLab
	Log      io.Writer
}

// Prepare finds JupyterLab, registers the kernel for the current user and copies the examples.
// It returns the command that starts JupyterLab.
func (l Lab) Prepare(ctx context.Context) (*exec.Cmd, error) {
	dir, err := l.folder()
	if err != nil {
		return nil, err
	}
	dataDir, err := UserDataDir()
	if err != nil {
		return nil, err
	}
	program, err := JupyterLab(ctx, l.Log)
	if err != nil {
		return nil, err
	}
	spec, err := Register(dataDir, l.Program)
	if err != nil {
		return nil, err
	}
	_, kept, err := CopyExamples(dir, l.Examples)
	if err != nil {
		return nil, fmt.Errorf("cannot copy the examples: %w", err)
	}
	fmt.Fprintf(l.Log, "The kernel is registered in %s.\nThe notebooks are in %s.\n", spec, dir)
	if len(kept) > 0 {
		fmt.Fprintf(l.Log, "Kept your version of %s; delete a file to get a fresh copy.\n", strings.Join(kept, ", "))
	}

	args := []string{"--ServerApp.root_dir=" + dir}
	if notebooks, _ := fs.Glob(l.Examples, "*.ipynb"); len(notebooks) > 0 {
		args = append(args, "--LabApp.default_url=/lab/tree/"+url.PathEscape(notebooks[0]))
	}
	if os.Geteuid() == 0 { // as in most containers
		args = append(args, "--allow-root")
	}
	cmd := exec.Command(program, append(args, l.Args...)...)
	// Put this registration ahead of an older one in JupyterLab's own environment.
	search := append([]string{filepath.Dir(filepath.Dir(spec))}, filepath.SplitList(os.Getenv("JUPYTER_PATH"))...)
	cmd.Env = append(os.Environ(), "JUPYTER_PATH="+strings.Join(search, string(filepath.ListSeparator)))
	return cmd, nil
}

func (l Lab) folder() (string, error) {
	if l.Dir != "" {
		if info, err := os.Stat(l.Dir); err == nil && !info.IsDir() {
			return "", fmt.Errorf("%s is a file; name the folder to open", l.Dir)
		}
		return filepath.Abs(l.Dir)
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return "", fmt.Errorf("name a folder for the notebooks: %w", err)
	}
	return filepath.Join(home, "laman-notebooks"), nil
}
