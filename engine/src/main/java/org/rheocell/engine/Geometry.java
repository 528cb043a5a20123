package org.rheocell.engine;

import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.rheocell.engine.internal.dynamics.Dynamics;
import org.rheocell.engine.internal.measure.InstantaneousState;
import org.rheocell.engine.internal.mechanics.Flow;
import org.rheocell.engine.internal.mechanics.Loading;
import org.rheocell.engine.internal.mechanics.Motion;
import org.rheocell.engine.internal.mesh.Domain;
import org.rheocell.engine.internal.mesh.Mesh;
import org.rheocell.engine.internal.mesh.Remapping;
import org.rheocell.engine.internal.mesh.UnboundedBox;
import org.rheocell.engine.internal.mesh.Walls;

/** How the tissue is deformed. In the shears, dγ/dt is the shear-rate tensor's component, and Q, R and σ are the components along it. */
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
    EXPLANT,

    /** Periodic along x, between two walls that slide past each other. γ and Q are as in simple shear, and σ is the walls' mean shear stress. */
    CHANNEL,

    /** Between two grips that part along x, with free sides. γ is the logarithm of their gap's stretch, and σ their force over the first width. */
    STRIP,

    /** An explant between two plates that move along y, and touch it as the protocol begins. γ and σ are as in a strip. */
    PLATES;

    /** As in experiment files. */
    @Internal
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Whether it is periodic both ways. */
    public boolean hasBox() {
        return isDriven() && !hasWalls();
    }

    /** If not, the strain is the tissue's own, and differs between replicates. */
    public boolean isDriven() {
        return this != EXPLANT;
    }

    /** Whether two straight walls deform it. */
    public boolean hasWalls() {
        return this == CHANNEL || this == STRIP || this == PLATES;
    }

    /** Whether it has an outer rim that no wall holds. */
    @Internal
    public boolean hasFreeSides() {
        return isDisc() || this == STRIP;
    }

    /** Whether it starts from an explant. */
    @Internal
    public boolean isDisc() {
        return this == EXPLANT || this == PLATES;
    }

    /** The simplest that takes a tissue. */
    public static Geometry of(Tissue tissue) {
        return Arrays.stream(values())
                .filter(kind -> kind.takes(tissue))
                .findFirst()
                .orElseThrow();
    }

    /** Whether a tissue has the box, the period and the straight walls for it. */
    public boolean takes(Tissue tissue) {
        return takes(tissue.domain());
    }

    private boolean takes(Domain domain) {
        boolean gripped = domain.hasLines() && domain.walls().get(0).normal(0, 0)[0] != 0;
        return switch (this) {
            case EXPLANT -> !domain.isPeriodic() && !domain.hasLines();
            case CHANNEL -> domain.periods() == 1;
            case STRIP -> gripped;
            case PLATES ->
                domain.hasLines()
                        ? !gripped
                        : !domain.isPeriodic() && domain.walls().stream().allMatch(Wall::isObstacle);
            default -> domain.hasBox();
        };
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
        return changesArea() && !isIsotropic() ? 1 : 2;
    }

    /** The xx, xy and yy of the box's velocity gradient at a rate of 1. */
    public double[] gradient() {
        return new double[] {flow().xx(), flow().xy(), flow().yy()};
    }

    /** The shear along which Q and R are measured. */
    Flow shear() {
        return this == SIMPLE || this == CHANNEL ? Flow.SIMPLE : Flow.PURE;
    }

    /** The box's flow, whose strain is γ. */
    Flow flow() {
        return switch (this) {
            case PURE, SIMPLE, PURE_UNBOUNDED, CHANNEL -> shear();
            case UNIAXIAL, STRIP -> Flow.ALONG_X;
            case PLATES -> Flow.ALONG_Y;
            case BIAXIAL -> Flow.DILATION;
            case EXPLANT -> Flow.NONE;
        };
    }

    /** That of the relaxed modulus: a shear, unless grips allow none. */
    Flow probe() {
        return hasWalls() ? flow() : shear();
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

    /** A tissue without a box is inspected in its own geometry, if this one does not take it. */
    InstantaneousState inspect(Tissue tissue, Model model, double rate) {
        Geometry own = tissue.hasBox() || takes(tissue) ? this : of(tissue);
        Mesh mesh = tissue.newMesh();
        own.require(mesh);
        own.begin(mesh);
        Dynamics dynamics = new Dynamics(mesh, model);
        return own.inspect(dynamics, u -> dynamics.instant(own.atRate(rate), u), InstantaneousState.History.NONE);
    }

    InstantaneousState inspect(
            Dynamics dynamics, Function<double[], Motion> moving, InstantaneousState.History history) {
        return new InstantaneousState(dynamics, moving, this == EXPLANT ? shear() : flow(), shear(), history);
    }

    private void require(Mesh mesh) {
        if (!takes(mesh.domain)) {
            throw new InvalidTissueException("the geometry " + key() + " does not take this tissue; choose "
                    + of(new Tissue(mesh.copy())).key() + ", or give another tissue");
        }
    }

    /** Call as the protocol begins. It takes the first width, and returns whether the tissue has walls that it may have lacked. */
    boolean begin(Mesh mesh) {
        if (hasWalls()) {
            if (!mesh.domain.hasLines()) {
                mesh.recentre();
                Walls.addPlates(mesh);
            }
            mesh.recentre();
            Walls.centre(mesh);
        }
        return hasWalls();
    }

    void prepare(Mesh mesh) {
        require(mesh);
        if (this == PURE_UNBOUNDED) {
            UnboundedBox.turn(mesh);
        }
        if (mesh.domain.hasLines()) {
            Walls.centre(mesh);
        }
    }

    /** Call after each step. */
    void keepCompact(Mesh mesh) {
        if ((this == SIMPLE || this == PURE_UNBOUNDED) && Remapping.reduceIfTilted(mesh) && this == PURE_UNBOUNDED) {
            UnboundedBox.steer(mesh);
        }
    }
}
