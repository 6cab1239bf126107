-- For psql, as a superuser. One role owns the tables, and another serves.
\getenv owner_password OWNER_PASSWORD
\getenv runtime_password RUNTIME_PASSWORD

CREATE ROLE partywall_owner LOGIN PASSWORD :'owner_password';
CREATE ROLE partywall_runtime LOGIN PASSWORD :'runtime_password';
CREATE DATABASE partywall OWNER partywall_owner;

-- Otherwise a statement that a node has given up on keeps its connection for as long as it waits for a lock.
ALTER ROLE partywall_runtime SET client_connection_check_interval = '5s';
