package graphio

import (
	"bytes"
	"regexp"
	"strings"
)

var (
	notSeparating    = regexp.MustCompile(`"[^"]*"|\s\{.*|\s#.*`)
	paddedSeparator  = regexp.MustCompile(`([,;])\t+`)
	decimalCommaRow  = regexp.MustCompile(`^[^\s,]+\s+[^\s,]+\s+-?\d+(?:,\d+)?$`)
	numbersWithSpace = regexp.MustCompile(`^\d+ +\d+(?:[\s,;]|$)`)
	dashedRow        = regexp.MustCompile(`^[\pL\d_]+-[\pL\d_]+$`)
	commaInAnEnd     = regexp.MustCompile(`^(?:[^;]*;)?[^;]*,`)
)

// guessSeparator returns the separator that splits a known header, or else the first of tab, semicolon, comma
// and bar that splits at least half of the lines. It returns a space for white space, and 0 if it cannot tell.
func guessSeparator(sample []string) rune {
	const candidates = "\t;,|"
	lines := bareLines(sample)
	if len(lines) == 0 {
		return ','
	}
	for _, separator := range candidates[1:] {
		if _, header := knownColumns(bytes.Split([]byte(sample[0]), []byte{byte(separator)})); header == certain {
			return separator
		}
	}
	for _, separator := range candidates {
		split := countLines(lines, func(line string) bool { return strings.ContainsRune(line, separator) })
		switch {
		case 2*split < len(lines):
		case separator == '\t' && tabsAreJustSpace(lines, split), allLines(lines, decimalCommaRow.MatchString), allLines(lines, numbersWithSpace.MatchString):
			return ' '
		case separator == ';' && allLines(lines, commaInAnEnd.MatchString):
			return 0
		default:
			return separator
		}
	}
	if allLines(lines, dashedRow.MatchString) {
		return '-'
	}
	return ' '
}

// bareLines removes what holds no separator: quoted cells, networkx's attributes, comments and padding.
func bareLines(sample []string) (lines []string) {
	for _, line := range sample {
		if strings.ContainsAny(line, `"{#`) {
			line = notSeparating.ReplaceAllStringFunc(line, func(match string) string {
				if match[0] == '"' {
					return "q"
				}
				return ""
			})
		}
		if line = strings.Trim(paddedSeparator.ReplaceAllString(line, "$1"), " \t,;|"); line != "" {
			lines = append(lines, line)
		}
	}
	return lines
}

// tabsAreJustSpace reports whether tabs and spaces take turns as separators, and no name holds a space.
func tabsAreJustSpace(lines []string, withTabs int) bool {
	noSpaceInNames := allLines(lines, func(line string) bool {
		return !strings.Contains(line, "\t") || !strings.Contains(line, " ") || numbersWithSpace.MatchString(line)
	})
	return noSpaceInNames && (withTabs < len(lines) || numbersWithSpace.MatchString(lines[0]))
}

func countLines(lines []string, test func(string) bool) (count int) {
	for _, line := range lines {
		if test(line) {
			count++
		}
	}
	return count
}
