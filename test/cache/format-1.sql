-- A cache as format 1 left it: "shouting" built in/a, in/B and in/gone into out/, and then, without
-- in/gone, into shared/ and out/.
PRAGMA application_id = 1936158824;
PRAGMA user_version = 1;
BEGIN TRANSACTION;
CREATE TABLE claims (
    node INTEGER NOT NULL,
    path TEXT NOT NULL,
    origin TEXT NOT NULL,
    hash TEXT NOT NULL,
    source TEXT,
    bytes BLOB
  );
INSERT INTO "claims" VALUES(4,'B','in/B','335w5QIVRPSDS77mSp43if',NULL,X'42');
INSERT INTO "claims" VALUES(5,'a','in/a','VZrq0IJk1XldOQlxjN0Fq9',NULL,X'41');
CREATE TABLE edges (input INTEGER, reader INTEGER, PRIMARY KEY (input, reader)) WITHOUT ROWID;
INSERT INTO "edges" VALUES(2,1);
INSERT INTO "edges" VALUES(3,1);
INSERT INTO "edges" VALUES(4,1);
INSERT INTO "edges" VALUES(5,1);
INSERT INTO "edges" VALUES(7,4);
INSERT INTO "edges" VALUES(7,5);
INSERT INTO "edges" VALUES(8,4);
INSERT INTO "edges" VALUES(9,5);
CREATE TABLE history (
    path TEXT,
    event TEXT,
    build INTEGER NOT NULL,
    time INTEGER NOT NULL,
    cause TEXT,
    PRIMARY KEY (path, event)
  ) WITHOUT ROWID;
INSERT INTO "history" VALUES('B','restored',2,1797875151909,NULL);
INSERT INTO "history" VALUES('B','written',1,1797875151876,'{"reason":"first","changes":[]}');
INSERT INTO "history" VALUES('a','restored',2,1797875151909,NULL);
INSERT INTO "history" VALUES('a','written',1,1797875151876,'{"reason":"first","changes":[]}');
INSERT INTO "history" VALUES('gone','removed',3,1797875151929,NULL);
CREATE TABLE nodes (
    id INTEGER PRIMARY KEY,
    key TEXT NOT NULL UNIQUE,
    retired INTEGER NOT NULL,  -- 0 while the root reaches it, else the build that let it go
    flags INTEGER NOT NULL,
    height INTEGER NOT NULL,
    print TEXT NOT NULL,
    diagnostics TEXT,
    cause TEXT,
    reads TEXT,
    value TEXT                 -- last, so that the other columns are read without it
  );
