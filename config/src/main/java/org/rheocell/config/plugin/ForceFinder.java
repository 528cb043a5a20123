package org.rheocell.config.plugin;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Type;
import org.rheocell.config.keys.ForceKind;
import org.rheocell.engine.Force;
import org.rheocell.formats.BadInputException;

/** Finds a plug-in's forces: those that are public, or stand at the top of their file. It runs none of their code. */
final class ForceFinder {

    private final PluginFiles files;
    private final Map<Class<? extends Force>, CodeReview> reviews = new LinkedHashMap<>();
    private final List<Class<?>> hidden = new ArrayList<>();

    ForceFinder(PluginFiles files, ClassLoader loader) throws ClassNotFoundException {
        this.files = files;
        for (String name : files.classNames()) {
            // A jar may hold libraries, of which not every class can be loaded.
            if (files.ancestors(name).stream().anyMatch(type -> type.startsWith("org/rheocell/engine/"))) {
                Class<?> type = loader.loadClass(name.replace('/', '.'));
                if (loader.equals(type.getClassLoader())
                        && Force.class.isAssignableFrom(type)
                        && !Modifier.isAbstract(type.getModifiers())) {
                    if (type.getEnclosingClass() == null || Modifier.isPublic(type.getModifiers())) {
                        reviews.put(type.asSubclass(Force.class), new CodeReview(files, name));
                    } else if (type.isMemberClass()) {
                        hidden.add(type);
                    }
                }
            }
        }
    }

    private boolean isPartOfAnother(Class<?> type) {
        return reviews.entrySet().stream()
                .anyMatch(other ->
                        other.getKey() != type && other.getValue().created.contains(Type.getInternalName(type)));
    }

    /** A class that only inherits its code, and that another force creates, would otherwise act twice. */
    private boolean standsAlone(Class<?> type) {
        return files.namesTheEngine(Type.getInternalName(type)) || !isPartOfAnother(type);
    }

    Plugin.Loaded code(ClassLoader loader) {
        List<ForceKind> forces = new ArrayList<>();
        Map<String, CodeReview> bySection = new HashMap<>();
        reviews.forEach((type, review) -> {
            if (standsAlone(type)) {
                requireNoMemory(type);
                review.exits.stream()
                        .filter(call -> call.startsWith("Runtime.halt"))
                        .findFirst()
                        .ifPresent(call -> {
                            throw new BadInputException("calls " + call
                                    + ", which would end the program without a word; throw an exception instead");
                        });
                ForceKind kind = ForceKind.pluggedIn(type);
                forces.add(kind);
                bySection.put(kind.section(), review);
            }
        });
        List<String> leftOut = hidden.stream()
                .filter(type -> !isPartOfAnother(type))
                .map(
                        type -> type.getSimpleName()
                                + " is left out of the model, since it is nested and not public; make it public if it is to act.")
                .toList();
        if (forces.isEmpty()) {
            throw new BadInputException(
                    leftOut.isEmpty()
                            ? "holds no force; write a public record that implements org.rheocell.engine.Force"
                            : "holds no force. " + String.join(" ", leftOut));
        }
        return new Plugin.Loaded(loader, forces, bySection, leftOut);
    }

    private static void requireNoMemory(Class<?> type) {
        for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
            for (Field field : owner.getDeclaredFields()) {
                if (!Modifier.isFinal(field.getModifiers()) && !field.isSynthetic()) {
                    throw new BadInputException(
                            type.getSimpleName() + "." + field.getName()
                                    + " can change, but all tissues would share it, and no checkpoint would keep it; make it final, or keep it in elements.state() of a StatefulForce");
                }
            }
        }
    }
}
