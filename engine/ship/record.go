package ship

import (
	"tankcert/engine"
	"tankcert/engine/field"
)

// Data is a ship's field record.
type Data struct {
	field.Here
	DraftMarkLength   field.Number `key:"draft_mark_length_m,stays" label:"水尺间长|Length between draught marks" aka:"水尺间距|艏艉水尺间距" range:"3..500" when:"job.verification!=in_use"`
	PipelinesIncluded bool         `key:"pipelines_included,stays" label:"容量表包括管线内液体|Tables include the liquid in the pipelines" default:"false" when:"job.verification!=in_use"`
	PipingDrawing     string       `key:"piping_drawing,optional,file,stays" label:"管系布置图|Piping drawing" hint:"PNG 或 JPEG 图片，印作证书的图 D.2|A PNG or JPEG picture, printed as the certificate's figure D.2" when:"job.verification!=in_use"`

	Tape       Tape         `key:"tape" label:"钢卷尺（无依托测量）|Tape, where it hangs unsupported" sheet:"概况|General" when:"job.verification!=in_use"`
	Tables     Tables       `key:"tables,stays" label:"证书与表格|Certificate and tables" sheet:"概况|General"`
	Checks     Checks       `key:"checks" label:"外观及一般性能|Visual checks" aka:"外观检查" sheet:"外观与条件|Checks and conditions"`
	Conditions Conditions   `key:"conditions" label:"检定条件|Conditions of the work" when:"job.verification!=in_use" sheet:"外观与条件|Checks and conditions"`
	Tanks      []TankRecord `key:"tanks" most:"500" label:"液舱|Tanks" item:"液舱 %d|Tank %d" sheet:"概况|General"`
}

// Tape is what (3) needs to know of the steel tape.
type Tape struct {
	Mass    field.Number `key:"mass_kg_m,optional" label:"单位长度质量|Mass per metre" range:"0.001..0.2"`
	Tension field.Number `key:"tension_n,optional" label:"拉力|Tension" range:"5..300"`
}

// Tables are the lab's choices of how the certificate is printed.
type Tables struct {
	Language       Language     `key:"language" label:"证书文字|Language" default:"zh"`
	Format         TableFormat  `key:"format" label:"容量表格式|Capacity table's format" default:"four" when:"job.verification!=in_use"`
	Step           field.Number `key:"step_mm,whole" label:"容量表高度间隔|Capacity table's step" range:"1..1000" default:"10" when:"job.verification!=in_use"`
	CorrectionStep field.Number `key:"correction_step_mm,whole" label:"修正表高度间隔|Correction tables' step" range:"1..2000" default:"100" when:"job.verification!=in_use"`
	TrimSign       TrimSign     `key:"trim_sign" label:"表中纵倾值|Trim as printed" default:"aft_less_forward" when:"job.verification!=in_use"`
	Trims          field.Series `key:"trims_m,optional" most:"200" label:"纵倾修正表各列|Trim correction table" grid:"纵倾值各列|Columns of trim" column:"第 %d 列|Column %d" count:"10" range:"-30..30" hint:"按表中所印的符号填写；不填则采用附录 D 的各列|With the sign as printed. If left out, appendix D's columns are used" when:"job.verification!=in_use"`
	VolumeTrims    field.Series `key:"volume_trims_m,optional" most:"200" label:"容量表（格式五）|Capacity table, format five" grid:"纵倾值各列|Columns of trim" column:"第 %d 列|Column %d" count:"10" range:"-30..30" when:"format=five"`
	Lists          field.Series `key:"lists_deg,optional" most:"200" label:"横倾修正表各列|List correction table" grid:"横倾角各列|Columns of list" column:"第 %d 列|Column %d" count:"11" range:"-5..5" hint:"右倾为正；不填则为 −5°～5°，每度一列|Positive to starboard. If left out, each degree from −5° to 5°" when:"job.verification!=in_use"`
}

