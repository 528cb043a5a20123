package org.rheocell.persistence.cluster;

import akka.actor.ActorSystem;
import akka.persistence.jdbc.db.EagerSlickDatabase;
import akka.persistence.jdbc.db.SlickDatabase;
import akka.persistence.jdbc.db.SlickDatabaseProvider;
import com.typesafe.config.Config;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.TimeUnit;
import scala.Option;
import scala.concurrent.duration.Duration;
import slick.jdbc.JdbcBackend$;
import slick.jdbc.JdbcDataSource;
import slick.jdbc.PostgresProfile$;
import slick.util.AsyncExecutor;
import slick.util.AsyncExecutor$;

/** Makes Akka Persistence use the node's own connection. Akka creates it by name. */
public final class SharedJournal implements SlickDatabaseProvider {
    private static final int CONNECTIONS = 1;
    private static final int THREADS = CONNECTIONS;
    private static final int QUEUE = 100_000;

    private final SharedConnection shared;

    public SharedJournal(ActorSystem system) {
        shared = Database.of(system).connection();
    }

    @Override
    public SlickDatabase database(Config config) {
        JdbcDataSource source = new JdbcDataSource() {
            @Override
            public Connection createConnection() {
                try {
                    return shared.borrow();
                } catch (SQLException e) {
                    throw new Database.UnavailableException(e);
                }
            }

            @Override
            public void close() {}

            @Override
            public Option<Object> maxConnections() {
                return Option.apply(CONNECTIONS);
            }
        };
        // A replay keeps the connection while it waits for its reader. Unless the executor knows that there is
        // only one, its thread starts the next task, and waits for a connection that only it can give back.
        AsyncExecutor executor = AsyncExecutor$.MODULE$.apply(
                "journal", THREADS, THREADS, QUEUE, CONNECTIONS, Duration.create(1, TimeUnit.MINUTES), false);
        return new EagerSlickDatabase(
                JdbcBackend$.MODULE$.Database().forSource(source, executor), PostgresProfile$.MODULE$);
    }
}
