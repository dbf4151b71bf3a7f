package mathml

import (
	"strings"
	"sync"
)

type symbolTables struct {
	italic, upright, operators, large, accents, spaces map[string]string
}

// symbols maps command names to characters. It is built on first use, since the kernel's start should not pay for it.
var symbols = sync.OnceValue(func() *symbolTables {
	return &symbolTables{
		italic: pairs(`alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι kappa κ
			lambda λ mu μ nu ν xi ξ pi π varpi ϖ rho ρ varrho ϱ sigma σ varsigma ς tau τ upsilon υ phi ϕ varphi φ
			chi χ psi ψ omega ω ell ℓ partial ∂`),
		upright: pairs(`Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω
			infty ∞ emptyset ∅ varnothing ∅ nabla ∇ aleph ℵ angle ∠ triangle △ square □ Box □ top ⊤ bot ⊥ prime ′
			forall ∀ exists ∃ nexists ∄ neg ¬ lnot ¬ ldots … dots … cdots ⋯ vdots ⋮ ddots ⋱ checkmark ✓
			# # % % & & _ _ $ $ backslash \`),
		operators: pairs(`le ≤ leq ≤ ge ≥ geq ≥ leqslant ⩽ geqslant ⩾ ne ≠ neq ≠ lt < gt > ll ≪ gg ≫ approx ≈ sim ∼ simeq ≃ cong ≅
			equiv ≡ propto ∝ prec ≺ succ ≻ preceq ⪯ succeq ⪰ coloneqq ≔ in ∈ notin ∉ ni ∋ subset ⊂ subseteq ⊆ subsetneq ⊊
			supset ⊃ supseteq ⊇ cup ∪ cap ∩ sqcup ⊔ setminus ∖ times × cdot ⋅ div ÷ pm ± mp ∓ ast ∗ star ⋆ circ ∘ bullet ∙
			oplus ⊕ otimes ⊗ wedge ∧ land ∧ vee ∨ lor ∨ mid ∣ nmid ∤ parallel ∥ perp ⊥ colon : vdash ⊢ models ⊨
			to → rightarrow → gets ← leftarrow ← leftrightarrow ↔ Rightarrow ⇒ Leftarrow ⇐ Leftrightarrow ⇔ implies ⟹ iff ⟺
			mapsto ↦ longrightarrow ⟶ hookrightarrow ↪ uparrow ↑ downarrow ↓ nearrow ↗ searrow ↘ swarrow ↙ nwarrow ↖
			{ { } } lbrace { rbrace } | ‖ Vert ‖ lVert ‖ rVert ‖ vert | lvert | rvert | langle ⟨ rangle ⟩
			lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉`),
		large:   pairs(`sum ∑ prod ∏ bigcup ⋃ bigcap ⋂ bigvee ⋁ bigwedge ⋀ bigoplus ⨁ int ∫ oint ∮`),
		accents: pairs(`hat ^ widehat ^ bar ¯ tilde ~ widetilde ~ vec → overrightarrow → dot ˙ ddot ¨`),
		spaces:  pairs(`, 0.167 : 0.222 ; 0.278 ! 0 quad 1 qquad 2`),
	}
})

func pairs(list string) map[string]string {
	table := map[string]string{}
	for fields := strings.Fields(list); len(fields) > 0; fields = fields[2:] {
		table[fields[0]] = fields[1]
	}
	return table
}

// inAlphabet moves letters and digits into one of Unicode's mathematical alphabets, as MathML Core wants it.
func inAlphabet(font, text string) string {
	var capitalA, zero rune
	var older string // letters that Unicode had before, and left out of the alphabet: each is followed by its form
	switch font {
	case `\mathbf`:
		capitalA, zero = '𝐀', '𝟎'
	case `\mathbb`:
		capitalA, zero, older = '𝔸', '𝟘', "CℂHℍNℕPℙQℚRℝZℤ"
	case `\mathcal`:
		capitalA, zero, older = '𝒜', '0', "BℬEℰFℱHℋIℐLℒMℳRℛeℯgℊoℴ"
	case `\mathfrak`:
		capitalA, zero, older = '𝔄', '0', "CℭHℌIℑRℜZℨ"
	case `\mathsf`:
		capitalA, zero = '𝖠', '𝟢'
	case `\mathtt`:
		capitalA, zero = '𝙰', '𝟶'
	default:
		return text
	}
	return strings.Map(func(r rune) rune {
		_, form, isOlder := strings.Cut(older, string(r))
		switch {
		case isDigit(r):
			return zero + r - '0'
		case !isLetter(r):
			return r
		case isOlder:
			return []rune(form)[0]
		case r >= 'a':
			return capitalA + 26 + r - 'a'
		}
		return capitalA + r - 'A'
	}, text)
}
