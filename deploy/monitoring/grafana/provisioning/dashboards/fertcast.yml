apiVersion: 1
providers:
  - name: Fertcast
    folder: Fertcast
    type: file
    options:
      path: /etc/grafana/dashboards
