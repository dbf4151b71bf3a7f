package display

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"strings"
	"time"

	"lamanbook/display/internal/picture"
	"lamanbook/internal/geom"
)

// Series is the points (X[i], Y[i]) under a name for the legend.
// X and Y are slices of any kind of number; a time.Duration counts in seconds. A nil X is 0, 1, 2, ….
type Series struct {
	Name string
	X, Y any
}

// LinePlot joins the points of each series in their order.
func LinePlot(series ...Series) *Figure { return newPlot("line plot", picture.Lines, nil, series) }

// ScatterPlot marks the points of each series.
func ScatterPlot(series ...Series) *Figure {
	return newPlot("scatter plot", picture.Points, nil, series)
}

// LogLogPlot marks the points of each series on logarithmic axes, with the line that fits them best.
// The legend gives its [Series.Slope]. All numbers must be positive.
func LogLogPlot(series ...Series) *Figure {
	return newPlot("log-log plot", picture.LogLog, nil, series)
}

// BarPlot draws a bar for each Y of each series. X is a slice of any values that name the bars,
// and need be given only in the first series.
func BarPlot(series ...Series) *Figure {
	var names []string
	heights := make([]Series, len(series))
	for i, s := range series {
		own, err := s.categories()
		switch {
		case err != nil:
			return &Figure{err: s.failure(err)}
		case i == 0:
			names = own
		case len(own) != len(names) || s.X != nil && !reflect.DeepEqual(own, names):
			return &Figure{err: s.failure(errors.New("its bars are not those of the first series"))}
		}
		heights[i] = Series{Name: s.Name, Y: s.Y}
	}
	return newPlot("bar plot", picture.Bars, names, heights)
}

func (s Series) categories() ([]string, error) {
	y, err := numbers("Y", s.Y)
	if err != nil {
		return nil, err
	}
	x := reflect.ValueOf(s.X)
	if s.X != nil && (x.Kind() != reflect.Slice && x.Kind() != reflect.Array || x.Len() != len(y)) {
		return nil, fmt.Errorf("the field X must be a slice of %d names, one for each Y", len(y))
	}
	names := make([]string, len(y))
	for i := range names {
		if names[i] = fmt.Sprint(i); s.X != nil {
			names[i] = Text(x.Index(i).Interface())
		}
	}
	return names, nil
}

// Slope returns the slope of the least-squares line through the points on logarithmic axes:
// the k for which Y grows like X to the power k.
func (s Series) Slope() (float64, error) {
	series, err := s.points(true)
	if err != nil {
		return 0, err
	}
	slope, _, ok := series.Fit()
	if !ok {
		return 0, s.failure(errors.New("a slope needs two different values of X"))
	}
	return slope, nil
}

func (s Series) failure(err error) error {
	if s.Name == "" {
		return fmt.Errorf("in the series, %w", err)
	}
	return fmt.Errorf("in the series %q, %w", s.Name, err)
}

func (s Series) points(positive bool) (picture.Series, error) {
	y, err := numbers("Y", s.Y)
	x := make([]float64, len(y))
	for i := range x {
		x[i] = float64(i)
	}
	if err == nil && s.X != nil {
		x, err = numbers("X", s.X)
	}
	if err == nil && len(x) != len(y) {
		err = fmt.Errorf("there are %d numbers in X and %d in Y", len(x), len(y))
	}
	if err != nil {
		return picture.Series{}, s.failure(err)
	}
	series := picture.Series{Name: s.Name, Points: make([]geom.Point, len(y))}
	for i := range y {
		if positive && min(x[i], y[i]) <= 0 {
			return series, s.failure(fmt.Errorf("point %d is (%g, %g), and a logarithm needs positive numbers", i, x[i], y[i]))
		}
		series.Points[i] = geom.Pt(x[i], y[i])
	}
	return series, nil
}

func numbers(name string, slice any) ([]float64, error) {
	list := reflect.ValueOf(slice)
	if list.Kind() != reflect.Slice && list.Kind() != reflect.Array {
		return nil, fmt.Errorf("%s is %T, and must be a slice of numbers", name, slice)
	}
	values := make([]float64, list.Len())
	for i := range values {
		element := list.Index(i).Interface()
		duration, isDuration := element.(time.Duration)
		switch v := reflect.ValueOf(element); {
		case isDuration:
			values[i] = duration.Seconds()
		case v.CanInt():
			values[i] = float64(v.Int())
		case v.CanUint():
			values[i] = float64(v.Uint())
		case v.CanFloat() && math.Abs(v.Float()) <= 1e300:
			values[i] = v.Float()
		default:
			return nil, fmt.Errorf("%s[%d] is %s, which cannot be plotted", name, i, Text(element))
		}
	}
	return values, nil
}

func newPlot(name string, kind picture.PlotKind, categories []string, series []Series) *Figure {
	plot := picture.Plot{Kind: kind, Categories: categories}
	lines := []string{name}
	for _, s := range series {
		points, err := s.points(kind == picture.LogLog)
		if err != nil {
			return &Figure{err: err}
		}
		plot.Series = append(plot.Series, points)
		lines = append(lines, seriesText(plot, points))
	}
	return &Figure{spec: picture.Spec{Value: plot}, text: shorten(strings.Join(lines, "\n"), maxText)}
}

func seriesText(plot picture.Plot, s picture.Series) string {
	var p printer
	if s.Name != "" {
		p.WriteString(s.Name + ": ")
	}
	p.list("", "", len(s.Points), func(i int) {
		if plot.Kind == picture.Bars {
			fmt.Fprintf(&p, "(%s, %g)", plot.Categories[i], s.Points[i].Y)
		} else {
			fmt.Fprintf(&p, "(%g, %g)", s.Points[i].X, s.Points[i].Y)
		}
	})
	if plot.Kind == picture.LogLog {
		if slope, _, ok := s.Fit(); ok {
			fmt.Fprintf(&p, "; slope %.2f", slope)
		}
	}
	return p.String()
}
