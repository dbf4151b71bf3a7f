package webpage

import (
	"go/scanner"
	"go/token"
	"html"
	"strings"
)

// highlight returns Go source as HTML, with keywords, literals and comments in spans.
func highlight(source string) string {
	// The scanner drops carriage returns from literals, which would put its lengths out.
	source = strings.ReplaceAll(source, "\r", "")
	file := token.NewFileSet().AddFile("", -1, len(source))
	var s scanner.Scanner
	s.Init(file, []byte(source), nil, scanner.ScanComments)
	var out strings.Builder
	written := 0
	for pos, tok, text := s.Scan(); tok != token.EOF; pos, tok, text = s.Scan() {
		class := ""
		switch {
		case tok.IsKeyword():
			class = "nb-keyword"
		case tok == token.COMMENT:
			class = "nb-comment"
		case tok == token.STRING || tok == token.CHAR:
			class = "nb-string"
		case tok.IsLiteral() && tok != token.IDENT:
			class = "nb-number"
		default:
			continue
		}
		start := file.Offset(pos)
		out.WriteString(html.EscapeString(source[written:start]) + `<span class="` + class + `">` + html.EscapeString(text) + "</span>")
		written = start + len(text)
	}
	return out.String() + html.EscapeString(source[written:])
}
