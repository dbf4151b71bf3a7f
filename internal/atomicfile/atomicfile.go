// Package atomicfile replaces files so that a failure or a crash never leaves one half written.
package atomicfile

import (
	"bufio"
	"cmp"
	"compress/gzip"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// WriteFile replaces the file at path with data, as [Write] does.
func WriteFile(path string, data []byte) error {
	return Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// WritePacked is [Write], but compresses the file with gzip if its name ends in ".gz".
func WritePacked(path string, fill func(w io.Writer) error) error {
	if !IsPacked(path) {
		return Write(path, fill)
	}
	return Write(path, func(w io.Writer) error {
		packed := gzip.NewWriter(w)
		return cmp.Or(fill(packed), packed.Close())
	})
}

// IsPacked reports whether [WritePacked] compresses a file of this name.
func IsPacked(path string) bool { return strings.EqualFold(filepath.Ext(path), ".gz") }

// Write replaces the file at path with what fill writes, which is buffered. If fill fails or panics,
// the file stays as it was. An existing file keeps its permissions, and a symbolic link is followed.
// What cannot be replaced, such as a pipe or /dev/stdout, is written to directly.
func Write(path string, fill func(w io.Writer) error) error {
	old, err := os.Stat(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if old != nil {
		// Opening also refuses a folder or a write-protected file, which renaming would not.
		file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
		if err != nil {
			return err
		}
		if !old.Mode().IsRegular() || isStandardOutput(old) {
			return errors.Join(fillBuffered(file, fill), file.Close())
		}
		file.Close()
	}
	return replace(followLinks(path), old, fill)
}

func replace(path string, old fs.FileInfo, fill func(io.Writer) error) error {
	dir, _ := filepath.Split(path)
	// Unlike os.CreateTemp, this leaves a new file's permissions to the umask.
	temp, err := os.OpenFile(dir+".laman-"+rand.Text()[:10]+".tmp", os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return &fs.PathError{Op: "create", Path: path, Err: errors.Unwrap(err)}
	}
	defer os.Remove(temp.Name())
	defer temp.Close()
	if old != nil {
		_ = temp.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	if err := fillBuffered(temp, fill); err != nil {
		return err
	}
	if err := errors.Join(temp.Sync(), temp.Close()); err != nil {
		return err
	}
	return os.Rename(temp.Name(), path)
}

func fillBuffered(file *os.File, fill func(io.Writer) error) error {
	w := bufio.NewWriterSize(file, 64<<10)
	if err := fill(w); err != nil {
		return err
	}
	return w.Flush()
}

func isStandardOutput(info fs.FileInfo) bool {
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		if other, err := stream.Stat(); err == nil && os.SameFile(info, other) {
			return true
		}
	}
	return false
}

// followLinks returns where path leads. Unlike filepath.EvalSymlinks it allows that no file is there yet.
func followLinks(path string) string {
	const maxLinks = 255
	for range maxLinks {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			dir, _ := filepath.Split(path)
			target = dir + target // not cleaned, since dir may hold links itself
		}
		path = target
	}
	return path
}
