# For Compose, where a service's name resolves to all its replicas. The rules and dashboards rely on the jobs' names.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: fertcast-ingest
    metrics_path: /q/metrics
    authorization: {credentials_file: /tmp/read-token}
    dns_sd_configs:
      - {names: [ingest], type: A, port: 8080}
  - job_name: fertcast-fit
    metrics_path: /q/metrics
    authorization: {credentials_file: /tmp/read-token}
    dns_sd_configs:
      - {names: [fit], type: A, port: 8080}
  - job_name: fertcast-forecast
    metrics_path: /q/metrics
    authorization: {credentials_file: /tmp/read-token}
    dns_sd_configs:
      - {names: [forecast], type: A, port: 8080}
  - job_name: fertcast-evaluation
    metrics_path: /q/metrics
    authorization: {credentials_file: /tmp/read-token}
    dns_sd_configs:
      - {names: [evaluation], type: A, port: 8080}
