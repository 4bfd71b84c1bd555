package engine

import (
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/engine/working"
)

// doubtOutsideFiles doubts each file that does not lie in the record's folder. What a record names goes to the client
// inside the PDF, and a record that someone else wrote could name anything on the lab's computer.
func (r *Result) doubtOutsideFiles(w working.Scope) {
	for _, n := range r.Fields.Files() {
		if name, _ := n.Raw.(string); r.Sources.Attached && field.LeadsOutside(name) {
			w.Doubt(working.Doubt{Key: "outside_file", At: n.At, Message: text.New(
				"文件“%s”不在记录所在的文件夹内，却会随 PDF 交给客户；请核实它确属本任务",
				"The file “%s” lies outside the record's folder, yet goes to the client with the PDF; "+
					"make sure that it belongs to this job").With(name)})
		}
	}
}
