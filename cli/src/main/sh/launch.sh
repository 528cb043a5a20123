# Starts the jar named by $jar, after the function rheocell_build if there is one. It ends in exec, so that signals reach the program.
# RHEOCELL_JAVA_OPTS adds options for Java, such as -Xmx16g.

java=java
[ -z "${JAVA_HOME:-}" ] || [ ! -x "$JAVA_HOME/bin/java" ] || java=$JAVA_HOME/bin/java
if ! java=$(command -v "$java"); then
  echo "rheocell: Java 17 or later is needed; install it, or set JAVA_HOME" >&2
  exit 1
fi

# Asking for the build starts no virtual machine, so it is quick, and works under any limit.
build=$("$java" -Xinternalversion 2>/dev/null || true)
case $build in
  *'JRE ('1[7-9]* | *'JRE ('[2-9][0-9]*) ;;
  *)
    version=$({ "$java" -version || "$java" -fullversion || true; } 2>&1 | sed -n 's/.* version "\(1\.\)\{0,1\}\([0-9][0-9]*\).*/\2/p' | head -n 1)
    if [ "${version:-17}" -lt 17 ]; then
      echo "rheocell: Java 17 or later is needed, and $java is Java $version. Install a newer one or load its module," \
        "and let JAVA_HOME name it." >&2
      exit 1
    fi
    ;;
esac

# nproc would obey these, which are meant for other programs.
cores=$(unset OMP_NUM_THREADS OMP_THREAD_LIMIT; nproc 2>/dev/null || getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1)
all_cores=$cores

# Of all limits on memory, the tightest: what it is, and the megabytes that it leaves for the heap.
limit=
room=
machine=
if [ -r /proc/meminfo ] && read -r _ kilobytes _ </proc/meminfo; then machine=$((kilobytes / 1024)); fi

is_count() {
  case $1 in '' | 0* | *[!0-9]* | ???????????????????*) return 1 ;; esac
}

# Takes a limit's name, its megabytes, and how many of those Java needs beside its heap.
allow() {
  left=$(($2 - $3))
  [ "$left" -lt $(($2 * 3 / 4)) ] || left=$(($2 * 3 / 4))
  if [ -n "$machine" ] && [ "$left" -ge $((machine * 3 / 4)) ]; then return; fi
  if [ -z "$room" ] || [ "$left" -lt "$room" ]; then
    room=$left limit="$1 allows $2 MB" least=$(($3 + 96))
  fi
}

# Takes a control group's directory. Version 1 has the files memory.limit_in_bytes and cpu.cfs_*.
obey_group() {
  for file in memory.max memory.high memory.limit_in_bytes; do
    bytes=
    [ ! -r "$1/$file" ] || read -r bytes <"$1/$file" || true
    if is_count "$bytes"; then allow "the job's control group" $((bytes / 1048576)) 200; fi
  done
  quota='' period=''
  [ ! -r "$1/cpu.max" ] || read -r quota period <"$1/cpu.max" || true
  [ ! -r "$1/cpu.cfs_quota_us" ] || read -r quota <"$1/cpu.cfs_quota_us" || true
  [ ! -r "$1/cpu.cfs_period_us" ] || read -r period <"$1/cpu.cfs_period_us" || true
  if is_count "$quota" && is_count "$period" && [ "$quota" -lt $((cores * period)) ]; then
    cores=$(((quota + period - 1) / period))
  fi
}

