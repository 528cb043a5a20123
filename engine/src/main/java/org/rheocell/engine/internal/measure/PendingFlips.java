package org.rheocell.engine.internal.measure;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.rheocell.engine.internal.dynamics.StepListener.Flip;
import org.rheocell.engine.internal.mesh.StateWriter;

/**
 * The flips that are not yet known to last, oldest first, with their cells' ids. How often a short edge flips back and forth
 * depends on the time step, so a flip that is undone is forgotten with the one that undoes it.
 */
final class PendingFlips {
    private final List<Flip> flips = new ArrayList<>();

    void add(Flip flip) {
        for (int k = flips.size() - 1; k >= 0; k--) {
            if (restores(flip, flips.get(k)) && restores(flips.get(k), flip)) {
                flips.remove(k);
                return;
            }
        }
        flips.add(flip);
    }

    /** Whether one flip joins the pair that the other parts. */
    private static boolean restores(Flip one, Flip other) {
        return (one.c() == other.a() && one.d() == other.b()) || (one.c() == other.b() && one.d() == other.a());
    }

    /** Takes out those that last, and the earlier ones without which they could not have happened. */
    List<Flip> take(Predicate<Flip> lasts) {
        List<Flip> taken = new ArrayList<>();
        for (int k = flips.size() - 1; k >= 0; k--) {
            Flip flip = flips.get(k);
            if (lasts.test(flip) || taken.stream().anyMatch(later -> restores(later, flip) || restores(flip, later))) {
                taken.add(0, flips.remove(k));
            }
        }
        return taken;
    }

    void replaceAll(UnaryOperator<Flip> change) {
        flips.replaceAll(change);
    }

    void writeTo(StateWriter out) {
        out.putInt(flips.size());
        flips.forEach(flip -> out.putInts(flip.edge(), flip.a(), flip.b(), flip.c(), flip.d()));
    }

    void readFrom(ByteBuffer in) {
        // Up to version 3 of the state, every flip was told at once, and nothing was stored.
        for (int left = in.hasRemaining() ? in.getInt() : 0; left > 0; left--) {
            flips.add(new Flip(in.getInt(), in.getInt(), in.getInt(), in.getInt(), in.getInt()));
        }
    }
}
