package org.rheocell.config.plugin;

import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Interpreter;
import org.objectweb.asm.tree.analysis.Value;

/** The data-flow analysis of one method: which of its references lead to objects that outlive a call of the force. */
final class ReferenceFlow extends Interpreter<ReferenceFlow.Origin> {
    /**
     * @param field the name of the field through which the value is shared; empty if it is not
     * @param perThread whether it comes from a ThreadLocal
     */
    record Origin(BasicValue type, String field, boolean perThread) implements Value {
        static final Origin NONE = shared("");

        static Origin shared(String field) {
            return new Origin(BasicValue.REFERENCE_VALUE, field, false);
        }

        boolean isShared() {
            return !field.isEmpty();
        }

        Origin or(Origin other) {
            return isShared() && !(perThread && other.isShared() && !other.perThread) ? this : other;
        }

        @Override
        public int getSize() {
            return type.getSize();
        }
    }

    private final BasicInterpreter types = new BasicInterpreter();
    private final List<Origin> arguments;
    private final BiFunction<AbstractInsnNode, List<Origin>, Origin> effect;
    private int nextArgument;
    private Origin returned = Origin.NONE;

    /** @param effect is told of each instruction but loads and copies, and gives the origin of its result */
    ReferenceFlow(List<Origin> arguments, BiFunction<AbstractInsnNode, List<Origin>, Origin> effect) {
        super(Opcodes.ASM9);
        this.arguments = arguments;
        this.effect = effect;
    }

    Origin returned() {
        return returned;
    }

    private static @Nullable Origin typed(@Nullable BasicValue type, Origin origin) {
        if (type == null) {
            return null;
        }
        return type.isReference() && origin.isShared() ? origin : new Origin(type, "", false);
    }

    @Override
    public @Nullable Origin newValue(Type type) {
        return typed(types.newValue(type), Origin.NONE);
    }

    @Override
    public @Nullable Origin newParameterValue(boolean isInstanceMethod, int local, Type type) {
        return typed(
                types.newValue(type), nextArgument < arguments.size() ? arguments.get(nextArgument++) : Origin.NONE);
    }

    @Override
    public @Nullable Origin newOperation(AbstractInsnNode instruction) throws AnalyzerException {
        return typed(types.newOperation(instruction), effect.apply(instruction, List.of()));
    }

    @Override
    public Origin copyOperation(AbstractInsnNode instruction, Origin value) {
        return value;
    }

    @Override
    public @Nullable Origin unaryOperation(AbstractInsnNode instruction, Origin value) throws AnalyzerException {
        return typed(types.unaryOperation(instruction, value.type), effect.apply(instruction, List.of(value)));
    }

    @Override
    public @Nullable Origin binaryOperation(AbstractInsnNode instruction, Origin first, Origin second)
            throws AnalyzerException {
        return typed(
                types.binaryOperation(instruction, first.type, second.type),
                effect.apply(instruction, List.of(first, second)));
    }

    @Override
    public @Nullable Origin ternaryOperation(AbstractInsnNode instruction, Origin array, Origin index, Origin value) {
        return typed(null, effect.apply(instruction, List.of(array, index, value)));
    }

    @Override
    public @Nullable Origin naryOperation(AbstractInsnNode instruction, List<? extends Origin> values)
            throws AnalyzerException {
        return typed(types.naryOperation(instruction, List.of()), effect.apply(instruction, List.copyOf(values)));
    }

    @Override
    public void returnOperation(AbstractInsnNode instruction, Origin value, Origin expected) {
        returned = returned.or(value);
    }

    @Override
    public Origin merge(Origin first, Origin second) {
        return first.type.equals(second.type)
                ? first.or(second)
                : new Origin(BasicValue.UNINITIALIZED_VALUE, "", false);
    }
}