# Java looks at its own group alone, but Slurm and systemd set the limits on one above it.
if [ -r /proc/self/cgroup ] && [ -r /proc/self/mountinfo ]; then
  # For each hierarchy: its controllers, the group that is mounted, and where.
  { mounts=$(awk '$(NF-2) ~ /^cgroup2?$/ { print ($(NF-2) == "cgroup" ? $NF : ""), $4, $5 }' OFS=: || true); } </proc/self/mountinfo
  while IFS=: read -r _ controllers group; do
    case ,$controllers, in ,, | *,memory,* | *,cpu,*) ;; *) continue ;; esac
    while IFS=: read -r mounted top place; do
      case ,$mounted, in *",$controllers,"*) ;; *) continue ;; esac
      below=${group#"${top%/}"}
      while obey_group "$place$below"; do
        case $below in */*) below=${below%/*} ;; *) break ;; esac
      done
    done <<MOUNTS
$mounts
$controllers:/:/sys/fs/cgroup${controllers:+/$controllers}
MOUNTS
  done </proc/self/cgroup
fi

# Without control groups, Slurm watches a job's memory itself.
if is_count "${SLURM_MEM_PER_NODE:-}"; then
  allow "Slurm's --mem" "$SLURM_MEM_PER_NODE" 200
elif is_count "${SLURM_MEM_PER_CPU:-}" && is_count "${SLURM_CPUS_ON_NODE:-}"; then
  allow "Slurm's --mem-per-cpu" $((SLURM_MEM_PER_CPU * SLURM_CPUS_ON_NODE)) 200
fi

# These two count what is merely set aside, such as each thread's stack. By default that is several gigabytes.
frugal=
for kind in d:300 v:800; do
  # shellcheck disable=SC3045
  kilobytes=$(ulimit "-${kind%:*}" 2>/dev/null || true)
  if is_count "$kilobytes"; then
    allow "ulimit -${kind%:*}" $((kilobytes / 1024)) $((${kind#*:} + 6 * cores))
    frugal="-XX:CompressedClassSpaceSize=128m -XX:ReservedCodeCacheSize=96m"
    export MALLOC_ARENA_MAX=2
  fi
done

if [ "${room:-96}" -lt 96 ]; then
  echo "rheocell: $limit of memory, and Java needs at least $least MB; raise that limit" >&2
  exit 1
fi
limits="$frugal${room:+ -XX:MaxRAM=$((room * 4 / 3))m}"
[ "$cores" = "$all_cores" ] || limits="$limits -XX:ActiveProcessorCount=$cores"

if command -v rheocell_build >/dev/null; then rheocell_build; fi

# In the C locale, Java on Linux cannot open paths with letters beyond ASCII. It falls back to that locale if any variable
# names one that is not installed, and the command `locale` then complains.
has_letters() {
  case $(env "$@" locale charmap 2>&1) in '' | *[!A-Za-z0-9_.-]* | ANSI_X3.4* | *ASCII) return 1 ;; esac
}

if ! has_letters; then
  usable=C.UTF-8
  for name in "${LC_ALL:-${LC_CTYPE:-${LANG:-C}}}" C.UTF-8 $(locale -a 2>/dev/null | grep -aiE 'utf-?8$' | head -n 1); do
    if has_letters LC_ALL="$name"; then
      usable=$name
      break
    fi
  done
  export LC_ALL="$usable"
fi

terminal=false
if [ -t 2 ] && [ "${TERM:-dumb}" != dumb ]; then terminal=true; fi

# Java takes the last of two values, but refuses two collectors, a heap that starts above its bound, and two archives.
# So each of ours is left out if the user's or the site's options mention its kind, or name a file that may.
given="${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${RHEOCELL_JAVA_OPTS:-} ${_JAVA_OPTIONS:-}"
is_ours() {
  [ "$given" = '   ' ] || ! printf ' %s\n' "$given" | grep -Eq -- "$1|[[:space:]\"']@|VMOptionsFile|:Flags="
}

# One collector thread is the fastest for a few cores, but would hold up many.
collector=-XX:+UseSerialGC
[ "$cores" -le 4 ] || collector="-XX:+UseParallelGC -XX:GCTimeRatio=19"
options=
if is_ours '\+Use[A-Za-z0-9]*GC|AggressiveHeap'; then options=$collector; fi
if is_ours '[[:space:]"]-X?m[nsx]|Heap|NewSize|RAM'; then options="$options -Xms96m"; fi
# A bound in bytes overrules these.
case $given in *MaxRAM[PF]*) ;; *) options="$options -XX:MaxRAMPercentage=75" ;; esac
# A site's initial heap may lie above the user's bound. With 0, Java chooses one that fits.
case ${JAVA_TOOL_OPTIONS:-}${JDK_JAVA_OPTIONS:-}/${RHEOCELL_JAVA_OPTS:-} in *-Xms*/*-Xmx*) options="$options -Xms0" ;; esac

# Of several collectors the last counts, so that a user can overrule the site.
overruled=
if [ "$given" != '   ' ]; then
  overruled=$(printf '%s\n' "$given" | grep -Eo '[+]Use(Serial|Parallel|G1|Z|Shenandoah)GC' | sed 's/^+/-XX:-/; $ { p; s/:-/:+/; }')
fi

defaults="-XX:-UsePerfData -Dsun.misc.unsafe.memory.access=allow"
# Standard output is for results, and is often redirected.
defaults="$defaults -Xlog:disable"
case $given in *:+Print* | *DisplayVMOutput*) ;; *) options="$options -XX:+DisplayVMOutputToStderr" ;; esac

# The engine's time is in plain loops. Less inlining and loop copying leaves them as fast, and compiles them sooner.
defaults="$defaults -XX:MaxInlineLevel=4 -XX:FreqInlineSize=100 -XX:LoopOptsCount=8 -XX:-LoopUnswitching -XX:-PartialPeelLoop"
# Optimising a method costs as much as a million turns of its loops, so it waits for those, and for far more calls.
defaults="$defaults -XX:Tier4CompileThreshold=1000000 -XX:Tier4MinInvocationThreshold=20"
defaults="$defaults -XX:Tier4InvocationThreshold=200000 -XX:Tier4BackEdgeThreshold=5000000"
# The many methods that only the start-up calls are not worth much inlining.
defaults="$defaults -XX:C1MaxInlineLevel=2 -XX:C1MaxInlineSize=20"
for option in $limits $defaults; do
  case $given in *"${option%%=*}="*) ;; *) options="$options $option" ;; esac
