package vertical

import (
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/fixture"
)

// Data is a vertical tank's field record.
type Data struct {
	field.Here
	NominalCapacity field.Number   `key:"nominal_capacity_m3,stays" label:"标称容量|Nominal capacity" aka:"罐容|设计容量|名义容量|额定容量" range:"1..300000"`
	DesignDiameter  field.Number   `key:"design_diameter_mm,optional,stays" label:"设计内直径|Design diameter" aka:"设计直径" range:"1000..150000" hint:"用于编制布点方案，并印证实测的基圆|For drawing up the field plan, and to confirm the base circle as measured"`
	Liquid          string         `key:"liquid,optional,stays" label:"油品|Liquid" aka:"介质|油品名称|物料|货品|罐内介质|所储油品"`
	Density         field.Number   `key:"liquid_density_g_cm3,optional,stays" label:"油品密度|Liquid's density" aka:"工作密度|密度" range:"0.3..2.5"`
	LiquidLevel     field.Readings `key:"liquid_level_mm,optional" label:"油品高度|Level during the work" aka:"液面高度|液位|检定时液位|罐内液位|测量时液位|罐内液位高度|罐内油高" range:"0..40000" when:"job.verification!=in_use" hint:"带液测量时填写；空罐不填或填 0|For a tank measured with liquid in it; leave out or give 0 if it was empty"`
	Layout          Layout         `key:"table_layout,stays" label:"容量表格式|Table layout" default:"appendix_g" when:"job.verification!=in_use"`

	ReferenceHeight ReferenceHeight   `key:"reference_height" label:"参照高度|Reference height" aka:"检尺口高度|检尺口总高" sheet:"概况|General"`
	Shell           ShellRecord       `key:"shell" label:"罐体|Shell" aka:"罐壁" when:"job.verification!=in_use"`
	Scan            ScanRecord        `key:"scan" label:"点云|Points" when:"job.verification!=in_use & shell.method=scan" sheet:"点云|Points"`
	Bottom          BottomRecord      `key:"bottom" label:"罐底|Bottom" aka:"底部|底量" when:"job.verification!=in_use" sheet:"罐底|Bottom"`
	Tilt            TiltRecord        `key:"tilt" label:"倾斜|Tilt" when:"job.verification!=in_use" sheet:"罐底|Bottom"`
	Ovality         *OvalityRecord    `key:"ovality" label:"椭圆度|Ovality" when:"job.verification!=in_use" sheet:"罐底|Bottom"`
	Fixtures        []fixture.Fixture `key:"fixtures,optional,stays" label:"罐内附件|Fixtures" aka:"附件" item:"附件 %d|Fixture %d" when:"job.verification!=in_use"`
	Roof            *RoofRecord       `key:"roof" label:"浮顶|Floating roof" aka:"内浮顶|外浮顶|浮筒" when:"job.verification!=in_use"`
	Checks          Checks            `key:"checks" label:"外观及一般性能|Visual checks" aka:"外观检查|外观" sheet:"外观与条件|Checks and conditions"`
	Conditions      Conditions        `key:"conditions" label:"检定条件|Conditions of the work" when:"job.verification!=in_use" sheet:"外观与条件|Checks and conditions"`
}

// Layout is the form that the capacity table is printed in.
type Layout string

// The layouts.
const (
	AppendixG Layout = "appendix_g"
	AppendixH Layout = "appendix_h"
)

// Options lists the layouts.
func (Layout) Options() []field.Option {
	return []field.Option{
		field.Choose(AppendixG, "附录 G（分米表）", "Appendix G (decimetres)"),
		field.Choose(AppendixH, "附录 H（厘米表）", "Appendix H (centimetres)"),
	}
}

// Side is the side of the wall that something was measured from.
type Side string

// The sides.
const (
	Outside Side = "outside"
	Inside  Side = "inside"
)

// Options lists the sides.
func (Side) Options() []field.Option {
	return []field.Option{field.Choose(Outside, "外测", "Outside", "外"), field.Choose(Inside, "内测", "Inside", "内")}
}

