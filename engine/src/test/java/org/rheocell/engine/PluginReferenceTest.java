package org.rheocell.engine;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The reference for authors of plug-ins lists exactly the members that a force can reach. */
class PluginReferenceTest {
    private static final Path PAGE = Path.of("../docs/plugin-api.md");

    /** Code that begins with a result's type and the member's owner, or with "new". */
    private static final Pattern SIGNATURE =
            Pattern.compile("`((?:static )?[\\w\\[\\]]+ [A-Z]\\w*\\.\\w+[^`]*|new [A-Z][^`]*)`");

    private static final Pattern ARGUMENT_NAME = Pattern.compile(" \\w+(?=[,)])");

    private final Set<Class<?>> reached = new HashSet<>();
    private final List<String> members = new ArrayList<>();

    @Test
    void pageListsEachMemberOnceAndNoOther() throws IOException {
        List.of(Force.class, StatefulForce.class, Parameter.class).forEach(this::reach);
        assertThat(reached).contains(Elements.State.class, RandomSource.class, Nematic.class, Box.class);

        List<String> listed = SIGNATURE
                .matcher(Files.readString(PAGE))
                .results()
                .map(found -> ARGUMENT_NAME.matcher(found.group(1)).replaceAll(""))
                .toList();
        assertThat(listed).as("the signatures in %s", PAGE).containsExactlyInAnyOrderElementsOf(members);
    }

    private void reach(Class<?> type) {
        if (type.isArray()) {
            reach(type.getComponentType());
        } else if (type.getPackageName().startsWith("org.rheocell") && reached.add(type)) {
            Arrays.stream(type.getClasses()).forEach(this::reach);
            Arrays.stream(type.getInterfaces()).forEach(this::reach);
            for (Constructor<?> constructor : type.getConstructors()) {
                members.add("new " + type.getSimpleName() + arguments(constructor));
            }
            for (Field field : type.getFields()) {
                members.add(describe(field, field.getType()));
            }
            for (Method method : type.getMethods()) {
                if (method.getDeclaringClass() == type && !method.getName().matches("equals|hashCode|toString")) {
                    members.add(describe(method, method.getReturnType()) + arguments(method));
                }
            }
        }
    }

    private String describe(Member member, Class<?> result) {
        return (Modifier.isStatic(member.getModifiers()) ? "static " : "") + mention(result) + " "
                + member.getDeclaringClass().getSimpleName() + "." + member.getName();
    }

    private String arguments(Executable executable) {
        return Arrays.stream(executable.getParameterTypes()).map(this::mention).collect(joining(", ", "(", ")"));
    }

    /** A type in a signature is part of the API too. */
    private String mention(Class<?> type) {
        reach(type);
        return type.getSimpleName();
    }
}
