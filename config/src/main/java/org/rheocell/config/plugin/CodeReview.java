package org.rheocell.config.plugin;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.rheocell.config.plugin.ReferenceFlow.Origin;

/**
 * Reads all code that one force can reach, for what makes results differ from run to run: unseeded random numbers, the
 * clock, and changes to objects that all tissues share. Unlike a trial, this finds them every time, however rare or late.
 */
final class CodeReview {
    private static final Set<String> ENTRIES = Set.of("applyTo", "start", "advance", "longestStep");
    private static final Origin SELF = Origin.shared("a field of the force");

    /** Far deeper than a force's own code, and far from overflowing the stack in a library's. */
    private static final int DEEPEST = 60;

    private record Method(ClassNode owner, MethodNode code) {}

    /** @param initialising whether it runs once, for a static initialiser, which may fill its tables */
    private record Visit(Method method, List<Origin> arguments, boolean initialising) {}

    /** One that a static initialiser or a constructor made, and that may be called later. */
    private record Lambda(String name, Handle body, int captured) {}

    private final PluginFiles files;
    private final Set<String> created = new LinkedHashSet<>();
    private final Set<String> initialised = new LinkedHashSet<>();
    private final Set<Lambda> lambdas = new LinkedHashSet<>();

    /** The fields of short-lived objects in which shared ones were put. */
    private final Map<String, Origin> aliases = new HashMap<>();

    private final Map<Visit, Origin> visited = new HashMap<>();

    /** The first place of each finding. */
    private final Map<String, String> findings = new LinkedHashMap<>();

    private boolean changesShared;
    private int depth;

    CodeReview(PluginFiles files, String force) {
        this.files = files;
        created.add(force);
        created.addAll(files.serviceProviders());
        // What one pass learns can change where earlier calls lead.
        for (int known = -1; known != facts(); ) {
            known = facts();
            visited.clear();
            List.copyOf(created).forEach(this::initialise);
            methodsOf(force).stream()
                    .filter(method -> method.owner.name.equals(force) && method.code.name.equals("<init>"))
                    .forEach(method -> visit(method, List.of(), false));
            methodsOf(force).stream()
                    .filter(method -> ENTRIES.contains(method.code.name))
                    .filter(method -> (method.code.access & Opcodes.ACC_STATIC) == 0)
                    .forEach(method -> resolve(force, method.code.name, method.code.desc)
                            .ifPresent(entry -> visit(entry, List.of(SELF), false)));
            files.serviceProviders()
                    .forEach(type -> resolve(type, "<init>", "()V").ifPresent(init -> visit(init, List.of(), false)));
        }
    }

    private int facts() {
        return created.size() + initialised.size() + lambdas.size() + aliases.size();
    }

    /** Each as a clause, such as "reads the clock with System.nanoTime() at Pulses.java:12". */
    List<String> findings() {
        return findings.entrySet().stream()
                .map(finding -> finding.getKey() + finding.getValue())
                .toList();
    }

    boolean changesShared() {
        return changesShared;
    }

    boolean creates(String type) {
        return created.contains(type);
    }

    private List<Method> methodsOf(String type) {
        return files.ancestors(type).stream()
                .flatMap(name -> files.find(name).stream())
                .flatMap(owner -> owner.methods.stream().map(code -> new Method(owner, code)))
                .filter(method -> method.code.instructions.size() > 0)
                .toList();
    }

    /** Of several default methods, the one of the most specific interface. */
    private Optional<Method> resolve(String type, String name, String descriptor) {
        return methodsOf(type).stream()
                .filter(method -> method.code.name.equals(name) && method.code.desc.equals(descriptor))
                .reduce((first, other) -> (first.owner.access & Opcodes.ACC_INTERFACE) != 0
                                && files.ancestors(other.owner.name).contains(first.owner.name)
                        ? other
                        : first);
    }

