package engine

import (
	"tankcert/engine/field"
	"tankcert/engine/text"
)

// declareTicket fits a job's declaration to a gauging ticket.
// Every key is still read, so a job can be copied from a tank's record.
func declareTicket(job *field.Decl) {
	for _, at := range []field.Ref{
		"/verification", "/instrument", "/model", "/maker", "/valid_until", "/environment", "/lab/authorisation_no",
		"/people/leader", "/record_no", "/client_address", "/serial_no", "/remarks", "/apparatus",
		"/lab/postcode", "/lab/fax", "/lab/email",
	} {
		job.Find(at).Spare = true
	}
	for _, at := range []field.Ref{
		"/verification", "/place", "/standards", "/environment/temperature_c", "/environment/humidity_percent",
	} {
		d := job.Find(at)
		d.Optional, d.Issuing = true, false
	}
	for at, label := range map[field.Ref]text.Text{
		"/certificate_no":  text.New("计量单编号", "Ticket no."),
		"/tank_no":         text.New("罐号（车号、船名）", "Tank, car or ship"),
		"/date":            text.New("计量日期", "Date of gauging"),
		"/place":           text.New("计量地点", "Place of gauging"),
		"/lab":             text.New("计量单位", "Gauging body"),
		"/lab/name":        text.New("单位名称", "Name"),
		"/people/verifier": text.New("计量员", "Gauged by"),
		"/standards":       text.New("计量器具", "Instruments used"),
	} {
		d := job.Find(at)
		d.Label, d.Aka = label, append(d.Aka, d.Label.ZH)
	}
	job.Field("standards").Item = text.New("器具 %d", "Instrument %d")
}
