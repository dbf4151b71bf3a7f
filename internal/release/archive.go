package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"time"
)

// stamp dates the file in every archive, so that the same source gives the same archive.
var stamp = time.Date(2000, time.January, 1, 0, 0, 0, 0, time.UTC)

// pack returns the kind of archive that the system's users expect, and its extension.
func pack(system string, binary []byte) (archive []byte, extension string, err error) {
	if system == "windows" {
		archive, err = packZip("laman.exe", binary)
		return archive, ".zip", err
	}
	archive, err = packTar("laman", binary)
	return archive, ".tar.gz", err
}

func packZip(name string, binary []byte) ([]byte, error) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	header := &zip.FileHeader{Name: name, Method: zip.Deflate, Modified: stamp}
	header.SetMode(0o755)
	file, err := archive.CreateHeader(header)
	if err != nil {
		return nil, err
	}
	_, err = file.Write(binary)
	err = errors.Join(err, archive.Close())
	return out.Bytes(), err
}

func packTar(name string, binary []byte) ([]byte, error) {
	var out bytes.Buffer
	compressed := gzip.NewWriter(&out)
	archive := tar.NewWriter(compressed)
	if err := archive.WriteHeader(&tar.Header{Name: name, Mode: 0o755, Size: int64(len(binary)), ModTime: stamp}); err != nil {
		return nil, err
	}
	_, err := archive.Write(binary)
	err = errors.Join(err, archive.Close(), compressed.Close())
	return out.Bytes(), err
}
