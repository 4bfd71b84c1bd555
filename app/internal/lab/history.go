package lab

import (
	"tankcert/app/internal/lab/instrument"
	"tankcert/app/internal/lab/trail"
	"tankcert/app/internal/store/archive"
	"tankcert/engine/field"
)

// History lists the changes to the lab itself, and audits the whole trail.
type History struct{ *Session }

// labFields gives the labels of the values that change in a profile, a person or an instrument.
var labFields = field.Declare[struct {
	Name            string         `key:"name" label:"名称|Name"`
	AuthorisationNo string         `key:"authorisationNo" label:"计量授权证书号|Authorisation no."`
	Address         string         `key:"address" label:"地址|Address"`
	Phone           string         `key:"phone" label:"电话|Telephone"`
	Pattern         string         `key:"pattern" label:"编号规则|Numbering pattern"`
	UsedUpTo        string         `key:"usedUpTo" label:"已用到的流水号|Last serial used"`
	Postcode        string         `key:"postcode" label:"邮政编码|Postcode"`
	Fax             string         `key:"fax" label:"传真|Fax"`
	Email           string         `key:"email" label:"电子邮箱|E-mail"`
	OwnPattern      string         `key:"calibrationPattern" label:"校准证书的编号规则|Calibrations' numbering pattern"`
	OwnUsedUpTo     string         `key:"calibrationsUsedUpTo" label:"校准证书已用到的流水号|Calibrations' last serial used"`
	Required        Particular     `key:"required" label:"必填项目|Particulars required"`
	Logo            string         `key:"logo" label:"标志|Logo"`
	Seal            string         `key:"seal" label:"印章|Seal"`
	Font            string         `key:"font" label:"补充字体|Added font"`
	Form            string         `key:"form" label:"新增的证书表单|Form added"`
	FormInUse       string         `key:"formInUse" label:"启用的证书表单|Form in use"`
	QRCode          bool           `key:"qrCode" label:"二维码|QR code"`
	EdgeSeal        bool           `key:"edgeSeal" label:"骑缝章|Seal across the edges"`
	Retype          bool           `key:"retypeKeyReadings" label:"关键读数盲录核对|Key readings retyped blind"`
	IdleMinutes     string         `key:"idleMinutes" label:"自动锁定（分钟）|Idle lock, in minutes"`
	Roles           archive.Role   `key:"roles" label:"角色|Roles"`
	Picture         string         `key:"picture" label:"签名图片|Signature's picture"`
	Key             string         `key:"key" label:"公钥|Public key"`
	RetiredFrom     string         `key:"retiredFrom" label:"停用日期|Retired from"`
	OtherNames      string         `key:"otherNames" label:"认可的其他名称|Other names allowed"`
	Shared          bool           `key:"shared" label:"与另一台电脑共用|Shared with another PC"`
	Use             instrument.Use `key:"use" label:"用途|Use"`
	SerialNo        string         `key:"serialNo" label:"编号|Serial no."`
	Range           string         `key:"range" label:"测量范围|Range"`
	Accuracy        string         `key:"accuracy" label:"准确度|Accuracy"`
	CertificateNo   string         `key:"certificateNo" label:"证书编号|Certificate no."`
	ValidFrom       string         `key:"validFrom" label:"检定日期|Valid from"`
	ValidUntil      string         `key:"validUntil" label:"有效期至|Valid until"`
	LengthM         string         `key:"lengthM" label:"全长|Full length"`
	Corrections     []struct {
		Reading    string `key:"reading" label:"示值|Reading"`
		Correction string `key:"correction" label:"修正值|Correction"`
	} `key:"corrections" label:"修正表|Corrections" item:"检定点 %d|Point %d"`
}]()

// Events returns the trail of the profile, the people and the instruments, the latest first.
func (h History) Events(c Caller) ([]trail.Event, error) {
	entries, err := archive.Read(c, h.Archive, func(tx *archive.Tx) ([]archive.Entry, error) { return tx.Trail("") })
	return trail.Events(c.Lang, entries, labFields, labFields.Describe), err
}

// logChange notes in the trail a change to the lab itself, which belongs to no job.
func logChange(tx *archive.Tx, action archive.Action, subject string, changes []field.Change) error {
	return tx.Log(archive.Job{}, action, archive.Detail{Text: subject, Changes: changes})
}

// Audit is what a check of the whole trail found.
type Audit struct {
	Entries int      `json:"entries"`
	Head    string   `json:"head"`
	Faults  []string `json:"faults"`
}

// Audit checks the trail, and the records and certificates against it.
func (h History) Audit(c Caller) (Audit, error) {
	found, err := archive.Read(c, h.Archive, (*archive.Tx).Audit)
	audit := Audit{Entries: found.Entries, Head: found.Head}
	for _, fault := range found.Faults {
		audit.Faults = append(audit.Faults, fault.In(c.Lang))
	}
	return audit, err
}
