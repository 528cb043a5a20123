package org.rheocell.engine.internal.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rheocell.engine.CellTraits;
import org.rheocell.engine.DivisionAxis;
import org.rheocell.engine.InvalidTissueException;
import org.rheocell.engine.internal.mesh.Ablation;
import org.rheocell.engine.internal.mesh.CountedRandomSource;
import org.rheocell.engine.internal.mesh.Division;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Outline;
import org.rheocell.engine.internal.mesh.PreferredSizes;
import org.rheocell.engine.internal.mesh.RandomStream;
import org.rheocell.engine.internal.mesh.Renumbering;
import org.rheocell.engine.internal.mesh.T2Transition;
import org.rheocell.engine.internal.state.Archive;

/**
 * Divisions and deaths. Events come as a Poisson process of the rate times the number of cells. Each sets one idle cell
 * growing and another dying, so that the preferred areas still fill the box. Net growth adds events without a death. Those count a growing cell
 * twice, so the number of cells rises at its very rate, a time of growth late.
 *
 * <p>How long a death takes is up to the forces, so the count is held within {@link #slack} of its home value: at the top
 * grown cells wait for a death, and at the bottom each death brings a division forward.
 */
public final class Turnover implements Operation {
    /**
     * What is the same in all replicates.
     *
     * @param time that for which a cell grows or shrinks
     * @param t2Area below this any triangle vanishes, and under net growth any cell begins to die
     */
    public record Rules(double rate, double growth, double time, DivisionAxis axis, double t2Area) {
        public static final Rules NONE = new Rules(0, 0, 1, DivisionAxis.LONG, 0);

        /** The steps per unit of time that it takes to follow the cells that grow or die. */
        public double stepRate(int cells) {
            return Math.min(1, (rate + growth) * cells * time) / (RESOLUTION * time);
        }
    }

    /** The share of the time of growth that one step may take. */
    private static final double RESOLUTION = 0.1;

    /** The share by which the number of cells may stray. */
    private static final double COUNT_TOLERANCE = 0.05;

    private Rules rules;
    private double cutoff;
    private CountedRandomSource random = new CountedRandomSource(new RandomStream(0));

    /** The expected number of events before the next one. Below 0, events are waiting for idle cells. */
    private double hazardLeft;

    /** Deaths that came unasked, and stand in for the next ones due. */
    private int credit;

    /** Unasked, within about a time of growth. */
    private double recentDeaths;

    private int nextId;
    public int divisions;
    public int deaths;

    /** Whether a cell is growing or dying. */
    private boolean busy;

    public Turnover(Rules rules, double cutoff, Mesh mesh) {
        this.rules = rules;
        this.cutoff = cutoff;
        recount(mesh);
    }

    /** A restored tissue finds {@link #busy} from its cells, so call this whenever some have gone. */
    public void recount(Mesh mesh) {
        busy = Arrays.stream(mesh.traits.growth).anyMatch(growth -> growth != 0);
    }

    public void start(Mesh mesh, RandomStream stream) {
        random = new CountedRandomSource(stream);
        hazardLeft = -StrictMath.log(random.uniform());
        nextId = 1 + Arrays.stream(mesh.traits.id).max().orElse(0);
        follow(rules, cutoff, mesh);
    }

    /** From now on. Cells that are growing or dying go on at the new pace. */
    public void follow(Rules changed, double t1Cutoff, Mesh mesh) {
        rules = changed;
        cutoff = t1Cutoff;
        mesh.traits.present |= rules.rate + rules.growth > 0 || rules.t2Area > 0;
    }

    @Override
    public double longestStep(Mesh mesh) {
        return Math.max(
                RESOLUTION * rules.time,
                busy && anyChanges(mesh)
                        ? 0
                        : rules.rate + rules.growth == 0 ? Double.POSITIVE_INFINITY : hazardLeft / eventRate(mesh));
    }

    /** Net growth goes by the count that is expected a time of growth from now. */
    private double eventRate(Mesh mesh) {
        return rules.rate * mesh.cells
                + (rules.growth == 0
                        ? 0
                        : rules.growth * Math.max(1, home(mesh) - (rules.rate == 0 ? credit + recentDeaths : 0)));
    }

    /** A cell that only waits to divide or to vanish needs no short steps. */
    private static boolean anyChanges(Mesh mesh) {
        return IntStream.range(0, mesh.cells).anyMatch(mesh.traits::isChanging);
    }

