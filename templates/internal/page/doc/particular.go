package doc

import "tankcert/engine/text"

// Particular is one named thing that a certificate states. It is a value, a picture or a table.
type Particular struct {
	// Key never changes, because a lab's form stores it.
	Key string
	// Label is as this certificate words it.
	Label text.Text
	// Value is as it is printed, and empty if this certificate has none.
	Value string
	// Pictured marks a PNG or JPEG, which Picture holds if there is one.
	Pictured bool
	Picture  []byte
	// Table is set for a list, such as that of the standards.
	Table *Table
	// Restated marks a result, which the notes give too, so that a form need have no box for it.
	Restated bool
}

// Particulars are all that a certificate states outside its notes and tables.
type Particulars []Particular

// Of returns the particular with a key, or an empty one.
func (list Particulars) Of(key string) Particular {
	for _, particular := range list {
		if particular.Key == key {
			return particular
		}
	}
	return Particular{}
}
