package org.rheocell.config.setup;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.rheocell.config.keys.KeyTable;
import org.rheocell.config.keys.Keys;
import org.rheocell.config.keys.Settings;
import org.rheocell.config.plugin.Plugins;

class MaterialKeysTest {
    private static Map<String, String> material(Map<String, Object> values) {
        return MaterialKeys.of(new Settings(new KeyTable(Plugins.NONE), values)).values();
    }

    @Test
    void everyForceChangesTheMaterialUnlessTheMeanFieldModelDescribesIt() {
        assertThat(Keys.FORCES.stream()
                        .map(force -> force.label())
                        .filter(key -> material(Map.of(key, 0.37)).equals(material(Map.of()))))
                .containsExactly("activity.anisotropicTension", "activity.crawl");
    }

    @Test
    void theOtherKeysOfAForceCountOnlyWhileItIsOn() {
        assertThat(material(Map.of())).doesNotContainKey("activity.rotationalDiffusion");
        assertThat(material(Map.of("activity.propulsion", 1.0))).containsEntry("activity.rotationalDiffusion", "1");
    }
}
