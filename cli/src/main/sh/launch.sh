# Starts the jar named by $jar. It ends in exec, so that signals reach the program.
# RHEOCELL_JAVA_OPTS adds options for Java, such as -Xmx16g.

java=java
[ -z "${JAVA_HOME:-}" ] || [ ! -x "$JAVA_HOME/bin/java" ] || java=$JAVA_HOME/bin/java
if ! java=$(command -v "$java"); then
  echo "rheocell: Java 17 or later is needed; install it, or set JAVA_HOME" >&2
  exit 1
fi

# In the C locale, Java on Linux cannot open paths with letters beyond ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac

terminal=false
if [ -t 2 ] && [ "${TERM:-dumb}" != dumb ]; then terminal=true; fi

# One collector thread is the fastest for a few cores, but would hold up many.
collector=-XX:+UseSerialGC
[ "$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)" -le 4 ] || collector="-XX:+UseParallelGC -XX:GCTimeRatio=19"

options="$collector -XX:MaxRAMPercentage=75 -Xms96m -XX:-UsePerfData -Xlog:disable -Dsun.misc.unsafe.memory.access=allow"

# Class-data sharing halves the start-up. The archive fits one jar and one Java, and is made once from a tiny run.
# shellcheck disable=SC2012
archive=${jar%.jar}-$(ls -lLi "$java" | cksum | cut -d ' ' -f 1).jsa
# shellcheck disable=SC2086,SC3013
if [ ! "$archive" -nt "$jar" ] && [ -w "$(dirname "$jar")" ] && scratch=$(mktemp -d "$archive.XXXXXX"); then
  (
    trap 'rm -rf "$scratch"' EXIT
    trap 'exit 1' HUP INT TERM
    echo '{tissue: {cells: 24}, protocol: [{type: constant, rate: 0.1, strain: 0.1}], ensemble: {replicates: 2}}' >"$scratch/e.yaml"
    "$java" $options -XX:ArchiveClassesAtExit="$scratch/a.jsa" -jar "$jar" run "$scratch/e.yaml" --out "$scratch/run" >/dev/null 2>&1 </dev/null || true
    # An empty archive is ignored, and records that this Java makes none.
    touch "$scratch/a.jsa"
    mv -f "$scratch/a.jsa" "$archive"
  )
fi

# These end before the optimising compiler could pay for itself.
case ${1:-} in -h | --help | -V | --version) options="$options -XX:TieredStopAtLevel=1" ;; esac

# shellcheck disable=SC2086
exec "$java" $options -XX:SharedArchiveFile="$archive" -Drheocell.terminal=$terminal ${RHEOCELL_JAVA_OPTS:-} -jar "$jar" "$@"
