# Two nodes behind nginx, on one machine. docs/deployment.md says what goes in .env and deploy/tls.

x-partywall: &partywall
  build: .
  image: partywall
  init: true
  # Named one by one, as .env also holds the owner's and the superuser's passwords. Empty means unset.
  environment: &settings
    PUBLIC_URL: ${PUBLIC_URL:?such as https://example.com}
    DATABASE_URL: postgres://partywall_runtime:${RUNTIME_PASSWORD:?}@postgres/partywall
    REDIS_URL: redis://:${REDIS_PASSWORD:?}@redis:6379
    SMTP_URL: ${SMTP_URL:?}
    MASTER_KEY: ${MASTER_KEY:?}
    SPARE_MASTER_KEYS: ${SPARE_MASTER_KEYS:-}
    OPERATOR_TOKEN: ${OPERATOR_TOKEN:?}
    OPERATOR_ISSUER: ${OPERATOR_ISSUER:-}
    OPERATOR_CLIENT_ID: ${OPERATOR_CLIENT_ID:-}
    OPERATOR_CLIENT_SECRET: ${OPERATOR_CLIENT_SECRET:-}
    OPERATOR_SUBJECTS: ${OPERATOR_SUBJECTS:-}
    METRICS_TOKEN: ${METRICS_TOKEN:-}
    MAIL_FROM: ${MAIL_FROM:-}
    CLAMD_URL: ${CLAMD_URL:-}
    JOB_CONCURRENCY: ${JOB_CONCURRENCY:-}
    DATABASE_CONNECTIONS: ${DATABASE_CONNECTIONS:-}
    CONNECTIONS_PER_DATABASE: ${CONNECTIONS_PER_DATABASE:-}
    STATEMENT_TIMEOUT_SECONDS: ${STATEMENT_TIMEOUT_SECONDS:-}
    BACKUP_EVERY_HOURS: ${BACKUP_EVERY_HOURS:-}
    BACKUP_KEEP_DAYS: ${BACKUP_KEEP_DAYS:-}
    DELETION_GRACE_DAYS: ${DELETION_GRACE_DAYS:-}
    RATE_LIMIT_PER_MINUTE: ${RATE_LIMIT_PER_MINUTE:-}
    OUTBOUND_ALLOW: ${OUTBOUND_ALLOW:-}
    SIGN_UP: ${SIGN_UP:-}
    DNS_SERVERS: ${DNS_SERVERS:-}
    SESSION_IDLE_MINUTES: ${SESSION_IDLE_MINUTES:-}
    SESSION_MAX_MINUTES: ${SESSION_MAX_MINUTES:-}
    LOG_LEVEL: ${LOG_LEVEL:-}
    OTEL_EXPORTER_OTLP_ENDPOINT: ${OTEL_EXPORTER_OTLP_ENDPOINT:-}
    OTEL_EXPORTER_OTLP_HEADERS: ${OTEL_EXPORTER_OTLP_HEADERS:-}
    OTEL_TRACES_SAMPLER: ${OTEL_TRACES_SAMPLER:-}
    OTEL_TRACES_SAMPLER_ARG: ${OTEL_TRACES_SAMPLER_ARG:-}
    TRUSTED_PROXIES: 172.30.77.10

x-node: &node
  <<: *partywall
  restart: unless-stopped
  stop_grace_period: 35s
  volumes: [backups:/backups]
  depends_on:
    migrate: { condition: service_completed_successfully }
    redis: { condition: service_started }

services:
  postgres:
    image: postgres:18
    restart: unless-stopped
    command: [postgres, -c, wal_level=logical, -c, max_connections=200]
    environment:
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
      OWNER_PASSWORD: ${OWNER_PASSWORD:?}
      RUNTIME_PASSWORD: ${RUNTIME_PASSWORD:?}
    volumes:
      - postgres:/var/lib/postgresql
      - ./deploy/roles.sql:/docker-entrypoint-initdb.d/roles.sql:ro
    healthcheck:
      # Over TCP, as the server that runs roles.sql listens on its socket only.
      test: [CMD, pg_isready, --host=127.0.0.1]
      interval: 2s
      retries: 30

  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --requirepass, '${REDIS_PASSWORD:?}', --save, '']

  migrate:
    <<: *partywall
    command: [migrate]
    environment:
      <<: *settings
      DATABASE_OWNER_URL: postgres://partywall_owner:${OWNER_PASSWORD:?}@postgres/partywall
      DATABASE_ADMIN_URL: ${DATABASE_ADMIN_URL:-}
    depends_on:
      postgres: { condition: service_healthy }

  # Only for "docker compose run --rm doctor".
  doctor:
    <<: *partywall
    profiles: [tools]
    command: [doctor]
    volumes: [backups:/backups]

  # nginx looks its nodes up once, so they keep their addresses when they are replaced.
  node1:
    <<: *node
    networks: { default: { ipv4_address: 172.30.77.11 } }

  node2:
    <<: *node
    networks: { default: { ipv4_address: 172.30.77.12 } }

  proxy:
    image: nginx:stable
    restart: unless-stopped
    ports: ['443:443']
    ulimits: { nofile: 100000 }
    volumes:
      - ./deploy/nginx-main.conf:/etc/nginx/nginx.conf:ro
      - ./deploy/nginx.conf:/etc/nginx/conf.d/default.conf:ro
      - ./deploy/tls:/etc/nginx/tls:ro
    networks: { default: { ipv4_address: 172.30.77.10 } }
    depends_on:
      node1: { condition: service_healthy }
      node2: { condition: service_healthy }

networks:
  default:
    ipam:
      config: [{ subnet: 172.30.77.0/24, ip_range: 172.30.77.128/25 }]

volumes:
  postgres:
  backups:
