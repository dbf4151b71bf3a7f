package webpage

import (
	"encoding/base64"
	"errors"
	"io/fs"
	"net/http"
	"net/url"
	"path"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// The markup that a Markdown cell may use. Anything else that looks like a tag, such as List<T> or <script>, is shown as text.
var (
	allowedTags = strings.Fields(`a abbr b big blockquote br caption center cite code col colgroup dd del details div dl dt em
		figcaption figure font h1 h2 h3 h4 h5 h6 hr i img input ins kbd li mark ol p pre q s samp small span strike strong
		sub summary sup table tbody td tfoot th thead tr tt u ul var`)
	allowedAttributes = strings.Fields(`align alt checked class color colspan disabled height href id name open rowspan src start style title type width`)
)

// clean keeps the allowed markup of rendered Markdown, puts images and formulas in, and closes what was left open.
func (p *page) clean(markup string, formulas formulas) string {
	var out strings.Builder
	tokens := html.NewTokenizer(strings.NewReader(markup))
	codeDepth := 0
	for kind := tokens.Next(); kind != html.ErrorToken; kind = tokens.Next() {
		tokens.NextIsNotRawText()
		raw := string(tokens.Raw())
		token := tokens.Token()
		switch {
		case kind == html.CommentToken && strings.HasPrefix(raw, "<!--"):
		case kind == html.TextToken && codeDepth == 0:
			out.WriteString(formulas.restore(html.EscapeString(token.Data), p.typeset))
		case kind == html.TextToken:
			out.WriteString(html.EscapeString(formulas.restore(token.Data, formula.asWritten)))
		case !isAllowed(token):
			out.WriteString(html.EscapeString(formulas.restore(raw, formula.asWritten)))
		default:
			if token.DataAtom == atom.Code && kind == html.StartTagToken {
				codeDepth++
			} else if token.DataAtom == atom.Code {
				codeDepth = max(0, codeDepth-1)
			}
			p.resolveAttributes(&token, formulas)
			out.WriteString(token.String())
		}
	}
	out.WriteString(html.EscapeString(string(tokens.Raw()))) // a tag that the text ends in the middle of
	return rewrite(out.String(), p.nameHeading)
}

// isAllowed looks at the attributes too: in "if a <b and c> d" there is no bold text.
func isAllowed(tag html.Token) bool {
	return slices.Contains(allowedTags, tag.Data) && !slices.ContainsFunc(tag.Attr, func(a html.Attribute) bool {
		return !slices.Contains(allowedAttributes, a.Key)
	})
}

func (p *page) resolveAttributes(tag *html.Token, formulas formulas) {
	for i := range tag.Attr {
		a := &tag.Attr[i]
		if a.Key == "href" || a.Key == "src" {
			a.Val = strings.NewReplacer(url.PathEscape(placeStart), placeStart, url.PathEscape(placeEnd), placeEnd).Replace(a.Val)
		}
		a.Val = formulas.restore(a.Val, formula.asWritten)
		switch a.Key {
		case "href":
			if link, err := url.Parse(a.Val); err != nil || link.Scheme == "javascript" || link.Scheme == "data" {
				a.Val = ""
			}
		case "src":
			if uri, err := p.inlineImage(a.Val); err != nil {
				p.warnf("the image %s stays a link: %v", a.Val, err)
			} else {
				a.Val = uri
			}
		}
	}
}

// inlineImage returns a data URI for an attachment, or for a file beside the notebook.
func (p *page) inlineImage(source string) (string, error) {
	link, err := url.Parse(source)
	switch {
	case strings.HasPrefix(source, "data:"):
		return source, nil
	case err != nil:
		return "", err
	case link.Scheme == "attachment":
		name, _ := url.PathUnescape(link.Opaque)
		if uri := imageURI(p.cell.Attachment(name)); uri != "" {
			return uri, nil
		}
		return "", errors.New("the cell has no such attachment")
	case link.Scheme != "" || link.Host != "" || p.Files == nil:
		return "", errors.New("it is not a local file")
	}
	data, err := fs.ReadFile(p.Files, path.Clean(link.Path))
	if err != nil {
		return "", err
	}
	mime := http.DetectContentType(data)
	if strings.EqualFold(path.Ext(link.Path), ".svg") {
		mime = "image/svg+xml"
	}
	if !strings.HasPrefix(mime, "image/") {
		return "", errors.New("the file is no image")
	}
	return "data:" + mime + ";base64," + base64.StdEncoding.EncodeToString(data), nil
}

// imageURI returns a data URI for the image in a MIME bundle, or "" if there is none.
func imageURI(bundle map[string]any) string {
	for _, mime := range []string{"image/svg+xml", "image/png", "image/jpeg", "image/gif", "image/webp"} {
		data, ok := bundle[mime].(string)
		if !ok {
			continue
		}
		// Outputs hold SVG as text, but JupyterLab attaches it in base64 like any other file.
		if strings.Contains(data, "<") {
			data = base64.StdEncoding.EncodeToString([]byte(data))
		}
		return "data:" + mime + ";base64," + strings.Join(strings.Fields(data), "")
	}
	return ""
}

// nameHeading gives a heading the id that Jupyter gives it, so that links within the notebook work.
func (p *page) nameHeading(node *html.Node) {
	if !slices.Contains([]atom.Atom{atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6}, node.DataAtom) {
		return
	}
	text := ""
	for child := range node.Descendants() {
		if child.Type == html.TextNode {
			text += child.Data
		}
	}
	if node.DataAtom == atom.H1 && p.heading == "" {
		p.heading = text
	}
	if !slices.ContainsFunc(node.Attr, func(a html.Attribute) bool { return a.Key == "id" }) {
		node.Attr = append(node.Attr, html.Attribute{Key: "id", Val: strings.ReplaceAll(text, " ", "-")})
	}
}

// balanced closes the tags that a piece of HTML leaves open and drops stray closing ones, so that it cannot upset the rest of the page.
func balanced(markup string) string { return rewrite(markup, func(*html.Node) {}) }

// rewrite parses a piece of HTML as a browser would, visits its nodes and writes it out again.
func rewrite(markup string, visit func(*html.Node)) string {
	nodes, err := html.ParseFragment(strings.NewReader(markup), &html.Node{Type: html.ElementNode, Data: "div", DataAtom: atom.Div})
	var out strings.Builder
	for _, node := range nodes {
		visit(node)
		for child := range node.Descendants() {
			visit(child)
		}
		err = errors.Join(err, html.Render(&out, node))
	}
	if err != nil {
		return preformatted("nb-plain", markup)
	}
	return out.String()
}
