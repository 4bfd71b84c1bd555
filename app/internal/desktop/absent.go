//go:build !desktop

package desktop

import (
	"context"
	"errors"
	"net/http"

	"tankcert/app/internal/api"
	"tankcert/engine/text"
)

// Available reports whether a window can be opened.
func Available() bool { return false }

// Run fails, as this build has no window.
func Run(context.Context, text.Lang, func(api.Desktop) (http.Handler, error)) error {
	return errors.ErrUnsupported
}
