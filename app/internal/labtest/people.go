package labtest

import (
	"tankcert/app/internal/lab"
)

// The example lab's people. Each one's password is their name twice.
const (
	Zhang = "示例张三" // computes, checks and administers
	Li    = "示例李四" // computes and checks
	Wang  = "示例王五" // approves
)

// PasswordOf returns a person's password.
func PasswordOf(name string) string { return name + name }

// AddPerson adds someone to the lab.
func (o *Office) AddPerson(name string, roles ...string) {
	o.Helper()
	o.Do("person/save", Body{
		"name": name, "roles": roles, "newPassword": PasswordOf(name), "password": PasswordOf(o.User),
	})
}

// UIDOf returns a person's UID.
func (o *Office) UIDOf(name string) string {
	for _, p := range o.Lab().People {
		if p.Name == name {
			return p.UID
		}
	}
	return ""
}

// SignIn signs a person in.
func (o *Office) SignIn(name string) {
	o.Helper()
	o.Do("person/sign-in", Body{"person": o.UIDOf(name), "password": PasswordOf(name)})
	o.User = name
}

// SavePerson changes a person in the name of the administrator who is signed in. A password that is given is a reset.
func (o *Office) SavePerson(name, newPassword string, roles ...string) {
	o.Helper()
	o.Do("person/save", Body{
		"uid": o.UIDOf(name), "name": name, "roles": roles, "newPassword": newPassword, "password": PasswordOf(o.User),
	})
}

// Lab returns the lab as it stands.
func (o *Office) Lab() lab.Lab { return Ask[lab.Lab](o, "lab", Body{}) }
