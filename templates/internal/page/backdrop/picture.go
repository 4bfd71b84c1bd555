package backdrop

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	_ "image/jpeg" // pictures may be JPEG or PNG
	_ "image/png"
	"math"

	"tankcert/engine/text"
	"tankcert/templates/internal/page/doc"
)

var errPicture = text.Errorf("请选择 PDF，或不超过 4000 万像素的完好的 PNG、JPEG 图片；Word 和 WPS 文档请先另存为 PDF",
	"choose a PDF, or a sound PNG or JPEG of at most 40 million pixels; save a Word or WPS document as a PDF first")

// pictured returns a PDF whose one A4 page a picture fills.
func pictured(content []byte) ([]byte, error) {
	const mostPixels, mostStretch = 40e6, 0.03
	config, format, err := image.DecodeConfig(bytes.NewReader(content))
	across, down := float64(config.Width), float64(config.Height)
	if err != nil || format != "png" && format != "jpeg" || across*down == 0 || across*down > mostPixels {
		return nil, errPicture
	}
	width, height := doc.PageWidth*pointsPerMM, doc.PageHeight*pointsPerMM
	if across > down {
		width, height = height, width
	}
	if math.Abs(across/down/(width/height)-1) > mostStretch {
		return nil, text.Errorf("图片是 %d×%d 像素，不是 A4 纸的比例；请整页扫描，不要裁边",
			"the picture has %d×%d pixels, which is not the shape of A4; scan the whole sheet, and do not crop it",
			config.Width, config.Height)
	}
	decoded, _, err := image.Decode(bytes.NewReader(content))
	if err != nil {
		return nil, errPicture
	}
	entries := dictionary{
		"Subtype": name("Image"), "Width": config.Width, "Height": config.Height,
		"BitsPerComponent": 8, "ColorSpace": name("DeviceRGB"), "Filter": name("DCTDecode"),
	}
	picture := &stream{entries, content}
	if format == "jpeg" && config.ColorModel == color.GrayModel {
		entries["ColorSpace"] = name("DeviceGray")
	} else if format != "jpeg" || config.ColorModel != color.YCbCrModel {
		picture = deflated(entries, onWhite(decoded))
	}
	return document(&file{objects: map[reference]value{1: picture}}, []dictionary{{
		"MediaBox": array{0, 0, width, height}, "Rotate": exifTurn(content),
		"Resources": dictionary{"XObject": dictionary{"Scan": reference(1)}},
		"Contents":  deflated(dictionary{}, fmt.Appendf(nil, "%.4f 0 0 %.4f 0 0 cm /Scan Do", width, height)),
	}})
}

// onWhite returns the red, green and blue of a picture's pixels as they show on paper.
func onWhite(picture image.Image) []byte {
	paper := image.NewRGBA(picture.Bounds())
	draw.Draw(paper, paper.Rect, image.White, image.Point{}, draw.Src)
	draw.Draw(paper, paper.Rect, picture, paper.Rect.Min, draw.Over)
	colours := paper.Pix[:0]
	for i := 0; i < len(paper.Pix); i += 4 {
		colours = append(colours, paper.Pix[i:i+3]...)
	}
	return colours
}

// exifTurn returns the degrees clockwise by which a camera asks for its picture to be turned.
func exifTurn(content []byte) int {
	const exifWithin, headerSize, entrySize, orientation = 4096, 8, 12, 0x0112
	_, tiff, _ := bytes.Cut(content[:min(len(content), exifWithin)], []byte("Exif\x00\x00"))
	if len(tiff) < headerSize {
		return 0
	}
	var order binary.ByteOrder = binary.BigEndian
	if tiff[0] == 'I' {
		order = binary.LittleEndian
	}
	list := tiff[min(order.Uint32(tiff[4:]), uint32(len(tiff)-2)):]
	for count, entry := order.Uint16(list), list[2:]; count > 0 && len(entry) >= entrySize; count-- {
		if order.Uint16(entry) == orientation {
			return map[uint16]int{3: 180, 6: 90, 8: 270}[order.Uint16(entry[8:])]
		}
		entry = entry[entrySize:]
	}
	return 0
}
