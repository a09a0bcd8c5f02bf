// The cache's tables, and the version of their format. `outputs` and `history` cannot be made again
// from the sources, so a change to the tables needs a new `FORMAT`, and a migration in
// `migrations.ts` that carries those two over.

/** Marks the file as ours: "sgph". */
export const APPLICATION_ID = 0x73677068

export const FORMAT = 4

export const SCHEMA = `
  PRAGMA application_id = ${APPLICATION_ID};
  PRAGMA user_version = ${FORMAT};

  CREATE TABLE state (json TEXT NOT NULL);

  CREATE TABLE nodes (
    id INTEGER PRIMARY KEY,    -- negative for a list of reads that many nodes share
    key TEXT NOT NULL UNIQUE,
    retired INTEGER NOT NULL,  -- 0 while the root reaches it, else the build that let it go
    flags INTEGER NOT NULL,
    height INTEGER NOT NULL,
    print TEXT NOT NULL,
    diagnostics TEXT,
    cause TEXT,                -- JSON: its reason, changes, build, milliseconds and own change
    reads TEXT,                -- this and the value may be references to blocks
    value TEXT                 -- last, so that the other columns are read without it
  );
  CREATE INDEX flagged_nodes ON nodes (flags) WHERE flags > 0;
  CREATE INDEX retired_nodes ON nodes (retired) WHERE retired > 0;

  -- The reverse index, over the nodes that are not retired.
  CREATE TABLE edges (input INTEGER, reader INTEGER, PRIMARY KEY (input, reader)) WITHOUT ROWID;

  -- Kept narrow, because every build reads all of it.
  CREATE TABLE stamps (node INTEGER PRIMARY KEY, key TEXT NOT NULL, stamp BLOB NOT NULL);

  -- What rules emitted: the bytes themselves, or the source file of a copy.
  CREATE TABLE claims (
    node INTEGER NOT NULL,
    path TEXT NOT NULL,
    origin TEXT NOT NULL,
    hash TEXT NOT NULL,
    source TEXT,
    folded TEXT,               -- the path as a disk that ignores case sees it, if that differs
    size INTEGER,              -- of the output
    bytes BLOB                 -- or a reference to a block, as text
  );
  CREATE INDEX claims_by_node ON claims (node);
  CREATE INDEX claims_by_path ON claims (path);
  CREATE INDEX claims_by_folded ON claims (folded) WHERE folded IS NOT NULL;

  -- Many records of one kind, deflated together. The size is that before deflating.
  CREATE TABLE blocks (id INTEGER PRIMARY KEY, size INTEGER NOT NULL, bytes BLOB NOT NULL);

  CREATE TABLE memos (key TEXT PRIMARY KEY, json TEXT NOT NULL);

  -- Paths at which the output folder may disagree with the claims.
  CREATE TABLE pending (path TEXT PRIMARY KEY, cause TEXT) WITHOUT ROWID;

  -- What we have put at each path, in each output folder that this cache has served.
  CREATE TABLE outputs (
    folder TEXT,
    path TEXT,
    node INTEGER NOT NULL,
    hash TEXT NOT NULL,
    stamp BLOB NOT NULL,
    versions TEXT NOT NULL,    -- the starts of the hashes that we wrote there, newest first
    removed INTEGER NOT NULL,  -- 0 while it is an output, else the build that gave it up
    PRIMARY KEY (folder, path)
  ) WITHOUT ROWID;

  -- The last event of each kind, for each output.
  CREATE TABLE history (
    path TEXT,
    event TEXT,
    build INTEGER NOT NULL,
    time INTEGER NOT NULL,
    cause TEXT,
    PRIMARY KEY (path, event)
  ) WITHOUT ROWID;
  CREATE INDEX removals ON history (build) WHERE event = 'removed';
`
