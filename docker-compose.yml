# Fertcast on one machine. Put FERTCAST_TOKEN and FERTCAST_DB_PASSWORD in .env, then: docker compose up -d
# See docs/operations.md.

x-common: &common
  restart: unless-stopped
  security_opt: ["no-new-privileges:true"]
  logging:
    driver: json-file
    options: {max-size: 10m, max-file: "3"}

# These images are built from the checkout at every `up`, and never pulled. Their tags follow the version in pom.xml.
x-built: &built
  <<: *common
  pull_policy: build

x-service: &service
  <<: *built
  read_only: true
  # Each container has a volume of its own for uploads. A tmpfs would count as its memory.
  volumes: [/tmp]
  # The entry point ends a service whose liveness fails. It could not kill a frozen one that was process 1.
  init: true
  cap_drop: [ALL]
  stop_grace_period: 45s
  # Any other setting of docs/settings.md can go into .env too.
  env_file: [.env]
  environment:
    LIVENESS_PERIOD: ${LIVENESS_PERIOD:-10}
    KAFKA_BOOTSTRAP_SERVERS: ${KAFKA_BOOTSTRAP_SERVERS:-kafka:9092}
    FERTCAST_DB_URL: ${FERTCAST_DB_URL:-postgresql://postgres:5432/fertcast}
    FERTCAST_DB_USER: ${FERTCAST_DB_USER:-fertcast}
    FERTCAST_DB_PASSWORD: ${FERTCAST_DB_PASSWORD:?Set FERTCAST_DB_PASSWORD in .env}
    FERTCAST_TOKEN: ${FERTCAST_TOKEN:?Set FERTCAST_TOKEN in .env}
    FERTCAST_READ_TOKEN: ${FERTCAST_READ_TOKEN:-}
    QUARKUS_LOG_CONSOLE_JSON_ENABLED: ${QUARKUS_LOG_CONSOLE_JSON_ENABLED:-true}
  depends_on:
    kafka: {condition: service_healthy}
    postgres: {condition: service_healthy}

services:
  ingest:
    <<: *service
    image: fertcast/ingest:3.0.0
    build: {context: ., args: {SERVICE: ingest}}
    mem_limit: 1024m

  fit:
    <<: *service
    image: fertcast/fit:3.0.0
    build: {context: ., args: {SERVICE: fit}}
    mem_limit: 1536m

  forecast:
    <<: *service
    image: fertcast/forecast:3.0.0
    build: {context: ., args: {SERVICE: forecast}}
    mem_limit: 1024m

  evaluation:
    <<: *service
    image: fertcast/evaluation:3.0.0
    build: {context: ., args: {SERVICE: evaluation}}
    mem_limit: 1536m

  gateway:
    <<: *built
    image: fertcast/gateway:3.0.0
    build: {context: ., dockerfile: deploy/compose/Dockerfile, target: gateway}
    read_only: true
    tmpfs: ["/tmp:mode=1777"]
    cap_drop: [ALL]
    ports: ["${GATEWAY_ADDRESS:-127.0.0.1}:${GATEWAY_PORT:-8080}:8080"]
    healthcheck:
      test: [CMD, wget, -q, --spider, "http://127.0.0.1:8080/gateway/health"]
      interval: 10s
    depends_on:
      ingest: {condition: service_healthy}
      fit: {condition: service_healthy}
      forecast: {condition: service_healthy}
      evaluation: {condition: service_healthy}

  kafka:
    <<: *common
    image: apache/kafka:4.1.2
    stop_grace_period: 60s
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://127.0.0.1:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@127.0.0.1:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data/logs
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_OFFSETS_TOPIC_NUM_PARTITIONS: "3"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
      KAFKA_HEAP_OPTS: -Xms256m -Xmx512m
      # With one broker, a record has to be on disk before it is acknowledged.
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: "1"
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      test: [CMD-SHELL, "KAFKA_HEAP_OPTS=-Xmx64m /opt/kafka/bin/kafka-cluster.sh cluster-id --bootstrap-server kafka:9092"]
      interval: 20s
      timeout: 20s
      start_period: 60s
      retries: 6

  postgres:
    <<: *common
    image: postgres:17.5
    stop_grace_period: 60s
    shm_size: 256m
    command: [postgres, -c, max_connections=200]
    environment:
      POSTGRES_DB: fertcast
      POSTGRES_USER: ${FERTCAST_DB_USER:-fertcast}
      POSTGRES_PASSWORD: ${FERTCAST_DB_PASSWORD:?Set FERTCAST_DB_PASSWORD in .env}
      POSTGRES_INITDB_ARGS: --auth-host=scram-sha-256 --encoding=UTF8 --locale=C --data-checksums
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      # Over TCP: while it sets itself up, the server listens on its socket only.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, fertcast]
      interval: 5s
      retries: 24

  prometheus:
    <<: *built
    profiles: [monitoring]
    image: fertcast/prometheus:3.0.0
    build: {context: ., dockerfile: deploy/compose/Dockerfile, target: prometheus}
    # It gets the token for reading, never the one for writing.
    environment:
      READ_TOKEN: ${FERTCAST_READ_TOKEN:-none}
    entrypoint: [/bin/sh, -c]
    command:
      - printf %s "$$READ_TOKEN" > /tmp/read-token &&
        exec prometheus --config.file=/etc/prometheus/prometheus.yml --storage.tsdb.path=/prometheus --storage.tsdb.retention.time=90d
    volumes: ["prometheus:/prometheus"]
    healthcheck:
      test: [CMD, wget, -q, --spider, "http://127.0.0.1:9090/-/ready"]
      interval: 10s

  grafana:
    <<: *built
    profiles: [monitoring]
    image: fertcast/grafana:3.0.0
    build: {context: ., dockerfile: deploy/compose/Dockerfile, target: grafana}
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:-}
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
    # With no password Grafana would fall back on its default one.
    entrypoint: [/bin/sh, -c]
    command: [': "$${GF_SECURITY_ADMIN_PASSWORD:?Set GRAFANA_PASSWORD in .env}" && exec /run.sh']
    ports: ["127.0.0.1:${GRAFANA_PORT:-3000}:3000"]
    volumes: ["grafana:/var/lib/grafana"]
    depends_on:
      prometheus: {condition: service_healthy}

volumes:
  kafka:
  postgres:
  prometheus:
  grafana:
