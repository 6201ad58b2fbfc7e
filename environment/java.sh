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
compiler=$("${java}c" -version 2>&1 | sed -n 's/^javac \([0-9]*\).*/\1/p')
[ "${compiler:-0}" -ge 17 ] ||
  fail "Crease needs a JDK, version 17 or later${JAVA_HOME:+, and JAVA_HOME is not one}: install one from https://adoptium.net, or with 'apt install default-jdk'."

launch() {
  exec "$java" -jar "$@"
}
