package org.rheocell.engine;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.rheocell.engine.internal.dynamics.Dynamics;
import org.rheocell.engine.internal.measure.InstantaneousState;
import org.rheocell.engine.internal.mechanics.Flow;
import org.rheocell.engine.internal.mechanics.Loading;
import org.rheocell.engine.internal.mechanics.Motion;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Remapping;
import org.rheocell.engine.internal.mesh.UnboundedBox;

/** How the box is deformed. In the shears, dγ/dt is the shear-rate tensor's component, and Q, R and σ are the components along it. */
public enum Geometry {
    /** x stretches by e<sup>γ</sup> and y shrinks by as much, until the box is too thin. */
    PURE,
    /** Lees–Edwards shear, v<sub>x</sub> = 2 (dγ/dt) y. The components are the xy ones. */
    SIMPLE,
    /**
     * Pure shear in Kraynik–Reinelt boundaries. The tissue is first turned to an angle at which its box stays
     * compact, unless it does so already.
     */
    PURE_UNBOUNDED,

    /** x stretches by e<sup>γ</sup>, and the width is free of stress. σ is the whole σ<sub>xx</sub>, and Q is Q<sub>xx</sub>. */
    UNIAXIAL,

    /** x and y both stretch by e<sup>γ</sup>. σ is half the stress's trace, and Q is Q<sub>xx</sub>. */
    BIAXIAL,

    /** For a tissue without a box, which can only rest. γ is measured from its triangles, and Q and σ are as in pure shear. */
    EXPLANT;

    /** As in experiment files. */
    @Internal
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Without one, the strain is the tissue's own, and differs between replicates. */
    public boolean hasBox() {
        return this != EXPLANT;
    }

    public boolean changesArea() {
        return flow().trace() != 0;
    }

    /** Whether the flow turns the cells, so that Q and σ get a component across the shear. */
    public boolean rotates() {
        return flow().xy() != 0;
    }

    /** Whether the box gets thinner as the strain grows. */
    @Internal
    public boolean narrows() {
        return this == PURE || this == UNIAXIAL;
    }

    /** Whether the tissue chooses its own width. */
    @Internal
    public boolean hasFreeWidth() {
        return this == UNIAXIAL || this == EXPLANT;
    }

    /** Whether the cells keep their shapes, and only their areas change. */
    @Internal
    public boolean isIsotropic() {
        return this == BIAXIAL;
    }

    /** Whether the tissue is turned before it starts. */
    @Internal
    public boolean turnsTissue() {
        return this == PURE_UNBOUNDED;
    }

    /** σ over the modulus times γ: 2 for shear and bulk moduli, and 1 for Young's. */
    @Internal
    public double stressPerModulus() {
        return this == UNIAXIAL ? 1 : 2;
    }

    /** The xx, xy and yy of the box's velocity gradient at a rate of 1. */
    public double[] gradient() {
        return new double[] {flow().xx(), flow().xy(), flow().yy()};
    }

    /** The shear along which Q and R are measured. */
    Flow shear() {
        return this == SIMPLE ? Flow.SIMPLE : Flow.PURE;
    }

    /** The box's flow, whose strain is γ. */
    Flow flow() {
        return switch (this) {
            case PURE, SIMPLE, PURE_UNBOUNDED -> shear();
            case UNIAXIAL -> Flow.ALONG_X;
            case BIAXIAL -> Flow.DILATION;
            case EXPLANT -> Flow.NONE;
        };
    }

    Loading atRate(double rate) {
        return loading(Loading.Control.rate(flow(), rate));
    }

    /** For a rate of a phase, which does not count if the phase holds the stress. */
    Loading in(Phase phase, double rate) {
        OptionalDouble held = phase.heldStress();
        return held.isPresent() ? loading(Loading.Control.stress(flow(), held.getAsDouble())) : atRate(rate);
    }

    private Loading loading(Loading.Control control) {
        return this == EXPLANT
                ? Loading.NONE
                : this == UNIAXIAL ? Loading.of(control, Loading.Control.stress(Flow.ALONG_Y, 0)) : Loading.of(control);
    }

    /** A tissue without a box is an explant in any geometry. */
    InstantaneousState inspect(Tissue tissue, Model model, double rate) {
        Geometry own = tissue.hasBox() ? this : EXPLANT;
        Mesh mesh = tissue.newMesh();
        own.require(mesh);
        Dynamics dynamics = new Dynamics(mesh, model);
        return own.inspect(dynamics, u -> dynamics.instant(own.atRate(rate), u), InstantaneousState.History.NONE);
    }

    InstantaneousState inspect(
            Dynamics dynamics, Function<double[], Motion> moving, InstantaneousState.History history) {
        return new InstantaneousState(dynamics, moving, this == EXPLANT ? shear() : flow(), shear(), history);
    }

    private void require(Mesh mesh) {
        if (mesh.domain.isPeriodic() == (this == EXPLANT)) {
            throw new InvalidTissueException(
                    this == EXPLANT
                            ? "the tissue has a box, and an explant has none; give one without, or choose another geometry"
                            : "the tissue has no box; choose the geometry explant");
        }
    }

    void prepare(Mesh mesh) {
        require(mesh);
        if (this == PURE_UNBOUNDED) {
            UnboundedBox.turn(mesh);
        }
    }

    /** Call after each step. */
    void keepCompact(Mesh mesh) {
        if ((this == SIMPLE || this == PURE_UNBOUNDED) && Remapping.reduceIfTilted(mesh) && this == PURE_UNBOUNDED) {
            UnboundedBox.steer(mesh);
        }
    }
}
