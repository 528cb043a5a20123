package org.rheocell.persistence.cluster;

import java.time.Duration;
import org.rheocell.persistence.Sql;

/** A lease that ends by the database's clock unless it is renewed, so that a holder who is paused or cut off loses it. */
public record LeaseTable(Database database, String name, String owner, Duration life) {
    /** A release that lacks this table does not mind it, so it needs no new version of the schema. */
    static final String CREATE =
            "CREATE TABLE IF NOT EXISTS rheocell_lease (name TEXT PRIMARY KEY, owner TEXT NOT NULL, ends TIMESTAMPTZ NOT NULL)";

    /** Takes or renews it, unless another holds it. */
    public boolean take() {
        return !database.call(session -> Sql.execute(
                        session,
                        "INSERT INTO rheocell_lease VALUES (?, ?, now() + ? * interval '1 millisecond')"
                                + " ON CONFLICT (name) DO UPDATE SET owner = excluded.owner, ends = excluded.ends"
                                + " WHERE rheocell_lease.owner = excluded.owner OR rheocell_lease.ends < now() RETURNING 1",
                        name,
                        owner,
                        life.toMillis()))
                .isEmpty();
    }

    public void release() {
        database.call(session ->
                Sql.execute(session, "DELETE FROM rheocell_lease WHERE name = ? AND owner = ?", name, owner));
    }
}
