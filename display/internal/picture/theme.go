package picture

import (
	"fmt"

	"lamanbook/display/internal/scene"
)

// theme is a set of colours. Whatever colour tells apart also differs in weight or shape.
type theme struct {
	background, ink, muted, faint, grid scene.Color
	red, blue                           scene.Color
	tree                                scene.Color // the angles in T
	alert                               scene.Color // witnesses and faults
	glow                                scene.Color // behind what is highlighted
	dark                                bool
}

func themeNamed(name string) (theme, error) {
	c := scene.RGB
	switch name {
	case "", "light":
		return theme{
			background: c(0xffffff), ink: c(0x1f2430), muted: c(0x667080), faint: c(0xb4bac4), grid: c(0xe9ebef),
			red: c(0xd1352b), blue: c(0x1f63c6), tree: c(0x17895a), alert: c(0xd95f02), glow: c(0xffe27a),
		}, nil
	case "dark":
		return theme{
			background: c(0x16181d), ink: c(0xe8eaee), muted: c(0x9ba3b1), faint: c(0x59606d), grid: c(0x2a2e36),
			red: c(0xff6f61), blue: c(0x69a8ff), tree: c(0x43c98e), alert: c(0xffa040), glow: c(0x7a6414), dark: true,
		}, nil
	}
	return theme{}, fmt.Errorf("there is no theme %q: choose light or dark", name)
}

// vertexColor returns the colour that vertex v has in every figure. After twelve hues come their darker and greyer shades.
func (t *theme) vertexColor(v int) scene.Color {
	hues := [...]uint32{0x2f6fc4, 0xe07b1a, 0x2c9a4b, 0xcf3a48, 0x8458c8, 0x119fae, 0xb5950b, 0xd6569f, 0x8a5a3c, 0x7aa51c, 0x4f5d8f, 0x0e7c66}
	colour := scene.RGB(hues[v%len(hues)])
	switch v / len(hues) % 3 {
	case 1:
		colour = colour.Mix(scene.RGB(0), 32)
	case 2:
		colour = colour.Mix(scene.RGB(0x9a9a9a), 48)
	}
	if t.dark {
		return colour.Mix(scene.RGB(0xffffff), 28)
	}
	return colour
}

func (t *theme) hollowStyle() scene.Style {
	return scene.Style{Fill: t.background, Stroke: t.faint, Width: 1.2}
}

func (t *theme) faceStyle() scene.Style {
	return scene.Style{Fill: t.grid, Stroke: t.muted, Width: 0.8}
}

func stroke(c scene.Color, width float64) scene.Style { return scene.Style{Stroke: c, Width: width} }

func dashed(c scene.Color, width float64) scene.Style {
	return scene.Style{Stroke: c, Width: width, Dash: 4, Gap: 4}
}

func dotted(c scene.Color, width float64) scene.Style {
	return scene.Style{Stroke: c, Width: width, Dash: 0.5, Gap: 3}
}

func fill(c scene.Color) scene.Style { return scene.Style{Fill: c} }
