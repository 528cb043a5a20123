package org.rheocell.actors;

import akka.serialization.JSerializer;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigValueFactory;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Akka sets up every serializer that it knows as it starts, and lets none be removed from its settings. Those of a cluster
 * take a tenth of a local run's start-up, so this one takes their place.
 */
public final class UnusedSerializer extends JSerializer {
    private static final String SERIALIZERS = "akka.actor.serializers";
    private static final String BINDINGS = "akka.actor.serialization-bindings";

    static Config replacingThoseOfTheNetwork(Config settings) {
        Map<String, Object> serializers =
                new HashMap<>(settings.getObject(SERIALIZERS).unwrapped());
        Map<String, Object> bindings =
                new HashMap<>(settings.getObject(BINDINGS).unwrapped());
        Predicate<Object> unused = name -> String.valueOf(serializers.get(name.toString()))
                .matches("akka\\.(cluster|remote|serialization\\.jackson)\\..*");
        bindings.replaceAll((type, name) -> unused.test(name) ? "none" : name);
        serializers.replaceAll((name, type) -> unused.test(name) ? UnusedSerializer.class.getName() : type);
        return settings.withValue(SERIALIZERS, ConfigValueFactory.fromMap(serializers))
                .withValue(BINDINGS, ConfigValueFactory.fromMap(bindings));
    }

    @Override
    public int identifier() {
        return Integer.MAX_VALUE;
    }

    @Override
    public boolean includeManifest() {
        return false;
    }

    @Override
    public byte[] toBinary(Object message) {
        throw new UnsupportedOperationException("a local run sends nothing over the network");
    }

    @Override
    public Object fromBinaryJava(byte[] bytes, Class<?> manifest) {
        throw new UnsupportedOperationException("a local run receives nothing over the network");
    }

    /** Akka refuses two serializers with one identifier unless they are equal. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof UnusedSerializer;
    }

    @Override
    public int hashCode() {
        return identifier();
    }
}
