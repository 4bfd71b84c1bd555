; build/package defines VERSION, FILES, ICON and OUT.
; The program is installed for one user, so no administrator is needed. The archive is never touched.
Target amd64-unicode
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID lzma
SetCompressorDictSize 64 ; the two programs are nearly the same

!include MUI2.nsh
!include LogicLib.nsh

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\tankcert"
!define WEBVIEW2_KEY "Microsoft\EdgeUpdate\Clients\{F3017226-FE2A-4295-8BDF-00C3A9A7E4C5}"

Name "$(Title)"
BrandingText "tankcert ${VERSION}"
OutFile "${OUT}"
InstallDir "$LOCALAPPDATA\Programs\tankcert"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" InstallLocation

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "$INSTDIR\tankcert.exe"
!define MUI_UNCONFIRMPAGE_TEXT_TOP "$(ArchiveStays)"
!insertmacro MUI_PAGE_WELCOME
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
