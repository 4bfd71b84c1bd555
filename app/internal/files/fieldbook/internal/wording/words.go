package wording

import (
	"cmp"
	"slices"
	"strings"
)

// alike are the words that the trade uses for one another, in any label. Each becomes the first of its line.
// A word for one field alone belongs in that field's aka tag.
const alike = `
修正 改正 修正量 改正量 改正数 修正数
质量 重量 自重
数量 个数 根数 件数 只数 台数 支数 数目
圈板 壁板 带板 层板 板圈 筒节
周长 圆周长 围长 圆周 圆周长度 周长度
高 高度
厚 厚度
长 长度
宽 宽度
距 距离 离
罐体 罐身 筒体
内径 内直径
外径 外直径
容量 容积
起点 起始 始点 起始点
止点 终点 终止 截止 终止点
浮顶 浮盘
浮筒 浮子 圆筒 浮管
钢卷尺 卷尺 尺带 钢尺 钢围尺
量油尺 测深尺 测深钢卷尺 测深卷尺 油尺
倒尺 反尺
倒尺标高 标高反尺 标高倒尺 反尺标高 倒尺读数 反尺读数
标高 标尺读数 水准读数 水准仪读数 塔尺读数
号 编号
标称 公称
油品 介质 液体 储存介质 贮存介质 存储介质 盛装介质 充装介质 储存油品 储油品种
液位 液面
线胀 线膨胀
体胀 体膨胀 体积膨胀
参照 参考
基准点 下基准点 计量基准点 下计量基准点
中心 中心点 圆心
边部 边缘 周边
跨越 焊缝跨越
径向差 径向偏差
倾斜 倾斜度
上周期 上期 上次 前次 上一周期
检定日期 测量日期 检测日期 校准日期 检定时间
尺长修正 尺修正 尺差修正 尺差 器具修正 仪器修正 器差修正
形式 型式
上极板 顶极板
下极板 底极板
零点 零位 零刻线 零刻度
工作压力 操作压力
至视线高 至视线高度 高出视线 高于视线 距视线高度 高出视线高度 至视线 到视线 至水准视线 到水准视线
基圆
序号
`

var interchangeable = func() *strings.Replacer {
	var pairs [][]string
	for line := range strings.Lines(alike) {
		words := strings.Fields(line)
		for _, word := range words {
			pairs = append(pairs, []string{word, words[0]})
		}
	}
	slices.SortStableFunc(pairs, func(a, b []string) int { return cmp.Compare(len(b[0]), len(a[0])) })
	return strings.NewReplacer(slices.Concat(pairs...)...)
}()

// neutral takes away the words that leave a label's meaning as it is.
var neutral = strings.NewReplacer(
	"实测", "", "测量", "", "测得", "", "观测", "", "读数", "", "示值", "", "数值", "", "数据", "", "结果", "", "结论", "",
	"本次", "", "拟合", "", "值", "", "的", "", "处", "",
)

// The traditional characters of the trade's words, each followed by its simplified form.
const traditional = "檢检測测記记錄录編编號号單单戶户稱称標标準准積积體体儲储貯贮質质圍围長长徑径總总參参鋼钢帶带層层節节圓圆" +
	"內内縫缝頂顶盤盘點点數数個个終终寬宽離离邊边緣缘傾倾橢椭溫温濕湿環环類类別别證证書书員员審审驗验負负責责計计觀观讀读" +
	"結结論论據据實实設设許许誤误後后淨净線线脹胀係系轉转導导軌轨儀仪學学經经緯纬極极壓压豎竖艙舱構构風风機机製制廠厂規规" +
	"範范確确級级備备註注託托報报續续復复複复對对無无礙碍噸吨釐厘閥阀熱热佔占減减為为從从側侧鐵铁週周條条項项銹锈捲卷"

var simplified = func() map[rune]rune {
	runes, of := []rune(traditional), map[rune]rune{}
	for pair := range slices.Chunk(runes, 2) {
		of[pair[0]] = pair[1]
	}
	return of
}()

// Simplify returns the simplified form of a traditional character.
func Simplify(r rune) rune { return cmp.Or(simplified[r], r) }
