package jjg702

import (
	"regexp"

	"tankcert/app/internal/files/fieldbook/internal/reading"
	"tankcert/engine/field"
)

// pointFile matches the name of an instrument's file, with its folder if it has one, after any label.
var pointFile = regexp.MustCompile(
	`(?i)(?:[a-z]:[\\/])?[^\s:：,，;；、]+\.(?:txt|csv|xyz|pts|ptx|asc|la[sz]|e57|gsi|sdr|ply)\b`)

// readPointFiles reads format three, which only names the files of a total station or a scanner. A tank that has
// sections keeps the name as their source. The files' unit and the steel's temperature are left for the editor.
func readPointFiles(r *reading.Reader, tank field.Ref) {
	files := tank.Key("scan").Key("files")
	if r.IsTaught(files) || r.Has(tank.Key("fills")) {
		return
	}
	for _, cell := range r.Ignored() {
		for _, name := range pointFile.FindAllString(cell.Text, -1) {
			switch {
			case !r.Sees(cell) || cell.Sheet.Hidden:
			case r.Has(tank.Key("sections")), r.Record.Text(tank.Key("method")) == "sections":
				r.Assume(tank.Key("source_file"), name)
				r.Use(cell)
			default:
				r.Assume(tank.Key("method"), "scan")
				r.Set(files.Index(r.Count(files)).Key("path"), name, cell)
			}
		}
	}
}
