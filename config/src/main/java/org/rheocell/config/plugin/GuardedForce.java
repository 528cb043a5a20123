package org.rheocell.config.plugin;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.rheocell.engine.DegenerateTissueException;
import org.rheocell.engine.Elements;
import org.rheocell.engine.Force;
import org.rheocell.engine.ForceCheck;
import org.rheocell.engine.RandomSource;
import org.rheocell.engine.StatefulForce;

/** Holds a plug-in's force to the engine's rules in every call, and fails the replicate in its name. */
class GuardedForce implements Force {
    /** Those whose last answer to this thread was not finite. That is no fault in a state that the engine only tries. */
    static final ThreadLocal<Set<String>> NOT_FINITE = ThreadLocal.withInitial(TreeSet::new);

    final String name;
    private final Force force;

    private GuardedForce(String name, Force force) {
        this.name = name;
        this.force = force;
    }

    static Force of(String name, Force force) {
        return force instanceof StatefulForce stateful ? new Stateful(name, stateful) : new GuardedForce(name, force);
    }

    @Override
    public final void applyTo(Elements elements) {
        if (get(elements.areas().count(), () -> ForceCheck.apply(force, elements))) {
            NOT_FINITE.get().remove(name);
        } else {
            NOT_FINITE.get().add(name);
        }
    }

    @Override
    public double longestStep() {
        double longest = get(0, force::longestStep);
        if (!(longest > 0)) {
            throw new DegenerateTissueException(name + ": its longestStep() is " + longest, "give a positive time");
        }
        return longest;
    }

    /** Of the force, and of the classes with these internal names. */
    final Map<String, Integer> sharedFields(Set<String> names) {
        return get(0, () -> {
            List<Class<?>> classes = new ArrayList<>();
            for (String name : names) {
                try {
                    classes.add(Class.forName(
                            name.replace('/', '.'), false, force.getClass().getClassLoader()));
                } catch (ClassNotFoundException | LinkageError e) {
                    // A class that cannot be loaded holds nothing.
                }
            }
            return SharedFields.of(force, classes);
        });
    }

    final <T> T get(int cells, Supplier<T> code) {
        return PluginCall.run(name, force.getClass().getClassLoader(), cells, code);
    }

    private static final class Stateful extends GuardedForce implements StatefulForce {
        private final StatefulForce stateful;

        Stateful(String name, StatefulForce force) {
            super(name, force);
            stateful = force;
        }

        private void run(Elements elements, Runnable code) {
            get(elements.areas().count(), () -> {
                code.run();
                return true;
            });
        }

        @Override
        public void start(Elements elements, RandomSource random) {
            run(elements, () -> stateful.start(elements, random));
        }

        @Override
        public void advance(Elements elements, double h, RandomSource random) {
            run(elements, () -> stateful.advance(elements, h, random));
        }

        @Override
        public String stateName() {
            return get(0, stateful::stateName);
        }
    }
}
