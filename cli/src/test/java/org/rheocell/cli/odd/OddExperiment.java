package org.rheocell.cli.odd;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.rheocell.formats.text.Json;

/** Draws a valid experiment from the corners of the space of keys. A seed always gives the same one. */
final class OddExperiment {
    private final SplittableRandom random;
    private final ObjectNode root = Json.object();

    private OddExperiment(int seed) {
        random = new SplittableRandom(seed);
        root.putObject("ensemble").put("replicates", 1).put("seed", seed);
        root.putObject("output")
                .put("samples", 12)
                .put("tissues", 3)
                .put("decomposition", chance(0.3))
                .put("events", chance(0.5));
        root.put("geometry", text("pure", "simple", "pure-unbounded", "uniaxial", "biaxial", "explant", "explant"));
        tissue();
        material();
        activity();
        protocol();
        if (chance(0.35)) {
            dropInternalFriction();
        }
        if (chance(0.1) && !isIn("explant")) {
            redraw();
        }
        root.withArrayProperty("protocol").forEach(phase -> lengthenOrTabulate((ObjectNode) phase));
        walls();
        if (chance(0.15)) {
            root.withObjectProperty("turnover").put("growth", pick(0.01, 0.05));
        } else if (chance(0.15)
                && !isIn("explant")
                && !root.has("bodyForce")
                && root.findValues("cut").isEmpty()) {
            quasistatic();
        }
    }

    /** A last phase, with all activity switched off. */
    private void quasistatic() {
        if (isIn("channel")) {
            root.withObjectProperty("walls").remove("friction");
        }
        ObjectNode phase = root.withArrayProperty("protocol")
                .addObject()
                .put("type", "quasistatic")
                .put("strain", pick(-0.1, 0.05, 0.2));
        maybe(0.7, phase, "step", 0.01, 0.05);
        ObjectNode set = phase.putObject("set");
        List.of(
                        "activity.anisotropicTension",
                        "activity.crawl",
                        "activity.propulsion",
                        "noise.tension",
                        "turnover.rate")
                .forEach(key -> set.put(key, 0));
    }

    private void walls() {
        ObjectNode tissue = root.withObjectProperty("tissue");
        if (chance(0.3)) {
            root.withObjectProperty("model").put("rims", "repel");
        }
        if (tissue.has("file") || chance(0.5)) {
            return;
        }
        if (!isIn("explant") && chance(0.8)) {
            root.put("geometry", text("channel", "channel", "strip", "plates"));
        }
        tissue.put("cells", Math.max(36, tissue.path("cells").asInt()));
        if (isIn("explant") && chance(0.7)) {
            root.putObject("confinement")
                    .put("radius", pick(1, 1.3) * Math.sqrt(tissue.path("cells").asInt() / Math.PI));
        }
        if (chance(0.4)) {
            root.putArray("obstacles")
                    .addObject()
                    .put("x", pick(0, 0.4))
                    .put("y", pick(0, -0.3))
                    .put("radius", pick(0.5, 1));
        }
        // Only walls that grip can hold a stress.
        boolean grips = !root.findValues("stress").isEmpty();
        ObjectNode walls = root.putObject("walls").put("sticky", chance(0.6) || grips);
        maybe(0.6, walls, "friction", grips ? 0.3 : 0, 1, 20);
        if (chance(0.3)) {
            root.putObject("bodyForce").put("x", pick(0, 0.05, 0.3)).put("y", pick(0, -0.1));
        }
    }

    static String of(int seed) {
        return new OddExperiment(seed).root.toString();
    }

    private void tissue() {
        ObjectNode tissue = root.putObject("tissue");
        if (chance(0.2)) {
            tissue.put("initial", "honeycomb").put("cells", (int) pick(16, 36, 64));
        } else {
            tissue.put("cells", (int) pick(9, 12, 20, 30, 50, 80));
        }
        maybe(0.3, tissue, "polydispersity", 0.1, 0.3, 0.6);
        if (chance(0.1)) {
            tissue.put("minimize", false);
        } else if (chance(0.2)) {
            tissue.put("area", "free");
        } else {
            maybe(0.15, tissue, "area", 0.8, 1.2);
        }
        if (chance(0.35)) {
            ArrayNode types = tissue.putArray("types");
            ObjectNode first = types.addObject();
            if (chance(0.3)) {
                region(first.putObject("region"));
            } else {
                first.put("share", pick(0.1, 0.3, 0.5));
            }
            maybe(0.3, first, "activity", 0, -1, 2);
            maybe(0.7, first, "a0", 0.3, 2, 3);
            maybe(0.5, first, "p0", 2, 3.8, 4.2);
            types.addObject();
            maybe(0.6, root.withObjectProperty("model"), "boundaryTension", -0.2, 0.3, 1);
        }
    }