    private void initialise(String type) {
        initialised.add(type);
        methodsOf(type).stream()
                .filter(method -> method.code.name.equals("<clinit>"))
                .forEach(method -> visit(method, List.of(), true));
    }

    /** Returns the origin of the method's result. */
    private Origin visit(Method method, List<Origin> arguments, boolean initialising) {
        Visit visit = new Visit(method, arguments, initialising);
        if (depth < DEEPEST && visited.putIfAbsent(visit, Origin.NONE) == null) {
            ReferenceFlow origins =
                    new ReferenceFlow(arguments, (instruction, values) -> effect(visit, instruction, values));
            depth++;
            try {
                new Analyzer<>(origins).analyze(method.owner.name, method.code);
            } catch (AnalyzerException e) {
                findings.putIfAbsent("has code that could not be examined", " in " + method.owner.name);
            } finally {
                depth--;
            }
            visited.put(visit, origins.returned());
        }
        return visited.getOrDefault(visit, Origin.NONE);
    }

    private Origin effect(Visit visit, AbstractInsnNode instruction, List<Origin> values) {
        Site site = new Site(visit, instruction);
        int opcode = instruction.getOpcode();
        if (instruction instanceof FieldInsnNode field) {
            return site.access(field, values);
        } else if (instruction instanceof MethodInsnNode call) {
            boolean virtual = opcode == Opcodes.INVOKEVIRTUAL || opcode == Opcodes.INVOKEINTERFACE;
            return site.call(call.owner, call.name, call.desc, virtual, values);
        } else if (instruction instanceof InvokeDynamicInsnNode dynamic) {
            return site.lambda(dynamic, values);
        } else if (opcode == Opcodes.NEW) {
            site.create(((TypeInsnNode) instruction).desc);
        } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
            site.change(values.get(0), false);
        }
        return opcode == Opcodes.AALOAD || opcode == Opcodes.CHECKCAST ? values.get(0) : Origin.NONE;
    }

    /** One instruction, in one visit of its method. */
    private final class Site {
        private final Visit visit;
        private final AbstractInsnNode instruction;

        Site(Visit visit, AbstractInsnNode instruction) {
            this.visit = visit;
            this.instruction = instruction;
        }

        private void report(String finding) {
            AbstractInsnNode before = instruction;
            while (before != null && !(before instanceof LineNumberNode)) {
                before = before.getPrevious();
            }
            ClassNode owner = visit.method.owner;
            findings.putIfAbsent(
                    finding,
                    before instanceof LineNumberNode line && owner.sourceFile != null
                            ? " at " + owner.sourceFile + ":" + line.line
                            : " in " + owner.name.replace('/', '.') + "." + visit.method.code.name);
        }

        /** A thread's own buffer is harmless, but its generator carries one tissue's draws over to the next. */
        void change(Origin target, boolean draw) {
            if (target.isShared() && !visit.initialising && (draw || !target.perThread())) {
                changesShared = true;
                report("changes " + target.field() + ", which all tissues share and no checkpoint keeps,");
            }
        }

        Origin access(FieldInsnNode field, List<Origin> values) {
            // Compilers keep tables of their own in fields whose names start with $.
            if (files.find(field.owner).isEmpty() || field.name.startsWith("$")) {
                return Origin.NONE;
            }
            String name = field.owner.replaceFirst(".*[/$]", "") + "." + field.name;
            String key = field.owner + "." + field.name;
            switch (field.getOpcode()) {
                case Opcodes.GETSTATIC -> {
                    initialise(field.owner);
                    // Libraries return such constants in place of fresh objects, and nothing in them can change.
                    return field.name.startsWith("EMPTY") ? Origin.NONE : Origin.shared(name);
                }
                case Opcodes.PUTSTATIC -> change(Origin.shared(name), false);
                case Opcodes.PUTFIELD -> {
                    change(values.get(0), false);
                    if (values.get(1).isShared() && !visit.initialising) {
                        aliases.putIfAbsent(key, values.get(1));
                    }
                }
                default -> {
                    Origin holder = values.get(0);
                    return holder.equals(SELF)
                            ? Origin.shared(name)
                            : holder.or(aliases.getOrDefault(key, Origin.NONE));
                }
            }
            return Origin.NONE;
        }

        /** Java may call an anonymous class's methods, where no call in the plug-in shows it. */
        void create(String type) {
            files.find(type).ifPresent(node -> {
                created.add(type);
                if (node.outerClass != null) {
                    node.methods.stream()
                            .filter(code -> (code.access & Opcodes.ACC_PUBLIC) != 0 && code.instructions.size() > 0)
                            .forEach(code -> visit(new Method(node, code), List.of(), visit.initialising));
                }
            });
        }

        Origin lambda(InvokeDynamicInsnNode dynamic, List<Origin> captured) {
            if (dynamic.bsm.getOwner().endsWith("/LambdaMetafactory") && dynamic.bsmArgs[1] instanceof Handle body) {
                if (visit.initialising || visit.method.code.name.equals("<init>")) {
                    lambdas.add(new Lambda(dynamic.name, body, captured.size()));
                }
                call(body, captured);
            }
            return Origin.NONE;
        }

        private Origin call(Handle body, List<Origin> arguments) {
            if (body.getTag() == Opcodes.H_NEWINVOKESPECIAL) {
                create(body.getOwner());
                return call(body.getOwner(), body.getName(), body.getDesc(), false, List.of());
            }
            boolean virtual = body.getTag() == Opcodes.H_INVOKEVIRTUAL || body.getTag() == Opcodes.H_INVOKEINTERFACE;
            return call(body.getOwner(), body.getName(), body.getDesc(), virtual, arguments);
        }

        Origin call(String owner, String name, String descriptor, boolean virtual, List<Origin> arguments) {
            Set<Method> targets = new LinkedHashSet<>();
            if (files.find(owner).isPresent()) {
                initialise(owner);
                resolve(owner, name, descriptor).ifPresent(targets::add);
            }
            Origin result = Origin.NONE;
            if (targets.isEmpty()) {
                for (String type : files.ancestors(owner)) {
                    result = result.or(callJava(new JdkCall(type, name, descriptor), arguments));
                }
            }
            // Every class has Object's methods, and following those would reach all of a library.
            if (virtual && !owner.equals(Type.getInternalName(Object.class))) {
                created.stream()
                        .filter(type -> files.ancestors(type).contains(owner))
                        .forEach(type -> resolve(type, name, descriptor).ifPresent(targets::add));
                result = result.or(callKeptLambdas(name, arguments));
            }
            for (Method target : targets) {
                result = result.or(visit(target, arguments, visit.initialising));
            }
            return result;
        }

        private Origin callKeptLambdas(String name, List<Origin> arguments) {
            Origin result = Origin.NONE;
            if (!arguments.isEmpty() && arguments.get(0).isShared()) {
                for (Lambda lambda : List.copyOf(lambdas)) {
                    // A reference to the method itself would lead here for ever.
                    if (lambda.name.equals(name) && !lambda.body.getName().equals(name)) {
                        List<Origin> all = new ArrayList<>(Collections.nCopies(lambda.captured, arguments.get(0)));
                        all.addAll(arguments.subList(1, arguments.size()));
                        result = result.or(call(lambda.body, all));
                    }
                }
            }
            return result;
        }

        private Origin callJava(JdkCall call, List<Origin> arguments) {
            call.irreproducibility().ifPresent(this::report);
            int changed = call.changedArgument();
            if (changed >= 0 && changed < arguments.size()) {
                change(arguments.get(changed), call.isDraw());
            }
            Origin first = arguments.isEmpty() ? Origin.NONE : arguments.get(0);
            if (call.givesThreadsOwn()) {
                return new Origin(BasicValue.REFERENCE_VALUE, first.field(), true);
            }
            return call.givesPart() ? first : Origin.NONE;
        }
    }
}
