package org.rheocell.engine.internal.dynamics;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.rheocell.engine.Model;
import org.rheocell.engine.Phase;
import org.rheocell.engine.internal.mechanics.Loading;
import org.rheocell.engine.internal.mesh.Honeycomb;

class StepperTest {
    /** Takes the steps that it is told to, and moves nothing. */
    private static Stepper taking(DoubleUnaryOperator ofRemaining) {
        return new Stepper(new Dynamics(Honeycomb.build(16, 0), Model.paper()), 1) {
            @Override
            double advance(PhaseLoading drive, double now, double remaining, double longest) {
                return Math.min(longest, ofRemaining.applyAsDouble(remaining));
            }

            @Override
            double hopeless() {
                return 1e-3;
            }
        };
    }

    private static void take(Stepper stepper, double remaining, double bound) {
        for (int k = 0; k < 5000; k++) {
            stepper.step(new PhaseLoading(Phase.rest(5), rate -> Loading.NONE), 3, remaining, bound);
        }
    }

    @Test
    void stepsBelowTheRoundingOfTheTimeAreNoProgress() {
        assertThatThrownBy(() -> take(taking(remaining -> remaining / 4), Math.ulp(3.0), 1))
                .hasMessageContaining("shrinks without end");
    }

    @Test
    void fullStepsThatWouldNeverEndThePhaseAreNoProgress() {
        assertThatThrownBy(() -> take(taking(remaining -> remaining), 1, 1e-10)).hasMessageContaining("never end");
    }

    @Test
    void closeSamplesAreProgress() {
        assertThatCode(() -> take(taking(remaining -> remaining), 1e-12, 1)).doesNotThrowAnyException();
    }
}
