# The toolchain that builds the page: Rust's wasm target, Trunk and wasm-bindgen. Sourced after system.sh.

wasm_target=wasm32-unknown-unknown
trunk_version=0.21.14
wasm_bindgen_version=$(sed -n 's/^wasm-bindgen = "=\(.*\)"/\1/p' Cargo.toml)

# What `with_wasm` adds to the environment. The target folder is its own because the compiler may
# differ from the native one, and each would otherwise rebuild the other's work.
wasm_path=$cache/tools/bin
wasm_variables=("CARGO_TARGET_DIR=$PWD/target/wasm")
# Leptos's erased view types compile several times faster.
wasm_flags="--cfg erase_components"

# with_wasm COMMAND...: runs cargo or trunk with the toolchain that `need_wasm_target` found.
with_wasm() {
  # Trunk accepts only "true" or "false" in NO_COLOR.
  env PATH="$wasm_path:$PATH" ${NO_COLOR:+NO_COLOR=true} "${wasm_variables[@]}" \
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="$wasm_flags" "$@"
}

need_wasm_target() {
  # The fallback adds flags that the compiler takes only once.
  [[ ${has_wasm_target-} ]] && return
  [[ -d $(rustc --print sysroot)/lib/rustlib/$wasm_target ]] || add_target_with_rustup || use_target_from_debian
  has_wasm_target=yes
}

# Behind some firewalls rustup waits for ever, so it gets a time limit, and a failure is remembered
# for as long as the fallback is there to use.
add_target_with_rustup() {
  local failed=$cache/wasm/rustup-failed
  have rustup || return 1
  [[ -e $failed && -d $cache/wasm/bin ]] && return 1
  say "Adding Rust's wasm target: rustup target add $wasm_target"
  if have timeout && have apt-get; then
    timeout 90 rustup target add $wasm_target >&2 && return
  else
    rustup target add $wasm_target >&2 && return
  fi
  say "rustup could not add the target; falling back on Debian's Rust sources"
  mkdir -p "$cache/wasm"
  touch "$failed"
  return 1
}

use_target_from_debian() {
  local advice="Run: rustup target add $wasm_target"
  local packages=(rustc-web cargo-web rust-web-src rust-web-clippy) linker sysroot
  dpkg -s "${packages[@]}" >/dev/null 2>&1 ||
    install_packages "a Rust compiler with sources for the wasm target" "$advice" "${packages[@]}"

  # Debian's compiler ships no wasm linker; the rustup toolchain's serves.
  linker=$(rustc --print sysroot)/lib/rustlib/$(rustc --print host-tuple)/bin/rust-lld
  [[ -x $linker ]] || fail "There is no wasm linker at $linker. Get Rust from https://rustup.rs. $advice"

  # A standard library fits only the compiler that built it.
  sysroot=$cache/wasm/sysroot-$(/usr/bin/rustc --version | cut -d' ' -f2)
  [[ -d $sysroot ]] || build_standard_library "$sysroot"

  if [[ ! -d $cache/wasm/bin ]]; then
    mkdir -p "$cache/wasm/bin"
    ln -s /usr/bin/{cargo,rustc,cargo-clippy,clippy-driver} "$cache/wasm/bin"
  fi
  wasm_path=$cache/wasm/bin:$wasm_path
  wasm_variables+=("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=$linker")
  wasm_flags="--sysroot=$sysroot $wasm_flags"
}

# Cargo builds the standard library only on behalf of a crate, so it is given an empty one.
build_standard_library() {
  local sysroot=$1 crate libraries
  say "Compiling Rust's standard library for wasm (once; about a minute)"
  crate=$(mktemp -d)
  mkdir "$crate/src"
  touch "$crate/src/lib.rs"
  printf '[package]\nname = "empty"\nedition = "2024"\n' >"$crate/Cargo.toml"
  (
    cd "$crate"
    RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" \
      /usr/bin/cargo build --release --target $wasm_target --target-dir target -Zbuild-std=std,panic_abort >&2
  )
  rm "$crate/target/$wasm_target/release/deps"/libempty-*
  libraries=$sysroot.partial/lib/rustlib/$wasm_target/lib
  mkdir -p "$libraries"
  cp "$crate/target/$wasm_target/release/deps"/*.{rlib,rmeta} "$libraries"
  mv "$sysroot.partial" "$sysroot"
  rm -rf "$crate"
}

# need_cargo_tool PROGRAM CRATE VERSION: keeps it in the per-user cache, unless that version is on the PATH.
need_cargo_tool() {
  local program=$1 crate=$2 version=$3
  [[ $(with_wasm "$program" --version 2>/dev/null) == "$program $version"* ]] && return
  say "Compiling $crate $version into $cache/tools (once; a few minutes)"
  # Unoptimized and without debug information, they compile in a fraction of the time and run fast enough.
  CARGO_PROFILE_DEV_DEBUG=false cargo install --locked --debug --force --root "$cache/tools" "$crate@$version" --bin "$program" >&2 ||
    fail "Could not install $crate. Put $program $version on the PATH and try again."
}

need_page_toolchain() {
  need_rust
  need_node_packages
  need_wasm_target
  need_cargo_tool trunk trunk $trunk_version
  need_cargo_tool wasm-bindgen wasm-bindgen-cli "$wasm_bindgen_version"
  # Trunk runs offline so that it downloads no tools of its own, which leaves the crates to fetch here.
  with_wasm cargo fetch --quiet
}

# run_trunk build|serve [--dev] [OPTION...]
run_trunk() {
  local action=$1 release=true
  shift
  if [[ ${1-} == --dev ]]; then
    release=false
    shift
  fi
  with_wasm trunk "$action" --offline --skip-version-check --release=$release "$@"
}
