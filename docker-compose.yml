# Spanledger on one machine. docs/deployment.md says how to make the four secrets that it asks for.

x-hardened: &hardened
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-settings: &settings
  SPANLEDGER_ADMIN_KEY: ${SPANLEDGER_ADMIN_KEY:?has no default, see docs/deployment.md}
  SPANLEDGER_DB_URL: postgresql://spanledger:${DB_PASSWORD:?has no default, see docs/deployment.md}@timescaledb:5432/spanledger
  SPANLEDGER_KAFKA: kafka:9092
  SPANLEDGER_REDIS_URL: redis://:${CACHE_PASSWORD:?has no default, see docs/deployment.md}@redis:6379
  KAFKA_SECURITY_PROTOCOL: SASL_PLAINTEXT
  KAFKA_SASL_MECHANISM: PLAIN
  KAFKA_SASL_JAAS_CONFIG: >-
    org.apache.kafka.common.security.plain.PlainLoginModule required
    username="admin" password="${BROKER_PASSWORD:?has no default, see docs/deployment.md}";
  SPANLEDGER_PUBLIC_URL: ${SPANLEDGER_PUBLIC_URL:-}
  SPANLEDGER_OIDC_URL: ${SPANLEDGER_OIDC_URL:-}
  SPANLEDGER_JWT_AUDIENCE: ${SPANLEDGER_JWT_AUDIENCE:-}
  # The gateway says who is calling.
  QUARKUS_HTTP_PROXY_PROXY_ADDRESS_FORWARDING: "true"
  QUARKUS_HTTP_PROXY_ALLOW_X_FORWARDED: "true"

x-service: &service
  <<: *hardened
  environment: *settings
  # Docker would mount it noexec, and zstd unpacks its library there.
  tmpfs: ["/tmp:exec,mode=1777,size=64m"]
  mem_limit: 1536m
  networks: [default, servers]
  stop_grace_period: 45s
  depends_on:
    timescaledb: {condition: service_healthy}
    kafka: {condition: service_healthy}
    redis: {condition: service_healthy}
  healthcheck:
    test: [CMD, curl, -fsS, "http://127.0.0.1:4318/q/health/ready"]
    interval: 5s
    timeout: 5s
    retries: 6
    start_period: 5m

