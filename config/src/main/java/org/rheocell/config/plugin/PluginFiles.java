package org.rheocell.config.plugin;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/** A plug-in's classes as data, so that nothing is loaded or run. Names are Java's internal ones, with slashes. */
final class PluginFiles {
    static final String CLASS = ".class";

    /** Where a class file has the low byte of its major version. */
    private static final int VERSION_BYTE = 7;

    private final Map<String, byte[]> entries;
    private final Map<String, Optional<ClassNode>> parsed = new HashMap<>();
    private final Map<String, Set<String>> ancestors = new HashMap<>();

    PluginFiles(Map<String, byte[]> entries) {
        this.entries = entries;
    }

    /** ASM refuses versions newer than itself, though the format seldom changes; a later Java must not end plug-ins. */
    private static ClassReader reader(byte[] bytes) {
        byte[] copy = bytes.clone();
        copy[VERSION_BYTE] = (byte) Math.min(Byte.toUnsignedInt(copy[VERSION_BYTE]), Opcodes.V25);
        return new ClassReader(copy);
    }

    List<String> classNames() {
        return entries.keySet().stream()
                .filter(name -> name.endsWith(CLASS) && !name.startsWith("META-INF/"))
                .map(name -> name.substring(0, name.length() - CLASS.length()))
                .toList();
    }

    boolean namesTheEngine(String name) {
        return new String(entries.getOrDefault(name + CLASS, new byte[0]), StandardCharsets.ISO_8859_1)
                .contains("org/rheocell/engine/");
    }

    /** Empty for a class of Java or Rheocell, and for one that is damaged, which loading it will report. */
    Optional<ClassNode> find(String name) {
        return parsed.computeIfAbsent(
                name,
                first -> header(name).map(reader -> {
                    ClassNode node = new ClassNode();
                    reader.accept(node, ClassReader.SKIP_FRAMES);
                    return node;
                }));
    }

    private Optional<ClassReader> header(String name) {
        try {
            return Optional.ofNullable(entries.get(name + CLASS)).map(PluginFiles::reader);
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            return Optional.empty();
        }
    }

    /** The class, its superclasses and then their interfaces, up to the first ones that lie outside the plug-in. */
    Set<String> ancestors(String name) {
        return ancestors.computeIfAbsent(name, first -> {
            Set<String> found = new LinkedHashSet<>();
            List<String> waiting = new ArrayList<>(List.of(name));
            while (!waiting.isEmpty()) {
                String next = waiting.remove(0);
                if (found.add(next)) {
                    header(next).ifPresent(reader -> {
                        Stream.ofNullable(reader.getSuperName()).forEach(parent -> waiting.add(0, parent));
                        waiting.addAll(List.of(reader.getInterfaces()));
                    });
                }
            }
            return found;
        });
    }

    /** The classes that a ServiceLoader may create. */
    List<String> serviceProviders() {
        return entries.entrySet().stream()
                .filter(entry -> entry.getKey().startsWith("META-INF/services/"))
                .flatMap(entry -> new String(entry.getValue(), StandardCharsets.UTF_8).lines())
                .map(line -> line.replaceFirst("#.*", "").strip().replace('.', '/'))
                .filter(name -> entries.containsKey(name + CLASS))
                .toList();
    }
}
