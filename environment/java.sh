# shellcheck shell=sh
# Shared by the launchers of the checkout and of the archive: finds a JDK and defines `launch`.

fail() {
  echo "$1" >&2
  exit 2
}

# In an ASCII locale, Java cannot open a path with an accent.
case $(locale charmap 2>/dev/null) in
  ANSI_X3.4-1968) export LC_ALL=C.UTF-8 ;;
esac

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
# A JDK names its version in a file. Asking javac costs a fifth of a second.
javac=$(readlink -f "$(command -v "${java}c")" 2>/dev/null) || javac=
version=$(sed -n 's/^JAVA_VERSION="\([0-9.]*\).*/\1/p' "${javac%/bin/javac}/release" 2>/dev/null) || version=
compiler=${version%%.*}
[ -n "$compiler" ] || compiler=$("${java}c" -version 2>&1 | sed -n 's/^javac \([0-9]*\).*/\1/p')
[ "${compiler:-0}" -ge 17 ] ||
  fail "Crease needs a JDK, version 17 or later${JAVA_HOME:+, and JAVA_HOME is not one}: install one from https://adoptium.net, or with 'apt install default-jdk'."

# Saves the classes that solving some small models loads. If that fails, the archive stays empty.
save_classes() {
  "$java" -XX:ArchiveClassesAtExit="$2.$$" -jar "$1" solve "$3"/*.model || true
  touch "$2.$$"
  mv -f "$2.$$" "$2"
}

# Takes the folder of those models, the jar, and the command.
launch() {
  models=$1
  shift
  archive=${1%.jar}-java$version.jsa
  if [ "${2:-}" = solve ] && [ -n "$version" ]; then
    if [ ! -f "$archive" ] || [ -n "$(find "$1" "${1%/*}/lib" -name '*.jar' -newer "$archive")" ]; then
      [ ! -w "${1%/*}" ] || save_classes "$1" "$archive" "$models" >/dev/null 2>&1 </dev/null || true
    fi
    # Java passes over an archive that no longer suits it, and would say so on standard output.
    [ ! -s "$archive" ] || exec "$java" -XX:SharedArchiveFile="$archive" '-Xlog:cds*=off' -jar "$@"
  fi
  # A profile is drawn before the optimizing compiler would repay its work.
  [ "${2:-}" != profile ] || exec "$java" -XX:TieredStopAtLevel=1 -jar "$@"
  exec "$java" -jar "$@"
}
