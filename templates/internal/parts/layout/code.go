package layout

import (
	"bytes"
	"image"
	"image/draw"
	"image/png"

	"github.com/boombuler/barcode/qr"
)

// qrCode returns a PNG of a QR code that holds some words, or nil if they are too many for one.
func qrCode(words string) []byte {
	const (
		// quiet is the white margin that a reader needs, in modules.
		quiet = 4
		// pixels to a module keep a viewer's smoothing from blurring it.
		pixels = 8
	)
	code, err := qr.Encode(words, qr.M, qr.Unicode)
	if err != nil {
		return nil
	}
	modules := code.Bounds().Dx()
	side := (modules + 2*quiet) * pixels
	picture := image.NewGray(image.Rect(0, 0, side, side))
	draw.Draw(picture, picture.Rect, image.White, image.Point{}, draw.Src)
	for y := range modules {
		for x := range modules {
			module := image.Rect(0, 0, pixels, pixels).Add(image.Pt(x+quiet, y+quiet).Mul(pixels))
			draw.Draw(picture, module, image.NewUniform(code.At(x, y)), image.Point{}, draw.Src)
		}
	}
	var file bytes.Buffer
	_ = png.Encode(&file, picture) // a buffer takes any write
	return file.Bytes()
}

// code returns the QR code of an issued certificate's number and digest, if the lab prints one.
func (p Print) code() []byte {
	if p.Issue == nil || !p.Issue.QRCode {
		return nil
	}
	return qrCode("证书编号：" + p.Issue.Number + "\n记录摘要：" + ShortDigest(p.Edition.Decl.Format(p.Result.Record)))
}
