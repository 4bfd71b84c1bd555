# shellcheck shell=bash
# What the other scripts share. Each need_ function installs what is missing, says so, and skips what is there.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

go_version=1.26.8
node_least=20.19
tools=${XDG_CACHE_HOME:-$HOME/.cache}/tankcert
window_tags=desktop,production,webkit2_41
export PATH=$tools/go/bin:$tools/node/node_modules/.bin:$tools/bin:$PATH

say() { printf '==> %s\n' "$*" >&2; }

at_least() { [ "$(printf '%s\n' "$1" "$2" | sort -V | head -n 1)" = "$2" ]; }

need_packages() {
  local package missing=() as_root=()
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  say "Installing Debian packages: ${missing[*]}"
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# Debian's Go is too old to build the program, but it can fetch a newer one as a module.
need_go() {
  command -v go >/dev/null || need_packages golang-go ca-certificates
  at_least "$(cd / && go env GOVERSION | tr -d go)" "${go_version%.*}" && return
  say "Installing Go $go_version in $tools"
  local module
  module=golang.org/toolchain@v0.0.1-go$go_version.linux-$(go env GOARCH)
  (cd / && go mod download "$module")
  mkdir -p "$tools"
  rm -rf "$tools/go"
  cp -r "$(go env GOMODCACHE)/$module" "$tools/go"
  chmod -R u+w "$tools/go"
  chmod -R +x "$tools/go/bin" "$tools/go/pkg/tool"
  find "$tools/go" -name _go.mod -execdir cp _go.mod go.mod \; # a module cannot hold another's go.mod
  hash -r
}

# So is Debian's Node.js, and npm has a newer one as a package.
need_node() {
  command -v npm >/dev/null || need_packages nodejs npm
  at_least "$(node --version | tr -d v)" "$node_least" && return
  say "Installing Node.js 22 in $tools"
  npm install --silent --prefix "$tools/node" node@22 >&2
  hash -r
}

need_modules() {
  need_node
  cmp -s frontend/package-lock.json frontend/node_modules/.installed && return
  say "Installing the frontend's npm packages"
  (cd frontend && npm ci --silent >&2 && cp package-lock.json node_modules/.installed)
}

# need_go_tool PACKAGE VERSION
need_go_tool() {
  [[ $(go version -m "$tools/bin/${1##*/}" 2>/dev/null) == *$'\t'"$2"$'\t'* ]] && return
  say "Installing ${1##*/} $2 in $tools"
  GOBIN=$tools/bin go install "$1@$2"
  hash -r
}

need_window_libraries() { need_packages gcc libc6-dev pkg-config libgtk-3-dev libwebkit2gtk-4.1-dev fonts-noto-cjk; }

build_frontend() {
  need_modules
  say "Building the interface"
  (cd frontend && npm run --silent build -- --logLevel warn >&2)
}

# build_program makes build/bin/tankcert, with its window.
build_program() {
  need_go
  need_window_libraries
  build_frontend
  say "Building build/bin/tankcert"
  CGO_ENABLED=1 go build -tags "$window_tags" -ldflags=-w -o build/bin/tankcert .
}
