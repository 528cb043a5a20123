package org.rheocell.engine.internal.measure;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rheocell.engine.internal.dynamics.StepListener.Flip;
import org.rheocell.engine.internal.state.Archive;

/**
 * The flips that are not yet known to last, oldest first, with their cells' ids. How often a short edge flips back and forth
 * depends on the time step, and so does how often two of them go round the five ways in which five cells can meet. So flips
 * that undo each other are forgotten, and those that together do what one would become that one.
 */
final class PendingFlips {
    private final List<Flip> flips = new ArrayList<>();

    void add(Flip flip) {
        flips.add(flip);
        Map<Set<Integer>, Integer> net = new HashMap<>();
        List<Integer> latest = new ArrayList<>();
        BitSet chain = chainOfLast();
        for (int k = chain.length() - 1; k >= 0; k = chain.previousSetBit(k - 1)) {
            latest.add(k);
            net.merge(parted(flips.get(k)), -1, PendingFlips::sum);
            net.merge(joined(flips.get(k)), 1, PendingFlips::sum);
            Optional<Flip> shortcut = shortcut(latest, net);
            if (net.isEmpty() || (shortcut.isPresent() && latest.size() > 1)) {
                latest.forEach(at -> flips.remove((int) at));
                shortcut.ifPresent(flips::add);
                return;
            }
        }
    }

    private static @Nullable Integer sum(int one, int other) {
        return one + other == 0 ? null : one + other;
    }

    private static Set<Integer> parted(Flip flip) {
        return Set.copyOf(List.of(flip.a(), flip.b()));
    }

    private static Set<Integer> joined(Flip flip) {
        return Set.copyOf(List.of(flip.c(), flip.d()));
    }

    /** The last flip, and all that lead to it or from it by parting what another joins. */
    private BitSet chainOfLast() {
        BitSet chain = new BitSet();
        Deque<Integer> found = new ArrayDeque<>(List.of(flips.size() - 1));
        chain.set(flips.size() - 1);
        while (!found.isEmpty()) {
            Flip flip = flips.get(found.remove());
            for (int k = 0; k < flips.size(); k++) {
                if (!chain.get(k) && (restores(flip, flips.get(k)) || restores(flips.get(k), flip))) {
                    chain.set(k);
                    found.add(k);
                }
            }
        }
        return chain;
    }

    /** The one T1, of four different cells, that changes the contacts as some flips do. They are given from the latest back. */
    private Optional<Flip> shortcut(List<Integer> some, Map<Set<Integer>, Integer> net) {
        if (net.size() != 2
                || net.keySet().stream().flatMap(Set::stream).distinct().count() < 4) {
            return Optional.empty();
        }
        List<Flip> made = some.stream().map(flips::get).toList();
        return made.stream()
                .filter(flip -> net.getOrDefault(parted(flip), 0) < 0)
                .findFirst()
                .flatMap(first -> made.stream()
                        .filter(flip -> net.getOrDefault(joined(flip), 0) > 0)
                        .findFirst()
                        .map(last -> new Flip(last.edge(), first.a(), first.b(), last.c(), last.d())));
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

    void store(Archive archive) {
        int[] all = archive.keep(
                "pending",
                flips.stream()
                        .flatMapToInt(flip -> IntStream.of(flip.edge(), flip.a(), flip.b(), flip.c(), flip.d()))
                        .toArray());
        for (int k = 5 * flips.size(); k < all.length; k += 5) {
            flips.add(new Flip(all[k], all[k + 1], all[k + 2], all[k + 3], all[k + 4]));
        }
    }
}
