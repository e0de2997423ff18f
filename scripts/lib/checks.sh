# What only the checks need. Sourced after system.sh.

need_rust_linters() {
  cargo fmt --version >/dev/null 2>&1 && cargo clippy --version >/dev/null 2>&1 && return
  say "Adding rustfmt and clippy"
  rustup component add rustfmt clippy >&2 || fail "rustfmt and clippy are needed. Run: rustup component add rustfmt clippy"
}

clang_links_sanitizers() {
  echo 'int main(void) { return 0; }' | clang -x c -fsanitize=address,undefined -o /dev/null - 2>/dev/null
}

need_c_compilers() {
  local advice="Install it with your system's package manager."
  have gcc && have g++ || install_packages "gcc and g++" "$advice" gcc g++ libc6-dev
  have clang || install_packages clang "$advice" clang
  clang_links_sanitizers ||
    install_packages "clang's sanitizer runtime" "$advice" "libclang-rt-$(clang -dumpversion | cut -d. -f1)-dev"
  have unzip || install_packages unzip "$advice" unzip
}

need_bison() {
  have bison || install_packages Bison "Install it with your system's package manager." bison
}

# Sets CHROMIUM, which playwright.config.js reads.
need_chromium() {
  local name
  for name in "${CHROMIUM-}" chromium chromium-browser google-chrome; do
    if have "$name"; then
      CHROMIUM=$(command -v "$name")
      export CHROMIUM
      return
    fi
  done
  install_packages Chromium "Install Chromium or Chrome, and set CHROMIUM to its path." chromium
  CHROMIUM=$(command -v chromium)
  export CHROMIUM
}