INSERT INTO "nodes" VALUES(1,'all:',0,0,2,'true',NULL,'{"reason":"changed","changes":[{"key":"@folder:in","field":["gone"],"before":"\"file\"","after":""}],"ran":{"build":2,"time":0.03}}','{"inOrder":[[2,"#rpPpRjEK6GU_LTKZacxWx-"],[3,"{\"B\":\"file\",\"a\":\"file\"}"]],"needs":[4,5]}',NULL);
INSERT INTO "nodes" VALUES(2,'@code:all',0,4,0,'#rpPpRjEK6GU_LTKZacxWx-',NULL,'{"reason":"changed","changes":[]}',NULL,'"all(ctx){for(const name of Object.keys(ctx.list(\"in\")??{}))ctx.need(\"shout\",name);return true}undefined"');
INSERT INTO "nodes" VALUES(3,'@folder:in',0,0,0,'{"B":"file","a":"file"}',NULL,'{"reason":"changed","changes":[],"own":{"key":"@folder:in","field":["gone"],"before":"\"file\"","after":""}}',NULL,NULL);
INSERT INTO "nodes" VALUES(4,'shout:B',0,0,1,'null',NULL,'{"reason":"first","changes":[],"ran":{"build":1,"time":44.77}}','{"inOrder":[[7,"#6HR7cpgcY-atuehs_pvQHT"],[8,"{\"hash\":\"PiPoFgA5WUoziU9lZOGxNI\",\"size\":1}"]],"needs":[]}',NULL);
INSERT INTO "nodes" VALUES(5,'shout:a',0,0,1,'null',NULL,'{"reason":"first","changes":[],"ran":{"build":1,"time":0.49}}','{"inOrder":[[7,"#6HR7cpgcY-atuehs_pvQHT"],[9,"{\"hash\":\"ypeBEsobvcr6wjGzmiPcTa\",\"size\":1}"]],"needs":[]}',NULL);
INSERT INTO "nodes" VALUES(7,'@code:shout',0,4,0,'#6HR7cpgcY-atuehs_pvQHT',NULL,'{"reason":"changed","changes":[]}',NULL,'"shout(ctx,name){ctx.origin=`in/${name}`;const words=text(ctx,`in/${name}`);if(words===\"boom\")throw new Error(\"it went boom\");if(words===\"hm\")ctx.warn(\"that is vague\");ctx.emit(name.replaceAll(\"+\",\"/\"),words.toUpperCase())}undefined"');
INSERT INTO "nodes" VALUES(8,'@file:in/B',0,0,0,'{"hash":"PiPoFgA5WUoziU9lZOGxNI","size":1}',NULL,'{"reason":"changed","changes":[]}',NULL,NULL);
INSERT INTO "nodes" VALUES(9,'@file:in/a',0,0,0,'{"hash":"ypeBEsobvcr6wjGzmiPcTa","size":1}',NULL,'{"reason":"changed","changes":[]}',NULL,NULL);
CREATE TABLE outputs (
    folder TEXT,
    path TEXT,
    node INTEGER NOT NULL,
    hash TEXT NOT NULL,
    stamp BLOB NOT NULL,
    PRIMARY KEY (folder, path)
  ) WITHOUT ROWID;
INSERT INTO "outputs" VALUES('out','B',4,'335w5QIVRPSDS77mSp43if',X'000000000000F03F00583F5B9B297A42A202415B9B297A4200000000D9DE4041');
INSERT INTO "outputs" VALUES('out','a',5,'VZrq0IJk1XldOQlxjN0Fq9',X'000000000000F03FFC673F5B9B297A42A202415B9B297A4200000080D8DE4041');
INSERT INTO "outputs" VALUES('shared','B',4,'335w5QIVRPSDS77mSp43if',X'000000000000F03FFC17415B9B297A424B97425B9B297A4200000000FCD04041');
INSERT INTO "outputs" VALUES('shared','a',5,'VZrq0IJk1XldOQlxjN0Fq9',X'000000000000F03F0028415B9B297A424B97425B9B297A4200000080E0DE4041');
CREATE TABLE pending (path TEXT PRIMARY KEY, cause TEXT) WITHOUT ROWID;
CREATE TABLE stamps (node INTEGER PRIMARY KEY, key TEXT NOT NULL, stamp BLOB NOT NULL);
INSERT INTO "stamps" VALUES(3,'@folder:in',X'000000000000B0404B97415B9B297A424B97415B9B297A4200000080DFDE4041');
INSERT INTO "stamps" VALUES(8,'@file:in/B',X'000000000000F03FDF0C3B5B9B297A42DF0C3B5B9B297A4200000080DEDE4041');
INSERT INTO "stamps" VALUES(9,'@file:in/a',X'000000000000F03F5D083B5B9B297A425D083B5B9B297A4200000000DFDE4041');
CREATE TABLE state (json TEXT NOT NULL);
INSERT INTO "state" VALUES('{"build":3,"time":1797875151929,"idle":false,"unfinished":false,"nextId":11,"root":1,"folder":"out","packedPages":15}');
CREATE INDEX flagged_nodes ON nodes (flags) WHERE flags > 0;
CREATE INDEX retired_nodes ON nodes (retired) WHERE retired > 0;
CREATE INDEX claims_by_node ON claims (node);
CREATE INDEX claims_by_path ON claims (path);
CREATE INDEX removals ON history (build) WHERE event = 'removed';
COMMIT;
