# Kafka and PostgreSQL answer the services only. The broker also calls itself, through its Service.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: servers
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/component: server}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/component: service}
        - podSelector:
            matchLabels: {app.kubernetes.io/component: server}
      ports: [{port: 9092}, {port: 5432}]
  egress:
    - to:
        - podSelector:
            matchLabels: {app.kubernetes.io/component: server}
      ports: [{port: 9092}]
