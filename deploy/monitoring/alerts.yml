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

      - alert: FertcastDatabaseDown
        expr: max by (service) (fertcast_database_fault{reason="unreachable"}) == 1
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.service }} cannot reach PostgreSQL. Bring it back; work waits, and resumes by itself."

      - alert: FertcastDatabaseReadOnly
        expr: max by (service) (fertcast_database_fault{reason="read_only"}) == 1
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.service }} finds only a read-only PostgreSQL. Lead its address to the primary."

      - alert: FertcastDatabaseDiskFull
        expr: max(fertcast_database_fault{reason="disk_full"}) == 1
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "PostgreSQL's disk is full. Enlarge it, and delete none of its files; work resumes by itself."

      - alert: FertcastDatabaseRefuses
        expr: max by (service, reason) (fertcast_database_fault{reason!~"unreachable|read_only|disk_full"}) == 1
        for: 3m
        labels: {severity: critical}
        annotations:
          summary: "PostgreSQL refuses the work of {{ $labels.service }} ({{ $labels.reason }}). Its log has the error."

      - alert: FertcastDiskLow
        expr: count(fertcast_disk_free_bytes < fertcast_disk_warn_bytes) > 0
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "The disk of the home folder is filling up. Make room before writing stops."

      - alert: FertcastDiskFull
        expr: max(fertcast_disk_writes_stopped) == 1
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "The disk is nearly full, and nothing is written. Make room; work resumes by itself."

      # A run may wait behind a queue that moves, or for a slow method. Neither excuses six hours.
      - alert: FertcastRunStuck
        expr: |
          max by (dataset) (fertcast_run_jobs{state="pending"}) > 0
          and (
            max by (dataset) (changes(fertcast_run_jobs{state="pending"}[15m])) == 0
            unless on () (
              max by (group) (min_over_time(fertcast_consumer_lag[5m])) > 0
              and max by (group) (changes(fertcast_consumer_position[15m])) > 0
              or max(fertcast_consumer_lag{group="fertcast.fit-slow"}) > 0
            )
            or max by (dataset) (changes(fertcast_run_jobs{state="pending"}[6h])) == 0
            and max by (dataset) (fertcast_run_jobs{state="pending"} offset 6h) > 0
          )
        for: 15m
        labels: {severity: critical}
        annotations:
          summary: "The run of {{ $labels.dataset }} has pending jobs and no progress. Mend any other alert first."

      - alert: FertcastSourceFailing
        expr: max(fertcast_sources_failing) > 0
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: "A source has been failing for an hour, so new data may be missing. /api/sources has its error."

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

      - alert: FertcastDatabaseBehind
        expr: min by (service) (fertcast_database_behind) > 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "PostgreSQL has restarted or failed over, and {{ $labels.service }} has not caught up with Kafka. Changes wait. Its log has the cause."

      - alert: FertcastEventsRefused
        expr: max by (service) (fertcast_events_refused) > 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "Kafka refuses events of {{ $labels.service }}. Its log names the topic, whose max.message.bytes must be raised."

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
