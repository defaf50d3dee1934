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

  - name: FertcastDatabaseDown
    interval: 1m
    input_series:
      - {series: 'fertcast_database_fault{service="fit", reason="unreachable"}', values: 0x4 1x6 0x4}
      - {series: 'fertcast_database_fault{service="ingest", reason="unreachable"}', values: 0 1 0x14}
      - {series: 'fertcast_database_fault{service="forecast", reason="table"}', values: 1x16}
    alert_rule_test:
      - {alertname: FertcastDatabaseDown, eval_time: 2m, exp_alerts: []}
      - alertname: FertcastDatabaseDown
        eval_time: 10m
        exp_alerts:
          - exp_labels: {severity: critical, service: fit}
            exp_annotations:
              summary: "fit cannot reach PostgreSQL. Bring it back; work waits, and resumes by itself."
      - {alertname: FertcastDatabaseDown, eval_time: 14m, exp_alerts: []}

  - name: FertcastDatabaseReadOnly
    interval: 1m
    input_series:
      - {series: 'fertcast_database_fault{service="fit", reason="read_only"}', values: 0x4 1x6 0x4}
      - {series: 'fertcast_database_fault{service="ingest", reason="read_only"}', values: 0 1 0x14}
      - {series: 'fertcast_database_fault{service="forecast", reason="table"}', values: 1x16}
    alert_rule_test:
      - {alertname: FertcastDatabaseReadOnly, eval_time: 2m, exp_alerts: []}
      - alertname: FertcastDatabaseReadOnly
        eval_time: 10m
        exp_alerts:
          - exp_labels: {severity: critical, service: fit}
            exp_annotations:
              summary: "fit finds only a read-only PostgreSQL. Lead its address to the primary."
      - {alertname: FertcastDatabaseReadOnly, eval_time: 14m, exp_alerts: []}

  - name: FertcastDatabaseDiskFull
    interval: 1m
    input_series:
      - {series: 'fertcast_database_fault{service="fit", reason="disk_full"}', values: 0x4 1x6 0x4}
      - {series: 'fertcast_database_fault{service="ingest", reason="disk_full"}', values: 0 1 0x14}
      - {series: 'fertcast_database_fault{service="forecast", reason="table"}', values: 1x16}
    alert_rule_test:
      - {alertname: FertcastDatabaseDiskFull, eval_time: 2m, exp_alerts: []}
      - alertname: FertcastDatabaseDiskFull
        eval_time: 10m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: "PostgreSQL's disk is full. Enlarge it, and delete none of its files; work resumes by itself."
      - {alertname: FertcastDatabaseDiskFull, eval_time: 14m, exp_alerts: []}

  - name: FertcastDatabaseRefuses
    interval: 1m
    input_series:
      - {series: 'fertcast_database_fault{service="fit", reason="privilege"}', values: 0x4 1x6 0x4}
      - {series: 'fertcast_database_fault{service="ingest", reason="privilege"}', values: 0 1 0x14}
      - {series: 'fertcast_database_fault{service="forecast", reason="unreachable"}', values: 1x16}
    alert_rule_test:
      - {alertname: FertcastDatabaseRefuses, eval_time: 2m, exp_alerts: []}
      - alertname: FertcastDatabaseRefuses
        eval_time: 10m
        exp_alerts:
          - exp_labels: {severity: critical, service: fit, reason: privilege}
            exp_annotations:
              summary: "PostgreSQL refuses the work of fit (privilege). Its log has the error."
      - {alertname: FertcastDatabaseRefuses, eval_time: 14m, exp_alerts: []}

  - name: FertcastDiskLow
    interval: 1m
    input_series:
      - {series: 'fertcast_disk_free_bytes{job="a"}', values: 900x4 100x6 900x4}
      - {series: 'fertcast_disk_warn_bytes{job="a"}', values: 200x16}
      - {series: 'fertcast_disk_free_bytes{job="unwatched"}', values: NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN}
      - {series: 'fertcast_disk_warn_bytes{job="unwatched"}', values: 200x16}
    alert_rule_test:
      - {alertname: FertcastDiskLow, eval_time: 4m, exp_alerts: []}
      - alertname: FertcastDiskLow
        eval_time: 10m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: "The disk of the home folder is filling up. Make room before writing stops."
      - {alertname: FertcastDiskLow, eval_time: 14m, exp_alerts: []}

  - name: FertcastDiskFull
    interval: 1m
    input_series:
      - {series: 'fertcast_disk_writes_stopped', values: 0x4 1x6 0x4}
    alert_rule_test:
      - {alertname: FertcastDiskFull, eval_time: 4m, exp_alerts: []}
      - alertname: FertcastDiskFull
        eval_time: 10m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: "The disk is nearly full, and nothing is written. Make room; work resumes by itself."
      - {alertname: FertcastDiskFull, eval_time: 14m, exp_alerts: []}

  - name: FertcastRunStuck with empty queues
    interval: 1m
    input_series:
      - {series: 'fertcast_run_jobs{dataset="hfd", state="pending"}', values: 12-1x10 2x40 0x9}
      - {series: 'fertcast_run_jobs{dataset="busy", state="pending"}', values: 900-5x60}
      - {series: 'fertcast_run_jobs{dataset="done", state="pending"}', values: 0x60}
      - {series: 'fertcast_consumer_lag{group="fertcast.fit"}', values: 0x60}
      - {series: 'fertcast_consumer_position{group="fertcast.fit"}', values: 0+5x60}
    alert_rule_test:
      - {alertname: FertcastRunStuck, eval_time: 30m, exp_alerts: []}
      - alertname: FertcastRunStuck
        eval_time: 45m
        exp_alerts:
          - exp_labels: {severity: critical, dataset: hfd}
            exp_annotations:
              summary: "The run of hfd has pending jobs and no progress. Mend any other alert first."
      - {alertname: FertcastRunStuck, eval_time: 55m, exp_alerts: []}

  - name: FertcastRunStuck behind a queue that moves, and then stops
    interval: 1m
    input_series:
      - {series: 'fertcast_run_jobs{dataset="hfd", state="pending"}', values: 9x120}
      - {series: 'fertcast_consumer_lag{group="fertcast.fit"}', values: 900x120}
      - {series: 'fertcast_consumer_position{group="fertcast.fit"}', values: 0+5x60 300x59}
    alert_rule_test:
      - {alertname: FertcastRunStuck, eval_time: 60m, exp_alerts: []}
      - alertname: FertcastRunStuck
        eval_time: 100m
        exp_alerts:
          - exp_labels: {severity: critical, dataset: hfd}
            exp_annotations:
              summary: "The run of hfd has pending jobs and no progress. Mend any other alert first."

  - name: FertcastRunStuck on a slow method
    interval: 1m
    input_series:
      - {series: 'fertcast_run_jobs{dataset="hfd", state="pending"}', values: 1x400}
      - {series: 'fertcast_consumer_lag{group="fertcast.fit-slow"}', values: 1x400}
      - {series: 'fertcast_consumer_position{group="fertcast.fit-slow"}', values: 0x400}
    alert_rule_test:
      - {alertname: FertcastRunStuck, eval_time: 300m, exp_alerts: []}
      - alertname: FertcastRunStuck
        eval_time: 390m
        exp_alerts:
          - exp_labels: {severity: critical, dataset: hfd}
            exp_annotations:
              summary: "The run of hfd has pending jobs and no progress. Mend any other alert first."

  - name: FertcastDatabaseBehind
    interval: 1m
    input_series:
      - {series: 'fertcast_database_behind{service="ingest"}', values: 0x4 1x9 0x9}
      - {series: 'fertcast_database_behind{service="fit"}', values: 0x4 1x2 0x16}
    alert_rule_test:
      - {alertname: FertcastDatabaseBehind, eval_time: 7m, exp_alerts: []}
      - alertname: FertcastDatabaseBehind
        eval_time: 12m
        exp_alerts:
          - exp_labels: {severity: critical, service: ingest}
            exp_annotations:
              summary: "PostgreSQL has restarted or failed over, and ingest has not caught up with Kafka. Changes wait. Its log has the cause."
      - {alertname: FertcastDatabaseBehind, eval_time: 20m, exp_alerts: []}

  - name: FertcastEventsRefused
    interval: 1m
    input_series:
      - {series: 'fertcast_events_refused{service="ingest"}', values: 0x4 1x9 0x9}
      - {series: 'fertcast_events_refused{service="fit"}', values: 0x24}
    alert_rule_test:
      - {alertname: FertcastEventsRefused, eval_time: 4m, exp_alerts: []}
      - alertname: FertcastEventsRefused
        eval_time: 10m
        exp_alerts:
          - exp_labels: {severity: critical, service: ingest}
            exp_annotations:
              summary: "Kafka refuses events of ingest. Its log names the topic, whose max.message.bytes must be raised."
      - {alertname: FertcastEventsRefused, eval_time: 20m, exp_alerts: []}

  - name: FertcastSourceFailing
    interval: 1m
    input_series:
      - {series: 'fertcast_sources_failing', values: 1x20 0x9 1x70 0x9}
    alert_rule_test:
      - {alertname: FertcastSourceFailing, eval_time: 20m, exp_alerts: []}
      - {alertname: FertcastSourceFailing, eval_time: 80m, exp_alerts: []}
      - alertname: FertcastSourceFailing
        eval_time: 95m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: "A source has been failing for an hour, so new data may be missing. /api/sources has its error."
      - {alertname: FertcastSourceFailing, eval_time: 105m, exp_alerts: []}
