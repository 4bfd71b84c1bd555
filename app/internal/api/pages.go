package api

import (
	"net/http"
	"path"
)

// pageTypes are those of the interface's files. Package mime would ask the registry on Windows, where other programs
// can leave a wrong type, and a browser refuses a script or a style sheet that comes with one.
var pageTypes = map[string]string{
	"": "text/html; charset=utf-8", ".html": "text/html; charset=utf-8", ".css": "text/css; charset=utf-8",
	".js": "text/javascript; charset=utf-8", ".mjs": "text/javascript; charset=utf-8", ".json": "application/json",
	".svg": "image/svg+xml", ".png": "image/png", ".woff2": "font/woff2", ".wasm": "application/wasm",
}

func setPageType(w http.ResponseWriter, r *http.Request) {
	kind, known := pageTypes[path.Ext(r.URL.Path)]
	if !known {
		kind = "application/octet-stream"
	}
	w.Header().Set("Content-Type", kind)
}
