# For a Prometheus on the default network of docker-compose.yml.
rule_files: [alerts.yml]

scrape_configs:
  - job_name: spanledger
    metrics_path: /q/metrics
    scrape_interval: 30s
    # While Kafka or the database is away, a process waits some seconds for each figure that comes from them.
    scrape_timeout: 25s
    authorization:
      credentials_file: spanledger-key
    static_configs:
      - targets: ["ingest:4318"]
        labels: {role: ingest}
      - targets: ["query:4318"]
        labels: {role: query}
      - targets: ["retention:4318"]
        labels: {role: retention}