    private void material() {
        ObjectNode model = root.withObjectProperty("model");
        maybe(0.7, model, "p0", -1.5, 0, 2, 3.7, 3.9, 4.3);
        maybe(0.3, model, "kA", 1, 25, 100);
        maybe(0.4, model, "t1Cutoff", 0.001, 0.05, 0.1, 0.2);
        maybe(0.25, model, "t2Area", 0.01, 0.1, 0.5);
        maybe(0.2, model, "rimTension", -0.2, 0.3, 1);
        maybe(0.4, model, "woundTension", -0.2, 0.5, 1.5, 3);
        ObjectNode friction = root.putObject("friction");
        maybe(0.4, friction, "substrate", 0.1, 1, 10);
        maybe(0.2, friction, "edge", 0.1, 10);
        maybe(0.15, friction, "area", 0, 10);
        maybe(0.15, friction, "perimeter", 0, 10);
    }

    private void activity() {
        ObjectNode activity = root.putObject("activity");
        maybe(0.25, activity, "anisotropicTension", -0.5, 0.3, 1);
        maybe(0.2, activity, "crawl", 0.3, 1);
        if (chance(0.25)) {
            activity.put("propulsion", pick(0.1, 1, 5)).put("rotationalDiffusion", pick(0, 0.1, 1));
        }
        if (chance(0.3)) {
            root.putObject("noise").put("tension", pick(0.1, 0.5, 2)).put("correlationTime", pick(0.1, 1, 10));
        }
        if (chance(0.6)) {
            root.putObject("turnover")
                    .put("rate", pick(0.02, 0.15, 0.5, 1))
                    .put("time", pick(0.1, 1, 5))
                    .put("axis", text("long", "random"));
        }
    }

    private void protocol() {
        ArrayNode phases = root.putArray("protocol");
        for (int left = 1 + random.nextInt(2); left > 0; left--) {
            String type = isIn("explant") ? "rest" : text("constant", "rest", "stress", "oscillatory");
            ObjectNode phase = phases.addObject().put("type", type);
            switch (type) {
                case "constant" -> phase.put("rate", pick(-0.1, 0.03, 0.1)).put("duration", pick(2, 5));
                case "rest" -> phase.put("duration", pick(2, 6, 12));
                case "stress" -> phase.put("stress", pick(-0.3, 0.05, 0.3, 1)).put("duration", pick(1, 4));
                default ->
                    phase.put("amplitude", pick(0.01, 0.3))
                            .put("omega", pick(1, 3))
                            .put("cycles", 0.5);
            }
            intervention(phase);
        }
    }

    private void intervention(ObjectNode phase) {
        if (chance(0.3)) {
            region(phase.putObject("ablate"));
        }
        if (chance(0.2)) {
            phase.putObject("cut").put("x", pick(0, 1, 30)).put("y", pick(0, -2));
        }
        if (chance(0.25)) {
            ObjectNode set = phase.putObject("set");
            maybe(0.4, set, "activity.crawl", 0, 1);
            maybe(0.4, set, "noise.tension", 0, 0.5);
            maybe(0.3, set, "model.kA", 2, 50);
            maybe(0.3, set, "model.t1Cutoff", 0.005, 0.1);
            maybe(0.3, set, "friction.edge", 0.3, 5);
            maybe(0.3, set, "turnover.rate", 0, 0.1);
        }
    }

    /** The active vertex model, whose steps may be explicit. A held stress needs internal friction. */
    private void dropInternalFriction() {
        if (isIn("uniaxial") || !root.findValues("stress").isEmpty()) {
            return;
        }
        root.putObject("friction")
                .put("area", 0)
                .put("perimeter", 0)
                .put("edge", 0)
                .put("substrate", pick(0.1, 1, 1, 10));
        maybe(0.7, root.withObjectProperty("activity"), "propulsion", 0.05, 0.3, 1);
    }

    private void redraw() {
        ObjectNode tissue = root.withObjectProperty("tissue");
        tissue.remove(List.of("cells", "initial", "minimize"));
        tissue.put("file", absolute("../engine/src/test/resources/cases/sheared-24.json"))
                .put("redraw", true);
    }

    /** Whole cycles give harmonics, and a table with a measured Q is compared with it. */
    private void lengthenOrTabulate(ObjectNode phase) {
        String type = phase.path("type").asText();
        if (type.equals("oscillatory") && chance(0.5)) {
            phase.put("omega", 3).put("cycles", 2).put("samples", 24);
        } else if (type.equals("constant") && chance(0.3)) {
            phase.remove(List.of("rate", "duration"));
            phase.put("type", "table").put("file", absolute("src/test/resources/faults/oblique.csv"));
            maybe(0.5, phase, "axis", 0, 30, -80);
        }
    }

    private boolean isIn(String geometry) {
        return root.path("geometry").asText().equals(geometry);
    }

    private static String absolute(String file) {
        return Path.of(file).toAbsolutePath().normalize().toString();
    }

    private void region(ObjectNode region) {
        if (chance(0.7)) {
            region.put("x", pick(0, 1, 3)).put("y", pick(0, -1)).put("radius", pick(0.6, 1, 1.5));
        } else {
            region.put("yMin", -0.6).put("yMax", 0.6).put("xMin", pick(-1.5, 0));
            maybe(0.7, region, "xMax", 1.5);
        }
    }

    private void maybe(double probability, ObjectNode section, String key, double... values) {
        if (chance(probability)) {
            section.put(key, pick(values));
        }
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    private double pick(double... values) {
        return values[random.nextInt(values.length)];
    }

    private String text(String... values) {
        return values[random.nextInt(values.length)];
    }
}