    /** Ages the cells, and begins the events of a step. Returns whether some cell is due to divide or vanish. */
    @Override
    public boolean advance(Mesh mesh, double h) {
        if (!busy && rules.rate + rules.growth == 0 && rules.t2Area == 0) {
            return false;
        }
        double[] growth = mesh.traits.growth;
        double meanArea = rules.rate > 0 ? PreferredSizes.meanIfUnequal(mesh) : Double.NaN;
        for (int c = 0; c < mesh.cells; c++) {
            growth[c] += growth[c] == 0 ? 0 : Math.copySign(h / rules.time, growth[c]);
        }
        extrudeSqueezed(mesh);
        double eventRate = eventRate(mesh);
        hazardLeft -= eventRate * h;
        recentDeaths *= StrictMath.exp(-h / rules.time);
        begin(mesh, h, eventRate);
        PreferredSizes.restoreMean(mesh, meanArea);
        recount(mesh);
        boolean room = room(mesh) > 0;
        return IntStream.range(0, mesh.cells).anyMatch(c -> (room && growth[c] >= 1) || vanishes(mesh, c));
    }

    /** Pressure alone crumples a cell sooner than it makes it a triangle. At most half die at once, the smallest first. */
    private void extrudeSqueezed(Mesh mesh) {
        if (rules.growth > 0 && rules.t2Area > 0) {
            double[] growth = mesh.traits.growth;
            long dying = Arrays.stream(growth).filter(age -> age < 0).count();
            IntStream.range(0, mesh.cells)
                    .filter(c -> growth[c] == 0 && mesh.area[c] < rules.t2Area)
                    .boxed()
                    .sorted(Comparator.comparingDouble(c -> mesh.area[c]))
                    .limit(Math.max(0, mesh.cells / 2 - dying))
                    .forEach(c -> growth[c] = -Double.MIN_NORMAL);
        }
    }

    /** By how many cells the count may stray from its home value. */
    private static int slack(int home) {
        return Math.max(1, (int) (COUNT_TOLERANCE * home));
    }

    /** The count once all that has begun has ended and all credit is spent. Only net growth changes it. */
    private int home(Mesh mesh) {
        int home = mesh.cells + credit;
        for (double growth : mesh.traits.growth) {
            home += growth > 0 ? 1 : growth < 0 ? -1 : 0;
        }
        return home;
    }

    /** How many cells may divide now. */
    private int room(Mesh mesh) {
        int home = home(mesh);
        return rules.rate == 0 ? mesh.cells : home + slack(home) - mesh.cells;
    }

    /** How many cells must divide now, grown or not. */
    private int shortage(Mesh mesh) {
        int home = (int) (home(mesh) * StrictMath.exp(-rules.growth * rules.time));
        return rules.rate == 0 ? 0 : home - slack(home) - mesh.cells;
    }

    private void begin(Mesh mesh, double h, double eventRate) {
        double[] growth = mesh.traits.growth;
        int[] idle = hazardLeft >= 0 || eventRate == 0 ? new int[0] : idle(mesh);
        for (int left = idle.length; hazardLeft < 0 && left >= 2; hazardLeft -= StrictMath.log(random.uniform())) {
            double age = Math.max(Double.MIN_NORMAL, Math.min(h, -hazardLeft / eventRate) / rules.time);
            growth[draw(idle, left--)] = age;
            if (rules.growth > 0 && (rules.rate == 0 || random.uniform() * eventRate > rules.rate * mesh.cells)) {
                continue;
            }
            if (credit > 0) {
                credit--;
            } else {
                growth[draw(idle, left--)] = -age;
            }
        }
    }

    private static int[] idle(Mesh mesh) {
        return IntStream.range(0, mesh.cells)
                .filter(c -> mesh.traits.growth[c] == 0)
                .toArray();
    }

    /** Takes one of the first {@code count} cells out. */
    private int draw(int[] cells, int count) {
        int at = (int) (count * random.uniform());
        int drawn = cells[at];
        cells[at] = cells[count - 1];
        return drawn;
    }

    private boolean vanishes(Mesh mesh, int c) {
        return mesh.area[c] < Math.max(rules.t2Area, mesh.traits.growth[c] < 0 ? T2Transition.VANISHING : 0)
                && mesh.sides(c) == 3;
    }

    /** Removes the dead. */
    @Override
    public Renumbering apply(Mesh stepped, Renumbering start) {
        Renumbering now = start;
        for (int c = start.mesh().cells - 1; c >= 0; c--) {
            Optional<Renumbering> change =
                    c < now.mesh().cells && vanishes(now.mesh(), c) ? removed(now.mesh(), c) : Optional.empty();
            if (change.isPresent()) {
                double growth = now.mesh().traits.growth[c];
                // A growing cell takes its division with it, whose death has begun already.
                credit += growth > 0 ? 2 : growth == 0 ? 1 : 0;
                deaths += now.mesh().cells - change.get().mesh().cells;
                recentDeaths += growth < 0 ? 0 : 1;
                now = now.then(change.get());
            }
        }
        return settled(start, now);
    }

