package issuing

import (
	"strings"
	"time"

	"tankcert/app/internal/lab"
	"tankcert/app/internal/store/archive"
	"tankcert/engine/field"
	"tankcert/engine/text"
)

const (
	// clockSlack is how far two PCs that are never online may be apart.
	clockSlack = 10 * time.Minute
	// longestReview is more than a job waits between two signatures, unless the clock has jumped ahead.
	longestReview = 365 * 24 * time.Hour
)

// beijing is the zone in which Chinese labs date their work, whichever one their PC is set to.
var beijing = time.FixedZone("UTC+8", 8*60*60)

// clock is the PC's time, and the latest certificate that it is held against.
type clock struct {
	now    time.Time
	latest archive.Certificate
}

func clockOf(tx *archive.Tx) (clock, error) {
	latest, err := lab.LatestIssue(tx)
	return clock{tx.Now, latest}, err
}

// isBefore reports whether the clock stands clearly before a stored time.
func (c clock) isBefore(stamp string) bool { return c.now.Add(clockSlack).Before(lab.Instant(stamp)) }

// today is the date at the PC or in Beijing, whichever is later.
func (c clock) today() string {
	return max(c.now.Format(field.DateLayout), c.now.In(beijing).Format(field.DateLayout))
}

const minuteLayout = "2006-01-02 15:04"

func (c clock) String() string { return c.now.Format(minuteLayout) }

// show writes a stored time as this PC's clock would have shown it.
func (c clock) show(stamp string) string {
	return lab.Instant(stamp).In(c.now.Location()).Format(minuteLayout)
}

// untimely are the obstacles to a signature that would be dated before the work, an earlier signature or the latest
// certificate. Either time may be the wrong one, so each says how to put both right.
func (r *readiness) untimely() (found []obstacle) {
	add := func(at field.Ref, zh, en string, args ...any) {
		found = append(found, obstacle{at, text.New(zh, en).With(args...)})
	}
	now := r.clock.String()
	if at, day := firstAfter(r.result.Fields, r.clock.today()); at != "" {
		add(at, "%s：%s 还没有到，本机时钟现在是 %s；请改正日期，或校准时钟",
			"%s: %s is in the future, as this PC's clock shows %s; correct the date, or set the clock",
			r.result.Describe(at), day, now)
	}
	for _, made := range r.signatures {
		if r.clock.isBefore(made.At) {
			add("", "本机时钟现在是 %s，早于 %s 签名的时间 %s；请校准时钟和时区。如果是签名时的时钟不对，请撤回后重新签名",
				"This PC's clock shows %s, which is before %s signed, at %s; set the clock and its time zone. "+
					"If it was that signature's clock that was wrong, withdraw the job and sign again",
				now, made.Name, r.clock.show(made.At))
		}
	}
	if latest := r.clock.latest; r.clock.isBefore(latest.IssuedAt) {
		add("", "本机时钟现在是 %s，早于证书 %s 的签发时间 %s；请校准时钟和时区。如果是那时的时钟快了，请管理员在本页确认时钟无误",
			"This PC's clock shows %s, which is before certificate %s was issued, at %s; set the clock and its time "+
				"zone. If the clock was ahead then, have an administrator confirm on this page that it is right now",
			now, latest.Number, r.clock.show(latest.IssuedAt))
	}
	return found
}

// firstAfter finds a date on which a record says that something was done, and that is later than today.
func firstAfter(n *field.Node, today string) (at field.Ref, day string) {
	written, _ := n.Raw.(string)
	if n.Applies && (n.Kind == field.KindDate || n.Kind == field.KindMoment) && !strings.HasSuffix(n.Key, "_until") {
		if done, err := field.ParseMoment(written); err == nil && done.Format(field.DateLayout) > today {
			return n.At, done.Format(field.DateLayout)
		}
	}
	for _, child := range n.Children {
		if at, day = firstAfter(child, today); at != "" {
			break
		}
	}
	return at, day
}

// aboutTimes warns of a clock that may be ahead, before it dates a certificate.
func (r *readiness) aboutTimes() []obstacle {
	if len(r.signatures) == 0 {
		return nil
	}
	last := r.signatures[len(r.signatures)-1]
	if r.clock.now.Sub(lab.Instant(last.At)) <= longestReview {
		return nil
	}
	return []obstacle{{message: text.New("本机时钟现在是 %s，比 %s 签名的时间 %s 晚了一年以上；请先核对时钟",
		"This PC's clock shows %s, over a year after %s signed, at %s; check the clock first").
		With(r.clock.String(), last.Name, r.clock.show(last.At))}}
}

const workDateAt field.Ref = "/job/date"

// aboutWorkDate warns of a date whose year is probably mistyped. A correction keeps the date of its original.
func (r *readiness) aboutWorkDate() []obstacle {
	worked, err := field.ParseMoment(r.result.Record.Text(workDateAt))
	if err != nil || r.job.Replaces != "" {
		return nil
	}
	code, day := r.job.Regulation, worked.Format(field.DateLayout)
	published, _ := time.Parse("2006", code[strings.LastIndex(code, "-")+1:]) // a code may end in no year
	switch name := r.result.Describe(workDateAt); {
	case worked.Before(published):
		return []obstacle{{workDateAt, text.New("%s：%s 早于 %s 发布的年份；请核对",
			"%s: %s is before the year of %s; check it").With(name, day, code)}}
	case r.clock.now.Sub(worked) > longestReview:
		return []obstacle{{workDateAt, text.New("%s：%s 距今已超过一年；请核对",
			"%s: %s is over a year ago; check it").With(name, day)}}
	}
	return nil
}
