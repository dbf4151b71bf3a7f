package kernel

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// historySession is the number of the only session: history is not kept on disk.
const historySession = 1

// history holds the cells that have a number.
type history struct{ entries []entry }

type entry struct {
	number int
	code   string
	result *string
}

// count is the execution count.
func (h *history) count() int { return len(h.entries) }

func (h *history) add(code string) {
	h.entries = append(h.entries, entry{number: h.count() + 1, code: code})
}

func (h *history) setResult(text *string) { h.entries[h.count()-1].result = text }

type historyContent struct {
	Output  bool   `json:"output"`
	Access  string `json:"hist_access_type"`
	Session int    `json:"session"`
	Start   int    `json:"start"`
	Stop    int    `json:"stop"`
	N       *int   `json:"n"`
	Pattern string `json:"pattern"`
	Unique  bool   `json:"unique"`
}

func (h *history) answer(r *request) (object, error) {
	content := historyContent{Pattern: "*"}
	if err := r.parse(&content); err != nil {
		return nil, err
	}
	entries, err := h.choose(content)
	rows := [][]any{}
	for _, e := range entries {
		var cell any = e.code
		if content.Output {
			cell = []any{e.code, e.result}
		}
		rows = append(rows, []any{historySession, e.number, cell})
	}
	return object{"history": rows}, err
}

func (h *history) choose(c historyContent) ([]entry, error) {
	entries := slices.Clone(h.entries)
	switch c.Access {
	case "range":
		return slices.DeleteFunc(entries, func(e entry) bool {
			return c.Session != 0 && c.Session != historySession || e.number < c.Start || c.Stop > 0 && e.number >= c.Stop
		}), nil
	case "search":
		glob := strings.NewReplacer(`\*`, ".*", `\?`, ".").Replace(regexp.QuoteMeta(c.Pattern))
		pattern, err := regexp.Compile("(?s)^" + glob + "$")
		if err != nil {
			return nil, err
		}
		latest := map[string]int{}
		for _, e := range entries {
			latest[e.code] = e.number
		}
		entries = slices.DeleteFunc(entries, func(e entry) bool {
			return !pattern.MatchString(e.code) || c.Unique && latest[e.code] != e.number
		})
	case "tail":
	default:
		return nil, fmt.Errorf("hist_access_type is %q; it must be range, tail or search", c.Access)
	}
	if c.N != nil {
		entries = entries[len(entries)-min(max(*c.N, 0), len(entries)):]
	}
	return entries, nil
}
