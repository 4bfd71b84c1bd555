package api

import (
	"cmp"

	"tankcert/app/internal/exchange"
	"tankcert/app/internal/issuing"
	"tankcert/app/internal/jobs"
	"tankcert/app/internal/lab"
	"tankcert/app/internal/lab/keys"
)

// services are what the routes call. They share one session and one workspace.
type services struct {
	session   *lab.Session
	settings  lab.Settings
	staff     lab.Staff
	key       lab.SigningKey
	register  lab.Register
	templates lab.Templates
	trust     lab.TrustList
	history   lab.History
	backups   lab.Backups

	workspace *jobs.Workspace
	home      jobs.Home
	editor    jobs.Editor
	catalogue jobs.Catalogue
	reviewer  jobs.Reviewer
	printer   jobs.Printer

	workflow *issuing.Workflow
	exchange exchange.Service
}

func servicesOn(config Config) services {
	session := &lab.Session{Archive: config.Archive, PasswordCost: cmp.Or(config.PasswordCost, keys.Usual)}
	workspace := jobs.NewWorkspace(session)
	editor := jobs.Editor{Workspace: workspace}
	return services{
		session:   session,
		settings:  lab.Settings{Session: session},
		staff:     lab.Staff{Session: session},
		key:       lab.SigningKey{Session: session},
		register:  lab.Register{Session: session},
		templates: lab.Templates{Session: session},
		trust:     lab.TrustList{Session: session},
		history:   lab.History{Session: session},
		backups:   lab.Backups{Session: session},

		workspace: workspace,
		home:      jobs.Home{Session: session},
		editor:    editor,
		catalogue: jobs.Catalogue{Editor: editor},
		reviewer:  jobs.Reviewer{Workspace: workspace},
		printer:   jobs.Printer{Workspace: workspace},

		workflow: &issuing.Workflow{Workspace: workspace},
		exchange: exchange.Service{Workspace: workspace},
	}
}
