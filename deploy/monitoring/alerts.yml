groups:
  - name: fertcast
    rules:
      - alert: FertcastServiceDown
        expr: |
          label_replace(absent(up{job="fertcast-ingest"} == 1), "service", "ingest", "", "")
          or label_replace(absent(up{job="fertcast-fit"} == 1), "service", "fit", "", "")
          or label_replace(absent(up{job="fertcast-forecast"} == 1), "service", "forecast", "", "")
          or label_replace(absent(up{job="fertcast-evaluation"} == 1), "service", "evaluation", "", "")
        for: 3m
        labels: {severity: critical}
        annotations:
          summary: "No replica of {{ $labels.service }} answers."

      - alert: FertcastQueuesUnknown
        expr: absent(fertcast_consumer_lag) and on () max(up{job="fertcast-evaluation"}) == 1
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "The evaluation service cannot reach Kafka."

      - alert: FertcastConsumerStalled
        expr: |
          max by (group) (min_over_time(fertcast_consumer_lag{group!="fertcast.fit-slow"}[15m])) > 0
          and max by (group) (changes(fertcast_consumer_position[15m])) == 0
        for: 15m
        labels: {severity: critical}
        annotations:
          summary: "Events wait for {{ $labels.group }}, and it finishes none."

      - alert: FertcastDeadLetters
        expr: max by (service) (delta(fertcast_dead_letter_records[1h])) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.service }} could not handle an event. Its dead-letter topic has the reason."

      - alert: FertcastWorkSetAside
        expr: max(fertcast_releases_set_aside) > 0
        labels: {severity: critical}
        annotations:
          summary: "A release was set aside and has no forecasts. Its run has the reason."

      - alert: FertcastReleaseHeld
        expr: max(fertcast_releases_held) > 0
        labels: {severity: warning}
        annotations:
          summary: "A doubtful release waits for a confirmation. The dashboard's Data view has the reasons."

      - alert: FertcastJobsFailed
        expr: max by (dataset) (fertcast_run_jobs{state="failed"}) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "Jobs of the current release of {{ $labels.dataset }} failed."

      - alert: FertcastForecastsLate
        expr: |
          max by (dataset) (fertcast_release_to_forecast_seconds{forecasts="current"}) > 1800
          and max by (dataset) (fertcast_run_jobs{state="pending"}) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "The forecasts of {{ $labels.dataset }} take over 30 minutes."

      - alert: FertcastDataOld
        expr: max by (dataset) (fertcast_data_age_seconds{simulated="false"}) > 550 * 86400
        for: 1h
        labels: {severity: info}
        annotations:
          summary: "{{ $labels.dataset }} has had no new data for 18 months."

      - alert: FertcastBandsTooNarrow
        expr: |
          max by (dataset) (fertcast_forecast_coverage{method="ensemble", measure="tfr", horizon="5", level="95"}) < 0.8
        for: 1h
        labels: {severity: info}
        annotations:
          summary: "In {{ $labels.dataset }}, the 95% bands of the ensemble hold under 80% of the observations."

      - alert: FertcastServerErrors
        expr: sum by (job) (increase(http_server_requests_seconds_count{job=~"fertcast-.*", status="500"}[10m])) > 5
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.job }} fails requests. Its log has the cause."