// ReferenceHeight is the dip from the gauge hatch to the datum (7.3.8.1).
type ReferenceHeight struct {
	Height         field.Readings `key:"height_mm" label:"参照高度|Reference height" aka:"参高|检尺点高度|检尺高度|检尺总高" range:"1000..50000" witness:"上周期的参照高度和第二次读数|last period's reference height, with a second reading"`
	TapeCorrection field.Number   `key:"tape_correction_mm" label:"量油尺修正值|Dip tape's correction" aka:"尺长修正值|修正值" range:"-20..20" default:"0"`
	TapeNo         string         `key:"tape_no,optional" label:"量油尺编号|Dip tape no."`
	Previous       field.Number   `key:"previous_mm,optional" label:"上周期参照高度|Last certificate's value" range:"1000..50000" when:"job.verification!=first"`
}

// Checks are the visual checks of 7.3.1.
type Checks struct {
	field.Here
	Construction    engine.Check `key:"construction,issuing" label:"罐体建造及铭牌|Construction and nameplate" aka:"罐体建造|罐体建造要求|建造要求|罐体外观"`
	ReferenceHeight engine.Check `key:"reference_height,issuing" label:"参照高度稳定性|Steadiness of the reference height" aka:"参照高度要求"`
	DipSlot         engine.Check `key:"dip_slot,issuing" label:"计量口下尺槽|Tape slot in the gauge hatch" aka:"下尺槽|计量口下尺槽要求"`
	DipPlate        engine.Check `key:"dip_plate,issuing" label:"计量板|Dip plate" aka:"计量板要求"`
	Floor           engine.Check `key:"floor,issuing" label:"罐底板稳定性|Steadiness of the bottom" aka:"罐底稳定性|罐底板稳定性要求"`
	BaseCircle      engine.Check `key:"base_circle,issuing" label:"基圆位置无障碍物|Clear path for the base circle" aka:"基圆直径测量位置|基圆直径测量位置要求"`
}

// Conditions are what 7.1.2 and the instruments' self-checks ask to be recorded.
type Conditions struct {
	field.Here
	WaterTestFill     field.Number   `key:"water_test_percent,issuing" label:"水压试验充装率|Water test: share filled" range:"0..110" when:"job.verification=first|calibration"`
	WaterTestHours    field.Number   `key:"water_test_hours,issuing" label:"水压试验稳定时间|Water test: time held" range:"0..10000" when:"job.verification=first|calibration"`
	LiquidTemperature field.Number   `key:"liquid_temperature_c,optional" label:"液相温度|Liquid's temperature" aka:"油温|油品温度" range:"-60..250" hint:"带液测量时填写|For a tank measured with liquid in it"`
	VapourTemperature field.Number   `key:"vapour_temperature_c,optional" label:"气相温度|Vapour's temperature" range:"-60..250" hint:"带液测量时填写|For a tank measured with liquid in it"`
	Interrupted       bool           `key:"interrupted" label:"检定曾中断|The work was interrupted" default:"false"`
	AirChange         field.Number   `key:"air_change_c" label:"中断前后气温差|Change in air temperature" range:"-60..60" when:"interrupted=true"`
	LiquidChange      field.Number   `key:"liquid_change_c,optional" label:"中断前后液温差|Change in liquid temperature" range:"-100..100" when:"interrupted=true"`
	PlummetCheck      field.Readings `key:"plummet_check_mm,optional" label:"垂准仪自校（正、反观测）|Plummet's self-check, both ways" aka:"垂准仪自校" range:"-2000..2000" when:"shell.method=optical"`
	LevelCheck        *LevelCheck    `key:"level_check" label:"水准仪 i 角校验|Level's two-peg test"`
	Deformation       string         `key:"deformation,optional" label:"罐体变形情况|Marked deformation"`
}

// LevelCheck is B.2.3: two staffs read with the level midway between them, and again with it near one.
type LevelCheck struct {
	MidwayA field.Readings `key:"midway_a_mm" label:"仪器居中：A 尺|Level midway: staff A" range:"0..5000"`
	MidwayB field.Readings `key:"midway_b_mm" label:"仪器居中：B 尺|Level midway: staff B" range:"0..5000"`
	NearA   field.Readings `key:"near_a_mm" label:"仪器在一端：A 尺|Level at one end: staff A" range:"0..5000"`
	NearB   field.Readings `key:"near_b_mm" label:"仪器在一端：B 尺|Level at one end: staff B" range:"0..5000"`
}
