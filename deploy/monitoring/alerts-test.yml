# promtool test rules alerts-test.yml. Each alert is quiet at first, then fires for the faulty series alone.
rule_files: [alerts.yml]
evaluation_interval: 1m

tests:
  - name: FertcastServiceDown
    interval: 1m
    input_series:
      - {series: 'up{job="fertcast-ingest"}', values: 1x20}
      - {series: 'up{job="fertcast-fit"}', values: 1x5 stale}
      - {series: 'up{job="fertcast-forecast", instance="a"}', values: 0x20}
      - {series: 'up{job="fertcast-forecast", instance="b"}', values: 1x20}
      - {series: 'up{job="fertcast-evaluation"}', values: 1x20}
    alert_rule_test:
      - {alertname: FertcastServiceDown, eval_time: 7m, exp_alerts: []}
      - alertname: FertcastServiceDown
        eval_time: 12m
        exp_alerts:
          - exp_labels: {severity: critical, service: fit}
            exp_annotations: {summary: "No replica of fit answers."}

  - name: FertcastQueuesUnknown
    interval: 1m
    input_series:
      - {series: 'up{job="fertcast-evaluation"}', values: 1x20}
      - {series: 'fertcast_consumer_lag{group="a"}', values: 0x5 stale}
    alert_rule_test:
      - {alertname: FertcastQueuesUnknown, eval_time: 8m, exp_alerts: []}
      - alertname: FertcastQueuesUnknown
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "The evaluation service cannot reach Kafka."}

  - name: FertcastConsumerStalled
    interval: 1m
    input_series:
      - {series: 'fertcast_consumer_lag{group="stuck"}', values: 9x60}
      - {series: 'fertcast_consumer_position{group="stuck"}', values: 0+1x10 10x50}
      - {series: 'fertcast_consumer_lag{group="busy"}', values: 900x60}
      - {series: 'fertcast_consumer_position{group="busy"}', values: 0+5x60}
      - {series: 'fertcast_consumer_lag{group="idle"}', values: 0x60}
      - {series: 'fertcast_consumer_position{group="idle"}', values: 7x60}
    alert_rule_test:
      - {alertname: FertcastConsumerStalled, eval_time: 30m, exp_alerts: []}
      - alertname: FertcastConsumerStalled
        eval_time: 50m
        exp_alerts:
          - exp_labels: {severity: critical, group: stuck}
            exp_annotations: {summary: "Events wait for stuck, and it finishes none."}

  - name: FertcastDeadLetters
    interval: 1m
    input_series:
      - {series: 'fertcast_dead_letter_records{service="fit"}', values: 0x10 1x10}
      - {series: 'fertcast_dead_letter_records{service="forecast"}', values: 4x20}
    alert_rule_test:
      - {alertname: FertcastDeadLetters, eval_time: 9m, exp_alerts: []}
      - alertname: FertcastDeadLetters
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, service: fit}
            exp_annotations: {summary: "fit could not handle an event. Its dead-letter topic has the reason."}

  - name: FertcastJobsFailed
    interval: 1m
    input_series:
      - {series: 'fertcast_run_jobs{dataset="hfd", state="failed"}', values: 0x5 2x15}
      - {series: 'fertcast_run_jobs{dataset="own", state="skipped"}', values: 3x20}
    alert_rule_test:
      - {alertname: FertcastJobsFailed, eval_time: 8m, exp_alerts: []}
      - alertname: FertcastJobsFailed
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, dataset: hfd}
            exp_annotations: {summary: "Jobs of the current release of hfd failed."}

  - name: FertcastForecastsLate
    interval: 1m
    input_series:
      - {series: 'fertcast_release_to_forecast_seconds{dataset="hfd", forecasts="current"}', values: 0+60x60}
      - {series: 'fertcast_run_jobs{dataset="hfd", state="pending"}', values: 5x60}
      - {series: 'fertcast_release_to_forecast_seconds{dataset="own", forecasts="current"}', values: 4000x60}
      - {series: 'fertcast_run_jobs{dataset="own", state="pending"}', values: 0x60}
    alert_rule_test:
      - {alertname: FertcastForecastsLate, eval_time: 29m, exp_alerts: []}
      - alertname: FertcastForecastsLate
        eval_time: 40m
        exp_alerts:
          - exp_labels: {severity: warning, dataset: hfd}
            exp_annotations: {summary: "The forecasts of hfd take over 30 minutes."}

  - name: FertcastDataOld
    interval: 1m
    input_series:
      - {series: 'fertcast_data_age_seconds{dataset="hfd", simulated="false"}', values: 50000000x90}
      - {series: 'fertcast_data_age_seconds{dataset="simulated", simulated="true"}', values: 90000000x90}
      - {series: 'fertcast_data_age_seconds{dataset="own", simulated="false"}', values: 1000x90}
    alert_rule_test:
      - {alertname: FertcastDataOld, eval_time: 30m, exp_alerts: []}
      - alertname: FertcastDataOld
        eval_time: 70m
        exp_alerts:
          - exp_labels: {severity: info, dataset: hfd}
            exp_annotations: {summary: "hfd has had no new data for 18 months."}

  - name: FertcastBandsTooNarrow
    interval: 1m
    input_series:
      - {series: 'fertcast_forecast_coverage{dataset="own", method="ensemble", measure="tfr", horizon="5", level="95"}', values: 0.7x90}
      - {series: 'fertcast_forecast_coverage{dataset="hfd", method="ensemble", measure="tfr", horizon="5", level="95"}', values: 0.93x90}
    alert_rule_test:
      - {alertname: FertcastBandsTooNarrow, eval_time: 30m, exp_alerts: []}
      - alertname: FertcastBandsTooNarrow
        eval_time: 70m
        exp_alerts:
          - exp_labels: {severity: info, dataset: own}
            exp_annotations: {summary: "In own, the 95% bands of the ensemble hold under 80% of the observations."}

  - name: FertcastServerErrors
    interval: 1m
    input_series:
      - {series: 'http_server_requests_seconds_count{job="fertcast-ingest", status="500"}', values: 0x10 0+2x10}
      - {series: 'http_server_requests_seconds_count{job="fertcast-fit", status="422"}', values: 0+9x21}
    alert_rule_test:
      - {alertname: FertcastServerErrors, eval_time: 9m, exp_alerts: []}
      - alertname: FertcastServerErrors
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning, job: fertcast-ingest}
            exp_annotations: {summary: "fertcast-ingest fails requests. Its log has the cause."}

  - name: FertcastReleaseHeld
    interval: 1m
    input_series:
      - {series: 'fertcast_releases_held{job="fertcast-ingest"}', values: 0x4 1x4 0x4}
    alert_rule_test:
      - {alertname: FertcastReleaseHeld, eval_time: 3m, exp_alerts: []}
      - alertname: FertcastReleaseHeld
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "A doubtful release waits for a confirmation. The dashboard's Data view has the reasons."}
      - {alertname: FertcastReleaseHeld, eval_time: 13m, exp_alerts: []}

  - name: FertcastWorkSetAside
    interval: 1m
    input_series:
      - {series: 'fertcast_releases_set_aside{job="fertcast-fit"}', values: 0x4 1x4 0x4}
    alert_rule_test:
      - {alertname: FertcastWorkSetAside, eval_time: 3m, exp_alerts: []}
      - alertname: FertcastWorkSetAside
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "A release was set aside and has no forecasts. Its run has the reason."}
      - {alertname: FertcastWorkSetAside, eval_time: 13m, exp_alerts: []}
