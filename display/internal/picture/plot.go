package picture

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"lamanbook/display/internal/scene"
	"lamanbook/internal/geom"
)

// PlotKind says how a Plot shows its series.
type PlotKind uint8

// The kinds of plots.
const (
	Lines PlotKind = iota
	Points
	LogLog
	Bars
)

// Series is named points, all finite, and positive in a log-log plot.
type Series struct {
	Name   string
	Points []geom.Point
}

// Plot is series on two axes. The bars of a bar plot stand at x = 0, 1, …, over their Categories.
type Plot struct {
	Kind       PlotKind
	Series     []Series
	Categories []string
}

// Fit returns the least-squares line through the logarithms of the points. It needs two different x.
func (s Series) Fit() (slope, intercept float64, ok bool) {
	logs := make([]geom.Point, len(s.Points))
	var mean geom.Point
	for i, p := range s.Points {
		logs[i] = geom.Pt(geom.Log10(p.X), geom.Log10(p.Y))
		mean = mean.Step(logs[i], 1/float64(len(logs)))
		ok = ok || logs[i].X != logs[0].X
	}
	var moments geom.Point
	for _, p := range logs {
		moments = moments.Step(p.Sub(mean), p.X-mean.X)
	}
	slope = moments.Y / moments.X
	return slope, mean.Y - geom.Mul(slope, mean.X), ok
}

// niceStep returns the least of 1, 2, 5, 10, 20, … times a power of ten that is at least x.
func niceStep(x float64) float64 {
	power := math.Pow10(int(math.Floor(geom.Log10(x))))
	for _, factor := range [...]float64{1, 2, 5} {
		if step := geom.Mul(factor, power); step >= geom.Mul(x, 1-1e-9) {
			return step
		}
	}
	return geom.Mul(10, power)
}

// minus gives a number a typographic minus sign.
func minus(number string) string { return strings.Replace(number, "-", "−", 1) }

// plotAxis maps values to pixels.
type plotAxis struct {
	low, high float64 // logarithms, on a logarithmic axis
	log       bool
	length    float64
	ticks     []tick
}

type tick struct {
	at    float64
	label scene.Text // none on a minor tick
}

func (a *plotAxis) offset(value float64) float64 {
	if a.log {
		value = geom.Log10(value)
	}
	return a.scaled(value)
}

func (a *plotAxis) scaled(value float64) float64 {
	return geom.Mul((value-a.low)/(a.high-a.low), a.length)
}

func (p *page) linearAxis(low, high, length float64, whole, padded bool) plotAxis {
	if spread := max(geom.Mul(max(-low, high), 1e-9), 1e-290); high-low < spread { // all alike
		margin := max(geom.Mul(max(-low, high), 0.1), 1)
		low, high = low-margin, high+margin
	}
	step := niceStep((high - low) / 7)
	if whole {
		step = max(step, 1)
	}
	first, last := math.Floor(low/step+1e-9), math.Ceil(high/step-1e-9)
	a := plotAxis{low: geom.Mul(first, step), high: geom.Mul(last, step), length: length}
	if padded { // so that no marker sits on an axis
		margin := geom.Mul(a.high-a.low, 0.025)
		a.low, a.high = min(a.low, low-margin), max(a.high, high+margin)
	}
	exponent := func(x float64) int { return int(math.Floor(geom.Log10(x) + 1e-9)) }
	last10, first10 := exponent(step), exponent(max(-a.low, a.high, step)) // of the digits that matter
	for k := first; k <= last; k++ {
		value := geom.Mul(k, step)
		label := p.plain(minus(strconv.FormatFloat(value, 'f', max(-last10, 0), 64)), labelSize)
		if k == 0 {
			label = p.plain("0", labelSize)
		} else if first10 < -4 || first10 > 5 {
			label = p.timesTen(strconv.FormatFloat(value/math.Pow10(first10), 'f', first10-last10, 64)+"×", first10)
		}
		a.ticks = append(a.ticks, tick{a.scaled(value), label})
	}
	return a
}

func (p *page) timesTen(factor string, power int) scene.Text {
	text := p.plain(minus(factor)+"10", labelSize)
	text.Spans = append(text.Spans, scene.Span{Text: minus(strconv.Itoa(power)), Level: 1})
	return text
}

