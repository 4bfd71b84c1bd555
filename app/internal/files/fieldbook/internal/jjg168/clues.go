package jjg168

import (
	"regexp"

	"tankcert/app/internal/files/fieldbook/internal/reading"
)

// The words for the wall's moving, and for a reading's changing. A scale that is numbered 向外 says nothing of the wall.
const (
	bulges  = `(?:(?:^罐?|[^从由自靠]罐|[^从由自靠罐])壁板?[向往朝]罐?外|外[凸鼓胀倾]|凸出)`
	dents   = `(?:(?:^罐?|[^从由自靠]罐|[^从由自靠罐])壁板?[向往朝]罐?[内里]|内[凹瘪陷倾]|凹[进陷])`
	grows   = `(?:读数|示值)(?:值|就|则|会)?(?:增大|变大|增加|越大|偏大|大|为正)`
	shrinks = `(?:读数|示值)(?:值|就|则|会)?(?:减小|变小|减少|越小|偏小|小|为负)`
)

// together matches two things that are said close to each other, in either order.
func together(a, b string) string { return a + `.{0,7}` + b + `|` + b + `.{0,6}` + a }

// What titles and sentences say of a vertical tank's choices.
var (
	risings = reading.Clues{
		"outward": regexp.MustCompile(together(bulges, grows) + `|` + together(dents, shrinks)),
		"inward":  regexp.MustCompile(together(dents, grows) + `|` + together(bulges, shrinks)),
	}
	jointClues = reading.Clues{
		"butt":        regexp.MustCompile(`^[^底顶盘]*(?:对接(?:[焊式罐)]|$)|对焊)`),
		"lap":         regexp.MustCompile(`^[^底顶盘]*(?:搭接[焊式罐]|[板壁]搭接$|套筒式)`),
		"alternating": regexp.MustCompile(`交互式|交互搭接`),
		"mixed":       regexp.MustCompile(`混合式`),
	}
	instruments = reading.Clues{"optical": regexp.MustCompile(`垂准|光学参比`), "rail": regexp.MustCompile(`导轨`)}
	tapeSides   = reading.Clues{
		"inside":  regexp.MustCompile(`内铺|内\)?圆?周长|罐内[围铺]尺`),
		"outside": regexp.MustCompile(`外围尺|外\)?圆?周长`),
	}
	tiltSides = reading.Clues{
		"inside": regexp.MustCompile(`罐内|内测|\(内\)`), "outside": regexp.MustCompile(`罐外|外测|\(外\)`),
	}
	carriedOver = regexp.MustCompile(`(?:^|[,;。(:])(?:底量|罐底数据)(?:沿用|采用|引用)(?:上周期|上期|上次|原证书)`)
)
