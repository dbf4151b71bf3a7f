package sat

// activityHeap orders variables by how often they took part in recent conflicts.
type activityHeap struct {
	heap      []int32 // from entry 1 on
	position  []int32 // by variable, or 0
	activity  []float64
	increment float64
}

func newActivityHeap(variables int) activityHeap {
	size := variables + 1
	h := activityHeap{make([]int32, size), make([]int32, size), make([]float64, size), 1}
	for v := range int32(size) {
		h.put(v, v)
	}
	return h
}

func (h *activityHeap) put(v, at int32) { h.heap[at], h.position[v] = v, at }

func (h *activityHeap) push(v int32) {
	if h.position[v] == 0 {
		h.position[v], h.heap = int32(len(h.heap)), append(h.heap, v)
		h.raise(v)
	}
}

func (h *activityHeap) raise(v int32) {
	at := h.position[v]
	for ; at > 1 && h.activity[h.heap[at/2]] < h.activity[v]; at /= 2 {
		h.put(h.heap[at/2], at)
	}
	h.put(v, at)
}

// pop returns the most active variable, or 0 if there is none.
func (h *activityHeap) pop() int32 {
	size := int32(len(h.heap) - 1)
	if size == 0 {
		return 0
	}
	top, last, at := h.heap[1], h.heap[size], int32(1)
	for child := 2 * at; child < size; child = 2 * at {
		if child+1 < size && h.activity[h.heap[child+1]] > h.activity[h.heap[child]] {
			child++
		}
		if h.activity[h.heap[child]] <= h.activity[last] {
			break
		}
		h.put(h.heap[child], at)
		at = child
	}
	h.put(last, at)
	h.heap, h.position[top] = h.heap[:size], 0
	return top
}

func (h *activityHeap) bump(v int32) {
	h.activity[v] += h.increment
	if h.position[v] != 0 {
		h.raise(v)
	}
}

// decay makes later bumps count for more, and rescales before the numbers overflow.
func (h *activityHeap) decay() {
	const rate, tooLarge = 0.95, 0x1p300
	if h.increment /= rate; h.increment > tooLarge {
		h.increment /= tooLarge
		for v := range h.activity {
			h.activity[v] /= tooLarge
		}
	}
}
