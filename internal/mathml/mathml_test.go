package mathml

import (
	"encoding/xml"
	"regexp"
	"strings"
	"testing"
)

// shape drops attributes and grouping, and abbreviates tags: <msub><mi>x</mi><mn>1</mn></msub> becomes sub(i(x)n(1)).
func shape(mathML string) string {
	text := regexp.MustCompile(`</?math>|<mspace[^>]*></mspace>`).ReplaceAllString(mathML, "")
	text = regexp.MustCompile(`<m(\w+)[^>]*>`).ReplaceAllString(text, "$1(")
	text = regexp.MustCompile(`</\w+>`).ReplaceAllString(text, ")")
	return strings.TrimSuffix(strings.TrimPrefix(text, "row("), ")")
}

func TestConvert(t *testing.T) {
	for tex, want := range map[string]string{
		`2n-3`:                           "n(2)i(n)o(−)n(3)",
		`x^23`:                           "sup(i(x)n(2))n(3)",
		`K_{3,3}`:                        "sub(i(K)row(n(3)o(,)n(3)))",
		`x^2_i`:                          "subsup(i(x)i(i)n(2))",
		`G'`:                             "sup(i(G)row(o(′)))",
		`\frac12 \le 3.25`:               "frac(n(1)n(2))o(≤)n(3.25)",
		`\sqrt[3]{n}`:                    "root(row(i(n))row(n(3)))",
		`\sum_{v}^n`:                     "underover(o(∑)row(i(v))i(n))",
		`\mathbb R^d \mathcal{L}`:        "sup(i(ℝ)i(d))row(i(ℒ))",
		`\mathbf{v1}w`:                   "row(i(𝐯)n(𝟏))i(w)",
		`a<b \text{<i>&}`:                "i(a)o(&lt;)i(b)text(&lt;i&gt;&amp;)",
		`\left\lfloor x\right.`:          "row(o(⌊)row(i(x))o())",
		`O(n\log n)`:                     "i(O)o(()i(n)i(log)i(n)o())",
		`\begin{cases}1&a\\0\end{cases}`: "row(o({)table(tr(td(row(n(1)))td(row(i(a))))tr(td(row(n(0)))))o())",
	} {
		got, err := Convert(tex, false)
		if err != nil || shape(got) != want {
			t.Errorf("Convert(%q) = %s, %v; want %s", tex, shape(got), err, want)
		}
	}
}

func TestWhatIsNotUnderstoodIsRefused(t *testing.T) {
	for _, tex := range []string{
		`\unknown`, `x^`, `x^1^2`, `{x`, `x}`, `\frac{1}`, `\left(x`, `x\right)`, `\`, `\text{a`, `\text{$x$}`, `\sqrt[2`,
		`\begin{tikzcd}x\end{tikzcd}`, `\begin{cases}x\end{matrix}`, `\begin{cases}x`, strings.Repeat("{", 100000),
	} {
		if got, err := Convert(tex, true); err == nil {
			t.Errorf("Convert(%.40q) = %s, want an error", tex, got)
		}
	}
}

func FuzzConvert(f *testing.F) {
	f.Add(`\sum_{v \in V} \deg(v) = 2\left|E\right| \text{ if } a<b`)
	f.Add(`\begin{aligned} a &= \binom n2 \\ b' &\not= \hat{x} \end{aligned}`)
	f.Fuzz(func(t *testing.T, tex string) {
		got, err := Convert(tex, true)
		if err != nil || strings.ContainsFunc(tex, func(r rune) bool { return r < ' ' || r == 0xfffe || r == 0xffff }) {
			return
		}
		if err := xml.Unmarshal([]byte(got), new(struct{})); err != nil {
			t.Errorf("Convert(%q) = %s, which is not well-formed: %v", tex, got, err)
		}
	})
}
