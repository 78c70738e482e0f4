# For a Prometheus in the cluster, whose service account may list and watch the pods of the namespace spanledger.
rule_files: [alerts.yml]

scrape_configs:
  - job_name: spanledger
    metrics_path: /q/metrics
    scrape_interval: 30s
    # While Kafka or the database is away, a process waits some seconds for each figure that comes from them.
    scrape_timeout: 25s
    authorization:
      credentials_file: spanledger-key
    kubernetes_sd_configs:
      - role: pod
        namespaces:
          names: [spanledger]
        selectors:
          - role: pod
            label: app.kubernetes.io/name=spanledger
            field: status.phase=Running
    relabel_configs:
      - source_labels: [__meta_kubernetes_pod_container_port_name]
        regex: http
        action: keep
      - source_labels: [__meta_kubernetes_pod_label_app_kubernetes_io_component]
        target_label: role
      - source_labels: [__meta_kubernetes_pod_name]
        target_label: instance
