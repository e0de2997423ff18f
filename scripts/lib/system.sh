# Messages, the per-user cache, and the system's own packages. Sourced by the scripts in scripts/.
set -euo pipefail

cd "$(dirname "${BASH_SOURCE[0]}")/../.."
cache=${XDG_CACHE_HOME:-$HOME/.cache}/arsmagna
PATH=$PATH:${CARGO_HOME:-$HOME/.cargo}/bin

say() { printf '==> %s\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2; exit 1; }
have() { command -v "$1" >/dev/null; }

as_root() {
  if [[ $EUID == 0 ]]; then "$@"; else sudo "$@"; fi
}

# install_packages WHAT ADVICE PACKAGE...: installs Debian packages, or stops and says how else to get WHAT.
install_packages() {
  local what=$1 advice=$2
  shift 2
  if ! have apt-get || { [[ $EUID != 0 ]] && ! have sudo; }; then
    fail "Cannot install $what here. $advice (On Debian: apt-get install $*)"
  fi
  say "Installing $what: apt-get install $*"
  # One unreachable source should not stop an installation from the others.
  [[ ${package_lists_updated-} ]] || as_root apt-get update -qq >&2 || true
  package_lists_updated=yes
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends --no-remove "$@" >&2 ||
    fail "apt-get could not install $what. $advice"
}

# at_least WANTED FOUND: compares dotted version numbers.
at_least() { [[ $(printf '%s\n' "$1" "$2" | sort -V | head -n 1) == "$1" ]]; }

need_rust() {
  local wanted found
  wanted=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
  have cargo || fail "Rust $wanted or later is needed. Get it from https://rustup.rs"
  found=$(rustc --version | cut -d' ' -f2)
  at_least "$wanted" "$found" || fail "Rust $wanted or later is needed, and this is $found. Run: rustup update"
  have cc || install_packages "a C compiler, which Rust links with" "Install gcc or clang." gcc libc6-dev
}

need_node_packages() {
  local advice="Get Node.js 20 or later from https://nodejs.org"
  have node && have npm || install_packages "Node.js and npm" "$advice" nodejs npm
  at_least v20 "$(node --version)" || fail "Node.js $(node --version) is too old. $advice"
  if ! cmp -s package-lock.json node_modules/.installed-lock.json; then
    say "Installing the npm packages"
    npm ci --ignore-scripts --no-audit --no-fund >&2
    cp package-lock.json node_modules/.installed-lock.json
  fi
  PATH=$PWD/node_modules/.bin:$PATH
}
