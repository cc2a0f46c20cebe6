# Scrapes one process. Add a target for each node.
global:
  scrape_interval: 30s
  evaluation_interval: 30s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: bactrian
    static_configs:
      - targets: ["127.0.0.1:8080"]
