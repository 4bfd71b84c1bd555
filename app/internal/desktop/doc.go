// Package desktop opens the program's own window. It is the only package that knows Wails, and needs the build tags
// desktop and production; without them there is no window, and the program serves a browser instead.
package desktop
