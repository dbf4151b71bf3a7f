package main

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"testing"
)

// The other systems' archive is unpacked and run in install_test.go.
func TestWindowsArchiveHoldsAnExe(t *testing.T) {
	archive, extension, err := pack("windows", []byte("MZ program"))
	if err != nil || extension != ".zip" {
		t.Fatalf("pack: %q, %v", extension, err)
	}
	files, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	if err != nil {
		t.Fatal(err)
	}
	if got, err := fs.ReadFile(files, "laman.exe"); string(got) != "MZ program" || len(files.File) != 1 {
		t.Errorf("laman.exe = %q, %v, among %d files", got, err, len(files.File))
	}
}