// Language is what the certificate is written in.
type Language string

// The languages.
const (
	Chinese   Language = "zh"
	Bilingual Language = "zh_en"
)

// Options lists the languages.
func (Language) Options() []field.Option {
	return []field.Option{
		field.Choose(Chinese, "中文", "Chinese"),
		field.Choose(Bilingual, "中英对照", "Chinese with English", "中英文"),
	}
}

// TableFormat is one of appendix D's capacity tables.
type TableFormat string

// The formats.
const (
	FormatFour TableFormat = "four"
	FormatFive TableFormat = "five"
)

// Options lists the formats.
func (TableFormat) Options() []field.Option {
	return []field.Option{
		field.Choose(FormatFour, "格式四（正浮）", "Format four (even keel)", "格式四"),
		field.Choose(FormatFive, "格式五（按纵倾分列）", "Format five (by trim)", "格式五"),
	}
}

// TrimSign says which way round the printed tables take trim. Everywhere else it is aft less forward.
type TrimSign string

// The conventions.
const (
	AftLessForward TrimSign = "aft_less_forward"
	ForwardLessAft TrimSign = "forward_less_aft"
)

// Options lists the conventions.
func (TrimSign) Options() []field.Option {
	return []field.Option{
		field.Choose(AftLessForward, "艉吃水−艏吃水", "Aft less forward draught"),
		field.Choose(ForwardLessAft, "艏吃水−艉吃水", "Forward less aft draught"),
	}
}

// Checks are the visual checks of 7.4.1.
type Checks struct {
	field.Here
	Construction engine.Check `key:"construction,issuing" label:"船体建造及船名、舱名标识|Construction, and the names of ship and tanks"`
	Tightness    engine.Check `key:"tightness,issuing" label:"舱壁及过舱管系无渗漏|Tightness of bulkheads and pipes"`
	Openings     engine.Check `key:"openings,optional" label:"非水密舱壁及构件的开孔|Openings in non-tight bulkheads" hint:"没有此类舱壁或构件时不填|Leave out if there are none"`
	Marking      engine.Check `key:"marking,issuing" label:"计量管（口）标识|Marking of the gauge points"`
	Pipes        engine.Check `key:"pipes,optional" label:"计量管位置及构造（附录 A）|Place and make of the sounding pipes (appendix A)" hint:"没有计量管时不填|Leave out if there are none"`
	Steadiness   engine.Check `key:"reference_height,issuing" label:"基准高度稳定性|Steadiness of the reference heights"`
}

// Conditions are what 7.1 and 7.3 ask of the work.
type Conditions struct {
	field.Here
	Site           engine.Check `key:"site,issuing" label:"舱内清洁，无振动、扬尘及直射光|Tanks clean, and free of vibration, dust and glare"`
	Pouring        engine.Check `key:"pouring,optional" label:"注液时船舶正浮、量器调平、连续进行|Poured on an even keel, from a level measure, without a break" hint:"容量比较法填写；短时中断后经复核的也算符合|For poured volumes. A short break passes if the level was checked again after it"`
	ZeroCheck      engine.Check `key:"zero_check,optional" label:"光电仪器归零检核|Optical instrument's check on its fixed target"`
	WaterTestFill  field.Number `key:"water_test_percent,optional" label:"水压试验充装率|Water test: share filled" range:"0..110" hint:"新建的液舱必须填写|Needed for newly built tanks" when:"job.verification=first|calibration"`
	WaterTestHours field.Number `key:"water_test_hours,optional" label:"水压试验稳定时间|Water test: time held" range:"0..10000" when:"job.verification=first|calibration"`
	InstrumentGap  field.Number `key:"instrument_difference_c,optional" label:"仪器与环境的温差|Instruments' difference from the air" range:"-80..80"`
	Settling       field.Number `key:"settling_minutes,optional" label:"仪器适应时间|Time that they were left to settle" range:"0..10000"`
}
