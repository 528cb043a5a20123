-- The tables of Akka Persistence JDBC, which ships none for SQLite. Statements are parted by empty lines.
CREATE TABLE event_journal (
  ordering INTEGER PRIMARY KEY AUTOINCREMENT,
  deleted BOOLEAN NOT NULL DEFAULT 0,
  persistence_id TEXT NOT NULL,
  sequence_number INTEGER NOT NULL,
  writer TEXT NOT NULL,
  write_timestamp INTEGER NOT NULL,
  adapter_manifest TEXT NOT NULL,
  event_ser_id INTEGER NOT NULL,
  event_ser_manifest TEXT NOT NULL,
  meta_ser_id INTEGER,
  meta_ser_manifest TEXT,
  meta_payload BLOB,
  event_payload BLOB NOT NULL,
  UNIQUE (persistence_id, sequence_number)
)

CREATE TABLE event_tag (
  event_id INTEGER NOT NULL,
  tag TEXT NOT NULL,
  PRIMARY KEY (event_id, tag)
)

CREATE INDEX checkpoints ON event_journal (persistence_id, sequence_number) WHERE event_ser_manifest = 'checkpoint/1'

-- Retention. Akka can delete only a prefix of a tissue's events, which would take its samples too.
CREATE TRIGGER drop_superseded_checkpoint AFTER INSERT ON event_journal
WHEN NEW.event_ser_manifest IN ('checkpoint/1', 'finished/1', 'failed/1')
BEGIN
  DELETE FROM event_journal
  WHERE persistence_id = NEW.persistence_id AND event_ser_manifest = 'checkpoint/1'
    AND sequence_number < NEW.sequence_number;
END
