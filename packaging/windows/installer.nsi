; The installer for one user, which needs no administrator. installers/nsis.py defines the names in ${}.
; Exit status: 0 done, 1 cancelled, 2 failed, 3 the program is running.

Target ${STUB}
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID lzma
SetCompressorDictSize 48 ; MB: enough to see that the two programs hold the same modules
AllowSkipFiles off

!include LogicLib.nsh
!include MUI2.nsh
!include WinVer.nsh
!include x64.nsh

!define APPS_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\${NAME}"
!define SHORTCUT "$SMPROGRAMS\${TITLE}.lnk"
!define UNINSTALLER "uninstall.exe"

Name "${TITLE}"
BrandingText "${TITLE} ${VERSION}${REMARK}"
OutFile "${SETUP}"
InstallDir "$LOCALAPPDATA\Programs\${TITLE}"
InstallDirRegKey HKCU "${APPS_KEY}" InstallLocation

VIProductVersion "${VERSION}.0"
VIAddVersionKey ProductName "${TITLE}"
VIAddVersionKey ProductVersion "${VERSION}"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey FileDescription "${TITLE} installer${REMARK}"
VIAddVersionKey CompanyName "${PUBLISHER}"
VIAddVersionKey LegalCopyright "${COPYRIGHT}"

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN
!define MUI_FINISHPAGE_RUN_FUNCTION OpenWindow
!define MUI_UNCONFIRMPAGE_TEXT_TOP "${TITLE} will be removed. Your designs, materials, bearings and settings are kept."
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

!macro Fail status message
  MessageBox MB_OK|MB_ICONSTOP "${message}" /SD IDOK
  SetErrorLevel ${status}
  Abort
!macroend

; Windows lets nobody write to a running program. It is never ended from here: it may hold unsaved work.
!macro WaitUntilClosed program
  ${DoWhile} ${FileExists} "${program}"
    ClearErrors
    FileOpen $0 "${program}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${IfNot} ${Cmd} 'MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION \
        "${TITLE} is running. Save your work, close it, and press Retry." /SD IDCANCEL IDRETRY'
      SetErrorLevel 3
      Abort "${TITLE} is running. Nothing was changed."
    ${EndIf}
  ${Loop}
!macroend

!macro WaitUntilUnused folder
  !insertmacro WaitUntilClosed "${folder}\${WINDOW_PROGRAM}"
  !insertmacro WaitUntilClosed "${folder}\${COMMAND}"
!macroend

Function .onInit
  ${IfNot} ${RunningX64}
  ${OrIfNot} ${AtLeastWin10}
    !insertmacro Fail 2 "${TITLE} needs a 64-bit Windows 10 or later."
  ${EndIf}
FunctionEnd

; In the user's documents, which is where the file dialogs then start.
Function OpenWindow
  SetOutPath "$DOCUMENTS"
  Exec '"$INSTDIR\${WINDOW_PROGRAM}"'
FunctionEnd

; Only the older version's own uninstaller knows its files. $1 is its folder.
Function RemoveOlderVersion
  ${If} $1 != ""
  ${AndIf} ${FileExists} "$1\${UNINSTALLER}"
  ${AndIf} ${FileExists} "$1\${WINDOW_PROGRAM}"
    !insertmacro WaitUntilUnused "$1"
    DetailPrint "Removing the version in $1"
    ClearErrors
    ExecWait '"$1\${UNINSTALLER}" /S _?=$1' $0
    ${If} ${Errors}
    ${OrIf} $0 != 0
      !insertmacro Fail 2 "The version in $1 could not be removed."
    ${EndIf}
    Delete "$1\${UNINSTALLER}"
    RMDir "$1"
  ${EndIf}
FunctionEnd

; Before the older version goes, so that a wrong folder costs nothing.
Function RefuseUnwritableFolder
  ClearErrors
  CreateDirectory "$INSTDIR"
  GetTempFileName $0 "$INSTDIR"
  ${If} ${Errors}
    !insertmacro Fail 2 "You may not write to $INSTDIR. Choose a folder of your own."
  ${EndIf}
  Delete "$0"
FunctionEnd

Section
  Call RefuseUnwritableFolder
  ReadRegStr $1 HKCU "${APPS_KEY}" InstallLocation
  Call RemoveOlderVersion
  StrCpy $1 "$INSTDIR"
  Call RemoveOlderVersion

  ; The uninstaller and its entry come first, so that an installation that is cut short can be removed.
  SetOutPath "$INSTDIR"
  WriteUninstaller "$INSTDIR\${UNINSTALLER}"
  WriteRegStr HKCU "${APPS_KEY}" DisplayName "${TITLE}${REMARK}"
  WriteRegStr HKCU "${APPS_KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${APPS_KEY}" DisplayIcon "$INSTDIR\${WINDOW_PROGRAM}"
  WriteRegStr HKCU "${APPS_KEY}" Publisher "${PUBLISHER}"
  WriteRegStr HKCU "${APPS_KEY}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${APPS_KEY}" UninstallString '"$INSTDIR\${UNINSTALLER}"'
  WriteRegStr HKCU "${APPS_KEY}" QuietUninstallString '"$INSTDIR\${UNINSTALLER}" /S'
  WriteRegDWORD HKCU "${APPS_KEY}" EstimatedSize ${SIZE_KB}
  WriteRegDWORD HKCU "${APPS_KEY}" NoModify 1
  WriteRegDWORD HKCU "${APPS_KEY}" NoRepair 1
  File /r "${BUNDLE}\*"

  SetOutPath "$DOCUMENTS" ; the shortcut's working folder
  CreateShortcut "${SHORTCUT}" "$INSTDIR\${WINDOW_PROGRAM}"
SectionEnd

Section Uninstall
  !insertmacro WaitUntilUnused "$INSTDIR"
  SetOutPath "$TEMP"
  !include "${REMOVAL}"
  Delete "$INSTDIR\${UNINSTALLER}"
  RMDir "$INSTDIR"
  Delete "${SHORTCUT}"
  DeleteRegKey HKCU "${APPS_KEY}"
SectionEnd