func (p *page) logAxis(low, high, length float64) plotAxis {
	low, high = geom.Log10(low), geom.Log10(high)
	margin := max(geom.Mul(high-low, 0.05), geom.Half(0.8-(high-low)))
	a := plotAxis{low: low - margin, high: high + margin, log: true, length: length}
	decades := a.high - a.low
	every := max(int(niceStep(decades/9)), 1)
	for power := int(math.Floor(a.low)); float64(power) <= a.high; power++ {
		for digit := 1; digit <= 9 && power%every == 0 && (digit == 1 || decades <= 8); digit++ {
			t := tick{at: a.scaled(float64(power) + geom.Log10(float64(digit)))}
			switch named := digit == 1 || decades < 2.2 && (digit == 2 || digit == 5); {
			case named && decades < 2.2 && power >= -4 && power <= 5:
				t.label = p.plain(strconv.FormatFloat(geom.Mul(float64(digit), math.Pow10(power)), 'f', max(-power, 0), 64), labelSize)
			case named:
				t.label = p.timesTen(strings.TrimPrefix(fmt.Sprint(digit, "×"), "1×"), power)
			}
			if t.at >= 0 && t.at <= length {
				a.ticks = append(a.ticks, t)
			}
		}
	}
	return a
}

// categoryAxis has a slot for each category. Where names are too many to read, it shows some of them.
func (p *page) categoryAxis(categories []string, length float64) plotAxis {
	a := plotAxis{low: -0.5, high: float64(max(len(categories), 1)) - 0.5, length: length}
	slot, widest := a.scaled(0.5), 0.0
	for i, name := range categories {
		a.ticks = append(a.ticks, tick{a.scaled(float64(i)), p.plain(clip(name, maxLabel), labelSize)})
		widest = max(widest, a.ticks[i].label.Room())
	}
	if widest+6 > slot {
		var shown []tick
		for i := 0; i < len(a.ticks); i += int(math.Ceil(14 / slot)) {
			a.ticks[i].label.Upwards, a.ticks[i].label.Anchor = true, scene.End
			shown = append(shown, a.ticks[i])
		}
		a.ticks = shown
	}
	return a
}

func (p *painter) plotAxes(plot Plot) (x, y plotAxis) {
	const width, height = 440, 270
	var all []geom.Point
	for _, series := range plot.Series {
		all = append(all, series.Points...)
	}
	if len(all) == 0 {
		all = []geom.Point{{X: 1, Y: 1}}
	}
	box := geom.Bounds(all...)
	if plot.Kind == LogLog {
		return p.logAxis(box.Min.X, box.Max.X, width), p.logAxis(box.Min.Y, box.Max.Y, height)
	}
	wholeX := !slices.ContainsFunc(all, func(p geom.Point) bool { return p.X != math.Floor(p.X) })
	wholeY := !slices.ContainsFunc(all, func(p geom.Point) bool { return p.Y != math.Floor(p.Y) })
	if plot.Kind != Bars {
		return p.linearAxis(box.Min.X, box.Max.X, width, wholeX, true), p.linearAxis(box.Min.Y, box.Max.Y, height, wholeY, true)
	}
	bars := float64(len(plot.Categories) * len(plot.Series))
	return p.categoryAxis(plot.Categories, min(max(geom.Mul(bars, 24), width), 900)), p.linearAxis(min(box.Min.Y, 0), max(box.Max.Y, 0), height, wholeY, false)
}

func (p *painter) plot(plot Plot) (*panel, error) {
	out := &panel{}
	var keys []key
	x, y := p.plotAxes(plot)
	p.drawAxes(&out.Scene, &x, &y, plot.Kind != Bars)
	for i, series := range plot.Series {
		points := make([]geom.Point, len(series.Points))
		for j, point := range series.Points {
			points[j] = geom.Pt(x.offset(point.X), -y.offset(point.Y))
		}
		colour, name := p.vertexColor(i), series.Name
		line := stroke(colour, 1.8)
		sample := func(s *scene.Scene) { marker(s, i, colour, geom.Point{}) }
		switch plot.Kind {
		case Bars:
			p.drawBars(&out.Scene, plot, i, points, x.scaled(0.5), -y.offset(0))
			sample = func(s *scene.Scene) { s.Box(fill(colour), geom.Rect{}.Grow(5), 0) }
		case LogLog:
			if slope, intercept, ok := series.Fit(); ok {
				drawFit(&out.Scene, &x, &y, geom.Bounds(series.Points...), slope, intercept, colour)
				name = strings.TrimPrefix(name+", slope "+minus(fmt.Sprintf("%.2f", slope)), ", ")
			}
		case Lines:
			if i > 0 {
				line.Dash, line.Gap = [...]float64{12, 6, 0.5, 3}[i%4], 4
			}
			if len(points) > 1 {
				out.Line(line, points...)
			}
			sample = func(s *scene.Scene) {
				s.Line(line, geom.Pt(-12, 0), geom.Pt(12, 0))
				if len(points) <= maxMarkers {
					marker(s, i, colour, geom.Point{})
				}
			}
		}
		if plot.Kind != Bars && (plot.Kind != Lines || len(points) <= maxMarkers) {
			for _, at := range points {
				marker(&out.Scene, i, colour, at)
			}
		}
		if name != "" {
			keys = append(keys, key{p.plain(clip(name, 80), labelSize), sample})
		}
	}
	// The legend stays with its plot, since the next plot uses the same colours for other series.
	if !p.NoLegend {
		p.legend(&out.Scene, keys, geom.Half(x.length), out.Bounds().Max.Y+8, x.length)
	}
	return out, nil
}

