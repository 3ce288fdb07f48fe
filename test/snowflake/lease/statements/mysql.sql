-- Create the table
/*M! SET STATEMENT lock_wait_timeout=1, innodb_lock_wait_timeout=1 FOR */ SELECT /*+ SET_VAR(lock_wait_timeout=1)  */ 1 FROM `idmint_leases` WHERE FALSE;
DO 0;
CREATE TABLE IF NOT EXISTS `idmint_leases` (name VARBINARY(255), worker INT, mark BIGINT NOT NULL,
  holder CHAR(36), PRIMARY KEY (name, worker)) ENGINE = InnoDB;

-- List
/*M! SET STATEMENT lock_wait_timeout=1, innodb_lock_wait_timeout=1 FOR */ SELECT /*+ SET_VAR(lock_wait_timeout=1)  */ worker, mark FROM `idmint_leases` WHERE name = X'64656661756c74';

-- Take a worker that has no row
/*M! SET STATEMENT lock_wait_timeout=1, innodb_lock_wait_timeout=1 FOR */ UPDATE /*+ SET_VAR(lock_wait_timeout=1)  */ `idmint_leases` JOIN (SELECT 1 FROM `idmint_leases` WHERE name = X'64656661756c74' AND worker = 5 LIMIT 1 FOR UPDATE NOWAIT) AS `row.lock` SET mark = 200, holder = '00000000-0000-4000-8000-000000000001' WHERE name = X'64656661756c74' AND worker = 5 AND mark <= 100;
/*M! SET STATEMENT lock_wait_timeout=1, innodb_lock_wait_timeout=1 FOR */ INSERT /*+ SET_VAR(lock_wait_timeout=1)  */ INTO `idmint_leases` (name, worker, mark, holder) VALUES (X'64656661756c74', 5, 200, '00000000-0000-4000-8000-000000000001');
/*M! SET STATEMENT lock_wait_timeout=1, innodb_lock_wait_timeout=1 FOR */ SELECT /*+ SET_VAR(lock_wait_timeout=1)  */ count(*) = 1 AND max(mark) >= 200 FROM `idmint_leases` WHERE name = X'64656661756c74' AND worker = 5;

-- Renew a row that is locked
/*M! SET STATEMENT lock_wait_timeout=1, innodb_lock_wait_timeout=1 FOR */ UPDATE /*+ SET_VAR(lock_wait_timeout=1)  */ `idmint_leases` JOIN (SELECT 1 FROM `idmint_leases` WHERE name = X'64656661756c74' AND worker = 5 LIMIT 1 FOR UPDATE NOWAIT) AS `row.lock` SET mark = 200 WHERE name = X'64656661756c74' AND worker = 5 AND holder = '00000000-0000-4000-8000-000000000001' AND mark <= 100;
/*M! SET STATEMENT lock_wait_timeout=1, innodb_lock_wait_timeout=1 FOR */ SELECT /*+ SET_VAR(lock_wait_timeout=1) MAX_EXECUTION_TIME(1000) */ 1 FROM `idmint_leases` WHERE name = X'64656661756c74' AND worker = 5 FOR UPDATE;
/*M! SET STATEMENT lock_wait_timeout=1, innodb_lock_wait_timeout=1 FOR */ UPDATE /*+ SET_VAR(lock_wait_timeout=1)  */ `idmint_leases` JOIN (SELECT 1 FROM `idmint_leases` WHERE name = X'64656661756c74' AND worker = 5 LIMIT 1 FOR UPDATE NOWAIT) AS `row.lock` SET mark = 200 WHERE name = X'64656661756c74' AND worker = 5 AND holder = '00000000-0000-4000-8000-000000000001' AND mark <= 100;

-- Release
/*M! SET STATEMENT lock_wait_timeout=1, innodb_lock_wait_timeout=1 FOR */ UPDATE /*+ SET_VAR(lock_wait_timeout=1)  */ `idmint_leases` JOIN (SELECT 1 FROM `idmint_leases` WHERE name = X'64656661756c74' AND worker = 5 LIMIT 1 FOR UPDATE NOWAIT) AS `row.lock` SET mark = 200, holder = NULL WHERE name = X'64656661756c74' AND worker = 5 AND holder = '00000000-0000-4000-8000-000000000001' AND mark <= 300;
