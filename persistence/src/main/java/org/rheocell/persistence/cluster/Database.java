package org.rheocell.persistence.cluster;

import akka.actor.ActorSystem;
import akka.actor.setup.Setup;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.rheocell.formats.BadInputException;
import org.rheocell.persistence.RunFiles;
import org.rheocell.persistence.Sql;
import org.rheocell.persistence.events.EventSerializer;
import org.rheocell.persistence.journal.Journal;

/**
 * The PostgreSQL database that a cluster shares. The password comes from PGPASSWORD or the driver's own reading of
 * ~/.pgpass, and so never stands in a command line, a log or a run directory.
 */
public final class Database extends Setup implements AutoCloseable {
    private static final int VERSION = 1;
    /** Advisory locks are numbered within this class. */
    private static final int LOCKS = EventSerializer.IDENTIFIER;

    private static final String COORDINATOR = "rheocell coordinator";

    /**
     * A node that is paused within a transaction would hold its locks against all others, and one that has vanished
     * would hold its connection for hours.
     */
    private static final String SESSION = "SET idle_in_transaction_session_timeout = '10s';"
            + " SET tcp_keepalives_idle = 20; SET tcp_keepalives_interval = 5; SET tcp_keepalives_count = 4";

    /** The database does not answer just now. */
    public static final class UnavailableException extends RuntimeException {
        private static final long serialVersionUID = 1;
        private static final String TOO_MANY = "53300";
        private static final String STARTING_OR_STOPPING = "57P03";

        private final String state;

        UnavailableException(SQLException cause) {
            super(cause.getMessage(), cause);
            state = String.valueOf(cause.getSQLState());
        }

        /** As a sentence without its full stop. */
        public String describe() {
            return state.equals(TOO_MANY)
                    ? "The database is at its limit of connections (" + getMessage()
                            + "). Each worker and each coordinator needs one:"
                            + " raise max_connections and any CONNECTION LIMIT, or use fewer workers with more --threads"
                    : "The database does not answer (" + getMessage() + ")";
        }

        /** Whether the server itself has said to come back later. */
        boolean isPassing() {
            return state.equals(TOO_MANY) || state.equals(STARTING_OR_STOPPING);
        }
    }

    private final DatabaseAddress address;
    private final boolean coordinator;
    private volatile SharedConnection shared = new SharedConnection(this::connect);

    public Database(String address, boolean coordinator) {
        this.address = DatabaseAddress.of(address);
        this.coordinator = coordinator;
    }

    /** The one that an actor system was set up with. */
    public static Database of(ActorSystem system) {
        return system.settings().setup().get(Database.class).orElseThrow();
    }

    public String address() {
        return address.text();
    }

    /**
     * Connects, and creates the tables on first use.
     *
     * @throws UnavailableException if it is worth waiting for
     */
    public void prepare() {
        try {
            int version = whileLocked(Database::createSchema);
            if (version > VERSION) {
                throw RunFiles.newer(address(), "cluster/" + version, "cluster/" + VERSION);
            }
        } catch (UnavailableException e) {
            throw e.isPassing()
                    ? e
                    : new BadInputException(
                            "--cluster: cannot use " + address() + " (" + e.getMessage() + "); check that PostgreSQL"
                                    + " runs there, that the user owns the database, and the password in PGPASSWORD or ~/.pgpass");
        }
    }

    private static int createSchema(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            if (Sql.query(connection, "SELECT to_regclass('rheocell_schema')").equals("null")) {
                Sql.runScript(statement, "postgres.sql");
            }
            statement.execute(LeaseTable.CREATE);
        }
        return Integer.parseInt(Sql.query(connection, "SELECT version FROM rheocell_schema"));
    }

    /** The settings that point Akka Persistence at this database, in an actor system that is set up with it. */
    public Config akkaSettings() {
        return ConfigFactory.parseMap(Map.of(
                        "jdbc-journal.slick.profile",
                        "slick.jdbc.PostgresProfile$",
                        "akka-persistence-jdbc.database-provider-fqcn",
                        SharedJournal.class.getName()))
                .withFallback(ConfigFactory.parseResources(Journal.class, "journal.conf"));
    }

    /** A worker takes the last connection only if a coordinator has one: without that, it would be of no use. */
    private Connection connect() throws SQLException {
        Connection connection = open();
        try (Statement statement = connection.createStatement()) {
            statement.execute(SESSION);
            String coordinators =
                    "SELECT count(*) FROM pg_stat_activity WHERE application_name = '" + COORDINATOR + "'";
            if (!coordinator && Sql.query(connection, coordinators).equals("0")) {
                open().close();
            }
            return connection;
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }

    private Connection open() throws SQLException {
        Properties properties = new Properties();
        properties.put("user", address.user());
        properties.put("ApplicationName", coordinator ? COORDINATOR : "rheocell worker");
        Optional.ofNullable(System.getenv("PGPASSWORD")).ifPresent(password -> properties.put("password", password));
        return DriverManager.getConnection(address.url(), properties);
    }

    SharedConnection connection() {
        return shared;
    }

    <T> T call(Sql.Work<T> work) {
        try (Connection connection = shared.borrow()) {
            return work.on(connection);
        } catch (SQLException e) {
            throw new UnavailableException(e);
        }
    }

    /** In one transaction, which no other node's runs beside. */
    <T> T whileLocked(Sql.Work<T> work) {
        return call(connection -> Sql.inTransaction(connection, session -> {
            Sql.query(session, "SELECT pg_advisory_xact_lock(" + LOCKS + ", 0)");
            return work.on(session);
        }));
    }

    /** Ends the connection, whoever has borrowed it. The next call makes another. */
    @Override
    public void close() {
        SharedConnection old = shared;
        shared = new SharedConnection(this::connect);
        old.end();
    }
}
