package gen

import "math"

// floorSqrt is exact, since its argument is far below 2⁵².
func floorSqrt(n int) int { return int(math.Sqrt(float64(n))) }

// tube returns the product of a cycle and a path.
func tube(girth, rings int) *sketch {
	s := grid(rings, girth)
	for first := 0; first < s.n; first += girth {
		s.join(first+girth-1, first)
	}
	return s
}

// cappedTube closes the ends of a tube of even girth with ladders, and adds a diagonal to that quadrangulation.
func cappedTube(girth, rings int) *sketch {
	s := tube(girth, rings)
	for _, first := range []int{0, s.n - girth} {
		for i := 1; i < girth/2-1; i++ {
			s.join(first+i, first+girth-1-i)
		}
	}
	s.join(0, girth-2)
	return s
}

func wideTube(n int) *sketch {
	girth := floorSqrt(n) &^ 1
	return cappedTube(girth, n/girth)
}

func bracedGrid(n int) *sketch {
	columns := floorSqrt(n)
	rows := n / columns
	s := grid(rows, columns)
	for column := range columns - 1 {
		s.join(column, column+columns+1)
	}
	for row := 1; row < rows-1; row++ {
		s.join(row*columns, (row+1)*columns+1)
	}
	return s
}

// cubeSurface cuts each side of a cube into k × k squares. It returns the number of corners, which is 6k²+2,
// and the squares, all turning the same way seen from outside.
func cubeSurface(k int) (corners int, squares [][4]int) {
	onSeam := map[[3]int]int{} // only the O(k) corners that two sides share
	side := make([]int, (k+1)*(k+1))
	for face := range 6 {
		axis, far := face/2, face%2
		for i := range side {
			var point [3]int
			row, column := i/(k+1), i%(k+1)
			point[axis], point[(axis+1+far)%3], point[(axis+2-far)%3] = far*k, row, column
			corner, known := 0, false
			if row%k == 0 || column%k == 0 {
				if corner, known = onSeam[point]; !known {
					onSeam[point] = corners
				}
			}
			if !known {
				corner = corners
				corners++
			}
			side[i] = corner
			if row > 0 && column > 0 {
				squares = append(squares, [4]int{side[i-k-2], side[i-k-1], side[i], side[i-1]})
			}
		}
	}
	return corners, squares
}

func cubeLattice(n int) *sketch {
	corners, squares := cubeSurface(floorSqrt((n - 2) / 6))
	s := &sketch{n: corners}
	for _, square := range squares {
		for i, u := range square {
			if v := square[(i+1)%4]; u < v { // the next square has this side the other way round
				s.join(u, v)
			}
		}
	}
	s.join(squares[0][0], squares[0][2])
	return s
}

// triangularLattice halves the squares of a cube's surface.
func triangularLattice(k int) (corners int, triangles [][3]int) {
	corners, squares := cubeSurface(k)
	for _, q := range squares {
		triangles = append(triangles, [3]int{q[0], q[1], q[2]}, [3]int{q[2], q[3], q[0]})
	}
	return corners, triangles
}

// rhombille joins the centres of a triangular lattice to its corners, which gives a quadrangulation.
func rhombille(n int) *sketch {
	corners, triangles := triangularLattice(floorSqrt((n - 2) / 18))
	s := &sketch{n: corners}
	for _, t := range triangles {
		s.vertex(t[:]...)
	}
	s.join(triangles[0][0], triangles[0][1])
	return s
}

// kagome is the medial graph of a triangular lattice, less a triangle. It is Laman for the reason that ring is.
func kagome(n int) *sketch {
	corners, triangles := triangularLattice(floorSqrt(n / 18))
	s := new(sketch)
	type side struct{ far, middle int }
	sides := make([][]side, corners) // by the smaller end, at most 6 each
	middle := func(u, v int) int {
		u, v = min(u, v), max(u, v)
		for _, known := range sides[u] {
			if known.far == v {
				return known.middle
			}
		}
		sides[u] = append(sides[u], side{v, s.n})
		return s.vertex()
	}
	for _, t := range triangles[1:] {
		a, b, c := middle(t[0], t[1]), middle(t[1], t[2]), middle(t[2], t[0])
		s.walk(a, b, c, a)
	}
	return s
}
