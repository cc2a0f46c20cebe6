# docs/operations.md says what to do on each alert. Test a change with: promtool test rules alerts-test.yml
groups:
  - name: bactrian
    rules:
      - alert: BactrianDown
        expr: up{job="bactrian"} == 0
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.instance }} does not answer."

      - alert: BactrianLagging
        expr: max without (shard) (bactrian_lag_seconds) > 300
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.route }} is {{ $value | humanizeDuration }} behind."

      - alert: BactrianHolding
        expr: bactrian_holding == 1
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.route }} makes no progress. /health/ready says why."

      # The second half catches a counter that was above zero when it was first scraped.
      - alert: BactrianDeadLetters
        expr: >
          increase(bactrian_dead_letters_total[15m]) > 0
          or (bactrian_dead_letters_total > 0 unless bactrian_dead_letters_total offset 15m)
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.route }} parked events that Splunk refused. See `bactrian dead-letters`."

      - alert: BactrianGap
        expr: >
          increase(bactrian_gaps_total[15m]) > 0
          or (bactrian_gaps_total > 0 unless bactrian_gaps_total offset 15m)
        labels:
          severity: critical
        annotations:
          summary: "Logs expired in Log Service before {{ $labels.route }} read them."

      - alert: BactrianRunFailed
        expr: bactrian_last_run_success == 0
        labels:
          severity: warning
        annotations:
          summary: "The last run of {{ $labels.route }} failed. `bactrian status` says why."

      - alert: BactrianRunOverdue
        expr: time() - bactrian_next_run_timestamp_seconds > 900
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.route }} was due {{ $value | humanizeDuration }} ago and has not started."

      - alert: BactrianRouteStopped
        expr: bactrian_started == 0
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.route }} is not started."
