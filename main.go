// Tankcert is a workstation for tank capacity tables and their certificates. With no arguments it opens its window;
// with a sub-command it does the same work in a terminal.
package main

import (
	"embed"
	"os"

	"tankcert/app"
)

//go:embed all:frontend/dist
var frontend embed.FS

func main() { os.Exit(app.Main(frontend)) }
