package issuing

import (
	"encoding/json"
	"errors"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"tankcert/app/internal/store/archive"
	"tankcert/engine"
	"tankcert/engine/field"
	"tankcert/engine/text"
	"tankcert/templates"
)

// Authors are those who brought a job's readings in, by any way, and so must not check them.
type Authors struct {
	parts []authorship
	// started is when the job began, and unnamed is set if some of it was done with nobody signed in.
	started string
	unnamed bool
}

// authorship is one person's part in a job.
type authorship struct {
	archive.Actor
	did text.Text
	// edited is set for an edit of this very job, which is all that version 1.0.0 counted.
	edited bool
}

var submittedIt = text.New("作为检定员签过名", "signed as its verifier")

func authorsOf(tx *archive.Tx, job archive.Job, edition *engine.Edition) (Authors, error) {
	entries, err := tx.Trail(job.UID)
	if err != nil {
		return Authors{}, err
	}
	return AuthorsIn(tx, entries, job.Replaces, edition)
}

// AuthorsIn finds a job's authors in its trail. They include those of the certificate that it replaces, if any.
func AuthorsIn(tx *archive.Tx, entries []archive.Entry, replaces string, edition *engine.Edition) (Authors, error) {
	var a Authors
	blank := blankDigest(edition)
	var unnamedHere bool
	for _, e := range entries {
		if e.Action == archive.Created {
			a.started = e.At
		}
		switch did := partIn(e, blank); {
		case did.IsZero():
		case e.Person != "":
			a.parts = append(a.parts, authorship{e.Actor, did, e.Action == archive.Edited})
		default:
			a.unnamed, unnamedHere = true, unnamedHere || e.Revision > 0 // an entry that arrived has no revision
		}
	}
	if unnamedHere {
		if err := a.addFounder(tx); err != nil {
			return a, err
		}
	}
	if replaces == "" {
		return a, nil
	}
	return a, a.addOriginal(tx, replaces, edition)
}

// blankDigest is what the trail gives as the record of a job that was started empty.
func blankDigest(edition *engine.Edition) string {
	blank := edition.Blank()
	edition.Decl.Tidy(blank)
	encoded, _ := json.Marshal(blank) // a record holds only what JSON can
	return archive.Digest(encoded)
}

// partIn says how an entry brought readings into its job. It returns no words if it brought none.
func partIn(e archive.Entry, blank string) text.Text {
	switch {
	case e.Action == archive.Created && e.Detail.Record != blank:
		return text.New("导入或新建了记录", "imported or started its record")
	case e.Action == archive.Edited:
		return text.New("修改过记录", "edited its record")
	case e.Action == archive.Adopted:
		return text.New("从任务文件带入了未经签名的读数", "brought in unsigned readings from a job file")
	case e.Action == archive.Reconciled && len(e.Detail.Changes) > 0:
		return text.New("合并过任务文件", "merged a job file into it")
	case e.Action == archive.Signed && e.Detail.Signature != nil && e.Detail.Signature.Role == archive.Computer:
		return submittedIt
	}
	return text.Text{}
}

// addFounder puts work that was done before the lab had people down to its first person, who was using the program.
func (a *Authors) addFounder(tx *archive.Tx) error {
	people, err := tx.People()
	if i := slices.IndexFunc(people, func(p archive.Person) bool { return p.Locked != nil }); i >= 0 {
		a.parts = append(a.parts, authorship{Actor: people[i].Actor(), did: text.New(
			"登记人员之前录入的内容，记在第一位人员名下", "what was entered before the lab had people counts as its first person's")})
	}
	return err
}

// addOriginal adds the authors of the certificate that a job corrects, whose readings it starts from.
func (a *Authors) addOriginal(tx *archive.Tx, number string, edition *engine.Edition) error {
	job, err := tx.IssuedJob(number)
	if err != nil || job.ID == 0 { // it is in the archive that the job came from, which checks again
		return err
	}
	original, err := authorsOf(tx, job, edition)
	did := text.New("参与过所更正的证书 %s 的计算", "was an author of certificate %s, which it corrects").With(number)
	for _, part := range original.parts {
		a.parts = append(a.parts, authorship{Actor: part.Actor, did: did})
	}
	a.unnamed = a.unnamed || original.unnamed
	return err
}

