package org.rheocell.analysis.meanfield;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rheocell.analysis.Estimate;
import org.rheocell.analysis.Series;
import org.rheocell.config.setup.Control;
import org.rheocell.config.setup.Setup;
import org.rheocell.config.setup.Stage;

/** The moduli of a passive ensemble at one frequency, from linear response or from a small oscillation. */
public record Moduli(double omega, Estimate storage, Estimate loss) {
    /** Above this amplitude, T1s and non-linear elasticity begin to show. */
    static final double SMALL_AMPLITUDE = 0.01;

    /** Empty for any other kind of ensemble. */
    public static List<Moduli> of(Series ensemble) {
        if (ensemble.column("omega") >= 0) {
            double[] omegas = ensemble.means("omega");
            return IntStream.range(0, omegas.length)
                    .mapToObj(k -> new Moduli(
                            omegas[k], ensemble.average("G_storage", k, k), ensemble.average("G_loss", k, k)))
                    .toList();
        }
        if (ensemble.known().isEmpty()) {
            return List.of();
        }
        Setup point = ensemble.setup();
        if (!(point.stages().get(0).control() instanceof Control.Oscillation drive)
                || Math.abs(drive.amplitude()) > SMALL_AMPLITUDE
                || !Drive.of(point, 0).isPassive()) {
            return List.of();
        }
        Moduli spectrum = new Moduli(
                drive.omega(),
                ensemble.estimate(rows -> harmonic(ensemble, drive, rows)[0]),
                ensemble.estimate(rows -> harmonic(ensemble, drive, rows)[1]));
        return Double.isNaN(spectrum.storage.value()) ? List.of() : List.of(spectrum);
    }

    /** Fits σ = 2γ0 (G′ sin ωt + G″ cos ωt) to the second half of the phase, with a line for what is left of the start. */
    private static double[] harmonic(Series ensemble, Control.Oscillation drive, double[][] rows) {
        double omega = drive.omega();
        double amplitude = drive.amplitude();
        Stage stage = ensemble.setup().stages().get(0);
        int time = ensemble.column("t");
        int sigma = ensemble.column("sigma");
        int last = stage.last();
        int first = stage.firstTime().isPresent() ? stage.sampleAt(0.5) : last / 2;
        return LeastSquares.linear(4, Arrays.stream(rows, first, last + 1).map(row -> new double[] {
            (row[sigma] - rows[last][sigma]) / (2 * amplitude),
            StrictMath.sin(omega * row[time]),
            StrictMath.cos(omega * row[time]),
            1,
            row[time] / rows[last][time]
        }));
    }

    /** The lowest frequency of all, if it is low enough. */
    static Optional<Moduli> slowest(List<Series> linear) {
        return linear.stream()
                .flatMap(ensemble -> of(ensemble).stream())
                .min(Comparator.comparingDouble(Moduli::omega))
                .filter(Moduli::isSlow);
    }

    /** Whether G′ and G″/ω have their low-frequency values, to about a percent. */
    boolean isSlow() {
        return loss.value() < 0.15 * storage.value();
    }
}