services:
  gateway:
    <<: *hardened
    image: spanledger-gateway:0.2.0
    build: {context: ., dockerfile: deploy/Dockerfile, target: gateway}
    environment:
      # The addresses of your own proxies, whose X-Forwarded-For is believed.
      GATEWAY_TRUSTED_PROXIES: ${GATEWAY_TRUSTED_PROXIES:-}
    ports: ["${SPANLEDGER_HOST:-127.0.0.1}:${SPANLEDGER_HTTP_PORT:-4318}:4318"]
    tmpfs: ["/tmp:mode=1777,size=16m"]
    depends_on:
      ingest: {condition: service_healthy}
      query: {condition: service_healthy}
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:4318/api/v1/health"]
      interval: 5s
      timeout: 5s
      retries: 6
      start_period: 1m

  ingest:
    <<: *service
    image: spanledger-ingest:0.2.0
    build: {context: ., dockerfile: deploy/Dockerfile, target: ingest}
    ports: ["${SPANLEDGER_HOST:-127.0.0.1}:${SPANLEDGER_GRPC_PORT:-4317}:4317"]

  query:
    <<: *service
    image: spanledger-query:0.2.0
    build: {context: ., dockerfile: deploy/Dockerfile, target: query}
    environment:
      <<: *settings
      # Single sign-on, see docs/access.md. An empty value is not set.
      SPANLEDGER_OIDC_CLIENT_ID: ${SPANLEDGER_OIDC_CLIENT_ID:-}
      SPANLEDGER_OIDC_CLIENT_SECRET: ${SPANLEDGER_OIDC_CLIENT_SECRET:-}
      SPANLEDGER_OIDC_RULES: ${SPANLEDGER_OIDC_RULES:-}
      SPANLEDGER_OIDC_GROUPS_CLAIM: ${SPANLEDGER_OIDC_GROUPS_CLAIM:-}
      SPANLEDGER_OIDC_TRUST_EMAILS: ${SPANLEDGER_OIDC_TRUST_EMAILS:-}
      SPANLEDGER_OIDC_SCOPES: ${SPANLEDGER_OIDC_SCOPES:-}
      SPANLEDGER_OIDC_SESSION_SECONDS: ${SPANLEDGER_OIDC_SESSION_SECONDS:-}
    # Responses that slow clients have not read wait here, and would not fit in memory.
    tmpfs: []
    volumes: [/tmp]

  retention:
    <<: *service
    image: spanledger-retention:0.2.0
    build: {context: ., dockerfile: deploy/Dockerfile, target: retention}
    mem_limit: 1g

  timescaledb:
    # The Community edition. The tags that end in -oss have neither compression nor continuous aggregates.
    image: timescale/timescaledb:2.28.3-pg17
    restart: unless-stopped
    environment:
      POSTGRES_USER: spanledger
      POSTGRES_DB: spanledger
      POSTGRES_PASSWORD: ${DB_PASSWORD:?has no default, see docs/deployment.md}
      TIMESCALEDB_TELEMETRY: "off"
      # Read at the first start only. Without the first, it would tune itself for all of the machine's memory.
      TS_TUNE_MEMORY: 2GB
      TS_TUNE_MAX_CONNS: "120"
    shm_size: 512m
    volumes: ["database:/var/lib/postgresql/data"]
    networks: [servers]
    stop_grace_period: 1m
    healthcheck:
      # Over TCP, on which the server that sets up a new database does not listen.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, spanledger]
      interval: 5s
      timeout: 5s
      retries: 6
      start_period: 5m

  kafka:
    image: apache/kafka:4.1.2
    restart: unless-stopped
    environment:
      KAFKA_HEAP_OPTS: -Xmx768m
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: BROKER://:9092,CONTROLLER://127.0.0.1:9093
      KAFKA_ADVERTISED_LISTENERS: BROKER://kafka:9092
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@127.0.0.1:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_INTER_BROKER_LISTENER_NAME: BROKER
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: BROKER:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_SASL_ENABLED_MECHANISMS: PLAIN
      KAFKA_SASL_MECHANISM_INTER_BROKER_PROTOCOL: PLAIN
      KAFKA_LISTENER_NAME_BROKER_PLAIN_SASL_JAAS_CONFIG: >-
        org.apache.kafka.common.security.plain.PlainLoginModule required
        username="admin" password="${BROKER_PASSWORD:?has no default, see docs/deployment.md}"
        user_admin="${BROKER_PASSWORD:?has no default, see docs/deployment.md}";
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      # There is no replica to fall back on, so a record is on disk before it is acknowledged.
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: "1"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_OFFSETS_TOPIC_NUM_PARTITIONS: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
      # Each topic sets its own limit on a record.
      KAFKA_SOCKET_REQUEST_MAX_BYTES: "268435456"
      # Written batches hold unredacted text, and leave the disk soon after they are trimmed.
      KAFKA_LOG_RETENTION_CHECK_INTERVAL_MS: "5000"
    volumes: ["kafka:/var/lib/kafka/data"]
    networks: [servers]
    stop_grace_period: 1m
    healthcheck:
      # The broker opens its port once it has recovered its logs. Kafka's own tools would start a JVM each time.
      test: [CMD, bash, -c, "exec 3<>/dev/tcp/127.0.0.1/9092"]
      interval: 5s
      timeout: 5s
      retries: 6
      start_period: 5m

  redis:
    <<: *hardened
    image: redis:7.2.16-alpine
    user: redis
    # It holds cached answers and counts of requests, so nothing is saved.
    command:
      - redis-server
      - --requirepass
      - ${CACHE_PASSWORD:?has no default, see docs/deployment.md}
      - --save
      - ""
      - --maxmemory
      - 128mb
      - --maxmemory-policy
      - allkeys-lru
    environment:
      REDISCLI_AUTH: ${CACHE_PASSWORD:?has no default, see docs/deployment.md}
    tmpfs: ["/data:mode=1777,size=1m"]
    networks: [servers]
    healthcheck:
      test: [CMD-SHELL, "redis-cli ping | grep -q PONG"]
      interval: 5s
      timeout: 5s
      retries: 6
      start_period: 30s

networks:
  servers:
    internal: true

volumes:
  database: {}
  kafka: {}
