# What run.ps1 and test.ps1 share: they install what is missing with winget, say so, and skip what is there.
$ErrorActionPreference = 'Stop'
Set-Location (Join-Path $PSScriptRoot '..\..')
$windowTags = 'desktop,production,wv2runtime.error'

# Runs a program, and stops if it fails.
function Invoke-Checked {
    $program, [string[]]$arguments = $args
    & $program @arguments
    if ($LASTEXITCODE) { throw "$args failed" }
}

function Install-Missing($command, $package) {
    if (Get-Command $command -ErrorAction SilentlyContinue) { return }
    Write-Host "==> Installing $package"
    Invoke-Checked winget install --exact --id $package --accept-package-agreements --accept-source-agreements
    $env:Path = ('Machine', 'User' | ForEach-Object { [Environment]::GetEnvironmentVariable('Path', $_) }) -join ';'
}

function Build-Program {
    Install-Missing go GoLang.Go
    Install-Missing npm.cmd OpenJS.NodeJS.LTS
    $lock, $installed = 'frontend\package-lock.json', 'frontend\node_modules\.installed'
    if (-not (Test-Path $installed) -or (Get-FileHash $lock).Hash -ne (Get-FileHash $installed).Hash) {
        Write-Host "==> Installing the frontend's npm packages"
        Invoke-Checked npm.cmd --prefix frontend ci
        Copy-Item $lock $installed
    }
    Write-Host '==> Building build\bin\tankcert.exe'
    Invoke-Checked npm.cmd --prefix frontend run build
    $env:CGO_ENABLED = '0'
    Invoke-Checked go build -tags $windowTags -o build\bin\tankcert.exe .
}
