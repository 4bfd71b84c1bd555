package intake

import "tankcert/app/internal/files/cells"

// Source is a book made ready for its readers.
type Source struct {
	// Book is what every reader and template is given. Its cells have the addresses of those that were written.
	Book *cells.Book
	// Written is the book as it stands in the file, with what is hidden and what is struck through.
	Written *cells.Book
}

// Prepare settles what a book says, before anything reads it.
func Prepare(written *cells.Book, _ []Answer) *Source {
	return &Source{Book: written, Written: written}
}
