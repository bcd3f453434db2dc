# shellcheck shell=sh disable=SC2086,SC2154
# Starts the JVM. The launchers of the checkout and of the archive source this, with $jar set, and
# with $launcher set to this folder.
set -f

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
if ! command -v "$java" >/dev/null; then
  echo "deltaplan: $java was not found. Install Java 17 or newer, or set JAVA_HOME." >&2
  exit 2
fi

# In the C locale, as under cron and in containers, Java cannot open a file with an accent in its name.
if [ "$(locale charmap 2>/dev/null)" = ANSI_X3.4-1968 ]; then
  export LC_ALL=C.UTF-8
fi

given=${JAVA_OPTS:-}${JAVA_TOOL_OPTIONS:-}${JDK_JAVA_OPTIONS:-}${_JAVA_OPTIONS:-}
case $* in
  *--plugin*) noisy=yes ;;
  *) noisy=$given ;;
esac

# The command is built from its end. In JAVA_OPTS, quotes keep a word together, as in Java's own variables.
set -- -jar "$jar" "$@"
case ${JAVA_OPTS:-} in
  *[\"\']*) words=$(printf '%s\n' "$JAVA_OPTS" | xargs printf '%s\n' 2>/dev/null) || words= ;;
  *) words= ;;
esac
[ -z "$words" ] || IFS='
'
set -- ${words:-${JAVA_OPTS:-}} "$@"
unset IFS

# Two collectors are an error, so ours is left out if the user's options name one, or a file that may.
case $given in
  *-XX:[+-]Use*GC* | *@* | *-XX:VMOptionsFile=* | *-XX:Flags=*) ;;
  *) set -- -XX:+UseParallelGC "$@" ;;
esac
case $given in
  *-XX:MaxRAMPercentage=* | *-XX:MaxRAMFraction=*) ;;
  *) set -- -XX:MaxRAMPercentage=60 "$@" ;;
esac
# Huge pages save a quarter of a short run on a large graph. Java warns where Linux does not offer them.
pages=/sys/kernel/mm/transparent_hugepage/enabled
if [ -r $pages ] && read -r offered <$pages; then
  case $offered in *'[madvise]'*) set -- -XX:+UseTransparentHugePages "$@" ;; esac
fi
set -- "@$launcher/jvm.options" "$@"

# Stdout must hold the result alone. Options can make the JVM or an agent print there, and so can a
# plug-in's native code. Then the result gets a free descriptor, and descriptor 1 leads to stderr.
if [ -n "$noisy" ] && (: 9>&1 9>&2); then
  [ -t 1 ] || set -- -Dpicocli.ansi=false "$@"
  for free in 9 8 7 6 5 4 3; do
    [ -e /dev/fd/$free ] || eval 'exec "$java" -Ddeltaplan.stdout=$free "$@"' "$free>&1 1>&2"
  done
fi
exec "$java" -Xlog:disable -Xlog:all=warning:stderr "$@"
