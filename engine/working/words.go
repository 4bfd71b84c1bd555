package working

import (
	"strings"

	"tankcert/engine/text"
)

// chineseFunctions names the functions that have no symbol in common use, as sin and exp have.
var chineseFunctions = strings.NewReplacer(
	"mean(", "平均值(", "max(", "最大值(", "min(", "最小值(", "abs(", "绝对值(",
	"ceil(", "向上取整(", "floor(", "向下取整(", "trunc(", "截尾取整(", "fit(", "拟合(",
)

// InWords returns a formula from [Formula.Symbolic] or [Sheet.Substituted] as a reader of a language is shown it.
func InWords(formula string, lang text.Lang) string {
	if lang == text.English {
		return formula
	}
	return chineseFunctions.Replace(formula)
}
