package location

import (
	"path/filepath"
	"regexp"
	"strings"

	"tankcert/app/internal/system"
	"tankcert/engine/text"
)

// synchronised matches the names that programs which copy a folder to the cloud give it, unless told otherwise.
var synchronised = regexp.MustCompile(`(?i)/(OneDrive|Dropbox|Google Drive|iCloud ?Drive|Nextcloud|SynologyDrive|` +
	`BaiduSyncdisk|Nutstore|WPS ?Cloud Files|WPSDrive|[^/]*(坚果云|同步空间|同步盘|云盘|网盘))`)

// Risk says why a folder is no place for an archive, or nothing.
func Risk(dir string) text.Text {
	if target, err := filepath.EvalSymlinks(dir); err == nil {
		dir = target
	}
	switch slashed := strings.ReplaceAll(dir, `\`, "/"); {
	case strings.HasPrefix(slashed, "//") || system.IsRemoteDrive(dir):
		return text.New("%s 在网络上。网络中断可能损坏档案，而且同一时间只能有一台电脑使用它。建议把档案放在本机，把备份放到网络上。",
			"%s is on the network. A broken connection can damage the archive, and only one computer can use it "+
				"at a time. Keep the archive on this computer, and its backups on the network.").With(dir)
	case synchronised.MatchString(slashed):
		return text.New("%s 像是网盘的同步文件夹。同步程序可能用旧副本覆盖档案，造成证书重号。建议另选文件夹，只把备份放入网盘。",
			"%s looks like a folder that is synchronised with the cloud. That can put an old copy in the archive's "+
				"place, and numbers would be given twice. Choose another, and synchronise only the backups.").With(dir)
	}
	return text.Text{}
}
