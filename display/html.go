package display

import (
	"encoding/base64"
	"fmt"
	"html"
)

// noMath is the class that keeps MathJax from reading a formula into users' text.
const noMath = "tex2jax_ignore mathjax_ignore"

func imageTag(mime string, data []byte, alt string) string {
	return fmt.Sprintf(`<img src="data:%s;base64,%s" alt="%s" style="max-width:100%%">`,
		mime, base64.StdEncoding.EncodeToString(data), html.EscapeString(alt))
}

func builtIn(any) Bundle { return nil }
