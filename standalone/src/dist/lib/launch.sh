# shellcheck shell=sh
# How the JVM is found and started. The package's bin/spanledger and the checkout's ./spanledger both read this file.

fail() {
    echo "$1" >&2
    exit 1
}

# Sets $java and $version.
find_java() {
    java=${JAVA_HOME:+$JAVA_HOME/bin/}java
    command -v "$java" >/dev/null ||
        fail "Spanledger needs Java 17 or later, and there is no $java; install a JDK, or set JAVA_HOME to one."
    version=$("$java" -version 2>&1 | sed -n 's/.* version "\(1\.\)\{0,1\}\([0-9][0-9]*\).*/\2/p' | head -n 1)
    [ -n "$version" ] || fail "$java does not start: $("$java" -version 2>&1 | grep -v '^Picked up' | head -n 1)"
    [ "$version" -ge 17 ] ||
        fail "Spanledger needs Java 17 or later, and $java is version $version; install a newer JDK, or set JAVA_HOME to one."

    # In the C locale, Java cannot open a path that is not ASCII.
    if [ "$(locale charmap 2>/dev/null)" != UTF-8 ] && [ "$(uname)" = Linux ]; then
        export LC_ALL=C.UTF-8
    fi
}

# Takes the folder of quarkus-run.jar, and then the user's arguments. Does not return.
launch() {
    jar=$1/quarkus-run.jar
    shift

    options='-XX:TieredStopAtLevel=1 -XX:+UseSerialGC'
    if [ "${1:-}" = up ]; then
        # To G1, every batch is a "humongous" object, and each few start a marking cycle.
        options='-Xmx896m -XX:+UseParallelGC'
        # A thread keeps its buffer for reading sockets up to this size, which must be more than a writer fetches from Kafka.
        options="$options -Djdk.nio.maxCachedBufferSize=5242880"
        # Nearly all that ingest allocates dies young, and each collection copies the batches in hand into a survivor space.
        options="$options -XX:InitialSurvivorRatio=6 -XX:-UsePSAdaptiveSurvivorSizePolicy"
        case ${SPANLEDGER_JAVA_OPTS:-} in
            # A heap or a collector of the user's choice gets proportions, since the sizes below may not fit it.
            *-Xm[xsn]* | *HeapSize* | *NewSize* | *-XX:+Use*GC*) options="$options -XX:NewRatio=1 -XX:InitialRAMPercentage=50" ;;
            # The old generation starts small, and grows only with what stays alive, such as a very large span.
            *) options="$options -Xmn360m -XX:InitialHeapSize=544m -XX:MinHeapFreeRatio=30 -XX:MaxHeapFreeRatio=50" ;;
        esac
        # Or else loading the classes would take several full collections.
        options="$options -XX:MetaspaceSize=192m"
        # With the usual inlining, the compiler competes with the first minutes of a load.
        options="$options -XX:FreqInlineSize=100 -XX:InlineSmallCode=1000 -XX:MaxInlineLevel=9"
        # Three times the usual counts, or it would optimize code that only a start runs.
        options="$options -XX:Tier4InvocationThreshold=15000 -XX:Tier4MinInvocationThreshold=2000"
        options="$options -XX:Tier4CompileThreshold=45000 -XX:Tier4BackEdgeThreshold=120000"
        if grep -qsF '[madvise]' /sys/kernel/mm/transparent_hugepage/enabled; then
            options="$options -XX:+UseTransparentHugePages"
        fi
    fi
    # Netty and protobuf use these, and newer JDKs warn of it.
    options="$options --enable-native-access=ALL-UNNAMED --add-opens=java.base/java.lang=ALL-UNNAMED"
    [ "$version" -lt 24 ] || options="$options --sun-misc-unsafe-memory-access=allow"
    # Or else the C library would keep all the memory that the compiler has once needed.
    export MALLOC_ARENA_MAX="${MALLOC_ARENA_MAX:-2}" MALLOC_TRIM_THRESHOLD_="${MALLOC_TRIM_THRESHOLD_:-4194304}"

    # Options are split into words, and are no patterns for file names.
    set -f
    if [ -n "${SPANLEDGER_JAVA_OPTS:-}" ]; then
        # A collector of the user's choice replaces ours: the JVM refuses two.
        case $SPANLEDGER_JAVA_OPTS in
            *-XX:+UseSerialGC* | *-XX:+UseParallelGC* | *-XX:+UseG1GC* | *-XX:+UseZGC* | *-XX:+UseShenandoahGC*)
                options=$(echo "$options" | sed 's/-XX:+Use[A-Za-z0-9]*GC//')
                ;;
        esac
        options="$options $SPANLEDGER_JAVA_OPTS"
        # shellcheck disable=SC2086 # A list of words.
        if ! refusal=$("$java" $options --dry-run -jar "$jar" 2>&1); then
            refusal=$(echo "$refusal" | grep -v -e '^Picked up' -e '^Error occurred' | head -n 1)
            fail "Java refuses SPANLEDGER_JAVA_OPTS: ${refusal%.}."
        fi
    fi

    # Hints name the command as the user would type it.
    name=$0
    [ "$(command -v "${0##*/}" || :)" != "$0" ] || name=${0##*/}

    # shellcheck disable=SC2086 # A list of words.
    set -- "$java" $options "-Dlauncher.name=$name" -jar "$jar" "$@"
    # A script's background job starts with SIGINT ignored, and the JVM would leave it so.
    if env --default-signal=INT true 2>/dev/null; then
        exec env --default-signal=INT "$@"
    fi
    exec "$@"
}
