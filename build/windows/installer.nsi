; build/package defines VERSION, FILES, ICON and OUT.
; The program is installed for one user, so no administrator is needed. An archive that exists is never touched.
Target amd64-unicode
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID lzma
SetCompressorDictSize 64 ; the two programs are nearly the same

!include MUI2.nsh
!include LogicLib.nsh
!include FileFunc.nsh
!include WinVer.nsh

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\tankcert"
!define WEBVIEW2_KEY "Microsoft\EdgeUpdate\Clients\{F3017226-FE2A-4295-8BDF-00C3A9A7E4C5}"

Name "$(Title)"
BrandingText "tankcert ${VERSION}"
OutFile "${OUT}"
InstallDir "$LOCALAPPDATA\Programs\tankcert"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" InstallLocation

Var Archive ; the folder to choose for all logins, or nothing

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "$INSTDIR\tankcert.exe"
!define MUI_UNCONFIRMPAGE_TEXT_TOP "$(ArchiveStays)"
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_DIRECTORY
!define MUI_PAGE_CUSTOMFUNCTION_PRE OfferArchive
!define MUI_PAGE_HEADER_TEXT "$(ArchiveTitle)"
!define MUI_PAGE_HEADER_SUBTEXT "$(ArchiveShared)"
!define MUI_DIRECTORYPAGE_TEXT_TOP "$(ArchiveHint)"
!define MUI_DIRECTORYPAGE_TEXT_DESTINATION "$(ArchiveTitle)"
!define MUI_DIRECTORYPAGE_VARIABLE $Archive
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES

; Windows' own language chooses between them.
!insertmacro MUI_LANGUAGE SimpChinese
!insertmacro MUI_LANGUAGE English

LangString Title ${LANG_SIMPCHINESE} "罐容证书工作站"
LangString Title ${LANG_ENGLISH} "Tank Certificate Workstation"
LangString NoWebView2 ${LANG_SIMPCHINESE} "此电脑上没有 WebView2 运行时，程序的窗口还不能打开。接下来打开的说明会告诉您如何离线安装。"
LangString NoWebView2 ${LANG_ENGLISH} "This PC has no WebView2 runtime, so the program's window cannot open yet. The note that opens next says how to get one offline."
LangString ArchiveStays ${LANG_SIMPCHINESE} "将卸载程序。档案和备份不会被删除。"
LangString ArchiveStays ${LANG_ENGLISH} "The program will be removed. The archive and its backups stay."
LangString TooOld ${LANG_SIMPCHINESE} "本程序需要 64 位的 Windows 10（1709 或更高版本，或长期服务版）或 Windows 11。"
LangString TooOld ${LANG_ENGLISH} "This program needs 64-bit Windows 10 (1709 or later, or a long-term edition) or Windows 11."
LangString ArchiveTitle ${LANG_SIMPCHINESE} "档案文件夹"
LangString ArchiveTitle ${LANG_ENGLISH} "The archive's folder"
LangString ArchiveShared ${LANG_SIMPCHINESE} "这台电脑的所有登录用户将共用它。"
LangString ArchiveShared ${LANG_ENGLISH} "All the logins of this PC will share it."
LangString ArchiveHint ${LANG_SIMPCHINESE} "任务、证书和编号保存在这里。请选择本机上的空文件夹，不要选网络文件夹或网盘的同步文件夹。"
LangString ArchiveHint ${LANG_ENGLISH} "Jobs, certificates and their numbers are kept here. Choose an empty folder on this PC, and not one on the network or synchronised with the cloud."
LangString ArchiveRisky ${LANG_SIMPCHINESE} "此文件夹在网络上，或与网盘同步，档案可能因此损坏或重号。仍要使用它吗？"
LangString ArchiveRisky ${LANG_ENGLISH} "This folder is on the network or is synchronised with the cloud, which can damage the archive or repeat its numbers. Use it all the same?"
LangString ArchiveNotSet ${LANG_SIMPCHINESE} "没有设定档案文件夹。请在程序的“机构设置 › 档案位置”中选择。"
LangString ArchiveNotSet ${LANG_ENGLISH} "The archive's folder was not set. Choose it in the program, under Lab › Archive's folder."

Function .onInit
  ${IfNot} ${AtLeastWin10}
    MessageBox MB_OK|MB_ICONSTOP "$(TooOld)" /SD IDOK
    Abort
  ${EndIf}
  ${GetParameters} $0
  ${GetOptions} $0 "/ARCHIVE=" $Archive
FunctionEnd

; The page is left out where there is already an archive or a choice. The program's window can move that.
Function OfferArchive
  ReadEnvStr $0 ProgramData
  ${If} ${FileExists} "$APPDATA\tankcert\archive.db"
  ${OrIf} ${FileExists} "$APPDATA\tankcert\archive-folder.txt"
  ${OrIf} ${FileExists} "$0\tankcert\archive-folder.txt"
    Abort
  ${ElseIf} $Archive == ""
    StrCpy $Archive "$0\tankcert\archive"
  ${EndIf}
FunctionEnd

; The program makes the choice, by the same rules as in its window. Its status is 3 if it has a caution.
; The dot keeps a path that ends in a backslash from escaping the quotation mark.
Function ChooseArchive
  nsExec::Exec '"$INSTDIR\tankcert-cli.exe" folder "$Archive\."'
  Pop $0
  ${If} $0 == 3
  ${AndIf} ${Cmd} `MessageBox MB_YESNO|MB_ICONEXCLAMATION|MB_DEFBUTTON2 "$(ArchiveRisky)" /SD IDNO IDYES`
    nsExec::Exec '"$INSTDIR\tankcert-cli.exe" folder --anyway "$Archive\."'
    Pop $0
  ${EndIf}
  ${If} $0 != 0
    MessageBox MB_OK|MB_ICONEXCLAMATION "$(ArchiveNotSet)" /SD IDOK
    SetErrorLevel 3
  ${EndIf}
FunctionEnd

Section
  SetOutPath "$INSTDIR"
  File /r "${FILES}\*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  CreateShortcut "$SMPROGRAMS\$(Title).lnk" "$INSTDIR\tankcert.exe"
  CreateShortcut "$DESKTOP\$(Title).lnk" "$INSTDIR\tankcert.exe"
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayName "$(Title)"
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayIcon "$INSTDIR\tankcert.exe"
  WriteRegStr HKCU "${UNINSTALL_KEY}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${UNINSTALL_KEY}" UninstallString '"$INSTDIR\uninstall.exe"'

  ${If} $Archive != ""
    Call ChooseArchive
  ${EndIf}

  ReadRegStr $0 HKLM "Software\WOW6432Node\${WEBVIEW2_KEY}" pv
  ReadRegStr $1 HKCU "Software\${WEBVIEW2_KEY}" pv
  ${If} "$0$1" == ""
  ${AndIfNot} ${FileExists} "$INSTDIR\webview2\msedgewebview2.exe"
  ${AndIfNot} ${Silent}
    MessageBox MB_OK|MB_ICONINFORMATION "$(NoWebView2)"
    ExecShell open "$INSTDIR\WebView2.txt"
  ${EndIf}
SectionEnd

; Only what was installed is removed, as the user may have chosen a folder that holds other things.
Section Uninstall
  ReadRegStr $0 HKCU "${UNINSTALL_KEY}" DisplayName
  Delete "$SMPROGRAMS\$0.lnk"
  Delete "$DESKTOP\$0.lnk"
  DeleteRegKey HKCU "${UNINSTALL_KEY}"
  !include "${FILES}.nsh"
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
SectionEnd