// maxMarkers is the number of points up to which a line marks them.
const maxMarkers = 50

// marker draws a point of series i. The shapes tell series apart in grey print.
func marker(s *scene.Scene, i int, colour scene.Color, at geom.Point) {
	if i%5 == 0 {
		s.Disc(fill(colour), at, 3.4)
		return
	}
	sides, turn := [...]int{4, 3, 4, 3}[i%5-1], [...]float64{0.125, -0.25, 0, 0.25}[i%5-1]
	corners := make([]geom.Point, sides)
	for k := range corners {
		corners[k] = at.Step(geom.Direction(turn+float64(k)/float64(sides)), 4.5)
	}
	s.Polygon(fill(colour), corners...)
}

// drawFit draws a fitted line over the range of its data, as far as it stays between the axes.
func drawFit(s *scene.Scene, x, y *plotAxis, data geom.Rect, slope, intercept float64, colour scene.Color) {
	var ends []geom.Point
	for _, logX := range []float64{geom.Log10(data.Min.X), geom.Log10(data.Max.X)} {
		logY := intercept + geom.Mul(slope, logX)
		if inside := min(max(logY, y.low), y.high); inside != logY {
			logX, logY = (inside-intercept)/slope, inside
		}
		ends = append(ends, geom.Pt(x.scaled(logX), -y.scaled(logY)))
	}
	s.Line(stroke(colour, 1.2), ends...)
}

func (p *painter) drawBars(s *scene.Scene, plot Plot, i int, tops []geom.Point, slot, floor float64) {
	width := min(geom.Mul(slot, 0.76)/float64(len(plot.Series)), 56)
	shift := geom.Mul(float64(i)-geom.Half(float64(len(plot.Series)-1)), width)
	half := geom.Mul(width, 0.47)
	for j, top := range tops {
		top.X += shift
		s.Box(fill(p.vertexColor(i)), geom.Bounds(geom.Pt(top.X-half, top.Y), geom.Pt(top.X+half, floor)), 0)
		value := plot.Series[i].Points[j].Y
		text := strconv.FormatFloat(value, 'g', 3, 64)
		if math.Abs(value) >= 100 {
			text = strconv.FormatFloat(value, 'f', 0, 64)
		}
		if label := p.plain(minus(text), smallSize); !p.NoLabels && label.Width() < width+2 {
			// A negative bar may reach down to the names, so its value stands above its base.
			s.Label(p.ink, geom.Pt(top.X, min(top.Y, floor)-8), label)
		}
	}
}

func (p *painter) drawAxes(s *scene.Scene, x, y *plotAxis, verticalLines bool) {
	weight := func(t tick) scene.Style {
		if len(t.label.Spans) == 0 {
			return stroke(p.grid.Mix(p.background, 45), 0.8)
		}
		return stroke(p.grid.Mix(p.faint, 15), 1)
	}
	for _, t := range y.ticks {
		s.Line(weight(t), geom.Pt(0, -t.at), geom.Pt(x.length, -t.at))
	}
	for _, t := range x.ticks {
		if verticalLines {
			s.Line(weight(t), geom.Pt(t.at, 0), geom.Pt(t.at, -y.length))
		}
	}
	s.Line(stroke(p.muted, 1), geom.Pt(0, -y.length), geom.Point{}, geom.Pt(x.length, 0))
	for _, t := range y.ticks {
		s.Label(p.ink, geom.Pt(-8, -t.at), t.label.At(scene.End))
	}
	right := math.Inf(-1)
	for _, t := range x.ticks {
		half := geom.Half(t.label.Room())
		switch {
		case t.label.Upwards:
			s.Label(p.ink, geom.Pt(t.at, 8), t.label)
		case half > 0 && t.at-half > right+4: // long numbers leave room for only some
			s.Label(p.ink, geom.Pt(t.at, 15), t.label)
			right = t.at + half
		}
	}
	box := s.Bounds()
	s.Label(p.ink, geom.Pt(geom.Half(x.length), box.Max.Y+13), p.plain(clip(p.Axes[0], 200), textSize))
	name := p.plain(clip(p.Axes[1], 200), textSize)
	name.Upwards = true
	s.Label(p.ink, geom.Pt(box.Min.X-14, geom.Half(-y.length)), name)
}