// samePerson compares names too, as someone who works at two PCs, or is registered again, has two UIDs.
func samePerson(a, b archive.Actor) bool {
	squeezed := func(name string) string { return strings.Join(strings.Fields(norm.NFKC.String(name)), "") }
	return a.Person == b.Person || strings.EqualFold(squeezed(a.Name), squeezed(b.Name))
}

func signerOf(s archive.Signature) archive.Actor {
	return archive.Actor{Person: s.Person, Name: s.Name}
}

// Bar says what a person did that bars them from checking a job with these signatures, or returns no words. A job that
// version 1.0.0 signed is finished under its rule, since a small lab may have nobody else left to check it.
func (a Authors) Bar(who archive.Actor, signatures []archive.Signature) text.Text {
	if len(signatures) > 0 && samePerson(signerOf(signatures[0]), who) {
		return submittedIt
	}
	return a.partOf(who, slices.ContainsFunc(signatures, archive.Signature.ByFirstRelease))
}

// Barred is the [jobs.Bar] that keeps a job from the list of a checker who is one of its authors.
func Barred(tx *archive.Tx, job archive.Job, who archive.Person) (bool, error) {
	if roleDue[job.State] != archive.Checker {
		return false, nil
	}
	editions := templates.Editions()
	i := slices.IndexFunc(editions, func(e *engine.Edition) bool {
		return e.Kind == job.Kind && e.Code == job.Regulation
	})
	if i < 0 { // opening the job says why
		return false, nil
	}
	authors, authorsErr := authorsOf(tx, job, editions[i])
	signatures, err := tx.Signatures(job.ID)
	return !authors.Bar(who.Actor(), signatures).IsZero(), errors.Join(authorsErr, err)
}

func (a Authors) partOf(who archive.Actor, onlyEdits bool) text.Text {
	for _, part := range a.parts {
		if samePerson(part.Actor, who) && (part.edited || !onlyEdits) {
			return part.did
		}
	}
	return text.Text{}
}

// aboutAuthors warns of a checker who may not be independent, and of a submission that nobody here could check.
func (r *readiness) aboutAuthors() (found []obstacle) {
	add := func(zh, en string, args ...any) {
		found = append(found, obstacle{message: text.New(zh, en).With(args...)})
	}
	due, checker := roleDue[r.job.State], signerOf(r.signature(archive.Checker))
	if due == archive.Checker && r.checkTurn(due) == nil {
		checker = r.me.Actor()
	}
	if part := r.authors.partOf(checker, false); checker.Person != "" && !part.IsZero() {
		add("%s %s 参与了此任务的计算（%s）；此任务在 1.0.0 版中已有签名，仍按当时的规则办理",
			"%s %s took part in computing this job (%s); it was signed in version 1.0.0, and keeps that version's rule",
			field.LabelOf(archive.Checker), checker.Name, part)
	}
	if r.authors.unnamed && (due == archive.Checker || due == archive.Approver) {
		add("此任务有些内容是在无人登录时录入的，查不到录入者；录入者不应担任核验员",
			"Some of this job was entered with nobody signed in, so its author is not known; they should not check it")
	}
	others := slices.DeleteFunc(slices.Clone(r.people), func(p archive.Person) bool {
		return !p.Has(archive.Checker) || samePerson(p.Actor(), r.me.Actor())
	})
	free := func(p archive.Person) bool { return r.authors.partOf(p.Actor(), false).IsZero() }
	if due == archive.Computer && len(others) > 0 && !slices.ContainsFunc(others, free) {
		add("其他核验员都参与了此任务的计算；如果由您提交，本机构将无人能核验它",
			"Every other checker took part in computing this job; if you submit it, nobody in the lab can check it")
	}
	return found
}
