@powershell -NoProfile -ExecutionPolicy Bypass -File "%~dp0windows\test.ps1" %*
