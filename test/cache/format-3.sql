-- A cache as release 3136b80 wrote it, with its thresholds lowered so that records are packed.
PRAGMA application_id = 1936158824;
PRAGMA user_version = 3;
PRAGMA journal_mode = WAL;
CREATE TABLE claims (
    node INTEGER NOT NULL,
    path TEXT NOT NULL,
    origin TEXT NOT NULL,
    hash TEXT NOT NULL,
    source TEXT,
    folded TEXT,               -- the path as a disk that ignores case sees it, if that differs
    size INTEGER,              -- of the output. Fewer bytes than that are packed.
    bytes BLOB
  );
INSERT INTO "claims" VALUES(5,'b.txt','page:b','JSPUhti07MzkAnKL-Q9cRj',NULL,NULL,150,X'020000004B1A940000');
INSERT INTO "claims" VALUES(4,'a.txt','page:a','dZWvgq4vpZzZvztEBdMcab',NULL,NULL,150,X'020000004B1C940000');
CREATE TABLE dictionaries (id INTEGER PRIMARY KEY, kind TEXT NOT NULL UNIQUE, bytes BLOB NOT NULL);
INSERT INTO "dictionaries" VALUES(1,'value of long',X'2278787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787822');
INSERT INTO "dictionaries" VALUES(2,'.txt',X'787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878787878');
CREATE TABLE edges (input INTEGER, reader INTEGER, PRIMARY KEY (input, reader)) WITHOUT ROWID;
INSERT INTO "edges" VALUES(2,1);
INSERT INTO "edges" VALUES(3,1);
INSERT INTO "edges" VALUES(4,1);
INSERT INTO "edges" VALUES(5,1);
INSERT INTO "edges" VALUES(7,4);
INSERT INTO "edges" VALUES(7,5);
INSERT INTO "edges" VALUES(8,4);
INSERT INTO "edges" VALUES(9,8);
INSERT INTO "edges" VALUES(9,11);
INSERT INTO "edges" VALUES(10,8);
INSERT INTO "edges" VALUES(11,5);
INSERT INTO "edges" VALUES(12,11);
CREATE TABLE history (
    path TEXT,
    event TEXT,
    build INTEGER NOT NULL,
    time INTEGER NOT NULL,
    cause TEXT,
    PRIMARY KEY (path, event)
  ) WITHOUT ROWID;
INSERT INTO "history" VALUES('a.txt','written',2,1798189913104,'{"reason":"changed","changes":[{"key":"long:a","before":"\"xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx…\"","after":"\"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa…\""},{"key":"@file:in/a","field":["hash"],"before":"\"LXEWQrcmsEQBYnyp-6wy9c\"","after":"\"ypeBEsobvcr6wjGzmiPcTa\""}]}');
INSERT INTO "history" VALUES('b.txt','written',1,1798189913080,'{"reason":"first","changes":[]}');
INSERT INTO "history" VALUES('gone.txt','removed',2,1798189913104,'{"reason":"changed","changes":[{"key":"@folder:in","field":["gone"],"before":"\"file\"","after":""}],"ran":{"build":2,"time":0.06},"own":{"key":"all:","before":"3","after":"2"}}');
CREATE TABLE memos (key TEXT PRIMARY KEY, json TEXT NOT NULL);
CREATE TABLE nodes (
    id INTEGER PRIMARY KEY,
    key TEXT NOT NULL UNIQUE,
    retired INTEGER NOT NULL,  -- 0 while the root reaches it, else the build that let it go
    flags INTEGER NOT NULL,
    height INTEGER NOT NULL,
    print TEXT NOT NULL,
    diagnostics TEXT,
    cause TEXT,
    reads TEXT,                -- this and the value are BLOBs where they are packed
    value TEXT                 -- last, so that the other columns are read without it
  );
