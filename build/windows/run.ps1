# Builds the workstation and opens it.
. "$PSScriptRoot\tools.ps1"
Build-Program
& build\bin\tankcert.exe @args
exit $LASTEXITCODE
