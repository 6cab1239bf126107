-- Run once, as the owner, after migrating. The role comes from: create role rfi_runtime login password '...';
grant select, insert, update, delete on all tables in schema public to rfi_runtime;
grant usage on all sequences in schema public to rfi_runtime;
revoke all on mikro_orm_migrations from rfi_runtime;
alter default privileges in schema public grant select, insert, update, delete on tables to rfi_runtime;
alter default privileges in schema public grant usage on sequences to rfi_runtime;
