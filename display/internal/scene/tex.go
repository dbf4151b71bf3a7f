package scene

import (
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"
)

// TeX returns LaTeX that prints the text as it is, in any font encoding.
func TeX(text string) string {
	var tex strings.Builder
	for _, r := range Spell(text, "tikz") {
		command, _ := texRune(r)
		tex.WriteString(command)
	}
	return tex.String()
}

// texRune returns LaTeX for one character, if LaTeX has it without further packages.
func texRune(r rune) (command string, ok bool) {
	if command, ok := texCommands()[r]; ok {
		return command, true
	}
	if r < 0x80 {
		return string(r), true
	}
	parts := []rune(norm.NFD.String(string(r)))
	if len(parts) == 1 || parts[0] >= 0x80 {
		return "", false
	}
	command, _ = texRune(parts[0])
	for _, mark := range parts[1:] {
		accent, ok := map[rune]string{
			0x300: "`", 0x301: "'", 0x302: "^", 0x303: "~", 0x304: "=", 0x306: "u", 0x307: ".",
			0x308: `"`, 0x30a: "r", 0x30b: "H", 0x30c: "v", 0x323: "d", 0x327: "c",
		}[mark]
		if !ok {
			return "", false
		}
		command = `\` + accent + "{" + command + "}"
	}
	return command, true
}

var texCommands = sync.OnceValue(func() map[rune]string {
	commands := map[rune]string{'"': `\texttt{\char34}`, '$': `{\char36}`, '–': "{--}", '—': "{---}", '−': `\ensuremath{-}`, '\u00a0': "~", 'ο': "o"}
	for _, r := range "#%&_{}" {
		commands[r] = `\` + string(r)
	}
	for _, r := range "-," { // two in a row would be a ligature
		commands[r] = string(r) + "{}"
	}
	add := func(before, after, characters, names string) {
		list := strings.Fields(names)
		for i, r := range []rune(characters) {
			commands[r] = before + list[i] + after
		}
	}
	add(`\text`, "{}", "\\<>|~^`'‘’“”°·§¶©€£¡¿†•…",
		"backslash less greater bar asciitilde asciicircum asciigrave quotesingle quoteleft quoteright quotedblleft quotedblright "+
			"degree periodcentered section paragraph copyright euro sterling exclamdown questiondown dagger bullet ellipsis")
	add(`\`, "{}", "ßæÆœŒøØłŁı", "ss ae AE oe OE o O l L i")
	add(`\ensuremath{\`, "}", "αβγδεζηθικλμµνξπρςστυφχψωΓΔΘΛΞΠΣΥΦΨΩ",
		"alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu mu nu xi pi rho varsigma sigma tau upsilon varphi chi psi omega "+
			"Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega")
	add(`\ensuremath{\`, "}", "×±≤≥≠≈∞→←↔⊕⊖∈∪∩∅ℓ", "times pm leq geq neq approx infty rightarrow leftarrow leftrightarrow oplus ominus in cup cap emptyset ell")
	add("", "", "ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "A B E Z H I K M N O P T X")
	add(`\textsubscript{`, "}", "₀₁₂₃₄₅₆₇₈₉", "0 1 2 3 4 5 6 7 8 9")
	add(`\textsuperscript{`, "}", "⁰¹²³⁴⁵⁶⁷⁸⁹", "0 1 2 3 4 5 6 7 8 9")
	return commands
})
