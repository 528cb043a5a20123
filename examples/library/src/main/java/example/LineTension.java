package example;

import org.rheocell.engine.Elements;
import org.rheocell.engine.Force;
import org.rheocell.engine.Model;
import org.rheocell.engine.Phase;
import org.rheocell.engine.Protocol;
import org.rheocell.engine.Sample;
import org.rheocell.engine.Simulation;
import org.rheocell.engine.Tissue;

/** A new force: the energy Λℓ on each interface. The engine derives its vertex forces, Hessian and stress. */
public record LineTension(double lambda) implements Force {
    @Override
    public void applyTo(Elements elements) {
        Elements.Family edges = elements.edges();
        for (int e = 0; e < edges.count(); e++) {
            edges.addEnergy(e, lambda * edges.value(e), lambda, 0);
        }
    }

    public static void main(String[] arguments) {
        Model model = Model.paper().with(new LineTension(0.4));
        Protocol protocol = Protocol.of(Phase.constant(0.1, 10), 10);
        System.out.println("gamma,Q,sigma");
        for (Sample sample : Simulation.of(model, protocol).run(Tissue.voronoi(200, -0.5, 1, 0))) {
            System.out.println(sample.get("gamma") + "," + sample.get("Q") + "," + sample.get("sigma"));
        }
    }
}
