package install

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// CopyExamples writes the files that dir lacks, and never touches one that is there.
// It returns the names of those that it wrote, and of those that it left although they differ.
func CopyExamples(dir string, examples fs.FS) (written, kept []string, err error) {
	err = fs.WalkDir(examples, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		path := filepath.Join(dir, filepath.FromSlash(name))
		if entry.IsDir() {
			return os.MkdirAll(path, 0o755)
		}
		data, err := fs.ReadFile(examples, name)
		if err != nil {
			return err
		}
		switch err := createFile(path, data); {
		case err == nil:
			written = append(written, name)
		case !errors.Is(err, fs.ErrExist):
			return err
		default:
			if present, _ := os.ReadFile(path); !bytes.Equal(present, data) {
				kept = append(kept, name)
			}
		}
		return nil
	})
	return written, kept, err
}

// createFile fails if the file exists. It leaves no half of a file, which would later pass for an edited one.
func createFile(path string, data []byte) error {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
	if err != nil {
		return err
	}
	_, err = f.Write(data)
	if err = errors.Join(err, f.Close()); err != nil {
		os.Remove(path)
	}
	return err
}
