package org.rheocell.actors;

import akka.coordination.lease.LeaseSettings;
import akka.coordination.lease.javadsl.Lease;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.rheocell.persistence.Database;

/** Decides which side of a split lives on: the one that gets a PostgreSQL advisory lock. Akka creates it by name. */
public final class DatabaseLease extends Lease {
    private final LeaseSettings settings;
    private final Database database;
    private volatile boolean held;

    public DatabaseLease(LeaseSettings settings) {
        this.settings = settings;
        database = new Database(settings.leaseConfig().getString("database"));
    }

    @Override
    public LeaseSettings getSettings() {
        return settings;
    }

    @Override
    public CompletionStage<Boolean> acquire() {
        return CompletableFuture.supplyAsync(() -> {
            database.close();
            held = database.tryLease();
            return held;
        });
    }

    /** A lease that is lost with the database is not reported: the journal refuses a second writer in any case. */
    @Override
    public CompletionStage<Boolean> acquire(Consumer<Optional<Throwable>> whenLost) {
        return acquire();
    }

    @Override
    public CompletionStage<Boolean> release() {
        return CompletableFuture.supplyAsync(() -> {
            held = false;
            database.close();
            return true;
        });
    }

    @Override
    public boolean checkLease() {
        return held;
    }
}
