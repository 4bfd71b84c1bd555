package cells

import (
	"encoding/base64"
	"errors"
	"io"
	"mime"
	"mime/multipart"
	"net/mail"
	"regexp"
	"strings"

	"tankcert/engine/text"
)

// Lab systems export web pages and XML under the name .xls, which Excel opens all the same.

var (
	archiveStart = regexp.MustCompile(`(?i)^(?:[\w-]+:.*\n(?:[ \t].*\n)*){0,8}mime-version:`)
	markupStart  = regexp.MustCompile(`^<[!?a-zA-Z]`)
	workbookTag  = regexp.MustCompile(`<(?:\w+:)?Workbook[\s>]`)

	errNoTables = text.Errorf("这是网页或 XML 文件，但其中没有表格；请用 Excel 或 WPS 打开后另存为 .xlsx",
		"this is a web page or XML with no table in it; open it in Excel or WPS and save it as .xlsx")
)

// readText reads a file that is text of any kind.
func readText(content string) (*Book, error) {
	const startSize = 4096 // bytes
	trimmed := strings.TrimSpace(content)
	switch start := trimmed[:min(len(trimmed), startSize)]; {
	case archiveStart.MatchString(start):
		return readWebArchive(trimmed)
	case !markupStart.MatchString(start):
		return readDelimited(content)
	case strings.Count(content, "<") > tagsPerCell*MaxCells:
		return nil, errTooLarge
	case workbookTag.MatchString(start):
		return readSpreadsheetML(trimmed)
	}
	return readPages([]string{content})
}

// readWebArchive reads MHTML, which holds a page for each sheet, and their styles.
func readWebArchive(content string) (*Book, error) {
	message, err := mail.ReadMessage(strings.NewReader(content))
	if err != nil {
		return nil, damaged(err)
	}
	_, parameters, err := mime.ParseMediaType(message.Header.Get("Content-Type"))
	if err != nil {
		return nil, damaged(err)
	}
	body, boundary := message.Body, parameters["boundary"]
	if boundary == "" { // the file is its one page
		boundary = "the-one-page"
		body = strings.NewReader("--" + boundary + "\n" + content + "\n--" + boundary + "--\n")
	}
	var pages []string
	for parts := multipart.NewReader(body, boundary); ; {
		part, err := parts.NextPart()
		if errors.Is(err, io.EOF) {
			return readPages(pages)
		} else if err != nil {
			return nil, damaged(err)
		}
		kind, _, _ := mime.ParseMediaType(part.Header.Get("Content-Type"))
		if kind != "text/html" && kind != "text/css" {
			continue
		}
		var encoded io.Reader = part // which undoes quoted-printable by itself
		if strings.EqualFold(part.Header.Get("Content-Transfer-Encoding"), "base64") {
			encoded = base64.NewDecoder(base64.StdEncoding, part)
		}
		data, err := io.ReadAll(encoded)
		if err != nil {
			return nil, damaged(err)
		}
		page, err := Decode(data)
		if err != nil {
			return nil, err
		} else if kind == "text/css" {
			page = "<style>" + page + "</style>"
		}
		pages = append(pages, page)
	}
}
