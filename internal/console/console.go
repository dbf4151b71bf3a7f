// Package console shows the outputs of cells as text: for scripts, for the REPL and for exported notebooks.
package console

import (
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/term"

	"lamanbook/display"
)

// Console is a [display.Sink] that prints text/plain and saves figures. It is safe for concurrent use.
type Console struct {
	Stdout, Stderr io.Writer
	// Bars is whether Stderr is a terminal, on which progress bars are drawn. Elsewhere they are left out.
	Bars bool
	// Figures is the folder in which figures are saved, under names that are not taken. If it is "", none is saved.
	Figures string

	mu       sync.Mutex
	barWidth int               // of the bar now on the terminal's last line
	midLine  bool              // whether the last text ended within a line
	number   int               // of the last figure
	live     map[string]string // the file of each figure that may be updated
	shown    string            // the text of the last output, if that was a display
	err      error
}

// IsTerminal reports whether the file is a terminal.
func IsTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

// Stream prints what a cell wrote to "stdout" or "stderr".
func (c *Console) Stream(name, text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if name == "stderr" {
		c.print(c.Stderr, text)
	} else {
		c.print(c.Stdout, text)
	}
}

// Display prints a bundle's text, and saves its figure.
func (c *Console) Display(b display.Bundle, id string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if state, isBar := b[display.ProgressMIME]; isBar {
		c.drawBar(b.Text(), state)
		return
	}
	c.print(c.Stdout, strings.TrimSuffix(b.Text(), "\n")+"\n")
	defer func() { c.shown = b.Text() }()
	if c.Figures == "" {
		return
	}
	if path, err := c.save(b, id); err != nil {
		c.fail(fmt.Errorf("cannot save the figure: %w", err))
	} else if path != "" {
		c.print(c.Stderr, "saved "+path+"\n")
	}
}

// Update prints the new text too, since the old cannot be taken back, and replaces the figure's file.
func (c *Console) Update(b display.Bundle, id string) { c.Display(b, id) }

// Clear does nothing: what is printed stays.
func (c *Console) Clear(bool) {}

// Finish erases a progress bar, and returns the first failure to print or save since the last call.
func (c *Console) Finish() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.eraseBar()
	err := c.err
	c.err = nil
	return err
}

// Report prints the lines of a cell's error. The text of an error's witness is the error's message,
// so that is left out if the terminal has just shown it.
func (c *Console) Report(lines []string) {
	c.EndLine()
	c.mu.Lock()
	defer c.mu.Unlock()
	text := strings.Join(lines, "\n") + "\n"
	if stdout, ok := c.Stdout.(*os.File); ok && c.Bars && c.shown != "" && IsTerminal(stdout) {
		text = strings.TrimPrefix(text, c.shown+"\n")
	}
	c.print(c.Stderr, text)
}

// EndLine moves to a new line if the last text left one unfinished.
func (c *Console) EndLine() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.midLine {
		c.print(c.Stderr, "\n")
	}
}

func (c *Console) fail(err error) {
	if c.err == nil {
		c.err = err
	}
}

func (c *Console) print(w io.Writer, text string) {
	if text == "" {
		return
	}
	c.eraseBar()
	c.shown = ""
	c.midLine = !strings.HasSuffix(text, "\n")
	if _, err := io.WriteString(w, text); err != nil {
		c.fail(err)
	}
}

func (c *Console) drawBar(text string, state any) {
	c.eraseBar()
	fields, _ := state.(map[string]any)
	if c.Bars && !c.midLine && fields["finished"] != true {
		// A bar that wrapped could not be erased.
		text = fmt.Sprintf("%.78s", text)
		fmt.Fprint(c.Stderr, text)
		c.barWidth = utf8.RuneCountInString(text)
	}
}

func (c *Console) eraseBar() {
	if c.barWidth > 0 {
		fmt.Fprintf(c.Stderr, "\r%*s\r", c.barWidth, "")
		c.barWidth = 0
	}
}

// save writes the bundle's picture to a file and returns its path, or "" if there is no picture.
func (c *Console) save(b display.Bundle, id string) (string, error) {
	content, extension, err := picture(b)
	if content == nil || err != nil {
		return "", err
	}
	if err := os.MkdirAll(c.Figures, 0o777); err != nil {
		return "", err
	}
	if path := c.live[id]; filepath.Ext(path) == extension {
		return path, os.WriteFile(path, content, 0o666)
	}
	for {
		c.number++
		path := filepath.Join(c.Figures, fmt.Sprintf("figure-%d%s", c.number, extension))
		file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if os.IsExist(err) {
			continue
		}
		if err != nil {
			return "", err
		}
		if id != "" {
			if c.live == nil {
				c.live = map[string]string{}
			}
			c.live[id] = path
		}
		_, err = file.Write(content)
		return path, errors.Join(err, file.Close())
	}
}

func picture(b display.Bundle) (content []byte, extension string, err error) {
	if svg, ok := b["image/svg+xml"].(string); ok {
		return []byte(svg), ".svg", nil
	}
	if png, ok := b["image/png"].(string); ok {
		content, err = base64.StdEncoding.DecodeString(png)
		return content, ".png", err
	}
	// Galleries and steppers are HTML that holds pictures. Tables are HTML too, but their text says as much.
	if page, _ := b["text/html"].(string); strings.Contains(page, "<img") || strings.Contains(page, "<svg") {
		return []byte("<!DOCTYPE html>\n<meta charset=\"utf-8\">\n" + page), ".html", nil
	}
	return nil, "", nil
}
