package lcontact_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lamanbook/lamanlib/gen"
	"lamanbook/lamanlib/lcontact"
)

func ok[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

type shapes = []lcontact.Shape

func l(x, y, hx, vy int) lcontact.Shape { return lcontact.Shape{X: x, Y: y, HX: hx, VY: vy} }

// raster is a second checker. It paints the shapes, at twice their size, on a grid of points.
type raster map[[2]int][]int

func paint(all shapes) raster {
	r := raster{}
	for v, s := range all {
		for x := 2 * min(s.X, s.HX); x <= 2*max(s.X, s.HX); x++ {
			r[[2]int{x, 2 * s.Y}] = append(r[[2]int{x, 2 * s.Y}], v)
		}
		for y := 2 * min(s.Y, s.VY); y <= 2*max(s.Y, s.VY); y++ {
			if y != 2*s.Y {
				r[[2]int{2 * s.X, y}] = append(r[[2]int{2 * s.X, y}], v)
			}
		}
	}
	return r
}

func (r raster) contacts(all shapes) (found []string, valid bool) {
	pairs := map[[2]int]bool{}
	for point, owners := range r {
		if len(owners) == 1 {
			continue
		}
		isEnd := func(v int) bool {
			return point == [2]int{2 * all[v].HX, 2 * all[v].Y} || point == [2]int{2 * all[v].X, 2 * all[v].VY}
		}
		from, to := owners[0], owners[1]
		if isEnd(to) {
			from, to = to, from
		}
		atBend := point == [2]int{2 * all[to].X, 2 * all[to].Y}
		if len(owners) > 2 || !isEnd(from) || isEnd(to) || atBend || pairs[[2]int(owners)] {
			return nil, false
		}
		pairs[[2]int(owners)] = true
		found = append(found, fmt.Sprint(from, to, point[0]/2, point[1]/2))
	}
	slices.Sort(found)
	return found, true
}

// isProper floods the regions of a drawing with coordinates from 0 to size, and counts their right angles.
func (r raster) isProper(all shapes, size int) bool {
	region := map[[2]int]int{}
	count := 0
	for x := -1; x <= 2*size+1; x++ {
		for y := -1; y <= 2*size+1; y++ {
			if region[[2]int{x, y}] > 0 || r[[2]int{x, y}] != nil {
				continue
			}
			count++
			for todo := [][2]int{{x, y}}; len(todo) > 0; todo = todo[1:] {
				if p := todo[0]; region[p] == 0 && r[p] == nil && min(p[0], p[1]) >= -1 && max(p[0], p[1]) <= 2*size+1 {
					region[p] = count
					todo = append(todo, [2]int{p[0] + 1, p[1]}, [2]int{p[0] - 1, p[1]}, [2]int{p[0], p[1] + 1}, [2]int{p[0], p[1] - 1})
				}
			}
		}
	}
	angles := make([]int, count+1)
	for _, s := range all {
		angles[region[[2]int{2*s.X + s.Type().RedSign(), 2*s.Y + s.Type().BlueSign()}]]++
	}
	return !slices.ContainsFunc(angles[2:], func(n int) bool { return n != 1 }) // region 1 is the outer one
}

func compareWithRaster(t *testing.T, all shapes, report *lcontact.Report) {
	t.Helper()
	painted := paint(all)
	want, valid := painted.contacts(all)
	var got []string
	for _, c := range report.Contacts() {
		got = append(got, fmt.Sprint(c.From, c.To, c.X, c.Y))
	}
	slices.Sort(got)
	if report.Valid() != valid || !slices.Equal(got, want) {
		t.Fatalf("%v: %v with contacts %v; want valid = %t with %v", all, report, got, valid, want)
	}
	if report.Maximal() && !slices.ContainsFunc(all, lcontact.Shape.IsDegenerate) {
		_, _, right, top := ok(report.Drawing()).Bounds()
		if report.Proper() != painted.isProper(all, max(right, top)) {
			t.Fatalf("%v: %v, which flooding contradicts", all, report)
		}
	}
}

func TestCheckAgreesWithPaintingOnRandomShapes(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	kinds := map[lcontact.FaultKind]int{}
	for range 600 {
		// A random walk through valid sets of shapes, which tests every step that it tries.
		var current shapes
		for range 60 {
			s := l(r.IntN(6), r.IntN(6), r.IntN(6), r.IntN(6))
			if s.X == s.HX && s.Y == s.VY {
				continue
			}
			tried := append(slices.Clone(current[r.IntN(8)/7*min(1, len(current)):]), s)
			report := lcontact.CheckDegenerate(tried)
			compareWithRaster(t, tried, report)
			var fault *lcontact.Fault
			if errors.As(report.Fault(), &fault) {
				kinds[fault.Kind]++
			}
			if report.Valid() {
				current = tried
				ok(ok(report.Drawing()).Embedding()) // fails unless the orders around the shapes are planar
			}
		}
	}
	for _, kind := range []lcontact.FaultKind{lcontact.Overlap, lcontact.Crossing, lcontact.BadTouch, lcontact.DoubleContact, lcontact.FreeEnd} {
		if kinds[kind] == 0 {
			t.Errorf("no sample had a fault of kind %d", kind)
		}
	}
}

func TestCheckAgreesWithPaintingOnNudgedDrawings(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for seed := range 100 {
		all := ok(lcontact.Draw(ok(gen.Random(3+r.IntN(70), seed)))).Shapes()
		s := &all[r.IntN(len(all))]
		*[]*int{&s.X, &s.Y, &s.HX, &s.VY}[r.IntN(4)] += r.IntN(3) - 1
		if !s.IsDegenerate() {
			compareWithRaster(t, all, lcontact.Check(all))
		}
	}
}

func TestVerdictsNameTheFault(t *testing.T) {
	for want, all := range map[string]shapes{
		"valid, maximal and proper, with 0 contacts":                            {l(0, 0, 1, 1)},
		"valid, maximal and proper, with 3 contacts":                            {l(3, 1, 4, 3), l(1, 3, 4, 4), l(2, 2, 3, 3)},
		"invalid: shape 0 has a leg of length zero at (0, 0)":                   {l(0, 0, 0, 1)},
		"invalid: shapes 0 and 1 cross at (2, 1)":                               {l(0, 1, 4, 2), l(2, 0, 3, 3)},
		"invalid: shapes 0 and 1 meet on one line at (2, 0)":                    {l(0, 0, 2, 1), l(3, 0, 2, 1)},
		"invalid: shapes 0 and 1 touch at (2, 1), but not with an end":          {l(0, 1, 2, 2), l(2, 0, 3, 1)},
		"invalid: shapes 0 and 1 touch a second time":                           {l(0, 0, 3, 3), l(2, 2, 0, 0)},
		"valid, but not maximal: the end of shape 0 at (3, 1) makes no contact": {l(2, 1, 3, 3), l(1, 3, 4, 4), l(0, 0, 9, 9)},
		"valid, but not maximal: the end of shape 1 at (2, 3) makes no contact": {l(0, 0, 1, 1), l(2, 2, 3, 3)},
	} {
		if got := lcontact.Check(all).String(); !strings.HasPrefix(got, want) {
			t.Errorf("%v: got %q, want %q", all, got, want)
		}
	}
}

func TestADrawingMustShowItsGraph(t *testing.T) {
	path := ok(ok(gen.Path(3)).WithLabels("a", "b", "c"))
	triangle := shapes{l(3, 1, 4, 3), l(1, 3, 4, 4), l(2, 2, 3, 3)}
	for want, all := range map[string]shapes{
		"shapes c and a touch at (3, 2), but their vertices are not joined": triangle,
		"shapes b and c do not touch, but their vertices are joined":        {triangle[0], triangle[1], l(7, 7, 8, 8)},
		"2 shapes were given for 3 vertices":                                triangle[:2],
	} {
		if _, err := lcontact.NewDrawing(path, all); err == nil || err.Error() != want {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func ExampleCheck() {
	report := lcontact.Check([]lcontact.Shape{{X: 0, Y: 1, HX: 4, VY: 2}, {X: 2, Y: 0, HX: 3, VY: 3}})
	fmt.Println(report)
	// Output: invalid: shapes 0 and 1 cross at (2, 1)
}