    /** A triangle on a rim whose neighbours cannot spare a side is taken away with those that this leaves no polygon. */
    private static Optional<Renumbering> removed(Mesh mesh, int c) {
        return T2Transition.of(mesh, c).or(() -> {
            try {
                return mesh.area[c] < T2Transition.VANISHING / 4
                                && Arrays.stream(mesh.sidesOf(c)).anyMatch(h -> mesh.isRim(h >> 1))
                        ? Optional.of(Ablation.of(mesh, other -> other == c))
                        : Optional.empty();
            } catch (InvalidTissueException noneLeft) {
                return Optional.empty();
            }
        });
    }

    /** An {@link Operation} of its own, since it comes after all that remove cells. */
    public Renumbering divideGrown(Mesh stepped, Renumbering start) {
        Mesh mesh = start.mesh();
        int died = stepped.cells - mesh.cells;
        double[] growth = mesh.traits.growth;
        int grown = (int) Arrays.stream(growth).filter(age -> age >= 1).count();
        int needed = Math.min(died, shortage(mesh));
        int[] oldest = IntStream.range(0, mesh.cells)
                .filter(c -> growth[c] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(c -> -growth[c]))
                .mapToInt(Integer::intValue)
                .toArray();
        int due = Math.max(0, Math.max(needed, Math.min(grown, room(mesh))));
        Arrays.sort(oldest, 0, Math.min(due, oldest.length));
        Renumbering now = start;
        // Those after the ones due stand in for any that is too bent to cut.
        for (int k = 0; k < oldest.length && now.mesh().cells < mesh.cells + due; ) {
            List<Integer> mothers = new ArrayList<>();
            for (int count = now.mesh().cells - mesh.cells; k < oldest.length && count + mothers.size() < due; k++) {
                if (growth[oldest[k]] >= 1 || count + mothers.size() < needed) {
                    mothers.add(oldest[k]);
                }
            }
            now = divided(now, mothers);
        }
        int[] idle = idle(mesh);
        for (int left = idle.length; left > 0 && now.mesh().cells < mesh.cells + needed; left--) {
            now = divided(now, List.of(draw(idle, left)));
        }
        return settled(start, now);
    }

    /** A cell that is too bent to be cut across its axis is cut at random, once it is twice as old as a grown one. */
    private Renumbering divided(Renumbering before, List<Integer> mothers) {
        Renumbering now = divided(before, mothers, rules.axis);
        List<Integer> bent = mothers.stream()
                .filter(c -> rules.axis == DivisionAxis.LONG && now.mesh().traits.growth[c] >= 2)
                .toList();
        return divided(now, bent, DivisionAxis.RANDOM);
    }

    private Renumbering divided(Renumbering before, List<Integer> mothers, DivisionAxis axis) {
        if (mothers.isEmpty()) {
            return before;
        }
        Mesh mesh = before.mesh();
        List<Division.Line> lines = new ArrayList<>();
        for (int c : mothers) {
            double angle = axis == DivisionAxis.LONG ? acrossLongAxis(mesh, c) : Math.PI * random.uniform();
            lines.add(new Division.Line(c, StrictMath.cos(angle), StrictMath.sin(angle)));
        }
        Renumbering change = Division.of(mesh, lines, 1.5 * cutoff);
        for (int added = mesh.cells; added < change.mesh().cells; added++) {
            CellTraits mother = mesh.traits.of(change.cells()[added]);
            for (int daughter : new int[] {change.cells()[added], added}) {
                change.mesh().traits.set(daughter, new CellTraits(nextId++, mother.id(), mother.type(), 0));
            }
            credit -= mother.growth() == 0 ? 1 : 0;
            divisions++;
        }
        return before.then(change);
    }

    private static double acrossLongAxis(Mesh mesh, int c) {
        Outline outline = new Outline();
        outline.load(mesh, c, mesh.dx, mesh.dy);
        double[] moments = outline.secondMoments();
        return (StrictMath.atan2(2 * moments[1], moments[0] - moments[2]) + Math.PI) / 2;
    }

    private Renumbering settled(Renumbering start, Renumbering now) {
        if (rules.rate > 0 && !now.mesh().equals(start.mesh())) {
            PreferredSizes.restoreMean(now.mesh(), PreferredSizes.meanIfUnequal(start.mesh()));
        }
        recount(now.mesh());
        return now;
    }

    public void store(Archive archive) {
        random.store(archive);
        hazardLeft = archive.keep("hazardLeft", hazardLeft);
        credit = archive.keep("credit", credit);
        recentDeaths = archive.keep("recentDeaths", recentDeaths);
        nextId = archive.keep("nextId", nextId);
        divisions = archive.keep("divisions", divisions);
        deaths = archive.keep("deaths", deaths);
    }
}
