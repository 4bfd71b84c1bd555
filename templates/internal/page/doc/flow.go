package doc

// Flow is a long table that is arranged a page at a time, such as a list set in several columns.
// It begins a page, and is arranged for the room that the pages have.
type Flow struct {
	// Lines is how many rows a page has under its header, where there is room for them.
	Lines int
	// Pages returns a table for each page, with no more rows under its header than it is asked for if that can be.
	Pages func(lines int) []Table
}

func (Flow) block() {}
