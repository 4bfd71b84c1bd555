package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"tankcert/app/internal/store/location"
	"tankcert/engine/text"
)

// archiveDir returns the folder that --data names, or else the one that was chosen for this computer.
func (p *program) archiveDir() (string, error) {
	if p.dataDir != "" {
		return location.Follow(p.dataDir)
	}
	places, err := location.Usual()
	if err != nil {
		return "", err
	}
	return places.Find()
}

// places returns where a choice of folder is kept, or nil if --data has made the choice.
func (p *program) places() *location.Places {
	places, err := location.Usual()
	if p.dataDir != "" || err != nil {
		return nil
	}
	return &places
}

func (p *program) folderCommand() *cobra.Command {
	var anyway bool
	command := &cobra.Command{
		Use:   "folder [FOLDER]",
		Short: p.t("显示或更改档案所在的文件夹", "Show or change the archive's folder"),
		Long: p.t("显示或更改档案所在的文件夹。选择空文件夹时，档案会搬过去。在 Windows 上，这台电脑的所有登录用户共用它。"+
			"有须注意之处时不作更改，退出状态为 3。",
			"Show or change the archive's folder. The archive is moved into an empty one. "+
				"On Windows all the computer's logins then use it. If there is a caution, nothing is changed, "+
				"and the exit status is 3."),
		Args: cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			dir, err := p.archiveDir()
			if len(args) == 1 && (err == nil || location.IsMissing(err)) {
				dir, err = p.changeFolder(command, dir, args[0], anyway)
			}
			if err == nil {
				fmt.Fprintln(p.Stdout, dir)
			}
			return err
		},
	}
	command.Flags().BoolVar(&anyway, "anyway", false, p.t("已知须注意之处，仍要更改", "change it in spite of the cautions"))
	return command
}

func (p *program) changeFolder(command *cobra.Command, from, to string, anyway bool) (string, error) {
	places := p.places()
	if places == nil {
		return "", usageError{text.Errorf("更改档案文件夹时不能使用 --data", "--data cannot be given when changing the folder")}
	}
	change, err := location.Plan(from, to)
	if err != nil {
		return "", err
	}
	for _, caution := range change.Cautions {
		fmt.Fprintln(p.Stderr, caution.In(p.Lang))
	}
	if len(change.Cautions) > 0 && !anyway {
		fmt.Fprintln(p.Stderr, p.t("没有更改；如仍要更改，请加 --anyway。", "Nothing was changed; add --anyway to go on."))
		return "", errFindings
	}
	return change.To, places.Make(command.Context(), change)
}
