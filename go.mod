module tankcert

go 1.26.0

ignore ./frontend/node_modules

require (
	golang.org/x/text v0.44.0 // indirect
	pgregory.net/rapid v1.3.0 // indirect
)