done

# These end before the optimising compiler could pay for itself.
case ${1:-} in -h | --help | -V | --version) options="$options -XX:TieredStopAtLevel=1" ;; esac

# Class-data sharing halves the start-up. Java takes an archive only if it was made with the same jar (by path, size and
# time), the same build of Java (wherever that is installed), and the same width of pointers.
# An archive serves later starts too, so nothing else of this one's options may shape it.
plain_java() (
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
  exec "$java" "$@"
)

# Pointers are wide with a heap of about 32 GB or more. Asking Java takes time, which small machines are spared.
pointers() {
  heap=$(printf '%s\n' "$given" | grep -Eo -- '-X(mx[0-9]|X:(MaxHeapSize|MaxRAM|.UseCompressedOops|.UseZGC))[^ "]*' || true)
  if [ -z "$heap" ] && [ "${room:-${machine:-35000}}" -lt 30000 ]; then return; fi
  # shellcheck disable=SC2086
  plain_java $limits -XX:MaxRAMPercentage=75 $heap -XX:+PrintFlagsFinal -version 2>&1 | grep -o 'UseCompressedOops *= false' || true
}

family=${jar%.jar}-$(date -r "$jar" +%s)-$(($(wc -c <"$jar")))
wide=$(pointers)
key=$(printf '%s\n' "$jar" "$build" "$wide" | cksum)
archive=$family-${key%% *}.jsa
lock=${jar%.jar}-making

# Makes a.jsa in the directory $1, from a small run.
# shellcheck disable=SC2086
train() {
  echo '{tissue: {cells: 48}, protocol: [{type: constant, rate: 0.1, strain: 0.3}], ensemble: {replicates: 2}, output: {samples: 20, tissues: 2}}' >"$1/e.yaml" || return
  own="$collector $limits $defaults -Xmx512m ${wide:+-XX:-UseCompressedOops}"
  # A crash must leave no files in the working directory.
  own="$own -XX:+SuppressFatalErrorMessage -XX:-CreateCoredumpOnCrash"
  plain_java $own -XX:ArchiveClassesAtExit="$1/a.jsa" -jar "$jar" run "$1/e.yaml" --out "$1/run"
}

# Runs in a subshell. Whatever fails here, the program starts, only more slowly.
make_archive() {
  # Making one takes seconds, so an older lock was left by a kill.
  [ -z "$(find "$lock" -prune -mmin +10)" ] || rm -rf "$lock"
  # Of jobs that start together, one makes the archive, and the others go without.
  mkdir "$lock" || return
  trap 'rm -rf "$lock"' EXIT
  trap 'exit 1' HUP INT TERM

  # A job on another host may have mapped any archive that is still of use, so none of those makes way for a new one.
  count=0
  for old in "${jar%.jar}"-[0-9]*.jsa*; do
    case $old in
      "$archive") if [ -s "$old" ]; then return; fi ;;
      "$family"-*.jsa) if [ -z "$(find "$old" -atime +30)" ]; then count=$((count + 1)); else rm -f "$old"; fi ;;
      *) rm -rf "$old" ;;
    esac
  done
  [ "$count" -lt 4 ] || return

  # Its own name keeps a maker that was paused, and lost the lock, from taking the next one's unfinished file.
  scratch=$(mktemp -d "$lock/XXXXXX") || return
  # A failure leaves nothing, since its cause may be this job's alone.
  train "$scratch" && [ -s "$scratch/a.jsa" ] && mv -f "$scratch/a.jsa" "$archive"
}

share=false
if is_ours 'Xshare|Shared|Archive|AOT|DynamicDump'; then share=true; fi

# A Java that names no build is not HotSpot, and makes no such archive. A tight job has no memory to spare for it.
if $share && [ -n "$build" ] && [ "${room:-1024}" -ge 1024 ] && { [ ! -s "$archive" ] || [ -d "$lock" ]; } && [ -w "${jar%/*}" ]; then
  (make_archive) >/dev/null 2>&1 </dev/null || true
fi

set -f
# shellcheck disable=SC2086
set -- -Drheocell.terminal=$terminal ${RHEOCELL_JAVA_OPTS:-} $overruled -jar "$jar" "$@"
[ -z "$room" ] || set -- "-Drheocell.limit=$limit" "-Drheocell.room=$room" "$@"
# Naming an archive that is not there would turn off Java's own as well.
if $share && [ -s "$archive" ]; then set -- "-XX:SharedArchiveFile=$archive" "$@"; fi

# shellcheck disable=SC2086
exec "$java" $options "$@"
