package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A folder is the whole wanted content of a generated directory.
type folder struct {
	dir   string
	files map[string][]byte // by slash-separated name; those in .gz before compression
}

// stale returns the files that are missing, different or left over.
func (f *folder) stale() ([]string, error) {
	var stale []string
	for name, want := range f.files {
		if have, err := f.read(name); err != nil || !bytes.Equal(have, want) {
			stale = append(stale, name)
		}
	}
	err := fs.WalkDir(os.DirFS(f.dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if _, wanted := f.files[name]; err == nil && !wanted && !entry.IsDir() {
			stale = append(stale, name)
		}
		return err
	})
	if errors.Is(err, fs.ErrNotExist) {
		err = nil
	}
	slices.Sort(stale)
	return stale, err
}

func (f *folder) read(name string) ([]byte, error) {
	data, err := os.ReadFile(filepath.Join(f.dir, name))
	if err != nil || !strings.HasSuffix(name, ".gz") {
		return data, err
	}
	unzipped, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(unzipped)
}

// write brings the directory up to date, touching only stale files.
func (f *folder) write() error {
	stale, err := f.stale()
	if err != nil {
		return err
	}
	for _, name := range stale {
		if err := f.update(name); err != nil {
			return err
		}
	}
	return nil
}

func (f *folder) update(name string) error {
	path := filepath.Join(f.dir, name)
	data, wanted := f.files[name]
	if !wanted {
		return os.Remove(path)
	}
	if strings.HasSuffix(name, ".gz") {
		var zipped bytes.Buffer
		w := gzip.NewWriter(&zipped)
		_, err := w.Write(data)
		if err := errors.Join(err, w.Close()); err != nil {
			return err
		}
		data = zipped.Bytes()
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return os.WriteFile(path, data, 0o666)
}
