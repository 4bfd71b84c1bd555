package wording

import "sync"

// remembered returns f with its answers kept. A book has the same few labels many times over, and is searched for
// several forms.
func remembered[T any](f func(string) T) func(string) T {
	const most, longest = 20_000, 200 // answers and bytes; they bound the memory
	var lock sync.Mutex
	answers := map[string]T{}
	return func(s string) T {
		lock.Lock()
		answer, known := answers[s]
		lock.Unlock()
		if known {
			return answer
		}
		answer = f(s)
		lock.Lock()
		defer lock.Unlock()
		if len(answers) == most {
			clear(answers)
		}
		if len(s) <= longest {
			answers[s] = answer
		}
		return answer
	}
}
