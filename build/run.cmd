@powershell -NoProfile -ExecutionPolicy Bypass -File "%~dp0windows\run.ps1" %*
