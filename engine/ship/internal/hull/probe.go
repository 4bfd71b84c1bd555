package hull

import "math"

// Along returns the place that lies a distance from v in a direction.
func (v Vertex) Along(direction Vertex, distance float64) Vertex {
	return Vertex{v.X + direction.X*distance, v.Y + direction.Y*distance, v.Z + direction.Z*distance}
}

func (v Vertex) minus(u Vertex) Vertex { return v.Along(u, -1) }
func (v Vertex) dot(u Vertex) float64  { return v.X*u.X + v.Y*u.Y + v.Z*u.Z }

func (v Vertex) cross(u Vertex) Vertex {
	return Vertex{v.Y*u.Z - v.Z*u.Y, v.Z*u.X - v.X*u.Z, v.X*u.Y - v.Y*u.X}
}

// Plumb returns the direction in which a weighted tape hangs.
func (s Slope) Plumb() Vertex {
	return Vertex{}.Along(Vertex{s.X, s.Y, -1}, 1/math.Sqrt(1+s.X*s.X+s.Y*s.Y))
}

// Exit follows a ray to where it first leaves the solid. It returns the distance, and whether it leaves by a plate
// flat enough for a weight to stand on. The distance is 0 if the ray is never inside.
func (s *Solid) Exit(from, direction Vertex) (distance float64, floor bool) {
	const edge = 1e-9 // a ray along the seam of two triangles must meet one of them
	distance = math.Inf(1)
	s.triangles(func(a, b, c Vertex) {
		ab, ac := b.minus(a), c.minus(a)
		normal := ab.cross(ac)
		facing := normal.dot(direction)
		if facing <= edge {
			return
		}
		reach := normal.dot(a.minus(from)) / facing
		if reach < 0 || reach >= distance {
			return
		}
		hit, size := from.Along(direction, reach).minus(a), normal.dot(normal)
		if u, v := hit.cross(ac).dot(normal)/size, ab.cross(hit).dot(normal)/size; u >= -edge && v >= -edge && u+v <= 1+edge {
			distance, floor = reach, -normal.Z > math.Sqrt(size)*math.Cos(30*math.Pi/180)
		}
	})
	switch {
	case !math.IsInf(distance, 1):
		return distance, floor
	case direction.X > 0:
		return max((s.High.X-from.X)/direction.X, 0), false
	case direction.X < 0:
		return max((s.Low.X-from.X)/direction.X, 0), false
	}
	return 0, false
}

// Waterplane returns the area in mm² and the centroid of the solid's level section at a height.
// That section is what the wet part of the surface covers in plan. The area is 0 outside the solid.
func (s *Solid) Waterplane(z float64) (area float64, centroid Vertex) {
	var moment Vertex
	s.triangles(func(a, b, c Vertex) {
		wet := make([]Vertex, 0, 4)
		for _, side := range [3][2]Vertex{{a, b}, {b, c}, {c, a}} {
			p, q := side[0], side[1]
			if p.Z <= z {
				wet = append(wet, p)
			}
			if (p.Z <= z) != (q.Z <= z) {
				wet = append(wet, p.Along(q.minus(p), (z-p.Z)/(q.Z-p.Z)))
			}
		}
		for i := 2; i < len(wet); i++ {
			part := wet[i].minus(wet[0]).cross(wet[i-1].minus(wet[0])).Z / 2
			area, moment = area+part, moment.Along(wet[0], part/3).Along(wet[i-1], part/3).Along(wet[i], part/3)
		}
	})
	if area < 1 {
		return 0, Vertex{}
	}
	return area, Vertex{moment.X / area, moment.Y / area, z}
}
