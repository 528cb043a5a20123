package org.rheocell.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Programs written against a release must keep working, and nothing must become public by accident. */
class ApiTest {
    private static final Path LISTING = Path.of("src/test/resources/api.txt");

    @Test
    void publicSurfaceIsTheListedOne() throws Exception {
        Set<String> surface = new TreeSet<>();
        for (String name : List.of("org.rheocell.engine", "org.rheocell.engine.force")) {
            try (DirectoryStream<Path> files =
                    Files.newDirectoryStream(Path.of("target/classes", name.replace('.', '/')), "*.class")) {
                for (Path file : files) {
                    describe(
                            Class.forName(
                                    name + "." + file.getFileName().toString().replace(".class", "")),
                            surface);
                }
            }
        }
        Files.write(Path.of("target/api.txt"), surface);
        assertThat(surface).noneMatch(line -> line.contains("internal."));
        assertThat(surface)
                .as("copy target/api.txt to %s, and give a step in docs/upgrading.md for each line that goes", LISTING)
                .containsExactlyInAnyOrderElementsOf(Files.readAllLines(LISTING));
    }

    private static void describe(Class<?> type, Set<String> surface) {
        if (java.lang.reflect.Modifier.isPublic(type.getModifiers())
                && type != Internal.class
                && (type.getEnclosingClass() == null
                        || java.lang.reflect.Modifier.isPublic(
                                type.getEnclosingClass().getModifiers()))) {
            Stream.of(
                            Stream.of(type.getName() + " is "
                                    + type.toGenericString().replaceFirst(" \\S+$", "")),
                            Arrays.stream(type.getConstructors()).map(c -> type.getName() + ": " + c.toGenericString()),
                            Arrays.stream(type.getMethods())
                                    .filter(method -> method.getDeclaringClass() == type
                                            && !method.isAnnotationPresent(Internal.class)
                                            && !method.getName().matches("equals|hashCode|toString"))
                                    .map(method -> type.getName() + ": " + method.toGenericString()),
                            Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                                    .filter(parent -> parent != Object.class)
                                    .map(parent -> type.getName() + " extends " + parent.getName()),
                            Arrays.stream(type.getFields()).map(field -> type.getName() + ": " + field.getName()))
                    .flatMap(lines -> lines)
                    .map(line -> line.replace(type.getName() + ".", "")
                            .replaceAll("org\\.rheocell\\.engine\\.|java\\.(lang|util)\\.|public ", ""))
                    .forEach(surface::add);
        }
    }
}
