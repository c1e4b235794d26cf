# Sourced by the other scripts, or by you before `cargo`: installs the C++ compiler and libclang if
# they are missing, compiles RocksDB once a machine, and points cargo at that copy.
# shellcheck shell=bash

ACERVO_ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
ACERVO_CACHE=${XDG_CACHE_HOME:-$HOME/.cache}/acervo

# Installs Debian packages, or says what to install by hand.
acervo_install() {
  local sudo=
  [[ $(id -u) == 0 ]] || sudo=sudo
  if ! command -v apt-get >/dev/null; then
    echo "Please install your system's equivalent of: $*" >&2
    return 1
  fi
  echo "Installing $*" >&2
  { $sudo apt-get update -qq && $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$@"; } >&2
}

acervo_has_libclang() {
  [[ -n ${LIBCLANG_PATH:-} || $(uname) == Darwin ]] ||
    compgen -G '/usr/lib/llvm-*/lib/libclang.so*' >/dev/null ||
    compgen -G '/usr/lib*/libclang.so*' >/dev/null
}

acervo_toolchain() {
  if ! command -v cargo >/dev/null; then
    echo "acervo needs Rust 1.95 or later: see https://rustup.rs" >&2
    return 1
  fi
  command -v c++ >/dev/null || acervo_install g++ || return
  acervo_has_libclang || acervo_install libclang-dev
}

# The crate's own build takes about three times as long, but knows more systems.
acervo_rocksdb_by_cargo() {
  echo "The quick build of RocksDB failed; compiling it file by file (12 to 25 minutes on two cores)" >&2
  cargo build --release --locked --manifest-path "$ACERVO_ROOT/Cargo.toml" \
    --package librocksdb-sys --target-dir "$1/build" >&2 || return
  mv "$1"/build/release/build/librocksdb-sys-*/out/librocksdb.a "$1/" && rm -rf "$1/build"
}

# The cache key is the locked version of librocksdb-sys, its features and the target.
acervo_rocksdb() {
  [[ -z ${ROCKSDB_LIB_DIR:-} ]] || return 0
  local version features folder
  version=$(grep -A1 '^name = "librocksdb-sys"' "$ACERVO_ROOT/Cargo.lock" | sed -n 's/^version = "\(.*\)"/\1/p')
  features=$(sed -n 's/^rocksdb = .*features = \[\(.*\)\].*/\1/p' "$ACERVO_ROOT/Cargo.toml" | tr -d '" ' | tr , -)
  folder=$ACERVO_CACHE/rocksdb-$version-$features-$(rustc -vV | sed -n 's/^host: //p')
  if [[ ! -f $folder/librocksdb.a ]]; then
    echo "Compiling RocksDB, once for this machine (some minutes)" >&2
    "$ACERVO_ROOT/scripts/build-rocksdb" "$folder" || acervo_rocksdb_by_cargo "$folder" || return
  fi
  export ROCKSDB_LIB_DIR=$folder ROCKSDB_STATIC=1
}

acervo_toolchain && acervo_rocksdb
