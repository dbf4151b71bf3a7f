// Release builds laman's archives for Linux, macOS and Windows, with a file of their checksums:
//
//	go run ./internal/release
//
// Each archive holds one static binary, which has the examples and licences inside.
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"lamanbook/internal/version"
)

const allTargets = "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64,windows/arm64"

func main() {
	dir := flag.String("o", "dist", "the `folder` to write to")
	targets := flag.String("targets", allTargets, "the `list` of system/architecture pairs")
	quick := flag.Bool("quick", false, "build as plain go build does, reusing its cache; for tests, since the binary is then neither static nor reproducible")
	flag.Parse()
	log.SetFlags(0)
	if err := release(*dir, strings.Split(*targets, ","), *quick); err != nil {
		log.Fatal("release: ", err)
	}
}

func release(dir string, targets []string, quick bool) error {
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	var sums []byte
	for _, target := range targets {
		system, architecture, ok := strings.Cut(target, "/")
		if !ok {
			return fmt.Errorf("the target %q is not of the form linux/amd64", target)
		}
		binary, err := build(system, architecture, quick)
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		archive, extension, err := pack(system, binary)
		if err != nil {
			return err
		}
		name := fmt.Sprintf("laman-%s-%s-%s%s", version.Number, system, architecture, extension)
		if err := os.WriteFile(filepath.Join(dir, name), archive, 0o644); err != nil {
			return err
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(archive), name)
		fmt.Printf("%s (%.1f MB)\n", filepath.Join(dir, name), float64(len(archive))/1e6)
	}
	return os.WriteFile(filepath.Join(dir, "SHA256SUMS"), sums, 0o644)
}

func build(system, architecture string, quick bool) ([]byte, error) {
	temp, err := os.MkdirTemp("", "laman-release-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(temp)
	path := filepath.Join(temp, "laman")
	cmd := exec.Command("go", "build", "-ldflags=-s -w", "-o", path)
	cmd.Env = append(os.Environ(), "GOOS="+system, "GOARCH="+architecture)
	if !quick {
		cmd.Args = append(cmd.Args, "-trimpath")
		cmd.Env = append(cmd.Env, "CGO_ENABLED=0")
	}
	cmd.Args = append(cmd.Args, "lamanbook/cmd/laman")
	cmd.Stderr = os.Stderr
	if err := cmd.Run(); err != nil {
		return nil, fmt.Errorf("go build: %w", err)
	}
	return os.ReadFile(path)
}
