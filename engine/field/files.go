package field

import (
	"path"
	"strings"
)

// Files lists the fields at or under a node that apply, and name a file.
func (n *Node) Files() (files []*Node) {
	if name, _ := n.Raw.(string); n.File && n.Applies && name != "" {
		return []*Node{n}
	}
	for _, child := range n.Children {
		files = append(files, child.Files()...)
	}
	return files
}

// LeadsOutside reports whether a file's name leaves the record's folder, as either Windows or Unix would read it.
func LeadsOutside(name string) bool {
	climbs := func(name string) bool { return strings.HasPrefix(path.Clean(name)+"/", "../") }
	slashed := strings.ReplaceAll(name, `\`, "/")
	hasDrive := len(name) > 1 && name[1] == ':'
	return hasDrive || path.IsAbs(slashed) || climbs(slashed) || climbs(name)
}
