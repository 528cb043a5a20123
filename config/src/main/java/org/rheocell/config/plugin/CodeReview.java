package org.rheocell.config.plugin;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.objectweb.asm.Handle;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Looks through the calls in a force's class, and in the classes of its package that it uses, for what makes results differ from run to run. */
final class CodeReview {
    /** Each is matched against owner.name(descriptor). */
    private static final Pattern UNSEEDED = Pattern.compile("""
            java/lang/(Strict)?Math\\.random.* | java/util/(Splittable)?Random\\.<init>\\(\\)V
            | java/util/concurrent/ThreadLocalRandom\\.current.* | java/security/SecureRandom\\.(<init>|getInstance).*
            | java/util/UUID\\.randomUUID.* | java/util/Collections\\.shuffle\\(Ljava/util/List;\\)V
            | java/util/random/RandomGenerator(\\$\\w+)?\\.(of|getDefault)\\(.*
            | java/util/random/RandomGeneratorFactory\\.create\\(\\).*""", Pattern.COMMENTS);

    private static final Pattern CLOCK = Pattern.compile("""
            java/lang/System\\.(nanoTime|currentTimeMillis).* | java/time/\\w+\\.now\\(.*
            | java/time/(Clock|InstantSource)\\.(system|tick).* | java/util/(Date|GregorianCalendar)\\.<init>\\(\\)V
            | java/util/Calendar\\.getInstance.*""", Pattern.COMMENTS);

    private static final Pattern EXIT = Pattern.compile("java/lang/(System|Runtime)\\.(exit|halt)\\(.*");

    /** Each as a clause, such as "reads the clock with System.nanoTime() at Pulses.java:12". */
    final Set<String> irreproducible = new LinkedHashSet<>();

    final Set<String> exits = new LinkedHashSet<>();

    /** The classes that it has looked through. */
    final Set<String> used = new LinkedHashSet<>();

    final Set<String> created = new HashSet<>();

    private final PluginFiles files;
    private final String home;

    CodeReview(PluginFiles files, String force) {
        this.files = files;
        home = force.substring(0, force.lastIndexOf('/') + 1);
        files.ancestors(force).forEach(this::read);
        files.serviceProviders().forEach(this::read);
    }

    private void read(String type) {
        files.find(type)
                .filter(node -> used.add(type))
                .ifPresent(node -> node.methods.stream()
                        .filter(method -> !method.name.equals("main") && !method.name.startsWith("lambda$main$"))
                        .forEach(method -> read(node, method)));
    }

    private void read(ClassNode owner, MethodNode method) {
        String place = " in " + owner.name.replace('/', '.') + "." + method.name;
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof LineNumberNode line && owner.sourceFile != null) {
                place = " at " + owner.sourceFile + ":" + line.line;
            } else if (instruction instanceof MethodInsnNode call) {
                note(call.owner, call.name, call.desc, place);
            } else if (instruction instanceof FieldInsnNode field) {
                note(field.owner, field.name, field.desc, place);
            } else if (instruction instanceof InvokeDynamicInsnNode lambda
                    && lambda.bsmArgs.length > 1
                    && lambda.bsmArgs[1] instanceof Handle call) {
                note(call.getOwner(), call.getName(), call.getDesc(), place);
            }
        }
    }

    private void note(String owner, String name, String descriptor, String place) {
        String type = owner.substring(owner.lastIndexOf('/') + 1);
        String shown = (name.equals("<init>") ? "new " + type : type + "." + name) + "()" + place;
        String call = owner + "." + name + descriptor;
        if (UNSEEDED.matcher(call).matches()) {
            irreproducible.add("draws numbers that no seed decides, from " + shown);
        } else if (CLOCK.matcher(call).matches()) {
            irreproducible.add("reads the clock with " + shown);
        } else if (EXIT.matcher(call).matches()) {
            exits.add(shown);
        } else if (owner.startsWith(home) && (!home.isEmpty() || owner.indexOf('/') < 0)) {
            files.ancestors(owner).forEach(this::read);
        }
        if (name.equals("<init>")) {
            created.add(owner);
        }
    }
}
