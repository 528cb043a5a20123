package org.rheocell.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * How the launcher starts Java. A script stands in for Java, where the test needs many builds of it, and directories
 * stand in for /proc and /sys.
 */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LauncherIT {
    private static final List<String> VARIABLES =
            List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "RHEOCELL_JAVA_OPTS", "_JAVA_OPTIONS");

    @TempDir
    Path folder;

    @BeforeEach
    void install() throws Exception {
        Files.writeString(folder.resolve("java"), """
                #!/bin/sh
                for option; do
                  case $option in
                    -Xinternalversion) echo "build ${BUILD:-1}"; exit ;;
                    -Xmx64g) wide=1 ;;
                    -XX:+PrintFlagsFinal) [ -z "$wide" ] || echo 'bool UseCompressedOops   = false'; exit ;;
                    -XX:ArchiveClassesAtExit=*) echo >>made; echo classes >"${option#*=}"; eval "$MAKING"; exit ;;
                    -XX:SharedArchiveFile=*) echo shared; exit ;;
                  esac
                done
                echo unshared
                """);
        shell("""
                mkdir -p 'my lab/bin' 'my lab/lib' jdk/bin
                cp "$0/cli/src/main/dist/bin/rheocell" 'my lab/bin'
                sed "s|/proc/|$PWD/proc/|g; s|/sys/|$PWD/sys/|g" "$0/cli/src/main/sh/launch.sh" >'my lab/lib/launch.sh'
                mkdir -p proc/self
                echo 'MemTotal: 25165824 kB' >proc/meminfo
                echo jar >'my lab/lib/rheocell.jar'
                chmod +x java 'my lab/bin/rheocell'
                cp java jdk/bin
                ln -s 'my lab/bin/rheocell' rheocell
                touch made
                """);
    }

    @Test
    void nodesWithTheSameBuildShareOneArchive() throws Exception {
        assertThat(shell("./rheocell; cp -R jdk other; JAVA_HOME=$PWD/other ./rheocell"))
                .containsExactly("shared", "shared");
        assertThat(made()).isEqualTo(1);
    }

    @Test
    void buildsAndPointerWidthsAlternateWithoutRemaking() throws Exception {
        assertThat(shell("""
                for round in 1 2; do
                  ./rheocell
                  BUILD=2 ./rheocell
                  RHEOCELL_JAVA_OPTS=-Xmx1g ./rheocell
                  RHEOCELL_JAVA_OPTS=-Xmx64g ./rheocell
                done
                """)).hasSize(8).containsOnly("shared");
        assertThat(made()).isEqualTo(3);
    }

    @Test
    void aFifthArchiveWaitsUntilAnotherIsLongUnused() throws Exception {
        assertThat(shell("for k in 1 2 3 4 5; do BUILD=$k ./rheocell; done"))
                .containsExactly("shared", "shared", "shared", "shared", "unshared");
        assertThat(litter()).hasSize(4);
        assertThat(shell("touch -a -t 200001010000 'my lab'/lib/*.jsa; BUILD=5 ./rheocell"))
                .containsExactly("shared");
        assertThat(litter()).hasSize(1);
    }

    @Test
    void anotherJarEvenAnOlderOneSweepsAllThatWasLeft() throws Exception {
        shell("./rheocell; cd 'my lab/lib'; touch rheocell-123.jsa; mkdir -p rheocell-123.jsa.aBcDeF/run");
        List<String> before = litter();
        assertThat(shell("touch -t 200001010000 'my lab/lib/rheocell.jar'; ./rheocell"))
                .containsExactly("shared");
        assertThat(litter()).hasSize(1).doesNotContainAnyElementsOf(before);
    }

    @Test
    void ofJobsThatStartTogetherOneMakesTheArchive() throws Exception {
        assertThat(shell("for k in $(seq 20); do MAKING='sleep 0.5' ./rheocell & done; wait"))
                .hasSize(20)
                .contains("shared")
                .isSubsetOf("shared", "unshared");
        assertThat(made()).isEqualTo(1);
        assertThat(litter()).hasSize(1);
    }

    @Test
    void killsLeaveNoHalfArchiveAndTheirScratchIsRemoved() throws Exception {
        assertThat(shell("MAKING='kill -9 $$' ./rheocell")).containsExactly("unshared");
        assertThat(litter()).isEmpty();
        assertThat(shell("MAKING='kill -9 $PPID' ./rheocell 2>/dev/null; ./rheocell"))
                .containsExactly("unshared", "unshared");
        assertThat(litter()).containsExactly("rheocell-making");
        assertThat(shell("touch -t 200001010000 'my lab/lib/rheocell-making'; ./rheocell"))
                .containsExactly("shared");
        assertThat(litter()).singleElement().asString().endsWith(".jsa");
    }

    @ParameterizedTest
    @ValueSource(strings = {"exit 1", "exit 134", "true >\"${option#*=}\""})
    void aFailedFirstStartLeavesNothingAndTheNextMakesTheArchive(String failure) throws Exception {
        assertThat(shell("MAKING='" + failure + "' ./rheocell")).containsExactly("unshared");
        assertThat(litter()).isEmpty();
        assertThat(shell("./rheocell; true >\"$(ls 'my lab'/lib/*.jsa)\"; ./rheocell"))
                .containsExactly("shared", "shared");
    }

    @ParameterizedTest
    @CsvSource({"1.8.0_472, 8", "11.0.30, 11", "16, 16"})
    void anOldJavaIsNamedBeforeAnythingIsBuilt(String version, int named) throws Exception {
        Files.writeString(folder.resolve("jdk/bin/java"), """
                #!/bin/sh
                case $1 in
                  -Xinternalversion) echo 'OpenJDK 64-Bit Server VM (25.472-b08) for linux-amd64 JRE (%1$s)' ;;
                  -version) echo 'openjdk version "%1$s" 2025-04-15' >&2 ;;
                  *) echo 'Unrecognized VM option' >&2; exit 1 ;;
                esac
                """.formatted(version));
        assertThat(shell("""
                mkdir -p checkout/cli/src/main/sh
                cp "$0/rheocell" checkout
                cp 'my lab/lib/launch.sh' checkout/cli/src/main/sh
                if ./rheocell || checkout/rheocell; then echo started; fi
                """))
                .hasSize(2)
                .allSatisfy(line -> assertThat(line).contains("Java 17 or later", "bin/java is Java " + named + "."));
        assertThat(litter()).isEmpty();
    }

    /** A job in the group /slurm/job/task of version 2, and of version 1 at its usual place. */
    private void joinGroups() throws Exception {
        shell("""
                mkdir -p v2/slurm/job/task sys/fs/cgroup/memory/slurm/job/task sys/fs/cgroup/cpu,cpuacct/slurm
                ln -s sys/fs/cgroup/memory v1
                printf '%s:/slurm/job/task\\n' 4:memory 3:cpu,cpuacct 2:pids 0: >proc/self/cgroup
                echo "46 36 0:42 / $PWD/v2 rw,relatime shared:9 - cgroup2 cgroup2 rw" >proc/self/mountinfo
                for group in slurm slurm/job slurm/job/task; do
                  echo max >v2/$group/memory.max
                  echo max 100000 >v2/$group/cpu.max
                  echo 9223372036854771712 >v1/$group/memory.limit_in_bytes
                done
                """);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "echo 4294967296 >v2/slurm/job/memory.max | 4096",
                "echo 4294967296 >v2/slurm/job/task/memory.max; echo 2147483648 >v2/slurm/memory.max | 2048",
                "echo 2147483648 >v2/slurm/job/task/memory.max; echo 4294967296 >v2/memory.max | 2048",
                "echo 1073741824 >v2/slurm/memory.high | 1024",
                "echo 4294967296 >v1/slurm/job/memory.limit_in_bytes | 4096",
                "echo 4294967296 >v2/job/memory.max; sed -i 's, / , /slurm ,' proc/self/mountinfo | 4096",
                "export SLURM_MEM_PER_NODE=500 | 400",
                "export SLURM_MEM_PER_CPU=1000 SLURM_CPUS_ON_NODE=4 | 4000",
                "ulimit -v 4194304 | 4096",
                "ulimit -d 4194304; export SLURM_MEM_PER_NODE=8000 | 4096",
                "echo 68719476736 >v2/slurm/memory.max; export SLURM_MEM_PER_NODE=0 |"
            })
    void theHeapFollowsTheTightestLimit(String limit, @Nullable Integer megabytes) throws Exception {
        showOptions();
        joinGroups();
        assertThat(shell("mkdir v2/job; " + limit + "; ./rheocell"))
                .filteredOn(option -> option.startsWith("-XX:MaxRAM="))
                .isEqualTo(megabytes == null ? List.of() : List.of("-XX:MaxRAM=" + megabytes + "m"));
    }

    @Test
    void aLimitThatLeavesNoRoomIsNamed() throws Exception {
        assertThat(shell("(ulimit -v 512000; ./rheocell) || SLURM_MEM_PER_NODE=100 ./rheocell || echo $?"))
                .satisfiesExactly(
                        line -> assertThat(line).contains("ulimit -v allows 500 MB", "needs at least"),
                        line -> assertThat(line).contains("--mem allows 100 MB", "needs at least 296 MB"),
                        line -> assertThat(line).isEqualTo("1"));
    }

    @Test
    void theCoresAreThoseOfTheJobWhateverOpenMpIsTold() throws Exception {
        showOptions();
        joinGroups();
        Files.writeString(folder.resolve("nproc"), "#!/bin/sh\necho ${OMP_THREAD_LIMIT:-${OMP_NUM_THREADS:-32}}\n");
        String start = "chmod +x nproc; PATH=$PWD:$PATH OMP_NUM_THREADS=1 OMP_THREAD_LIMIT=1 ./rheocell";
        assertThat(shell(start)).contains("-XX:+UseParallelGC").noneMatch(option -> option.contains("ProcessorCount"));
        assertThat(shell("echo 250000 100000 >v2/slurm/cpu.max; " + start))
                .contains("-XX:+UseSerialGC", "-XX:ActiveProcessorCount=3");
        assertThat(shell("cd sys/fs/cgroup/cpu,cpuacct/slurm; echo 5000 | tee cpu.cfs_quota_us >cpu.cfs_period_us;"
                        + " cd \"$OLDPWD\"; " + start))
                .contains("-XX:ActiveProcessorCount=1");
    }

    @Test
    @Tag("system")
    void theRealProgramRefusesWhatItsJobCannotHoldEvenWithALargerHeap() throws Exception {
        useRealJava(Path.of(System.getProperty("java.home")));
        joinGroups();
        assertThat(shell("""
                echo 1073741824 >v2/slurm/memory.max
                echo '{tissue: {cells: 200000}, protocol: [{type: rest, duration: 1}]}' >e.yaml
                for options in '' -Xmx16g; do
                  RHEOCELL_JAVA_OPTS=$options lab/bin/rheocell run e.yaml || [ $? = 2 ]
                done
                """))
                .hasSize(2)
                .allMatch(line -> line.matches(".*may use (7\\d\\d|805) MB.*control group allows 1024 MB.*"));
    }

    @ParameterizedTest
    @ValueSource(ints = {4096, 1200})
    @Tag("system")
    void theRealProgramRunsInALimitedAddressSpace(int megabytes) throws Exception {
        useRealJava(Path.of(System.getProperty("java.home")));
        assertThat(shell("""
                printf '#!/bin/sh\\necho 8' >nproc
                chmod +x nproc
                echo '{tissue: {cells: 48}, protocol: [{type: rest, duration: 1}], output: {samples: 2}}' >e.yaml
                ulimit -v %d
                PATH=$PWD:$PATH RHEOCELL_JAVA_OPTS=-XX:ActiveProcessorCount=8 lab/bin/rheocell run e.yaml
                """.formatted(megabytes * 1024)))
                .anyMatch(line -> line.endsWith("Finished: 10 of 10 replicates"));
    }

    @Test
    @Tag("system")
    @Tag("long")
    void theRealJavaLoadsFromTheArchiveOfEitherPointerWidth() throws Exception {
        assertThat(shell("""
                # Java 17 shares no classes of a jar with a space in its path.
                mv 'my lab' lab
                cp "$0/cli/target/rheocell.jar" lab/lib
                export JAVA_HOME="$1"
                for heap in 1g 64g; do
                  RHEOCELL_JAVA_OPTS="-Xmx$heap -Xlog:class+load" lab/bin/rheocell --version | grep 'cli.Main source'
                done
                """)).hasSize(2).allMatch(line -> line.endsWith("shared objects file (top)"));
    }

    @Test
    void ourOptionsGiveWayToThoseOfAnyVariableOrFile() throws Exception {
        showOptions();
        Files.writeString(folder.resolve("my options"), "# a site's\n\"-XX:+UseG1GC\" -Xmx64m # -XX:-UsePerfData\n");
        for (String variable : VARIABLES) {
            for (String options : List.of("-XX:+UseG1GC -Xmx64m", "-XX:VMOptionsFile=\"my options\"")) {
                assertThat(shell(variable + "='" + options + " -XX:MaxInlineLevel=9' ./rheocell"))
                        .contains("-XX:-UsePerfData", "-XX:MaxRAMPercentage=75")
                        .doesNotContain("-XX:+UseSerialGC", "-XX:+UseParallelGC", "-Xms96m", "-XX:MaxInlineLevel=4");
            }
        }
    }

    @Test
    void aMistakeInTheOptionsDoesNotSpoilTheArchiveOfLaterStarts() throws Exception {
        assertThat(shell("""
                export MAKING='case "$* $JAVA_TOOL_OPTIONS" in *wrong*) exit 1 ;; esac'
                JAVA_TOOL_OPTIONS=-wrong RHEOCELL_JAVA_OPTS=-Xmxwrong ./rheocell >/dev/null
                ./rheocell
                """)).containsExactly("shared");
    }

    @Test
    void theCheckoutsBuildKeepsOnlyASitesProperties() throws Exception {
        assertThat(shell("""
                mkdir -p checkout/cli/src/main/sh checkout/cli/target
                cp "$0/rheocell" checkout
                cp "$0/cli/src/main/sh/launch.sh" checkout/cli/src/main/sh
                touch checkout/pom.xml checkout/cli/pom.xml
                echo 'echo $_JAVA_OPTIONS $(locale charmap 2>&1); touch cli/target/rheocell.jar' >jdk/bin/mvn
                chmod +x jdk/bin/mvn
                PATH=$PWD/jdk/bin:$PATH LC_TIME=xx_XX _JAVA_OPTIONS='-XX:+UseG1GC -Da=b-X -Xmx8m' checkout/rheocell >log 2>&1
                cat checkout/target/build.log
                """)).containsExactly("-Da=b-X UTF-8");
    }

    @Test
    void aLocaleThatIsNotInstalledIsReplacedAndASoundOneIsLeft() throws Exception {
        Files.writeString(folder.resolve("jdk/bin/java"), "#!/bin/sh\necho $(locale charmap 2>&1) ${LC_ALL:+set}\n");
        assertThat(shell("""
                ./rheocell
                for name in LANG LC_ALL LC_CTYPE LC_TIME LC_PAPER; do
                  env LANG=C.UTF-8 $name=UTF-8 ./rheocell
                done
                LANG=xx_XX.UTF-8 LC_CTYPE=C.UTF-8 ./rheocell
                """)).hasSize(7).containsOnly("UTF-8 set");
        assertThat(shell("LANG=C.UTF-8 ./rheocell")).containsExactly("UTF-8");
    }

    /** The Java of the tests, and any others of version 17 or later that are installed beside it. */
    static Stream<Path> javas() throws IOException {
        List<Path> homes = new ArrayList<>();
        try (Stream<Path> beside =
                Files.list(Path.of(System.getProperty("java.home")).getParent())) {
            for (Path home : beside.toList()) {
                Path release = home.resolve("release");
                if (Files.exists(release)
                        && Program.read(release).matches("(?s).*JAVA_VERSION=\"(1[7-9]|[2-9]\\d).*")) {
                    homes.add(home.toRealPath());
                }
            }
        }
        return homes.stream().distinct();
    }

    @ParameterizedTest
    @MethodSource("javas")
    @Tag("system")
    @Tag("long")
    void theRealJavaStartsWithAnyCollectorOrHeap(Path home) throws Exception {
        useRealJava(home);
        List<String> options = List.of(
                "-XX:+UseG1GC", "-XX:+UseParallelGC", "-XX:+UseZGC -Xmx64m", "-XX:MinHeapSize=200m", "-Xshare:on");
        for (int k = 0; k < options.size(); k++) {
            assertThat(shell("%s='%s' lab/bin/rheocell --version 2>/dev/null"
                            .formatted(VARIABLES.get(k % VARIABLES.size()), options.get(k))))
                    .singleElement()
                    .asString()
                    .startsWith("rheocell ");
        }
        assertThat(shell("""
                export JAVA_TOOL_OPTIONS='-XX:+UseG1GC -XX:MaxRAMPercentage=20 -Xms2g'
                RHEOCELL_JAVA_OPTS='-XX:+UseParallelGC -Xmx1g -XX:+PrintCommandLineFlags' lab/bin/rheocell --version 2>/dev/null
                """).get(0)).contains("-XX:+UseParallelGC", "-XX:MaxRAMPercentage=20.");
        assertThat(shell("RHEOCELL_JAVA_OPTS='-Xms2g -Xmx1g' lab/bin/rheocell --version 2>&1 >out || true"))
                .anyMatch(line -> line.contains("heap size"));
    }

    @Test
    @Tag("system")
    void theRealJavaOpensAccentedPathsUnderAMissingLocale() throws Exception {
        useRealJava(Path.of(System.getProperty("java.home")));
        assertThat(shell("""
                accent=$(printf '\\303\\251')
                mkdir "$accent"
                cd "$accent"
                for name in LANG LC_ALL LC_CTYPE LC_TIME; do
                  env LANG=C.UTF-8 $name=UTF-8 ../lab/bin/rheocell init "$accent$name.yaml" >/dev/null 2>&1
                done
                ls "$accent"*.yaml
                """)).hasSize(4);
    }

    @Test
    @Tag("system")
    void theJarLoadsNoX11LibraryEvenWithoutTheLauncher() throws Exception {
        assertThat(shell("""
                DISPLAY=none "$1/bin/java" -XX:TieredStopAtLevel=1 -Xlog:library:file=libraries \\
                  -jar "$0/cli/target/rheocell.jar" measure "$0/examples/movie.tif" --out movie >log 2>&1
                grep -o 'libawt_[a-z]*' libraries
                """)).containsOnly("libawt_headless");
    }

    private void showOptions() throws IOException {
        Files.writeString(folder.resolve("jdk/bin/java"), "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
    }

    private void useRealJava(Path home) throws Exception {
        shell("mv 'my lab' lab; cp \"$0/cli/target/rheocell.jar\" lab/lib");
        Files.writeString(folder.resolve("jdk/bin/java"), "#!/bin/sh\nexec '" + home + "/bin/java' \"$@\"\n");
    }

    private List<String> shell(String script) throws Exception {
        ProcessBuilder builder = new ProcessBuilder(
                        "sh", "-ec", script, Program.ROOT.toString(), System.getProperty("java.home"))
                .directory(folder.toFile())
                .redirectErrorStream(true);
        builder.environment().put("JAVA_HOME", folder.resolve("jdk").toString());
        builder.environment()
                .keySet()
                .removeIf(name -> VARIABLES.contains(name) || name.matches("LANG|LC_.*|SLURM_.*"));
        Process shell = builder.start();
        String output = new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(shell.waitFor()).as(output).isZero();
        return output.lines().toList();
    }

    private long made() {
        return Program.read(folder.resolve("made")).lines().count();
    }

    /** All that the launcher has put beside the jar. */
    private List<String> litter() throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("my lab/lib"))) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.startsWith("rheocell-"))
                    .toList();
        }
    }
}