INSERT INTO "nodes" VALUES(1,'all:',0,0,3,'2',NULL,'{"reason":"changed","changes":[{"key":"@folder:in","field":["gone"],"before":"\"file\"","after":""}],"ran":{"build":2,"time":0.06},"own":{"key":"all:","before":"3","after":"2"}}','{"inOrder":[[2,"1"],[3,"{\"a\":\"file\",\"b\":\"file\"}"]],"needs":[4,5]}',NULL);
INSERT INTO "nodes" VALUES(2,'@code:all',0,4,0,'1',NULL,'{"reason":"changed","changes":[]}',NULL,NULL);
INSERT INTO "nodes" VALUES(3,'@folder:in',0,0,0,'{"a":"file","b":"file"}',NULL,'{"reason":"changed","changes":[],"own":{"key":"@folder:in","field":["gone"],"before":"\"file\"","after":""}}',NULL,NULL);
INSERT INTO "nodes" VALUES(4,'page:a',0,0,2,'null',NULL,'{"reason":"changed","changes":[{"key":"long:a","before":"\"xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx…\"","after":"\"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa…\""},{"key":"@file:in/a","field":["hash"],"before":"\"LXEWQrcmsEQBYnyp-6wy9c\"","after":"\"ypeBEsobvcr6wjGzmiPcTa\""}],"ran":{"build":2,"time":0.03}}','{"inOrder":[[7,"1"],[8,"#rVlwBZZUODVhMRNKf18vko"]],"needs":[]}',NULL);
INSERT INTO "nodes" VALUES(5,'page:b',0,0,2,'null',NULL,'{"reason":"first","changes":[],"ran":{"build":1,"time":3.44}}','{"inOrder":[[7,"1"],[11,"#7n2tTJMjdPtm5X6amEZzb_"]],"needs":[]}',NULL);
INSERT INTO "nodes" VALUES(7,'@code:page',0,4,0,'1',NULL,'{"reason":"changed","changes":[]}',NULL,NULL);
INSERT INTO "nodes" VALUES(8,'long:a',0,0,1,'#rVlwBZZUODVhMRNKf18vko',NULL,'{"reason":"changed","changes":[{"key":"@file:in/a","field":["hash"],"before":"\"LXEWQrcmsEQBYnyp-6wy9c\"","after":"\"ypeBEsobvcr6wjGzmiPcTa\""}],"ran":{"build":2,"time":0.02},"own":{"key":"long:a","before":"\"xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx…\"","after":"\"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa…\""}}','{"inOrder":[[9,"1"],[10,"{\"hash\":\"ypeBEsobvcr6wjGzmiPcTa\",\"size\":1}"]],"needs":[]}',X'01000000534A1C94400900');
INSERT INTO "nodes" VALUES(9,'@code:long',0,4,0,'1',NULL,'{"reason":"changed","changes":[]}',NULL,NULL);
INSERT INTO "nodes" VALUES(10,'@file:in/a',0,0,0,'{"hash":"ypeBEsobvcr6wjGzmiPcTa","size":1}',NULL,'{"reason":"changed","changes":[],"own":{"key":"@file:in/a","field":["hash"],"before":"\"LXEWQrcmsEQBYnyp-6wy9c\"","after":"\"ypeBEsobvcr6wjGzmiPcTa\""}}',NULL,NULL);
INSERT INTO "nodes" VALUES(11,'long:b',0,0,1,'#7n2tTJMjdPtm5X6amEZzb_',NULL,'{"reason":"first","changes":[],"ran":{"build":1,"time":1.22}}','{"inOrder":[[9,"1"],[12,"{\"hash\":\"PiPoFgA5WUoziU9lZOGxNI\",\"size\":1}"]],"needs":[]}',X'01000000534A1A94400900');
INSERT INTO "nodes" VALUES(12,'@file:in/b',0,0,0,'{"hash":"PiPoFgA5WUoziU9lZOGxNI","size":1}',NULL,'{"reason":"changed","changes":[]}',NULL,NULL);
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
INSERT INTO "outputs" VALUES('out','a.txt',4,'dZWvgq4vpZzZvztEBdMcab',X'0000000000C06240FCB73F89C72A7A42BB184189C72A7A420000008000E34841','dZWvgq4 oJJE1Up ',0);
INSERT INTO "outputs" VALUES('out','b.txt',5,'JSPUhti07MzkAnKL-Q9cRj',X'0000000000C06240FC373E89C72A7A4206DA3F89C72A7A420000008040E34841','JSPUhti ',0);
INSERT INTO "outputs" VALUES('out','gone.txt',0,'',X'000000000000F0BF000000000000F0BF000000000000F0BF000000000000F0BF','_eZaMiO ',2);
CREATE TABLE pending (path TEXT PRIMARY KEY, cause TEXT) WITHOUT ROWID;
CREATE TABLE stamps (node INTEGER PRIMARY KEY, key TEXT NOT NULL, stamp BLOB NOT NULL);
INSERT INTO "stamps" VALUES(3,'@folder:in',X'00000000000000C000000000000000C000000000000000C000000000000000C0');
INSERT INTO "stamps" VALUES(10,'@file:in/a',X'00000000000000C000000000000000C000000000000000C000000000000000C0');
INSERT INTO "stamps" VALUES(12,'@file:in/b',X'000000000000F03FF0F63C89C72A7A42F0F63C89C72A7A4200000080F8E24841');
CREATE TABLE state (json TEXT NOT NULL);
INSERT INTO "state" VALUES('{"build":2,"time":1798189913104,"idle":false,"unfinished":false,"nextId":15,"root":1,"folder":"out","place":"out","folders":{"out":{"inode":3261970,"born":1798189913081.5457,"marker":"3262049 1798189913081.5457","isOwn":true}},"packedPages":20}');
CREATE INDEX flagged_nodes ON nodes (flags) WHERE flags > 0;
CREATE INDEX retired_nodes ON nodes (retired) WHERE retired > 0;
CREATE INDEX claims_by_node ON claims (node);
CREATE INDEX claims_by_path ON claims (path);
CREATE INDEX claims_by_folded ON claims (folded) WHERE folded IS NOT NULL;
CREATE INDEX removals ON history (build) WHERE event = 'removed';
