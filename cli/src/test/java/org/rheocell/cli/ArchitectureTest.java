package org.rheocell.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rheocell.engine.Geometry;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.rheocell");

    private static void forbid(String module, String... packages) {
        noClasses()
                .that()
                .resideInAPackage("org.rheocell." + module + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages)
                .check(CLASSES);
    }

    @Test
    void modulesDependOnlyOnThoseBeforeThem() {
        List<String> modules =
                List.of("engine", "formats", "config", "analysis", "persistence", "actors", "report", "cli");
        for (int k = 0; k < modules.size() - 1; k++) {
            forbid(
                    modules.get(k),
                    modules.stream()
                            .skip(k + 1L)
                            .map(m -> "org.rheocell." + m + "..")
                            .toArray(String[]::new));
        }
        modules.stream().skip(1).forEach(module -> forbid(module, "org.rheocell.engine.internal.."));
    }

    /** The engine's API and its internal packages serve each other. */
    @Test
    void noPackagesImportEachOther() {
        slices().matching("org.rheocell.(**)")
                .should()
                .beFreeOfCycles()
                .check(CLASSES.that(JavaClass.Predicates.resideOutsideOfPackage("org.rheocell.engine")));
    }

    @Test
    void onlyConfigReadsAnExperimentsKeys() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.rheocell.config..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "org.rheocell.config.(keys.(Keys|PhaseKeys|CellTypes|Settings|KeyTable)|experiment.Point)")
                .check(CLASSES);
    }

    @Test
    void lawsAreFittedToSeriesAndNeedNoExperiment() {
        forbid("analysis.meanfield", "org.rheocell.config.experiment..", "org.rheocell.config.keys..");
    }

    @Test
    void aGeometryAnswersForItself() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.rheocell.engine")
                .should()
                .accessFieldWhere(JavaAccess.Predicates.targetOwner(JavaClass.Predicates.equivalentTo(Geometry.class)))
                .check(CLASSES);
    }

    @Test
    void theLoopKnowsItsOperationsAndConstraintsAsLists() {
        noClasses()
                .that()
                .haveSimpleName("ShearReplicate")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(".*\\.(Ablation|Division|T2Transition|Contacts|RigidMotion)")
                .check(CLASSES);
    }

    @Test
    void onlyTheMigrationsNameAnEarlierRelease() throws IOException {
        try (Stream<Path> files = Files.walk(Program.ROOT)) {
            assertThat(files.filter(file -> file.toString().matches(".*/src/main/java/.*\\.java")
                                    && !file.getParent().endsWith("migration"))
                            .filter(file -> Pattern.compile("\\b0\\.[1-3]\\.0\\b")
                                    .matcher(Program.read(file))
                                    .find()))
                    .isEmpty();
        }
    }

    @Test
    void librariesStayWhereTheyBelong() {
        forbid("engine", "akka..", "com.fasterxml..", "java.nio.file..");
        forbid("formats", "akka..");
        forbid("config", "akka..");
        forbid("analysis", "akka..");
        forbid("actors", "picocli..");
        forbid("report", "akka..", "org.rheocell.persistence..");
    }

    @Test
    void engineStartsNoThread() {
        noClasses()
                .that()
                .resideInAPackage("org.rheocell.engine..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java.util.concurrent.(Executors|ForkJoin.*|CompletableFuture|.*ThreadPool.*)")
                .orShould()
                .callMethod(Thread.class, "start")
                .check(CLASSES);
    }

    /** Math's other functions may differ in the last bit between machines, and between interpreted and compiled code. */
    @Test
    void engineUsesOnlyReproducibleArithmetic() {
        assertThat(CLASSES.stream()
                        .filter(type -> type.getPackageName().startsWith("org.rheocell.engine"))
                        .flatMap(type -> type.getAccessesFromSelf().stream())
                        .filter(access -> access.getTargetOwner().isEquivalentTo(Math.class))
                        .map(access -> access.getName()))
                .contains("sqrt")
                .isSubsetOf(
                        "sqrt",
                        "abs",
                        "min",
                        "max",
                        "floor",
                        "ceil",
                        "rint",
                        "copySign",
                        "floorDiv",
                        "floorMod",
                        "signum",
                        "toIntExact");
    }
}
