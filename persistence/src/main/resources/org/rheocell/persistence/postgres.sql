-- A cluster's working space. Results live in run directories; these tables may be dropped while no node runs.
-- Statements are parted by empty lines.
CREATE TABLE rheocell_schema AS SELECT 1 AS version

CREATE TABLE rheocell_node (address TEXT PRIMARY KEY, version TEXT NOT NULL, seen TIMESTAMPTZ NOT NULL)

CREATE TABLE rheocell_session (id TEXT PRIMARY KEY, directory TEXT NOT NULL, manifest TEXT NOT NULL)

CREATE TABLE rheocell_file (
  session TEXT NOT NULL REFERENCES rheocell_session ON DELETE CASCADE,
  path TEXT NOT NULL,
  content BYTEA NOT NULL
)

-- The table of Akka Persistence JDBC. A persistence id is a session's id, a colon, and the tissue's name.
CREATE TABLE event_journal (
  ordering BIGSERIAL,
  deleted BOOLEAN NOT NULL DEFAULT FALSE,
  persistence_id TEXT NOT NULL,
  sequence_number BIGINT NOT NULL,
  writer TEXT NOT NULL,
  write_timestamp BIGINT NOT NULL,
  adapter_manifest TEXT NOT NULL,
  event_ser_id INTEGER NOT NULL,
  event_ser_manifest TEXT NOT NULL,
  meta_ser_id INTEGER,
  meta_ser_manifest TEXT,
  meta_payload BYTEA,
  event_payload BYTEA NOT NULL,
  session TEXT NOT NULL REFERENCES rheocell_session ON DELETE CASCADE,
  PRIMARY KEY (persistence_id, sequence_number)
)

CREATE INDEX ON event_journal (session)

-- Fencing and retention. A node that was cut off or paused is behind the tissue's new owner, and is refused.
CREATE FUNCTION rheocell_append() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM pg_advisory_xact_lock(hashtextextended(NEW.persistence_id, 0));
  IF EXISTS (SELECT FROM event_journal WHERE persistence_id = NEW.persistence_id AND sequence_number >= NEW.sequence_number) THEN
    RAISE EXCEPTION 'another node has taken over %', NEW.persistence_id;
  END IF;
  IF NEW.event_ser_manifest IN ('checkpoint/1', 'finished/1', 'failed/1') THEN
    DELETE FROM event_journal WHERE persistence_id = NEW.persistence_id AND event_ser_manifest = 'checkpoint/1';
  END IF;
  NEW.session := split_part(NEW.persistence_id, ':', 1);
  RETURN NEW;
END $$

CREATE TRIGGER rheocell_append BEFORE INSERT ON event_journal FOR EACH ROW EXECUTE FUNCTION rheocell_append()
