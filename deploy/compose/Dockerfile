# The gateway, Prometheus and Grafana for Compose, each with its configuration inside. Compose replaces a container when
# its image changes, but not when a mounted file does.
FROM nginxinc/nginx-unprivileged:1.28.0-alpine AS base

FROM base AS files
USER root
WORKDIR /source
COPY deploy/compose deploy/compose
COPY deploy/gateway deploy/gateway
COPY deploy/monitoring deploy/monitoring
# COPY keeps the checkout's permissions, which may shut out the containers' users.
RUN chmod -R a+rX .

FROM base AS gateway
COPY --from=files /source/deploy/gateway/nginx.conf /source/deploy/compose/addresses.conf /etc/nginx/

FROM prom/prometheus:v3.5.0 AS prometheus
COPY --from=files /source/deploy/monitoring/prometheus.yml /source/deploy/monitoring/alerts.yml /etc/prometheus/

FROM grafana/grafana:12.1.0 AS grafana
COPY --from=files /source/deploy/monitoring/grafana /etc/grafana/
