package org.rheocell.benchmarks;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.rheocell.engine.Model;
import org.rheocell.engine.Phase;
import org.rheocell.engine.Protocol;
import org.rheocell.engine.Replicate;
import org.rheocell.engine.Simulation;
import org.rheocell.engine.Tissue;
import org.rheocell.engine.internal.mechanics.Flow;
import org.rheocell.engine.internal.mechanics.ForceBalance;
import org.rheocell.engine.internal.mechanics.Loading;
import org.rheocell.engine.internal.mesh.MeshBuilder;

/** The engine's kernels, on a tissue in mid-flow. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class Kernels {
    private static final Loading SHEAR = Loading.of(Loading.Control.rate(Flow.PURE, 0.1));

    @Param({"200", "2000"})
    public int cells;

    private @Nullable ForceBalance prepared;
    private double[] velocities = new double[0];

    @Setup
    public void shear() {
        Replicate replicate = Simulation.of(Model.paper(), Protocol.of(Phase.constant(0.1, 5), 1))
                .start(Tissue.voronoi(cells, -1, 1, 0));
        while (!replicate.isFinished()) {
            replicate.advance(sample -> {});
        }
        Tissue tissue = replicate.tissue();
        prepared = new ForceBalance(MeshBuilder.build(tissue.box(), tissue.vertices(), tissue.cells()), Model.paper());
        velocities = new double[4 * cells];
        prepared.evaluate(SHEAR.with(new double[0]), velocities);
        prepared.setStepMatrix(1.5, 0.1, true);
    }

    private ForceBalance balance() {
        return Objects.requireNonNull(prepared);
    }

    @Benchmark
    public double[] forces() {
        balance().evaluate(true);
        return balance().force;
    }

    @Benchmark
    public double[] matrixTimesVector() {
        balance().matrix.multiply(balance().force, velocities);
        return velocities;
    }

    @Benchmark
    public boolean stepSolveFromZero() {
        Arrays.fill(velocities, 0);
        return balance().system(Loading.NONE, 0.1).solve(velocities, new double[0], 0.07);
    }

    @Benchmark
    public boolean wholeFactor() {
        return balance().solver.factor();
    }
}
