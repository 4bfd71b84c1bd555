package records

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"

	"tankcert/engine/field"
)

func digestOf(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

// ReadingsDigest stands for the numbers that a record has measured, however its file was named, laid out or saved.
// It is empty if they are too few to tell one visit from another.
func ReadingsDigest(record field.Tree) string {
	const fewest = 4
	numbers := numbersUnder(record.Get("/data"), "/data")
	if len(numbers) < fewest {
		return ""
	}
	slices.Sort(numbers)
	return digestOf([]byte(record.Text("/kind") + strings.Join(numbers, "\n")))
}

func numbersUnder(value any, at field.Ref) (numbers []string) {
	switch value := value.(type) {
	case map[string]any:
		for key, inner := range value {
			numbers = append(numbers, numbersUnder(inner, at.Key(key))...)
		}
	case []any:
		for i, inner := range value {
			numbers = append(numbers, numbersUnder(inner, at.Index(i))...)
		}
	default:
		if n, err := field.ParseNumber(fmt.Sprint(value)); err == nil {
			place := strings.TrimSuffix(string(at), "/0") // a lone reading is the first of its repeats
			numbers = append(numbers, fmt.Sprint(place, "=", n))
		}
	}
	return numbers
}
