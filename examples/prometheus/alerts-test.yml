rule_files:
  - alerts.yml

evaluation_interval: 1m

tests:
  - name: a process that stops answering
    interval: 1m
    input_series:
      - series: up{job="bactrian", instance="node-1:8080"}
        values: 1 0x10
    alert_rule_test:
      - {eval_time: 3m, alertname: BactrianDown, exp_alerts: []}
      - eval_time: 7m
        alertname: BactrianDown
        exp_alerts:
          - exp_labels: {severity: critical, job: bactrian, instance: "node-1:8080"}
            exp_annotations: {summary: "node-1:8080 does not answer."}

  - name: one shard that stays behind, beside a route that catches up
    interval: 1m
    input_series:
      - series: bactrian_lag_seconds{route="audit", shard="0"}
        values: 1x15
      - series: bactrian_lag_seconds{route="audit", shard="1"}
        values: 600x15
      - series: bactrian_lag_seconds{route="access", shard="0"}
        values: 600-40x15
    alert_rule_test:
      - {eval_time: 5m, alertname: BactrianLagging, exp_alerts: []}
      - eval_time: 12m
        alertname: BactrianLagging
        exp_alerts:
          - exp_labels: {severity: warning, route: audit}
            exp_annotations: {summary: audit is 10m 0s behind.}

  - name: a long hold, beside a short one
    interval: 1m
    input_series:
      - series: bactrian_holding{route="audit"}
        values: 1x10
      - series: bactrian_holding{route="access"}
        values: 0 0 0 0 1 1 1 0
    alert_rule_test:
      - eval_time: 6m
        alertname: BactrianHolding
        exp_alerts:
          - exp_labels: {severity: critical, route: audit}
            exp_annotations: {summary: audit makes no progress. /health/ready says why.}

  - name: a dead letter after a quiet time
    interval: 1m
    input_series:
      - series: bactrian_dead_letters_total{route="audit"}
        values: 0x20 1x30
    alert_rule_test:
      - {eval_time: 20m, alertname: BactrianDeadLetters, exp_alerts: []}
      - eval_time: 22m
        alertname: BactrianDeadLetters
        exp_alerts:
          - exp_labels: {severity: warning, route: audit}
            exp_annotations: {summary: audit parked events that Splunk refused. See `bactrian dead-letters`.}
      - {eval_time: 45m, alertname: BactrianDeadLetters, exp_alerts: []}

  - name: a gap found on starting, before the first scrape
    interval: 1m
    input_series:
      - series: bactrian_gaps_total{route="audit"}
        values: 1x30
      - series: bactrian_gaps_total{route="access"}
        values: 0x30
    alert_rule_test:
      - eval_time: 2m
        alertname: BactrianGap
        exp_alerts:
          - exp_labels: {severity: critical, route: audit}
            exp_annotations: {summary: Logs expired in Log Service before audit read them.}
      - {eval_time: 25m, alertname: BactrianGap, exp_alerts: []}

  - name: a run that fails, until the next succeeds
    interval: 1m
    input_series:
      - series: bactrian_last_run_success{route="nightly"}
        values: 1 0 0 1
    alert_rule_test:
      - eval_time: 2m
        alertname: BactrianRunFailed
        exp_alerts:
          - exp_labels: {severity: warning, route: nightly}
            exp_annotations: {summary: The last run of nightly failed. `bactrian status` says why.}
      - {eval_time: 3m, alertname: BactrianRunFailed, exp_alerts: []}

  - name: a schedule that is stuck, beside one that moves on
    interval: 1m
    input_series:
      - series: bactrian_next_run_timestamp_seconds{route="nightly"}
        values: 600x30
      - series: bactrian_next_run_timestamp_seconds{route="minutely"}
        values: 60+60x30
    alert_rule_test:
      - {eval_time: 20m, alertname: BactrianRunOverdue, exp_alerts: []}
      - eval_time: 30m
        alertname: BactrianRunOverdue
        exp_alerts:
          - exp_labels: {severity: warning, route: nightly}
            exp_annotations: {summary: nightly was due 20m 0s ago and has not started.}

  - name: a route that was stopped and forgotten
    interval: 1m
    input_series:
      - series: bactrian_started{route="audit"}
        values: 1 0x20
    alert_rule_test:
      - {eval_time: 10m, alertname: BactrianRouteStopped, exp_alerts: []}
      - eval_time: 20m
        alertname: BactrianRouteStopped
        exp_alerts:
          - exp_labels: {severity: warning, route: audit}
            exp_annotations: {summary: audit is not started.}
