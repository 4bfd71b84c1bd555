package jobs_test

import (
	"strings"
	"testing"

	"tankcert/app/internal/jobs"
	"tankcert/app/internal/labtest"
	"tankcert/engine/text"
)

func TestTheWorkingNamesItsFunctionsInTheReadersLanguage(t *testing.T) {
	o := labtest.New(t)
	request := labtest.Body{"job": o.Start(labtest.Tank), "at": "heights.share"}
	step := labtest.Ask[jobs.Working](o, "job/working", request)
	labtest.Same(t, "in English", step.Formula, "ΔH = trunc(D/n)")
	o.Lang = text.Chinese
	step = labtest.Ask[jobs.Working](o, "job/working", request)
	labtest.Same(t, "in Chinese", step.Formula, "ΔH = 截尾取整(D/n)")
	labtest.Same(t, "with its numbers", strings.HasPrefix(step.Substituted, "ΔH = 截尾取整("), true)
}
