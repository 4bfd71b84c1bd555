//go:build desktop

package desktop

/*
#cgo pkg-config: gtk+-unix-print-3.0
#include <gtk/gtkunixprint.h>

typedef struct {
	const char *path;
	GAsyncQueue *done;
	char *error;
} request;

static void finish(GtkPrintJob *job, gpointer data, const GError *error) {
	request *r = data;
	r->error = error ? g_strdup(error->message) : NULL;
	g_async_queue_push(r->done, r);
}

// ask shows the print dialog, and hands the file to the printer that is chosen. It runs on GTK's own thread.
static gboolean ask(gpointer data) {
	request *r = data;
	GtkPrintUnixDialog *dialog = GTK_PRINT_UNIX_DIALOG(gtk_print_unix_dialog_new(NULL, NULL));
	gtk_window_set_modal(GTK_WINDOW(dialog), TRUE);
	gtk_print_unix_dialog_set_manual_capabilities(dialog, GTK_PRINT_CAPABILITY_GENERATE_PDF);
	if (gtk_dialog_run(GTK_DIALOG(dialog)) != GTK_RESPONSE_OK) {
		finish(NULL, r, NULL);
	} else {
		GtkPrintSettings *settings = gtk_print_unix_dialog_get_settings(dialog);
		GtkPrintJob *job = gtk_print_job_new("tankcert", gtk_print_unix_dialog_get_selected_printer(dialog),
			settings, gtk_print_unix_dialog_get_page_setup(dialog));
		GError *error = NULL;
		if (gtk_print_job_set_source_file(job, r->path, &error)) {
			gtk_print_job_send(job, finish, r, NULL);
		} else {
			finish(job, r, error);
			g_error_free(error);
		}
		g_object_unref(job);
		g_object_unref(settings);
	}
	gtk_widget_destroy(GTK_WIDGET(dialog));
	return G_SOURCE_REMOVE;
}

// print_pdf waits until the file is printed or the dialog is cancelled. It returns an error's message, or NULL.
static char *print_pdf(const char *path) {
	request r = {path, g_async_queue_new(), NULL};
	g_idle_add(ask, &r);
	g_async_queue_pop(r.done);
	g_async_queue_unref(r.done);
	return r.error;
}
*/
import "C"

import (
	"unsafe"

	"tankcert/engine/text"
)

// Print sends a PDF itself to a printer. WebKitGTK would print a picture of its PDF viewer instead.
func (w *window) Print(path string) error {
	name := C.CString(path)
	defer C.free(unsafe.Pointer(name))
	message := C.print_pdf(name)
	if message == nil {
		return nil
	}
	defer C.g_free(C.gpointer(message))
	return text.Errorf("无法打印：%s", "cannot print: %s", C.GoString(message))
}
