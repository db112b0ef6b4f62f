apiVersion: 1

providers:
  - name: hypertri
    type: file
    options:
      path: /var/lib/grafana/dashboards
