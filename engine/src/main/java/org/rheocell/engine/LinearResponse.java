package org.rheocell.engine;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rheocell.engine.internal.dynamics.Dynamics;
import org.rheocell.engine.internal.dynamics.Minimiser;
import org.rheocell.engine.internal.dynamics.Saddle;
import org.rheocell.engine.internal.mechanics.ComplexModulus;
import org.rheocell.engine.internal.mechanics.ForceBalance;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.RandomStream;

/**
 * The storage and loss moduli of a passive tissue about its energy minimum, with σ = 2 (G′ + iG″) γ. They are exact:
 * each frequency is one linear solve, and one sample.
 */
public final class LinearResponse extends Procedure {
    private static final List<Column> DESCRIBED = List.of(
            new Column("omega", Column.Role.POSITION),
            new Column("G_storage", Column.Role.MAIN),
            new Column("G_loss", Column.Role.MAIN));

    private final Model model;
    private final double[] omegas;
    private final boolean minimise;
    private final boolean freeArea;
    private final Geometry geometry;

    private LinearResponse(Model model, double[] omegas, boolean minimise, boolean freeArea, Geometry geometry) {
        super(DESCRIBED, omegas.length);
        this.freeArea = freeArea;
        if (!geometry.isDriven() || geometry == Geometry.PLATES) {
            throw new IllegalArgumentException("an explant has no box to strain; choose another geometry");
        }
        this.geometry = geometry;
        if (omegas.length == 0 || !Arrays.stream(omegas).allMatch(omega -> omega > 0 && Double.isFinite(omega))) {
            throw new IllegalArgumentException("give one or more positive, finite frequencies");
        }
        this.model = model;
        this.omegas = omegas;
        this.minimise = minimise;
    }

    /** Minimises each tissue first. The model's activity, if any, is left out. */
    public static LinearResponse of(Model model, double... omegas) {
        return new LinearResponse(model, omegas.clone(), true, false, Geometry.PURE);
    }

    /** Without, the tissue must be at a minimum already. */
    public LinearResponse withMinimisation(boolean minimiseFirst) {
        return new LinearResponse(model, omegas, minimiseFirst, freeArea, geometry);
    }

    /** The minimisation also lets the box swell or shrink, until the isotropic stress is 0. */
    public LinearResponse withFreeArea(boolean free) {
        return new LinearResponse(model, omegas, minimise, free, geometry);
    }

    /** Biaxial gives the bulk modulus, with σ = 2 (K′ + iK″) γ, and uniaxial Young's, with σ = (E′ + iE″) γ. */
    public LinearResponse withGeometry(Geometry kind) {
        return new LinearResponse(model, omegas, minimise, freeArea, kind);
    }

    @Override
    Replicate create(Mesh mesh) {
        return new ModuliReplicate(new Dynamics(mesh, model));
    }

    @Override
    int fingerprint() {
        return List.of("moduli", geometry.name(), Arrays.hashCode(omegas)).hashCode();
    }

    private final class ModuliReplicate extends Replicate {
        /** Null until the tissue has its final mesh. */
        private @Nullable ComplexModulus modulus;

        ModuliReplicate(Dynamics dynamics) {
            super(LinearResponse.this, dynamics, minimise, new Minimiser.Goal(freeArea, true));
        }

        @Override
        void begin(RandomStream random) {
            geometry.prepare(dynamics.mesh);
        }

        @Override
        public double time() {
            return 0;
        }

        @Override
        void step(Observer observer) {
            if (modulus == null) {
                geometry.begin(dynamics.mesh);
                ForceBalance second = new ForceBalance(dynamics.mesh, model);
                second.forces.states.share(forces().states);
                modulus = new ComplexModulus(dynamics.balance, second, minimise);
            }
            // At a high frequency friction outweighs a saddle's curvature, and the solve would not notice.
            if (nextSample == 0 && !minimise && Saddle.holds(dynamics.balance)) {
                throw modulus.unstable();
            }
            ComplexModulus.Complex value = modulus.at(omegas[nextSample], geometry.atRate(0));
            if (nextSample == 0) {
                observer.tissueSaved(0, tissue());
                if (!minimise) {
                    observer.minimised(dynamics.balance.residual());
                    noteImbalance(dynamics.balance.residual(), observer);
                }
            }
            observer.sampled(
                    new Sample(nextSample, columns(), new double[] {omegas[nextSample], value.re(), value.im()}));
            nextSample++;
        }
    }
}
