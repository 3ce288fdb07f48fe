-- Create the table
SELECT CAST(count(*) AS text) WHERE to_regclass(CAST($1 AS text)) IS NOT NULL;
-- with ["\"idmint_leases\""]
CREATE TABLE "idmint_leases" (
      name text, worker integer, mark bigint NOT NULL, holder uuid, PRIMARY KEY (name, worker));

-- List, and list again before the answer
SELECT CAST(worker AS text), CAST(mark AS text) FROM "idmint_leases"
      WHERE name = CAST($1 AS text);
-- with ["default"]
SELECT CAST(count(*) AS text) FROM pg_locks
  WHERE relation = to_regclass(CAST($1 AS text)) AND locktype = 'relation' AND NOT granted
    AND database = (SELECT oid FROM pg_database WHERE datname = current_database());
-- with ["\"idmint_leases\""]
SELECT CAST(worker AS text), CAST(mark AS text) FROM "idmint_leases"
      WHERE name = CAST($1 AS text);
-- with ["default"]

-- Take
WITH given AS MATERIALIZED (
  SELECT CAST($1 AS text) AS name, CAST($2 AS integer) AS worker, CAST($3 AS bigint) AS mark,
    CAST($4 AS uuid) AS holder, CAST($5 AS bigint) AS max_mark,
    set_config('lock_timeout', '1s', true)), written AS (INSERT INTO "idmint_leases" AS lease (name, worker, mark, holder)
      SELECT name, worker, mark, holder FROM given
      ON CONFLICT (name, worker) DO UPDATE SET mark = excluded.mark, holder = excluded.holder
      WHERE lease.mark <= (SELECT max_mark FROM given) RETURNING CASE current_setting('synchronous_commit')
  WHEN 'off' THEN set_config('synchronous_commit', 'on', true) END) SELECT CAST(count(*) AS text) FROM written;
-- with ["default",5,200,"00000000-0000-4000-8000-000000000001",100]
WITH given AS MATERIALIZED (
  SELECT CAST($1 AS text) AS name, CAST($2 AS integer) AS worker, CAST($3 AS bigint) AS mark,
    CAST($4 AS uuid) AS holder, CAST($5 AS bigint) AS max_mark,
    set_config('lock_timeout', '1s', true)) SELECT CAST(count(*) AS text) FROM "idmint_leases" AS lease, given
      WHERE lease.name = given.name AND lease.worker = given.worker
  AND lease.holder = given.holder AND lease.mark >= given.mark AND pg_current_xact_id_if_assigned() IS NULL;
-- with ["default",5,200,"00000000-0000-4000-8000-000000000001",100]

-- Renew
WITH given AS MATERIALIZED (
  SELECT CAST($1 AS text) AS name, CAST($2 AS integer) AS worker, CAST($3 AS bigint) AS mark,
    CAST($4 AS uuid) AS holder, CAST($5 AS bigint) AS max_mark,
    set_config('lock_timeout', '1s', true)), written AS (UPDATE "idmint_leases" AS lease SET mark = given.mark FROM given
      WHERE lease.name = given.name AND lease.worker = given.worker
  AND lease.holder = given.holder AND lease.mark <= given.max_mark RETURNING CASE current_setting('synchronous_commit')
  WHEN 'off' THEN set_config('synchronous_commit', 'on', true) END) SELECT CAST(count(*) AS text) FROM written;
-- with ["default",5,200,"00000000-0000-4000-8000-000000000001",100]
WITH given AS MATERIALIZED (
  SELECT CAST($1 AS text) AS name, CAST($2 AS integer) AS worker, CAST($3 AS bigint) AS mark,
    CAST($4 AS uuid) AS holder, CAST($5 AS bigint) AS max_mark,
    set_config('lock_timeout', '1s', true)) SELECT CAST(count(*) AS text) FROM "idmint_leases" AS lease, given
      WHERE lease.name = given.name AND lease.worker = given.worker
  AND lease.holder = given.holder AND lease.mark >= given.mark AND pg_current_xact_id_if_assigned() IS NULL;
-- with ["default",5,200,"00000000-0000-4000-8000-000000000001",100]

-- Release
WITH given AS MATERIALIZED (
  SELECT CAST($1 AS text) AS name, CAST($2 AS integer) AS worker, CAST($3 AS bigint) AS mark,
    CAST($4 AS uuid) AS holder, CAST($5 AS bigint) AS max_mark,
    set_config('lock_timeout', '1s', true)), written AS (UPDATE "idmint_leases" AS lease SET mark = given.mark, holder = NULL FROM given
      WHERE lease.name = given.name AND lease.worker = given.worker
  AND lease.holder = given.holder AND lease.mark <= given.max_mark RETURNING CASE current_setting('synchronous_commit')
  WHEN 'off' THEN set_config('synchronous_commit', 'on', true) END) SELECT CAST(count(*) AS text) FROM written;
-- with ["default",5,200,"00000000-0000-4000-8000-000000000001",300]
