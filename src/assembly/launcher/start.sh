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

# Prints the words of some options, one to a line. Quotes keep a word together, as in Java's own variables.
words() {
  case $1 in
    *[\"\']*) split=$(printf '%s\n' "$1" | xargs printf '%s\n' 2>/dev/null) || split= ;;
    *) split= ;;
  esac
  if [ -n "$split" ]; then printf '%s\n' "$split"; else (unset IFS; printf '%s\n' $1); fi
}

# Prints the words, and those of the files of options that they name, as deep as Java follows such files.
with_files() {
  for java_word in $(words "$1"); do
    printf '%s\n' "$java_word"
    case $java_word in
      @*) file=${java_word#@} ;;
      -XX:VMOptionsFile=* | -XX:Flags=*) file=${java_word#*=} ;;
      *) continue ;;
    esac
    if [ "$2" -gt 0 ] && [ -f "$file" ] && [ -r "$file" ]; then
      (with_files "$(sed 's/^[[:space:]]*#.*//' "$file")" $(($2 - 1)))
    fi
  done
}

IFS='
'
users_words=
if [ -n "$given" ]; then
  users_words=$(for options in "${JAVA_OPTS:-}" "${JAVA_TOOL_OPTIONS:-}" "${JDK_JAVA_OPTIONS:-}" "${_JAVA_OPTIONS:-}"; do
    with_files "$options" 3
  done)
fi

# Whether the user has set one of these flags or properties, which are given by name or as an option. Java lets
# the command line override JAVA_TOOL_OPTIONS and JDK_JAVA_OPTIONS, so a default must then be left out.
has_set() {
  for flag_name; do
    flag_name=${flag_name#-XX:} && flag_name=${flag_name#[+-]} && flag_name=${flag_name%%=*}
    for java_word in $users_words; do
      java_word=${java_word#-XX:} && java_word=${java_word#[+-]}
      [ "${java_word%%=*}" != "$flag_name" ] || return 0
    done
  done
  return 1
}

# Two collectors are an error, so ours is left out if the user's options name one, or a file that may.
collector=-XX:+UseParallelGC
for java_word in $users_words; do
  case $java_word in
    -XX:+UseSerialGC | -XX:[+-]UseParallelGC | -XX:+UseG1GC | -XX:+UseZGC | -XX:+UseShenandoahGC | -XX:+UseEpsilonGC | \
      @* | -XX:VMOptionsFile=* | -XX:Flags=*) collector= ;;
  esac
done

# The command is built from its end.
set -- $collector ${JAVA_OPTS:+$(words "$JAVA_OPTS")} -jar "$jar" "$@"
has_set MaxRAMPercentage MaxRAMFraction || set -- -XX:MaxRAMPercentage=60 "$@"
# Huge pages save a quarter of a short run on a large graph. Java warns where Linux does not offer them.
pages=/sys/kernel/mm/transparent_hugepage/enabled
if [ -r $pages ] && read -r offered <$pages && ! has_set UseTransparentHugePages UseLargePages UseHugeTLBFS UseSHM; then
  case $offered in *'[madvise]'*) set -- -XX:+UseTransparentHugePages "$@" ;; esac
fi
while read -r java_default; do
  case $java_default in -*) has_set "$java_default" || set -- "$java_default" "$@" ;; esac
done <"$launcher/jvm.options"
unset IFS

# Stdout must hold the result alone. Options can make the JVM or an agent print there, and so can a
# plug-in's native code. Then the result gets a free descriptor, and descriptor 1 leads to stderr.
if [ -n "$noisy" ] && (: 9>&1 9>&2); then
  [ -t 1 ] || has_set -Dpicocli.ansi || set -- -Dpicocli.ansi=false "$@"
  for free in 9 8 7 6 5 4 3; do
    [ -e /dev/fd/$free ] || eval 'exec "$java" -Ddeltaplan.stdout=$free "$@"' "$free>&1 1>&2"
  done
fi
exec "$java" -Xlog:disable -Xlog:all=warning:stderr "$@"
